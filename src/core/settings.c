/* What the user sets besides the cells. */
#include "../bus/light.h"
#include "core.h"

bool dotcell_pending(const dotcell_t *lcd) {
    return dotcell_screen_work(&lcd->screen) & (uint8_t)~WORK_HEALING;
}

void dotcell_repair(dotcell_t *lcd) {
    dotcell_controller_restart(lcd, WORK_RESET | WORK_SETUP);
}

void dotcell_set_cursor(dotcell_t *lcd, dotcell_cursor_t style) {
    dotcell_screen_set_mode(&lcd->screen, MODE_CURSOR, (uint8_t)style);
}

void dotcell_set_display(dotcell_t *lcd, bool on) {
    dotcell_screen_set_mode(&lcd->screen, MODE_DISPLAY, on ? MODE_DISPLAY : 0);
}

void dotcell_set_backlight(dotcell_t *lcd, uint8_t percent) {
    dotcell_screen_set_backlight(&lcd->screen, dotcell_least(percent, 100));
}

void dotcell_set_contrast(dotcell_t *lcd, uint8_t percent) {
    percent = dotcell_least(percent, 100);
    if (percent != dotcell_screen_contrast(&lcd->screen) &&
        dotcell_controller_can(lcd, ABILITY_SETUP_CONTRAST))
        dotcell_screen_ask(&lcd->screen, WORK_SETUP);
    dotcell_screen_set_contrast(&lcd->screen, percent);
}

int dotcell_set_color(dotcell_t *lcd, uint8_t red, uint8_t green, uint8_t blue) {
    return dotcell_bus_set_color(lcd, (const uint8_t[]){red, green, blue});
}
