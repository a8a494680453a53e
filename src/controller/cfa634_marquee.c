/* This file drives the CFA634's built-in marquee. The datasheet's note under command 21 advises against
 * writing the rotating row or the hidden characters while it runs. So healing leaves them alone, and a change
 * stops the marquee, rewrites the whole row and all hidden characters, and starts it again. All of them are
 * rewritten because the module may have rotated them in its memory. */
#include "../dotcell_chips.h"
#include "cfa634.h"

enum { MARQUEE_OFF = 255, SLOWEST_STEP = 1, SHORTEST_PERIOD = 5, LONGEST_PERIOD = 100 };

static uint8_t first_cell(const dotcell_t *lcd) {
    return (uint8_t)(dotcell_cfa634_marquee(lcd)->row * CFA_COLS);
}

static bool row_is_unsent(const dotcell_t *lcd) {
    return dotcell_screen_has_unsent(&lcd->screen, first_cell(lcd), (uint8_t)(first_cell(lcd) + CFA_COLS));
}

/* The set-up sequence in cfa634_setup.c stops the marquee, and it is sent before any other work. */
static void ask_for_restart(dotcell_t *lcd) {
    OWN_STATE(cfa634_state_t, lcd)->marquee_runs = false;
    lcd->controller.step = 0;
    dotcell_screen_ask_first(&lcd->screen, WORK_SETUP);
}

bool dotcell_cfa634_in_marquee(const dotcell_t *lcd, uint8_t cell) {
    return dotcell_cfa634_marquee(lcd) && (uint8_t)(cell - first_cell(lcd)) < CFA_COLS;
}

bool dotcell_cfa634_watch_marquee(dotcell_t *lcd) {
    if (!dotcell_cfa634_marquee_runs(lcd) ||
        !(row_is_unsent(lcd) || (dotcell_screen_work(&lcd->screen) & WORK_CLEAR)))
        return false;
    dotcell_screen_mark(&lcd->screen, first_cell(lcd), (uint8_t)(first_cell(lcd) + CFA_COLS));
    ask_for_restart(lcd);
    return true;
}

static uint8_t enable(const dotcell_cfa634_marquee_t *marquee, uint8_t *out) {
    return CFA_COMMAND(out, CFA_MARQUEE, marquee->row, marquee->step, marquee->period);
}

/* A running marquee is enabled again in case noise has stopped it. That is left out if its period is 9, which
 * after a lost byte would be the command that writes the EEPROM. A stopped marquee may have left its row
 * between two cells, so the LCD controller's dot scroll is reset as well. */
uint8_t dotcell_cfa634_stop_or_keep_marquee(const dotcell_t *lcd, uint8_t *out) {
    const dotcell_cfa634_marquee_t *marquee = dotcell_cfa634_marquee(lcd);
    if (dotcell_cfa634_marquee_runs(lcd))
        return marquee->period == CFA_BOOT_SCREEN ? 0 : enable(marquee, out);
    return CFA_COMMAND(out, CFA_MARQUEE, MARQUEE_OFF, SLOWEST_STEP, SHORTEST_PERIOD, CFA_DIRECT,
                       CFA_DIRECT_EXTENDED, CFA_NO_DOT_SCROLL);
}

uint8_t dotcell_cfa634_write_hidden(const dotcell_t *lcd, uint8_t index, uint8_t *out) {
    const dotcell_cfa634_marquee_t *marquee = dotcell_cfa634_marquee(lcd);
    if (!marquee || dotcell_cfa634_marquee_runs(lcd))
        return 0;
    uint8_t code = marquee->hidden[index];
    if (code < 2 * GLYPH_SLOTS)
        code = CFA_FIRST_GLYPH + code % GLYPH_SLOTS;
    return CFA_COMMAND(out, CFA_MARQUEE_CHARACTER, index, code);
}

uint8_t dotcell_cfa634_start_marquee(dotcell_t *lcd, uint8_t *out) {
    const dotcell_cfa634_marquee_t *marquee = dotcell_cfa634_marquee(lcd);
    if (!marquee || dotcell_cfa634_marquee_runs(lcd))
        return 0;
    if (row_is_unsent(lcd)) {
        dotcell_screen_ask(&lcd->screen, WORK_CELLS | WORK_MODES);
        return 0;
    }
    OWN_STATE(cfa634_state_t, lcd)->marquee_runs = true;
    return enable(marquee, out);
}

static bool is_valid(const dotcell_cfa634_marquee_t *marquee) {
    return marquee->row < CFA_ROWS && marquee->step >= SLOWEST_STEP && marquee->step <= CFA_CELL_WIDTH &&
           marquee->period >= SHORTEST_PERIOD && marquee->period <= LONGEST_PERIOD;
}

/* The caller may have changed the struct of the running marquee, so which row it ran on is not known. If that
 * change has made the struct invalid, the marquee is stopped. */
int dotcell_cfa634_set_marquee(dotcell_t *lcd, const dotcell_cfa634_marquee_t *marquee) {
    if (!dotcell_controller_is(lcd, &dotcell_cfa634_controller))
        return DOTCELL_ERROR_UNSUPPORTED;
    bool is_refused = marquee && !is_valid(marquee);
    if (is_refused && marquee != dotcell_cfa634_marquee(lcd))
        return DOTCELL_ERROR_ARGUMENT;
    if (dotcell_cfa634_marquee_runs(lcd))
        dotcell_screen_mark(&lcd->screen, 0, CFA_CELLS);
    OWN_STATE(cfa634_state_t, lcd)->marquee = is_refused ? NULL : marquee;
    ask_for_restart(lcd);
    return is_refused ? DOTCELL_ERROR_ARGUMENT : DOTCELL_OK;
}
