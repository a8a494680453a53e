/* Blanking cells so that a redraw sends only what ends up different. */
#include "marks.h"

void dotcell_screen_blank(dotcell_screen_t *screen, uint8_t cell) {
    if (!screen->has_blanks) {
        dotcell_screen_put(screen, cell, ' ');
    } else if (screen->cells[cell] != ' ') {
        *dotcell_blank_bits(screen, cell) |= dotcell_bit(cell);
        screen->blanking = true;
    }
}

uint8_t dotcell_screen_blank_all(dotcell_screen_t *screen) {
    const uint8_t *code = screen->cells;
    uint8_t *bits = dotcell_blank_bits(screen, 0);
    uint8_t filled = 0;
    for (uint8_t bytes = screen->count / 8; bytes; bytes--) {
        uint8_t marks = 0;
        for (uint8_t bit = 1; bit; bit = (uint8_t)(bit << 1)) {
            if (*code++ != ' ') {
                marks |= bit;
                filled++;
            }
        }
        *bits++ = marks;
    }
    screen->blanking = true;
    return filled;
}

void dotcell_screen_sweep_some(dotcell_screen_t *screen) {
    uint8_t *bits = dotcell_blank_bits(screen, 0);
    uint8_t first = 0;
    for (; !*bits; bits++) {
        first += 8;
        if (first >= screen->count) {
            screen->blanking = false;
            return;
        }
    }
    uint8_t marks = *bits;
    *bits = 0;
    *dotcell_changed_bits(screen, first) |= marks;
    for (uint8_t *code = screen->cells + first; marks; marks >>= 1, code++)
        if (marks & 1)
            *code = ' ';
    dotcell_screen_ask(screen, WORK_CELLS);
}

void dotcell_screen_sweep(dotcell_screen_t *screen) {
    while (screen->blanking)
        dotcell_screen_sweep_some(screen);
}

uint8_t dotcell_screen_code(const dotcell_screen_t *screen, uint8_t cell) {
    return screen->blanking && (*dotcell_blank_bits(screen, cell) & dotcell_bit(cell)) ? ' '
                                                                                       : screen->cells[cell];
}
