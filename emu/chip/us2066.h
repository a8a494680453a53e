/* This is the state that a US2066 has besides that of an HD44780. The short names are the datasheet's bits.
 */
#ifndef DOTCELL_EMU_CHIP_US2066_H
#define DOTCELL_EMU_CHIP_US2066_H

#include "hd44780.h"

typedef struct MAY_ALIAS {
    bool re, is, sd; /* These select the instruction table. */
    bool n, nw, double_height, shifts_by_cells, reversed, glyphs_blink, inverting_cursor, bdc, bds;
    uint8_t pending; /* The next byte is the parameter of this instruction. */
    uint8_t heights, still_lines, unscrolled_lines, scroll, glyph_option, brightness, segments;
    uint8_t shifts[4]; /* Each line had been shifted this far when `still_lines` last changed. */
} us2066_t;
CHECK_MODEL_STATE(us2066_t);

#endif
