/* The glass of a controller of the HD44780 family. A glass with three rows has a line for each. Any other is
 * wired as at most two lines: rows 3 and 4 continue rows 1 and 2, and the right half of a split 16x1 is
 * line 2. */
#include "../chip/hd44780.h"
#include "glass.h"

enum { WIDTH = 5, ALL_DOTS = 0x1F, TALL_ROWS = 11 };

typedef struct {
    size_t length, count; /* of the glass's pieces, in reading order */
} pieces_t;

static pieces_t pieces_of(const dotcell_emu_view_t *view, bool linear) {
    bool split = view->rows == 1 && view->cols == 16 && !linear;
    return split ? (pieces_t){8, 2} : (pieces_t){view->cols, view->rows};
}

static void place_cursor(const controller_t *chip, pieces_t pieces, dotcell_emu_view_t *view) {
    view->cursor_col = view->cursor_row = -1;
    if (chip->memory != IN_DDRAM)
        return;
    size_t line_length = chip->line_length;
    size_t index = dotcell_emu_ddram_index(chip, chip->counter);
    size_t row = index / line_length;
    size_t col = (index + chip->ddram_size - chip->shift) % line_length;
    if (pieces.count == 4 && col >= pieces.length) {
        row += 2;
        col -= pieces.length;
    } else if (pieces.count > view->rows) {
        col += row || col >= pieces.length ? pieces.length : 0;
        row = 0;
    }
    view->cursor_col = (int8_t)col;
    view->cursor_row = (int8_t)row;
}

static void draw_cursor(const world_t *world, dotcell_emu_view_t *view, size_t height) {
    if (view->cursor_col < 0 || view->cursor_col >= view->cols || view->cursor_row >= view->rows)
        return;
    uint8_t *dots = view->dots[view->cursor_row * view->cols + view->cursor_col];
    if (view->underline)
        dots[height - 1] = ALL_DOTS;
    for (size_t row = 0; view->blink && dotcell_emu_blink_phase(world) && row < height; row++)
        dots[row] = ALL_DOTS;
}

/* A tall character's lower part goes out on the common lines that the second row is wired to. */
static void spread_tall(bool doubled, pieces_t pieces, dotcell_emu_view_t *view) {
    if (pieces.count == 1 && !doubled) {
        view->cell_height = TALL_ROWS;
        return;
    }
    for (size_t piece = 0; piece < pieces.count; piece += 2) {
        for (size_t cell = piece * pieces.length; cell < (piece + 1) * pieces.length; cell++) {
            uint8_t *upper = view->dots[cell];
            for (size_t row = 0; pieces.count > 1 && row < 8; row++)
                view->dots[cell + pieces.length][row] = doubled   ? upper[4 + row / 2]
                                                        : row < 3 ? upper[8 + row]
                                                                  : 0;
            for (size_t row = 7; doubled && row > 0; row--)
                upper[row] = upper[row / 2];
        }
    }
}

typeface_t dotcell_emu_controller_typeface(const controller_t *chip, const world_t *world, const rom_t *rom) {
    const dotcell_rom_t *table = chip->model->rom_tables[chip->rom_table];
    return (typeface_t){.rom = rom,
                        .map = table ? table : rom->map,
                        .custom = chip->cgram,
                        .slots = world->config.glyph_slots,
                        .width = WIDTH,
                        .eleven_rows = chip->tall && chip->model->tall_font == ELEVEN_ROWS};
}

void dotcell_emu_view_controller(const controller_t *chip, const world_t *world, const rom_t *rom,
                                 dotcell_emu_view_t *view) {
    typeface_t face = dotcell_emu_controller_typeface(chip, world, rom);
    pieces_t pieces = pieces_of(view, world->config.linear);
    size_t line_length = chip->line_length;
    size_t wired = pieces.count == 3 ? 3 : 2;
    size_t cell = 0;
    for (size_t piece = 0; piece < pieces.count; piece++) {
        bool driven = chip->two_lines || piece % wired == 0;
        const uint8_t *line = &chip->ddram[driven ? piece % wired * line_length : 0];
        size_t position = (piece / wired * pieces.length + chip->shift) % line_length;
        for (size_t left = pieces.length; left; left--, cell++) {
            view->codes[cell] = driven ? line[position] : ' ';
            dotcell_emu_cell_dots(&face, view->codes[cell], view->dots[cell]);
            position = position + 1 == line_length ? 0 : position + 1;
        }
    }
    view->cell_width = WIDTH;
    view->display_on = chip->display_on;
    view->underline = chip->underline;
    view->blink = chip->blink;
    place_cursor(chip, pieces, view);
    draw_cursor(world, view, face.eleven_rows ? TALL_ROWS : 8);
    if (chip->tall)
        spread_tall(chip->model->tall_font == DOUBLE_HEIGHT, pieces, view);
    if (chip->model->show)
        chip->model->show(chip, world, view);
}
