/* Brings a CFA634 from any state to the one the driver assumes, changing no dot on a healthy one. */
#include "cfa634.h"

enum { ENTRY_INCREMENT = 0x06, RETURN_HOME = 0x02 };
enum { STEP_PADDING, STEP_MARQUEE, STEP_FIRST_HIDDEN, STEP_CONTROLLER = STEP_FIRST_HIDDEN + CFA_COLS };

uint8_t dotcell_cfa634_next_setup(dotcell_t *lcd, uint8_t *out) {
    cfa634_state_t *own = OWN_STATE(cfa634_state_t, lcd);
    uint8_t step = lcd->controller.step++;
    if (step == STEP_PADDING) {
        if (dotcell_screen_is_repairing(&lcd->screen)) /* A repair writes the marquee's row as well. */
            own->marquee_runs = false;
        /* Completes any half-received command. Unlike the datasheet's blanks, this prints nothing, and as a
         * parameter it neither writes the EEPROM nor reboots. */
        for (uint8_t index = 0; index < LONGEST_COMMAND; index++)
            out[index] = CFA_SCROLL_OFF;
        return LONGEST_COMMAND;
    }
    if (step == STEP_MARQUEE)
        return dotcell_cfa634_stop_or_keep_marquee(lcd, out);
    if (step < STEP_CONTROLLER)
        return dotcell_cfa634_write_hidden(lcd, step - STEP_FIRST_HIDDEN, out);
    dotcell_screen_finish(&lcd->screen, WORK_SETUP);
    dotcell_screen_ask(&lcd->screen, WORK_MODES);
    lcd->controller.step = lcd->controller.place = 0;
    lcd->controller.sent_mode = MODE_UNKNOWN;
    own->sent_backlight = CFA_PERCENT_UNKNOWN;
    own->sent_contrast = CFA_PERCENT_UNKNOWN;
    uint8_t length = CFA_COMMAND(out, CFA_WRAP_ON, CFA_DIRECT, CFA_DIRECT_CONTROL, ENTRY_INCREMENT);
    if (!dotcell_screen_heals_gently(&lcd->screen) || dotcell_screen_is_repairing(&lcd->screen))
        length += CFA_COMMAND(out + length, CFA_DIRECT, CFA_DIRECT_CONTROL, RETURN_HOME);
    return length + CFA_COMMAND(out + length, CFA_HOME);
}
