/* The module in a terminal, dot by dot, and in a pipe, as framed text. */
#include "picture.h"

enum { MARGIN = 2, BRAILLE = 0x2800 };
typedef enum { BETWEEN, UNLIT, LIT } spot_t;

static void set_colour(FILE *out, depth_t depth, bool background, uint32_t colour) {
    unsigned red = colour >> 16;
    unsigned green = colour >> 8 & 0xFF;
    unsigned blue = colour & 0xFF;
    if (depth == TRUE_COLOUR) {
        (void)fprintf(out, "\033[%d8;2;%u;%u;%um", background ? 4 : 3, red, green, blue);
        return;
    }
    /* The 256-colour cube's steps are 0, 95, 135, 175, 215 and 255. */
    unsigned index = 0;
    for (int shift = 16; shift >= 0; shift -= 8) {
        unsigned level = colour >> shift & 0xFF;
        index = index * 6 + (level < 48 ? 0 : level < 115 ? 1 : (level - 35) / 40);
    }
    (void)fprintf(out, "\033[%d8;5;%um", background ? 4 : 3, 16 + index);
}

/* Every cell gets six columns: the CFA634's have no gap, and the others' sixth is one. */
static size_t width_in_dots(const picture_t *picture) {
    return picture->cols * 6 - (picture->cell_width < 6) + (size_t)2 * MARGIN;
}

static size_t height_in_dots(const picture_t *picture) {
    return picture->rows * (picture->cell_height + 1) - 1 + (size_t)2 * MARGIN;
}

static spot_t spot_at(const picture_t *picture, size_t x, size_t y) {
    if (x < MARGIN || y < MARGIN)
        return BETWEEN;
    size_t col = (x - MARGIN) / 6;
    size_t row = (y - MARGIN) / (picture->cell_height + 1);
    x = (x - MARGIN) % 6;
    y = (y - MARGIN) % (picture->cell_height + 1);
    if (col >= picture->cols || row >= picture->rows || x >= picture->cell_width || y >= picture->cell_height)
        return BETWEEN;
    return dot_is_lit(picture, col, row, x, y) ? LIT : UNLIT;
}

static void print_half_blocks(FILE *out, const picture_t *picture, size_t y, depth_t colour) {
    static const char *const blocks[2][2] = {{" ", "▄"}, {"▀", "█"}};
    const uint32_t colours[] = {background_colour(picture), dot_colour(picture, false),
                                dot_colour(picture, true)};
    int last[2] = {-1, -1};
    for (size_t x = 0; x < width_in_dots(picture); x++) {
        spot_t upper = spot_at(picture, x, y);
        spot_t lower = spot_at(picture, x, y + 1);
        bool any_lit = upper == LIT || lower == LIT;
        /* Lit dots are always the ink, so that the picture survives being copied without its colours. */
        spot_t paper = upper == LIT    ? (lower == LIT ? UNLIT : lower)
                       : lower == LIT  ? upper
                       : upper > lower ? upper
                                       : lower;
        if (colour && any_lit && last[0] != LIT)
            set_colour(out, colour, false, colours[last[0] = LIT]);
        if (colour && last[1] != (int)paper)
            set_colour(out, colour, true, colours[last[1] = (int)paper]);
        (void)fputs(blocks[upper == LIT][lower == LIT], out);
    }
}

static void print_braille(FILE *out, const picture_t *picture, size_t y, depth_t colour) {
    static const uint8_t bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    if (colour) {
        set_colour(out, colour, false, dot_colour(picture, true));
        set_colour(out, colour, true, background_colour(picture));
    }
    for (size_t x = 0; x < width_in_dots(picture); x += 2) {
        uint32_t character = BRAILLE;
        for (size_t dot = 0; dot < 8; dot++)
            if (spot_at(picture, x + dot % 2, y + dot / 2) == LIT)
                character |= bits[dot / 2][dot % 2];
        char utf8[4];
        (void)fwrite(utf8, 1, encode_utf8(character, utf8), out);
    }
}

static void print_rule(FILE *out, const char *left, const char *middle, const char *right, size_t width) {
    (void)fputs(left, out);
    while (width--)
        (void)fputs(middle, out);
    (void)fprintf(out, "%s\n", right);
}

size_t print_dots(FILE *out, const picture_t *picture, terminal_t terminal, bool may_scroll) {
    depth_t colour = terminal.depth;
    size_t border = colour ? 0 : 2; /* without its colour, the glass needs an outline */
    for (size_t scale = 1; scale <= 2; scale++) {
        size_t width = (width_in_dots(picture) + scale - 1) / scale;
        size_t height = (height_in_dots(picture) + 2 * scale - 2) / (2 * scale);
        if (width + border > terminal.columns || (!may_scroll && height + border >= terminal.rows))
            continue;
        if (border)
            print_rule(out, "┌", "─", "┐", width);
        for (size_t line = 0; line < height; line++) {
            (void)fputs(colour ? "" : "│", out);
            (scale == 1 ? print_half_blocks : print_braille)(out, picture, line * 2 * scale, colour);
            (void)fputs(colour ? "\033[0m\n" : "│\n", out);
        }
        if (border)
            print_rule(out, "└", "─", "┘", width);
        return height + border;
    }
    return 0;
}

size_t print_frame(FILE *out, const dotcell_emu_t *emu, const dotcell_emu_view_t *view) {
    bool visible = view->display_on && view->lit_darkness;
    print_rule(out, "+", "-", "+", view->cols);
    for (size_t row = 0; row < view->rows; row++) {
        char text[5];
        (void)fputc('|', out);
        for (size_t col = 0; col < view->cols; col++)
            (void)fputs(visible ? cell_text(emu, view->codes[row * view->cols + col], true, text) : " ", out);
        (void)fputs("|\n", out);
    }
    print_rule(out, "+", "-",
               visible            ? "+"
               : view->display_on ? "+ no contrast"
                                  : "+ display off",
               view->cols);
    return view->rows + 2U;
}
