/* What the buses that write bytes have in common: one bounded transfer for each poll. */
#ifndef DOTCELL_BUS_TRANSFER_H
#define DOTCELL_BUS_TRANSFER_H

#include "../core/core.h"

/* A transfer is built on the stack, so its ceiling follows the size of the machine. */
#if defined(__AVR__)
enum { TRANSFER_LIMIT = 32 };
#elif defined(__linux__)
enum { TRANSFER_LIMIT = 1024 };
#else
enum { TRANSFER_LIMIT = 160 };
#endif

enum { TRANSFER_MINIMUM = 12 }; /* the longest piece that cannot be split */

int dotcell_attach_bytes(dotcell_t *lcd, const dotcell_config_t *config, uint32_t byte_us);
int dotcell_attach_i2c(dotcell_t *lcd, const dotcell_config_t *config, uint8_t usual_address);
int dotcell_transfer(const dotcell_t *lcd, const uint8_t *bytes, size_t count);

#endif
