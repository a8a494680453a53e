/* The screen that the user draws into. Nothing here touches a bus. */
#include "core.h"

void dotcell_start(dotcell_t *lcd) {
    lcd->mode = MODE_DISPLAY;
    lcd->backlight = 100;
    lcd->contrast = NOMINAL_CONTRAST;
    lcd->flags = FLAG_COLD | FLAG_TIMED;
    dotcell_repair(lcd);
}

void dotcell_set_cell(dotcell_t *lcd, uint8_t cell, uint8_t code) {
    lcd->flags |= FLAG_DRAWN;
    code = dotcell_stored_code(code);
    if (lcd->cells[cell] == code)
        return;
    lcd->cells[cell] = code;
    uint8_t bit = dotcell_bit(cell);
    uint8_t *bits = dotcell_changed_bits(lcd, cell);
    uint8_t marked = *bits | bit;
    *bits = lcd->shown && lcd->shown[cell] == code ? marked ^ bit : marked;
}

void dotcell_wrap_cursor(dotcell_t *lcd) {
    if (lcd->col >= lcd->cols && (lcd->flags & FLAG_WRAP) && lcd->row < lcd->rows) {
        lcd->col = 0;
        lcd->row++;
    }
}

void dotcell_put(dotcell_t *lcd, uint8_t code) {
    dotcell_wrap_cursor(lcd);
    if (!dotcell_cursor_inside(lcd))
        return;
    uint8_t cell = dotcell_cursor_cell(lcd);
    lcd->col++;
    dotcell_set_cell(lcd, cell, code);
}

void dotcell_write(dotcell_t *lcd, const void *codes, size_t count) {
    for (const uint8_t *code = codes; count; count--)
        dotcell_put(lcd, *code++);
}

void dotcell_move(dotcell_t *lcd, uint8_t col, uint8_t row) {
    lcd->col = col;
    lcd->row = row;
    lcd->flags |= FLAG_DRAWN;
}

void dotcell_clear(dotcell_t *lcd) {
    for (uint8_t cell = dotcell_cell_count(lcd); cell--;)
        dotcell_set_cell(lcd, cell, ' ');
    lcd->decoder = 0;
    dotcell_move(lcd, 0, 0);
}

uint8_t dotcell_cols(const dotcell_t *lcd) {
    return lcd->cols;
}

uint8_t dotcell_rows(const dotcell_t *lcd) {
    return lcd->rows;
}

void dotcell_set_wrap(dotcell_t *lcd, bool wrap) {
    lcd->flags = (uint8_t)(wrap ? lcd->flags | FLAG_WRAP : lcd->flags & ~FLAG_WRAP);
}

void dotcell_set_cursor(dotcell_t *lcd, dotcell_cursor_t style) {
    lcd->mode = (uint8_t)((lcd->mode & MODE_DISPLAY) | (style & MODE_CURSOR));
    lcd->flags |= FLAG_DRAWN;
}

void dotcell_set_display(dotcell_t *lcd, bool on) {
    lcd->mode = (uint8_t)((lcd->mode & MODE_CURSOR) | (on ? MODE_DISPLAY : 0));
    lcd->flags |= FLAG_DRAWN;
}

static uint8_t at_most_100(uint8_t percent) {
    return percent < 100 ? percent : 100;
}

void dotcell_set_backlight(dotcell_t *lcd, uint8_t percent) {
    /* A switched backlight rides along with any write, so the mode is sent again to carry it. */
    if (!percent != !lcd->backlight)
        lcd->sent_mode = MODE_UNKNOWN;
    lcd->backlight = at_most_100(percent);
    lcd->flags |= FLAG_DRAWN;
}

void dotcell_set_contrast(dotcell_t *lcd, uint8_t percent) {
    percent = at_most_100(percent);
    if (percent != lcd->contrast && lcd->pump && dotcell_controller(lcd) == DOTCELL_ST7032)
        lcd->setup_step = 0; /* its contrast registers are part of the set-up */
    lcd->contrast = percent;
    lcd->flags |= FLAG_DRAWN;
}
