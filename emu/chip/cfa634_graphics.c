/* The CFA634's bar graphs and large digits. The datasheet gives their size and the glyphs they use up;
 * the pictures in those glyphs are this project's own. */
#include "cfa634.h"

enum { ALL_DOTS = 0x3F };

static void draw_bar_glyph(cfa634_screen_t *screen, size_t slot, uint8_t style, uint8_t dots) {
    for (size_t row = 0; row < 8; row++)
        screen->glyphs[slot * 8 + row] = (style & 0x80 >> row) ? dots : 0;
}

void dotcell_emu_cfa634_bar(cfa634_screen_t *screen, const uint8_t *parameters) {
    uint8_t whole = (uint8_t)(parameters[0] * 2);
    uint8_t first = parameters[2];
    uint8_t last = parameters[3];
    bool from_right = parameters[4] >= 128;
    int length = from_right ? 256 - parameters[4] : parameters[4];
    int unlit = CFA634_DOTS - length % CFA634_DOTS;
    draw_bar_glyph(screen, whole, parameters[1], ALL_DOTS);
    draw_bar_glyph(screen, whole + 1U, parameters[1],
                   (uint8_t)(from_right ? ALL_DOTS >> unlit : ALL_DOTS << unlit & ALL_DOTS));
    for (int step = 0; step <= last - first; step++, length -= CFA634_DOTS)
        screen->cells[parameters[5] * CFA634_COLS + (from_right ? last - step : first + step)] =
            (uint8_t)(length >= CFA634_DOTS ? whole
                      : length > 0          ? whole + 1
                                            : ' ');
}

/* Solid, upper half, lower half, four rounded corners, and the flag of the 1. */
static const char piece_names[] = "#^_abcd/";
static const uint8_t pieces[8][8] = {{63, 63, 63, 63, 63, 63, 63, 63}, {63, 63, 63, 63, 0, 0, 0, 0},
                                     {0, 0, 0, 0, 63, 63, 63, 63},     {3, 15, 31, 31, 63, 63, 63, 63},
                                     {48, 60, 62, 62, 63, 63, 63, 63}, {63, 63, 63, 63, 31, 31, 15, 3},
                                     {63, 63, 63, 63, 62, 62, 60, 48}, {0, 1, 3, 7, 15, 15, 0, 0}};

static const char *const digit_rows[CFA634_ROWS] = {
    "a^b/# a^b^^b# ##^^a^^^^#a^ba^b",
    "# # #  _d _dc_##__#__  dc_dc_#",
    "# # # a^  ^b  #  ## # a a^b  #",
    "c_d_#_#____d  #__dc_d # c_d__d",
};

void dotcell_emu_cfa634_large_digit(cfa634_screen_t *screen, const uint8_t *parameters) {
    size_t wide = parameters[0];
    for (size_t index = 0; index < sizeof screen->glyphs; index++)
        screen->glyphs[index] = pieces[index / 8][index % 8];
    for (size_t row = 0; row < CFA634_ROWS; row++) {
        for (size_t col = 0; col < 3 + wide; col++) {
            /* The wide digit has the middle column twice. */
            char name = digit_rows[row][(size_t)(parameters[2] - '0') * 3 + (col > 1 ? col - wide : col)];
            uint8_t code = ' ';
            for (uint8_t piece = 0; piece_names[piece]; piece++)
                code = piece_names[piece] == name ? piece : code;
            screen->cells[row * CFA634_COLS + parameters[1] + col] = code;
        }
    }
}
