/* What the examples share: the display named by DOTCELL_MODULE and DOTCELL_DEVICE, as `dotcell run` sets
 * them. */
#ifndef EXAMPLES_DISPLAY_H
#define EXAMPLES_DISPLAY_H

#include <dotcell_linux.h>

/* Exits with a message if there is none. */
dotcell_t *open_display(void);
/* Sends, and heals, for that long. */
void keep_showing(dotcell_t *lcd, uint32_t milliseconds);

#endif
