/* From the user's bytes to characters, with the host's libraries. */
#ifndef TOOL_INPUT_INPUT_H
#define TOOL_INPUT_INPUT_H

#include "base/decoder.h"
#include "layout/layout.h"
#include "support/support.h"

/* clusters.c: a simplify_t. */
size_t simplify_clusters(uint32_t *characters, size_t length);

/* keys.c takes the arrow keys and Enter on a terminal for a shield's buttons. */
/* Returns whether standard input is a terminal that this process may read. It is put back at exit. */
bool listen_to_keys(void);
/* A DOTCELL_BUTTON_ bit, or 0. It does not wait. */
uint8_t next_key(void);

#endif
