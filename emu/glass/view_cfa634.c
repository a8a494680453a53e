/* The CFA634's glass. Its cells touch, and a ROM character leaves the leftmost of the six columns blank. */
#include "../chip/cfa634.h"
#include "glass.h"

enum { ALL_DOTS = 0x3F, RING = 2 * CFA634_COLS };

/* Each cell takes the rest of its dots from its right-hand neighbour; `next` is the last one's. */
static void slide_left(uint8_t (*dots)[DOTCELL_EMU_MAX_DOT_ROWS], const uint8_t *next, size_t by) {
    for (size_t col = 0; col < CFA634_COLS; col++) {
        const uint8_t *right = col + 1 < CFA634_COLS ? dots[col + 1] : next;
        for (size_t row = 0; row < 8; row++)
            dots[col][row] = (uint8_t)((dots[col][row] << by | right[row] >> (CFA634_DOTS - by)) & ALL_DOTS);
    }
}

static void draw_row(const cfa634_t *chip, const world_t *world, const typeface_t *face, size_t row,
                     dotcell_emu_view_t *view) {
    const uint8_t *cells = &chip->screen.cells[row * CFA634_COLS];
    bool marquee = chip->screen.marquee_row == row;
    /* The marquee is made with the controller's dot scroll, so it overrides one that was set directly. */
    bool scrolled = chip->screen.marquee_row >= CFA634_ROWS && (chip->scroll_rows >> row & 1);
    size_t offset = marquee    ? (size_t)dotcell_emu_cfa634_marquee_dots(chip, world)
                    : scrolled ? chip->scroll_dots
                               : 0;
    size_t length = marquee ? RING : CFA634_COLS;
    size_t position = (offset / CFA634_DOTS + chip->shift) % length;
    uint8_t next[DOTCELL_EMU_MAX_DOT_ROWS] = {0};
    for (size_t col = 0; col <= CFA634_COLS; col++) {
        uint8_t code = position < CFA634_COLS ? cells[position] : chip->screen.hidden[position - CFA634_COLS];
        if (col < CFA634_COLS)
            view->codes[row * CFA634_COLS + col] = code;
        dotcell_emu_cell_dots(face, code, col < CFA634_COLS ? view->dots[row * CFA634_COLS + col] : next);
        position = position + 1 == length ? 0 : position + 1;
    }
    if (offset % CFA634_DOTS == 0)
        return;
    if (marquee && row > 0) /* the ghost dots that the datasheet owns up to */
        next[0] |= view->dots[(row - 1) * CFA634_COLS][7];
    slide_left(&view->dots[row * CFA634_COLS], next, offset % CFA634_DOTS);
}

static void draw_cursor(const cfa634_t *chip, const world_t *world, dotcell_emu_view_t *view) {
    uint8_t style = chip->screen.cursor_style;
    view->underline = style != CFA634_NO_CURSOR;
    view->blink = style == CFA634_BLOCK || style == CFA634_INVERTING;
    if (!view->underline || view->cursor_col >= CFA634_COLS)
        return;
    uint8_t *dots = view->dots[view->cursor_row * CFA634_COLS + view->cursor_col];
    for (size_t row = 0; view->blink && dotcell_emu_blink_phase(world) && row < 8; row++)
        dots[row] = style == CFA634_BLOCK ? ALL_DOTS : dots[row] ^ ALL_DOTS;
    dots[7] = ALL_DOTS;
}

typeface_t dotcell_emu_cfa634_typeface(const cfa634_t *chip, const world_t *world, const rom_t *rom) {
    return (typeface_t){.rom = rom,
                        .map = rom->map,
                        .custom = chip->screen.glyphs,
                        .slots = world->config.glyph_slots,
                        .width = CFA634_DOTS};
}

void dotcell_emu_view_cfa634(const cfa634_t *chip, const world_t *world, const rom_t *rom,
                             dotcell_emu_view_t *view) {
    typeface_t face = dotcell_emu_cfa634_typeface(chip, world, rom);
    const cfa634_screen_t *screen = &chip->screen;
    for (size_t row = 0; row < CFA634_ROWS; row++)
        draw_row(chip, world, &face, row, view);
    view->cell_width = CFA634_DOTS;
    view->eeprom_writes = chip->eeprom_writes;
    view->display_on = screen->display_on;
    view->backlight = screen->backlight;
    view->cursor_row = (int8_t)screen->row;
    view->cursor_col =
        (int8_t)(screen->col < CFA634_COLS ? (screen->col + CFA634_COLS - chip->shift) % CFA634_COLS
                                           : CFA634_COLS);
    /* The datasheet says "very light" to "very dark": never quite blank or black. */
    view->lit_darkness = dotcell_emu_ramp(screen->contrast, -5, 48);
    view->unlit_darkness = dotcell_emu_ramp(screen->contrast, 58, 110);
    draw_cursor(chip, world, view);
}
