/* What the user sends past the screen. */
#ifndef DOTCELL_DIRECT_DIRECT_H
#define DOTCELL_DIRECT_DIRECT_H

#include "../core/core.h"
#include "../dotcell_chips.h"

/* Flushes and lets healing rest, if the controller has one of those interfaces. */
int dotcell_begin_direct(dotcell_t *lcd, uint8_t interfaces);

#endif
