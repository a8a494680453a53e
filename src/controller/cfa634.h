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

/* CFA_DIRECT names one of these registers of the module's LCD controller, and gives a byte for it. */
enum { CFA_DIRECT_CONTROL, CFA_DIRECT_DATA, CFA_DIRECT_EXTENDED };
enum { CFA_SET_CGRAM = 0x40, CFA_NO_DOT_SCROLL = 0x80 };
enum { CFA_PERCENT_UNKNOWN = 0x7F };

typedef struct MAY_ALIAS {
    const struct dotcell_cfa634_marquee *marquee;
    unsigned sent_backlight : 7, sent_contrast : 7;
    bool marquee_runs : 1; /* It has been started, and its row and hidden characters are up to date. */
} cfa634_state_t;
CHECK_OWN_STATE(cfa634_state_t);

extern const dotcell_controller_t dotcell_cfa634_controller;

/* Each writes at most LONGEST_COMMAND bytes, and returns how many. */
uint8_t dotcell_cfa634_next_setup(dotcell_t *lcd, uint8_t *out);
uint8_t dotcell_cfa634_next_bar(dotcell_t *lcd, uint8_t *out);

/* ---- cfa634_marquee.c. The three that take `out` work as those above do, and may write nothing. ---- */

uint8_t dotcell_cfa634_stop_or_keep_marquee(const dotcell_t *lcd, uint8_t *out);
uint8_t dotcell_cfa634_write_hidden(const dotcell_t *lcd, uint8_t index, uint8_t *out);
/* A marquee that waits to be started is started once its row has been sent. */
uint8_t dotcell_cfa634_start_marquee(dotcell_t *lcd, uint8_t *out);
/* If a running marquee's row is about to be written, this asks for a set-up to stop it, and returns true. */
bool dotcell_cfa634_watch_marquee(dotcell_t *lcd);
/* Returns whether the cell is in the marquee's row, be the marquee running yet or not. */
bool dotcell_cfa634_in_marquee(const dotcell_t *lcd, uint8_t cell);

/* Returns the marquee that the user has set, or NULL. */
static inline const struct dotcell_cfa634_marquee *dotcell_cfa634_marquee(const dotcell_t *lcd) {
    return OWN_STATE(const cfa634_state_t, lcd)->marquee;
}

static inline bool dotcell_cfa634_marquee_runs(const dotcell_t *lcd) {
    return OWN_STATE(const cfa634_state_t, lcd)->marquee_runs;
}

/* Copies a command to `out` and gives its length. */
#define CFA_COMMAND(out, ...) \
    dotcell_cfa634_copy(out, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static inline uint8_t dotcell_cfa634_copy(uint8_t *out, const uint8_t *command, uint8_t length) {
    for (uint8_t index = 0; index < length; index++)
        out[index] = command[index];
    return length;
}

#endif
