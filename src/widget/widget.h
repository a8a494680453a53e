/* What the widgets share. */
#ifndef DOTCELL_WIDGET_WIDGET_H
#define DOTCELL_WIDGET_WIDGET_H

#include "../text/slots.h"

enum { MARQUEE_GAP = 4 }; /* cells between the end of the text and its next start */

/* 0 if the text has a character that is not a big one. */
size_t dotcell_big_width(const char *text);
/* NULL past the last. */
const char *dotcell_icon_name(uint8_t index);

/* Lights `across` dots from the left and `up` from the bottom of the cell at the cursor. */
void dotcell_put_block(dotcell_t *lcd, uint8_t across, uint8_t up);

static inline void dotcell_move_to_col(dotcell_t *lcd, uint8_t col) {
    dotcell_move(lcd, col, dotcell_row(lcd));
}

/* Blanks up to `width` cells of the cursor's row, and returns how many it has. */
static inline uint8_t dotcell_vacate_in_row(dotcell_t *lcd, size_t width) {
    uint8_t room = dotcell_cursor_inside(lcd) ? (uint8_t)(dotcell_cols(lcd) - dotcell_col(lcd)) : 0;
    if (width < room)
        room = (uint8_t)width;
    dotcell_vacate(lcd, room);
    return room;
}

static inline void dotcell_vacate_box(dotcell_t *lcd, size_t width, uint8_t height) {
    uint8_t col = dotcell_col(lcd);
    uint8_t top = dotcell_row(lcd);
    for (uint8_t row = top; height && row < dotcell_rows(lcd); height--, row++) {
        dotcell_move(lcd, col, row);
        (void)dotcell_vacate_in_row(lcd, width);
    }
    dotcell_move(lcd, col, top);
}

#endif
