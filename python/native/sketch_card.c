/* Turns the copy of an HD44780 that a program's instructions went to into a screen for a service.
 *
 * The cells go as codes, so the module shows what it would if the program drove it. Custom characters go as
 * pictures, since the service has its own use for the slots. */
#include "screen/glyphs.h"
#include "worker.h"

#include <string.h>

enum { NO_CELL = -1 };

/* Returns the cell that shows at a place on the glass. Rows 2 and 3 are the rest of the controller's two
 * lines, and a 16x1 module has its right half in the second line. */
static int cell_at(const dotcell_screen_t *screen, unsigned cols, unsigned rows, unsigned col, unsigned row) {
    unsigned length = dotcell_screen_line_length(screen);
    unsigned lines = dotcell_screen_count(screen) / length;
    bool is_split = cols == 16 && rows == 1 && lines == 2;
    unsigned line = is_split ? col / 8 : row % 2;
    unsigned position = is_split ? col % 8 : row / 2 * cols + col;
    if (line >= lines || position >= length)
        return NO_CELL;
    return (int)(line * length + (position + dotcell_screen_shift(screen)) % length);
}

static void put_glyph(card_t *card, unsigned col, unsigned row, const dotcell_screen_t *screen,
                      uint8_t code) {
    uint8_t dots[GLYPH_ROWS];
    char markup[32] = "{glyph:";
    dotcell_screen_read_glyph(screen, code % GLYPH_SLOTS, dots);
    for (size_t line = 0; line < GLYPH_ROWS; line++)
        append(markup, sizeof markup, "%02x", dots[line]);
    append(markup, sizeof markup, "}");
    card_put(card, col, row, markup, &(problem_t){0});
}

static void put_row(card_t *card, unsigned row, const uint8_t *codes, unsigned cols,
                    const dotcell_screen_t *screen) {
    uint8_t rom_codes[MOST_COLS];
    bool is_blank = true;
    for (unsigned col = 0; col < cols; col++) {
        rom_codes[col] = codes[col] < FIRST_ROM_CODE ? ' ' : codes[col];
        is_blank &= rom_codes[col] == ' ';
    }
    if (!is_blank)
        (void)card_put_codes(card, 0, row, rom_codes, cols);
    for (unsigned col = 0; col < cols; col++)
        if (codes[col] < FIRST_ROM_CODE)
            put_glyph(card, col, row, screen, codes[col]);
}

card_t card_of_sketch(const dotcell_sketch_t *sketch, unsigned cols, unsigned rows) {
    const dotcell_screen_t *screen = &sketch->lcd.screen;
    card_t card = EMPTY_CARD;
    card.looks.cursor = DOTCELL_CURSOR_OFF;
    if (!(dotcell_screen_mode(screen) & MODE_DISPLAY))
        return card;
    cols = (unsigned)smaller(cols, MOST_COLS);
    for (unsigned row = 0; row < rows; row++) {
        uint8_t codes[MOST_COLS];
        for (unsigned col = 0; col < cols; col++) {
            int cell = cell_at(screen, cols, rows, col, row);
            codes[col] = cell == NO_CELL ? ' ' : dotcell_screen_code(screen, (uint8_t)cell);
            if (cell != dotcell_screen_cursor(screen))
                continue;
            card.looks.cursor = dotcell_screen_mode(screen) & MODE_CURSOR;
            card.cursor_col = (int)col;
            card.cursor_row = (int)row;
        }
        put_row(&card, row, codes, cols, screen);
    }
    return card;
}
