/* Bars and sparklines, exact to the dot while slots last and to the cell after that. */
#include "../controller/bars.h"
#include "widget.h"

static uint16_t dots_for(uint16_t value, uint16_t maximum, uint16_t all_dots) {
    if (value >= maximum)
        return maximum ? all_dots : 0;
    return (uint16_t)(((uint32_t)value * all_dots + maximum / 2) / maximum);
}

/* Takes the part of `*dots` that fits in one cell. */
static uint8_t take_dots(uint16_t *dots, uint8_t per_cell) {
    uint8_t taken = *dots < per_cell ? (uint8_t)*dots : per_cell;
    *dots = (uint16_t)(*dots - taken);
    return taken;
}

static void draw_block(const dotcell_t *lcd, uint8_t across, uint8_t up, uint8_t rows[GLYPH_ROWS]) {
    uint8_t all = (uint8_t)((1U << dotcell_cell_width(lcd)) - 1);
    uint8_t dots = (uint8_t)(all ^ all >> across);
    for (uint8_t row = 0; row < GLYPH_ROWS; row++)
        rows[row] = row >= GLYPH_ROWS - up ? dots : 0;
}

void dotcell_put_block(dotcell_t *lcd, uint8_t across, uint8_t up) {
    if (!dotcell_cursor_inside(lcd))
        return;
    uint8_t width = dotcell_cell_width(lcd);
    int rom_block = dotcell_rom_code(lcd, FULL_BLOCK);
    bool full = across == width && up == GLYPH_ROWS;
    uint8_t rows[GLYPH_ROWS];
    draw_block(lcd, across, up, rows);
    if (!across || !up)
        dotcell_put(lcd, ' ');
    else if (full && rom_block != NO_CODE && width == FONT_COLUMNS)
        dotcell_put(lcd, (uint8_t)rom_block);
    else if (2 * across * up < width * GLYPH_ROWS)
        dotcell_put_picture(lcd, rows, ' ');
    else
        dotcell_put_picture(lcd, rows, rom_block == NO_CODE ? '#' : (uint8_t)rom_block);
}

/* Bars share slots better without the controller's own command, so only the last two pairs are offered to it.
 */
static int native_pair(const dotcell_t *lcd) {
    const uint8_t *shown = dotcell_screen_shown(&lcd->screen);
    if (!dotcell_controller_can(lcd, ABILITY_BARS) || !dotcell_screen_has_slots(&lcd->screen) || !shown)
        return NO_CODE;
    uint8_t free = dotcell_free_slots(lcd);
    uint8_t unseen = free & (uint8_t)~dotcell_screen_shown_slots(&lcd->screen);
    uint8_t here = shown[dotcell_screen_cursor(&lcd->screen)];
    for (uint8_t slot = GLYPH_SLOTS - 2; slot >= GLYPH_SLOTS / 2; slot -= 2) {
        uint8_t pair = dotcell_pair_of(slot);
        bool own = (here & ~1) == slot && (dotcell_lent_slots(lcd) & pair);
        if (((own ? free : unseen) & pair) == pair && (own || here >= GLYPH_SLOTS))
            return slot;
    }
    return NO_CODE;
}

static void put_native_bar(dotcell_t *lcd, uint8_t slot, uint16_t dots) {
    uint8_t width = dotcell_cell_width(lcd);
    uint8_t rows[GLYPH_ROWS];
    dotcell_lend_pair(lcd, slot);
    while (dots && dotcell_cursor_inside(lcd)) {
        uint8_t across = take_dots(&dots, width);
        uint8_t code = across == width ? slot : (uint8_t)(slot + 1);
        draw_block(lcd, across, GLYPH_ROWS, rows);
        dotcell_fill_slot(lcd, code, rows, NO_TENANT);
        dotcell_put(lcd, code);
    }
}

void dotcell_bar(dotcell_t *lcd, uint8_t width, uint16_t value, uint16_t maximum) {
    if (!dotcell_cursor_inside(lcd))
        return;
    uint8_t per_cell = dotcell_cell_width(lcd);
    uint16_t dots = dots_for(value, maximum, (uint16_t)(width * per_cell));
    uint8_t end = (uint8_t)(dotcell_col(lcd) + dotcell_vacate_in_row(lcd, width));
    int pair = native_pair(lcd);
    if (pair != NO_CODE) {
        put_native_bar(lcd, (uint8_t)pair, dots);
        dotcell_move_to_col(lcd, end);
    }
    while (dotcell_col(lcd) < end)
        dotcell_put_block(lcd, take_dots(&dots, per_cell), GLYPH_ROWS);
}

void dotcell_vertical_bar(dotcell_t *lcd, uint8_t height, uint16_t value, uint16_t maximum) {
    if (!dotcell_cursor_inside(lcd))
        return;
    uint8_t col = dotcell_col(lcd);
    uint8_t top = dotcell_row(lcd);
    uint16_t dots = dots_for(value, maximum, (uint16_t)(height * GLYPH_ROWS));
    dotcell_vacate_box(lcd, 1, height);
    while (height--) {
        uint8_t up = take_dots(&dots, GLYPH_ROWS);
        if (height < dotcell_rows(lcd)) {
            dotcell_move(lcd, col, (uint8_t)(top + height));
            dotcell_put_block(lcd, dotcell_cell_width(lcd), up);
        }
    }
    dotcell_move(lcd, (uint8_t)(col + 1), top);
}

void dotcell_sparkline(dotcell_t *lcd, const uint16_t *values, uint8_t count, uint16_t maximum) {
    for (count = dotcell_vacate_in_row(lcd, count); count; count--)
        dotcell_put_block(lcd, dotcell_cell_width(lcd), (uint8_t)dots_for(*values++, maximum, GLYPH_ROWS));
}
