/* The canvas: the rows and columns that the user draws in, and the cells of the screen that they stand for.
 */
#ifndef DOTCELL_CANVAS_CANVAS_H
#define DOTCELL_CANVAS_CANVAS_H

#include "../screen/screen.h"

/* Folded, rows 3 and 4 continue the lines of rows 1 and 2, and all follow the screen's shift. Otherwise the
 * cells are in reading order. */
static inline void dotcell_canvas_open(dotcell_t *lcd, uint8_t cols, uint8_t rows, bool folded) {
    lcd->canvas.cols = cols;
    lcd->canvas.rows = rows & 7U;
    lcd->canvas.folded = folded;
}

static inline uint8_t dotcell_col(const dotcell_t *lcd) {
    return lcd->canvas.col;
}

static inline uint8_t dotcell_row(const dotcell_t *lcd) {
    return lcd->canvas.row;
}

static inline bool dotcell_cursor_inside(const dotcell_t *lcd) {
    return lcd->canvas.col < lcd->canvas.cols && lcd->canvas.row < lcd->canvas.rows;
}

uint8_t dotcell_cell_at(const dotcell_t *lcd, uint8_t col, uint8_t row);
/* Moves to where the screen's cursor is, or outside if no row shows that. */
void dotcell_find_cursor(dotcell_t *lcd);
/* Starts the next row, if text wraps and this one is full. */
void dotcell_wrap_cursor(dotcell_t *lcd);
void dotcell_put(dotcell_t *lcd, uint8_t code);
/* Blanks the cells about to be drawn over, so that what replaces them can have their slots. */
void dotcell_vacate(dotcell_t *lcd, size_t cells);
void dotcell_blank_canvas(dotcell_t *lcd);

#endif
