/* The US2066's glass, on which each line has its own shift, scroll and height, and which can be mirrored. */
#include "../chip/us2066.h"
#include "glass.h"

enum {
    WIDTH = 5,
    PITCH = 6,
    HEIGHT = 8,
    ALL_DOTS = 0x1F,
    GLYPH_BLINKS = 0xC0,
    MOST_COLS = 20,
    MOST_ROWS = 4
};
enum { ALTERNATE_SEGMENTS = 0x10, SWAPPED_SEGMENTS = 0x20 };

typedef enum { WHOLE, UPPER_PART, LOWER_PART } part_t;

typeface_t dotcell_emu_us2066_typeface(const controller_t *chip, const world_t *world, const rom_t *rom) {
    static const uint8_t slots[] = {8, 8, 6, 0};
    typeface_t face = dotcell_emu_controller_typeface(chip, world, rom);
    face.slots = slots[MODEL_STATE(const us2066_t, chip)->glyph_option];
    return face;
}

/* A bit for each line. */
static unsigned doubled_lines(const us2066_t *own) {
    static const uint8_t formats[] = {0x4, 0x2, 0x3, 0x1};
    return !own->double_height ? 0 : own->nw ? formats[own->heights] : 0x1;
}

static size_t shift_of(const controller_t *chip, size_t line) {
    const us2066_t *own = MODEL_STATE(const us2066_t, chip);
    return (size_t)own->shifts[line] + ((own->still_lines >> line & 1) ? 0 : chip->shift);
}

static size_t index_of(const controller_t *chip, size_t line, size_t col) {
    return line * chip->line_length + (col + shift_of(chip, line)) % chip->line_length;
}

static void draw_cell(const controller_t *chip, const world_t *world, const typeface_t *face, size_t index,
                      uint8_t *dots) {
    const us2066_t *own = MODEL_STATE(const us2066_t, chip);
    uint8_t code = chip->ddram[index];
    bool phase = dotcell_emu_blink_phase(world);
    bool at_cursor = chip->memory == IN_DDRAM && dotcell_emu_ddram_index(chip, chip->counter) == index;
    dotcell_emu_cell_dots(face, code, dots);
    for (size_t row = 0; row < HEIGHT; row++) {
        if (phase && own->glyphs_blink && dotcell_emu_is_custom(face, code) &&
            (chip->cgram[code % 8 * HEIGHT + (int)row] & GLYPH_BLINKS))
            dots[row] = 0;
        if (at_cursor && own->inverting_cursor)
            dots[row] ^= phase ? ALL_DOTS : 0;
        else if (at_cursor && ((chip->blink && phase) || (chip->underline && row == HEIGHT - 1)))
            dots[row] = ALL_DOTS;
    }
}

static void draw_row(const controller_t *chip, const world_t *world, const typeface_t *face, size_t line,
                     part_t part, size_t row, dotcell_emu_view_t *view) {
    const us2066_t *own = MODEL_STATE(const us2066_t, chip);
    size_t scroll = own->shifts_by_cells || (own->unscrolled_lines >> line & 1) ? 0 : own->scroll;
    for (size_t col = 0; col < view->cols; col++) {
        size_t cell = row * view->cols + col;
        size_t index = index_of(chip, line, col + scroll / PITCH);
        uint8_t left[DOTCELL_EMU_MAX_DOT_ROWS];
        uint8_t right[DOTCELL_EMU_MAX_DOT_ROWS];
        draw_cell(chip, world, face, index, left);
        draw_cell(chip, world, face, index_of(chip, line, col + scroll / PITCH + 1), right);
        view->codes[cell] = part == LOWER_PART ? ' ' : chip->ddram[index];
        for (size_t dot = 0; dot < HEIGHT; dot++) {
            size_t from = part == WHOLE ? dot : dot / 2 + (part == LOWER_PART ? HEIGHT / 2 : 0);
            unsigned both = (unsigned)left[from] << PITCH | right[from];
            view->dots[cell][dot] =
                (uint8_t)((both >> (PITCH - scroll % PITCH) ^ (own->reversed ? ALL_DOTS : 0)) & ALL_DOTS);
        }
        if (part != LOWER_PART && chip->memory == IN_DDRAM &&
            dotcell_emu_ddram_index(chip, chip->counter) == index) {
            view->cursor_col = (int8_t)col;
            view->cursor_row = (int8_t)row;
        }
    }
}

/* Which column of the picture a column of this glass shows. */
static size_t source_column(const us2066_t *own, dotcell_glass_t glass, size_t x, size_t width) {
    if (own->bds != (glass == DOTCELL_GLASS_TURNED))
        x = width - 1 - x;
    if (own->segments & SWAPPED_SEGMENTS)
        x = (x + width / 2) % width;
    if (!(own->segments & ALTERNATE_SEGMENTS) != (glass == DOTCELL_GLASS_SEQUENTIAL))
        x = x / 2 + x % 2 * (width / 2);
    return x;
}

static void wire_to_glass(const us2066_t *own, dotcell_glass_t glass, dotcell_emu_view_t *view) {
    bool picture[MOST_ROWS * HEIGHT][MOST_COLS * WIDTH];
    size_t width = (size_t)view->cols * WIDTH;
    size_t height = (size_t)view->rows * HEIGHT;
    bool upside_down = own->bdc == (glass == DOTCELL_GLASS_TURNED);
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++)
            picture[y][x] =
                view->dots[y / HEIGHT * view->cols + x / WIDTH][y % HEIGHT] >> (WIDTH - 1 - x % WIDTH) & 1;
    for (size_t y = 0; y < height; y++) {
        for (size_t x = 0; x < width; x++) {
            uint8_t *dots = &view->dots[y / HEIGHT * view->cols + x / WIDTH][y % HEIGHT];
            *dots =
                (uint8_t)((*dots << 1 |
                           picture[upside_down ? height - 1 - y : y][source_column(own, glass, x, width)]) &
                          ALL_DOTS);
        }
    }
}

void dotcell_emu_view_us2066(const controller_t *chip, const world_t *world, const rom_t *rom,
                             dotcell_emu_view_t *view) {
    enum { DIMMEST = 96 }; /* its lowest setting is far from dark */
    const us2066_t *own = MODEL_STATE(const us2066_t, chip);
    typeface_t face = dotcell_emu_us2066_typeface(chip, world, rom);
    size_t lines = chip->ddram_size / chip->line_length;
    view->cursor_col = view->cursor_row = -1;
    for (size_t cell = 0; cell < (size_t)view->cols * view->rows; cell++)
        view->codes[cell] = ' ';
    for (size_t line = 0, row = 0; row < lines && row < view->rows; line++) {
        bool doubled = doubled_lines(own) >> line & 1;
        draw_row(chip, world, &face, line, doubled ? UPPER_PART : WHOLE, row++, view);
        if (doubled && row < view->rows)
            draw_row(chip, world, &face, line, LOWER_PART, row++, view);
    }
    wire_to_glass(own, world->config.glass, view);
    view->cell_width = WIDTH;
    view->display_on = chip->display_on;
    view->underline = chip->underline;
    view->blink = chip->blink;
    view->lit_darkness = (uint8_t)(DIMMEST + own->brightness * (255 - DIMMEST) / 255);
}
