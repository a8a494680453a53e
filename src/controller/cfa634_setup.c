/* Brings a CFA634 from any state to the one the driver assumes, changing no dot on a healthy one. */
#include "../dotcell_chips.h"
#include "cfa634.h"

enum {
    DIRECT_CONTROL = 0,
    DIRECT_EXTENDED = 2,
    ENTRY_INCREMENT = 0x06,
    RETURN_HOME = 0x02,
    NO_DOT_SCROLL = 0x80
};
enum {
    MARQUEE_OFF = 255,
    SLOWEST_STEP = 1,
    SHORTEST_PERIOD = 5,
    LONGEST_PERIOD = 100,
    PERCENT_UNKNOWN = 0xFF
};
enum { STEP_PADDING, STEP_FIRST_HIDDEN, STEP_MARQUEE = STEP_FIRST_HIDDEN + CFA_COLS, STEP_CONTROLLER };

uint8_t dotcell_cfa634_next_setup(dotcell_t *lcd, uint8_t *out) {
    const dotcell_cfa634_marquee_t *marquee = lcd->controller.own.cfa634.marquee;
    uint8_t step = lcd->controller.step++;
    if (step == STEP_PADDING) {
        /* Completes any half-received command. Unlike the datasheet's blanks, this prints nothing, and as a
         * parameter it neither writes the EEPROM nor reboots. */
        for (uint8_t index = 0; index < LONGEST_COMMAND; index++)
            out[index] = CFA_SCROLL_OFF;
        return LONGEST_COMMAND;
    }
    if (step < STEP_MARQUEE) {
        if (!marquee)
            return 0;
        uint8_t index = step - STEP_FIRST_HIDDEN;
        uint8_t code = marquee->hidden[index];
        if (code < 2 * GLYPH_SLOTS)
            code = CFA_FIRST_GLYPH + code % GLYPH_SLOTS;
        return CFA_COMMAND(out, CFA_MARQUEE_CHARACTER, index, code);
    }
    if (step == STEP_MARQUEE) {
        if (marquee)
            return CFA_COMMAND(out, CFA_MARQUEE, marquee->row, marquee->step, marquee->period);
        return CFA_COMMAND(out, CFA_MARQUEE, MARQUEE_OFF, SLOWEST_STEP, SHORTEST_PERIOD, CFA_DIRECT,
                           DIRECT_EXTENDED, NO_DOT_SCROLL);
    }
    dotcell_screen_finish(&lcd->screen, WORK_SETUP);
    dotcell_screen_ask(&lcd->screen, WORK_MODES);
    lcd->controller.step = lcd->controller.place = 0;
    lcd->controller.sent_mode = MODE_UNKNOWN;
    lcd->controller.own.cfa634.sent_backlight = lcd->controller.own.cfa634.sent_contrast = PERCENT_UNKNOWN;
    return CFA_COMMAND(out, CFA_WRAP_ON, CFA_DIRECT, DIRECT_CONTROL, ENTRY_INCREMENT, CFA_DIRECT,
                       DIRECT_CONTROL, RETURN_HOME, CFA_HOME);
}

int dotcell_cfa634_set_marquee(dotcell_t *lcd, const dotcell_cfa634_marquee_t *marquee) {
    if (!dotcell_controller_is(lcd, &dotcell_cfa634_controller))
        return DOTCELL_ERROR_UNSUPPORTED;
    if (marquee &&
        (marquee->row >= CFA_ROWS || marquee->step < SLOWEST_STEP || marquee->step > CFA_CELL_WIDTH ||
         marquee->period < SHORTEST_PERIOD || marquee->period > LONGEST_PERIOD))
        return DOTCELL_ERROR_ARGUMENT;
    lcd->controller.own.cfa634.marquee = marquee;
    dotcell_screen_ask(&lcd->screen, WORK_SETUP);
    return DOTCELL_OK;
}
