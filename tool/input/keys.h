/* The arrow keys and Enter on a terminal, as a shield's buttons. */
#ifndef TOOL_INPUT_KEYS_H
#define TOOL_INPUT_KEYS_H

#include <stdbool.h>
#include <stdint.h>

/* Returns whether standard input is a terminal that this process may read. It is put back at exit. */
bool listen_to_keys(void);
/* A DOTCELL_BUTTON_ bit, or 0. It does not wait. */
uint8_t next_key(void);

#endif
