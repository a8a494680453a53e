/* The host's end of the wire, for captures, programs and firmware. */
#ifndef KIT_CAPTURE_WIRE_H
#define KIT_CAPTURE_WIRE_H

#include "settings/hardware.h"

/* A bit for each signal_t. */
void send_levels(dotcell_emu_t *emu, uint64_t ns, uint32_t levels);
/* Sends one 8N1 byte at `baud`, which garbles it if that is not the module's. Returns when it ends. */
uint64_t send_serial(dotcell_emu_t *emu, uint64_t start_ns, uint32_t baud, uint8_t byte);

#endif
