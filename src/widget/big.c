/* Digits two or four rows high, built from a 3x5 pattern and at most four glyphs. */
#include "widget.h"

enum { DIGIT_WIDTH = 3, PATTERN_ROWS = 5 };

/* One octal digit for each row from the top, its high bit on the left. */
static const uint16_t digits[] DOTCELL_FLASH = {075557, 062227, 071747, 071717, 055711,
                                                074717, 074757, 071111, 075757, 075717};
#define MINUS 000700

static uint8_t width_of(char character) {
    if (character == ':' || character == '.')
        return 1;
    return character == '-' || character == ' ' || (character >= '0' && character <= '9') ? DIGIT_WIDTH : 0;
}

/* Digits stand a cell apart; ':' and '.' are gap enough themselves. */
static bool gap_after(const char *text) {
    return width_of(text[0]) == DIGIT_WIDTH && width_of(text[1]) == DIGIT_WIDTH;
}

/* Which of a cell's eight rows are lit. Bit 4 of `column` is the pattern's top. */
static uint8_t lit_rows(uint8_t column, uint8_t row, uint8_t height) {
    if (height == 2) {
        if (column & (row ? 0x02 : 0x08))
            return 0xFF;
        return (uint8_t)((!row && (column & 0x10) ? 0xC0 : 0) | ((column & (row ? 0x01 : 0x04)) ? 0x03 : 0));
    }
    static const uint8_t pattern_row_of_half[] DOTCELL_FLASH = {0x10, 0x08, 0x08, 0x04,
                                                                0x02, 0x02, 0x02, 0x01};
    const uint8_t *halves = &pattern_row_of_half[2 * (size_t)row];
    return (uint8_t)(((column & FLASH_BYTE(halves[0])) ? 0xF0 : 0) |
                     ((column & FLASH_BYTE(halves[1])) ? 0x0F : 0));
}

static void put_stripes(dotcell_t *lcd, uint8_t lit, uint8_t dots, uint8_t fallback) {
    uint8_t rows[GLYPH_ROWS];
    for (uint8_t row = 0; row < GLYPH_ROWS; row++)
        rows[row] = (lit & (0x80 >> row)) ? dots : 0;
    dotcell_put_picture(lcd, lit ? rows : NULL, lit ? fallback : ' ');
}

static void put_digit_row(dotcell_t *lcd, uint16_t pattern, uint8_t row, uint8_t height) {
    uint8_t width = dotcell_cell_width(lcd);
    for (uint8_t shift = DIGIT_WIDTH; shift--;) {
        uint8_t column = 0;
        for (uint8_t line = PATTERN_ROWS; line--;)
            column = (uint8_t)(column << 1 | (pattern >> (line * DIGIT_WIDTH + shift) & 1));
        uint8_t lit = lit_rows(column, row, height);
        uint8_t plain = lit < 0x10 ? (uint8_t)dotcell_rom_code(lcd, '_') : (lit & 1) ? '=' : '-';
        if (lit == 0xFF)
            dotcell_put_block(lcd, width, GLYPH_ROWS);
        else
            put_stripes(lcd, lit, (uint8_t)((1U << width) - 1), plain);
    }
}

static void put_row(dotcell_t *lcd, const char *text, uint8_t row, uint8_t height) {
    enum { DOT = 0x0E, MIDDLE_ROWS = 0x1C };
    for (; *text && dotcell_cursor_inside(lcd); text++) {
        if (*text == ':')
            put_stripes(lcd, height == 2 || row == 1 || row == 2 ? MIDDLE_ROWS : 0, DOT, '.');
        else if (*text == '.')
            put_stripes(lcd, row + 1 == height ? 0x07 : 0, DOT, '.');
        else
            put_digit_row(lcd,
                          *text == ' '   ? 0
                          : *text == '-' ? MINUS
                                         : FLASH_WORD(digits[*text - '0']),
                          row, height);
        if (gap_after(text))
            dotcell_put_picture(lcd, NULL, ' ');
    }
}

size_t dotcell_big_width(const char *text) {
    size_t width = 0;
    for (; *text; text++) {
        if (!width_of(*text))
            return 0;
        width += (size_t)width_of(*text) + gap_after(text);
    }
    return width;
}

int dotcell_big(dotcell_t *lcd, const char *text, uint8_t height) {
    size_t width = dotcell_big_width(text);
    if ((*text && !width) || (height != 2 && height != 4))
        return DOTCELL_ERROR_ARGUMENT;
    if (!dotcell_cursor_inside(lcd))
        return DOTCELL_OK;
    uint8_t left = dotcell_col(lcd);
    uint8_t top = dotcell_row(lcd);
    dotcell_vacate_box(lcd, width, height);
    for (uint8_t row = height; row--;) {
        dotcell_move(lcd, left, (uint8_t)(top + row));
        put_row(lcd, text, row, height);
    }
    return DOTCELL_OK;
}
