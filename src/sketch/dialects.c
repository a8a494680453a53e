/* Controllers to which a sketch's instructions mean something else. */
#include "dialects.h"
#include "../controller/cfa634.h"
#include "../controller/st7032.h"
#include "../dotcell_chips.h"
#include "../text/text.h"
#include "inside.h"

/* ---- The CFA634's cells are in reading order and cannot be shifted, so they are moved in memory ---- */

/* `position` counts along a line from the left edge of the glass. */
static uint8_t cell_at(bool second_line, uint8_t position) {
    return (uint8_t)(position + (second_line ? CFA_COLS : 0) + (position < CFA_COLS ? 0 : CFA_COLS));
}

static uint8_t counter_of(uint8_t cell, uint8_t shift) {
    uint8_t row = cell / CFA_COLS;
    uint8_t position = (uint8_t)(cell % CFA_COLS + row / 2 * CFA_COLS + shift);
    return (uint8_t)(position % HD_LINE_LENGTH + row % 2 * HD_LINE_LENGTH);
}

static uint8_t cell_of(uint8_t counter, uint8_t shift) {
    return cell_at(counter >= HD_LINE_LENGTH, (uint8_t)(counter + SHIFT_POSITIONS - shift) % HD_LINE_LENGTH);
}

static void rotate_left(dotcell_screen_t *screen, bool second_line, uint8_t steps) {
    uint8_t codes[HD_LINE_LENGTH];
    for (uint8_t position = 0; position < HD_LINE_LENGTH; position++)
        codes[position] = dotcell_screen_code(screen, cell_at(second_line, position));
    for (uint8_t position = 0; position < HD_LINE_LENGTH; position++)
        dotcell_screen_put(screen, cell_at(second_line, position),
                           codes[(uint8_t)(position + steps) % HD_LINE_LENGTH]);
}

/* Its ROM is not in ASCII's order. */
static uint8_t code_for(const dotcell_t *lcd, uint8_t byte) {
    if (byte < 2 * GLYPH_SLOTS)
        return byte % GLYPH_SLOTS;
    int code = byte < 0x7F ? dotcell_rom_code(lcd, byte) : NO_CODE;
    return code != NO_CODE ? (uint8_t)code : byte == '`' ? '\'' : byte;
}

/* The cursor is a counter for the length of this call, and a cell otherwise. */
void dotcell_sketch_interpret_cfa634(dotcell_sketch_t *sketch, uint16_t op) {
    dotcell_screen_t *screen = &sketch->lcd.screen;
    uint8_t cursor = dotcell_screen_cursor(screen);
    uint8_t before = dotcell_screen_shift(screen);
    uint8_t byte = (uint8_t)op;
    if (cursor < CFA_CELLS)
        dotcell_screen_set_cursor(screen, counter_of(cursor, before));
    if ((op & OP_DATA) && cursor < CFA_CELLS) {
        dotcell_screen_put(screen, cursor, code_for(&sketch->lcd, byte));
        dotcell_sketch_advance(sketch);
    } else if (op < HD_FUNCTION || op >= HD_SET_CGRAM) {
        dotcell_sketch_execute(sketch, op);
    }
    uint8_t shift = dotcell_screen_shift(screen);
    for (uint8_t line = 0; line < 2 && shift != before && op != HD_CLEAR; line++)
        rotate_left(screen, line, (uint8_t)(shift + SHIFT_POSITIONS - before));
    cursor = dotcell_screen_cursor(screen);
    if (cursor < CFA_CELLS)
        dotcell_screen_set_cursor(screen, cell_of(cursor, shift));
}

/* ---- The ST7032's second instruction table. While icons are addressed, the cursor is NOWHERE ---- */

void dotcell_sketch_interpret_st7032(dotcell_sketch_t *sketch, dotcell_sketch_icons_t *icons, uint16_t op) {
    dotcell_screen_t *screen = &sketch->lcd.screen;
    uint8_t byte = (uint8_t)op;
    uint8_t kind = byte & 0xF0;
    bool at_icons = dotcell_screen_cursor(screen) == NOWHERE;
    if ((op & OP_DATA) && at_icons) {
        icons->bits[icons->address++ % ST_ICON_ADDRESSES] = byte;
        (void)dotcell_st7032_set_icons(&sketch->lcd, icons->bits);
    } else if (op & OP_DATA) {
        dotcell_sketch_execute(sketch, op);
    } else if (kind == ST_SET_ICON_ADDRESS) {
        icons->address = byte;
        if (!at_icons)
            icons->counter = dotcell_screen_cursor(screen);
        dotcell_screen_set_cursor(screen, NOWHERE);
    } else if (kind == ST_SET_OSCILLATOR || (kind >= ST_SET_POWER && kind <= ST_SET_CONTRAST)) {
        dotcell_st7032_configure(&sketch->lcd, byte);
    } else {
        if (at_icons)
            dotcell_screen_set_cursor(screen, icons->counter);
        dotcell_sketch_execute(sketch, op);
    }
}

void dotcell_sketch_set_alpha(dotcell_sketch_t *sketch, uint8_t alpha) {
    dotcell_st7032_set_alpha(&sketch->lcd, alpha);
}

void dotcell_sketch_follow_icons(dotcell_sketch_t *sketch, const dotcell_sketch_icons_t *icons) {
    dotcell_st7032_follow_icons(&sketch->lcd, icons->bits);
}
