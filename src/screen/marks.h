/* The bits in which the screen's files keep track of cells and glyph rows. Nothing outside includes this. */
#ifndef DOTCELL_SCREEN_MARKS_H
#define DOTCELL_SCREEN_MARKS_H

#include "screen.h"

/* In `shown`, this code stands for "not known", so a cell that really holds it is sent whenever it is drawn.
 */
enum { CODE_UNKNOWN = 8 };
enum { ROW_UNSENT = 0x80, ROW_DOTS = 0x3F };

static inline uint8_t *dotcell_changed_bits(const dotcell_screen_t *screen, uint8_t cell) {
    return screen->cells - 1 - (uint8_t)(cell >> 3);
}

static inline uint8_t *dotcell_blank_bits(const dotcell_screen_t *screen, uint8_t cell) {
    return screen->cells + screen->count + (uint8_t)(cell >> 3);
}

/* work.c: asks for a pass over the changed cells, which lie between these two. */
void dotcell_screen_ask_for_cells(dotcell_screen_t *screen, uint8_t first, uint8_t end);

/* glyphs.c */
void dotcell_screen_mark_slot(struct dotcell_slots *slots, uint8_t slot);
uint8_t dotcell_screen_take_rows(dotcell_screen_t *screen, dotcell_run_t *run);
void dotcell_screen_resend_rows(dotcell_screen_t *screen, uint8_t slot);

#endif
