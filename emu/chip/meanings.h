/* A chip lists what its instructions mean, so that a log can name them without knowing the chip. */
#ifndef DOTCELL_EMU_CHIP_MEANINGS_H
#define DOTCELL_EMU_CHIP_MEANINGS_H

#include <stdint.h>

/* A row matches when `table` is the selected table and (instruction & mask) == value. The first match is
 * used, and a row with no text ends the list. dotcell_emu_meaning() in inspect.h explains the braces in a
 * text. */
typedef struct {
    uint8_t table; /* This is 0 for the chip's ordinary instructions, and 1 or more for its extended ones. */
    uint8_t mask, value;
    const char *text;
} meaning_t;

extern const meaning_t dotcell_emu_hd44780_meanings[], dotcell_emu_cfa634_meanings[];

#endif
