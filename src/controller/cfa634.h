/* The CFA634's command set, as whole commands for a serial or SPI bus to carry. */
#ifndef DOTCELL_CONTROLLER_CFA634_H
#define DOTCELL_CONTROLLER_CFA634_H

#include "controller.h"

enum { CFA_COLS = 20, CFA_ROWS = 4, CFA_CELLS = CFA_COLS * CFA_ROWS, CFA_CELL_WIDTH = 6 };

enum {
    CFA_HOME = 1,
    CFA_HIDE_DISPLAY = 2,
    CFA_RESTORE_DISPLAY = 3,
    CFA_HIDE_CURSOR = 4,
    CFA_UNDERLINE_CURSOR = 5,
    CFA_BLOCK_CURSOR = 6,
    CFA_INVERTING_CURSOR = 7,
    CFA_BOOT_SCREEN = 9,
    CFA_LINE_FEED = 10,
    CFA_CLEAR = 12,
    CFA_RETURN = 13,
    CFA_BACKLIGHT = 14,
    CFA_CONTRAST = 15,
    CFA_GO_TO = 17,
    CFA_BAR = 18,
    CFA_SCROLL_OFF = 20,
    CFA_MARQUEE_CHARACTER = 21,
    CFA_MARQUEE = 22,
    CFA_WRAP_ON = 23,
    CFA_GLYPH = 25,
    CFA_REBOOT = 26,
    CFA_ESCAPE = 27,
    CFA_DIRECT = 30,
    CFA_FIRST_GLYPH = 128
};

extern const dotcell_controller_t dotcell_cfa634_controller;

/* Each writes at most LONGEST_COMMAND bytes, and returns how many. */
uint8_t dotcell_cfa634_next_setup(dotcell_t *lcd, uint8_t *out);
uint8_t dotcell_cfa634_next_bar(dotcell_t *lcd, uint8_t *out);

/* Copies a command to `out` and gives its length. */
#define CFA_COMMAND(out, ...) \
    dotcell_cfa634_copy(out, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static inline uint8_t dotcell_cfa634_copy(uint8_t *out, const uint8_t *command, uint8_t length) {
    for (uint8_t index = 0; index < length; index++)
        out[index] = command[index];
    return length;
}

#endif
