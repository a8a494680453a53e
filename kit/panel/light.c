/* Changing only the light, on a module whose text is some other program's. */
#include "bus/addresses.h"
#include "bus/transfer.h"
#include "controller/cfa634.h"
#include "controller/hd44780.h"
#include "direct/direct.h"
#include "panel.h"

static uint16_t start_port(dotcell_t *lcd, dotcell_feed_t *feed) {
    (void)lcd;
    (void)feed;
    return OP_PORT | PORT_START;
}

void panel_apply_looks(panel_t *panel, looks_t looks) {
    dotcell_t *lcd = &panel->lcd;
    looks = looks_over(looks, USUAL_LOOKS);
    dotcell_set_backlight(lcd, (uint8_t)looks.backlight);
    dotcell_set_contrast(lcd, (uint8_t)looks.contrast);
    dotcell_set_cursor(lcd, (dotcell_cursor_t)looks.cursor);
    (void)dotcell_set_color(lcd, (uint8_t)(looks.color >> 16), (uint8_t)(looks.color >> 8),
                            (uint8_t)looks.color);
    dotcell_set_display(lcd, looks.backlight || !panel->hardware.module.colours.glows);
}

const char *panel_light_doubt(const panel_t *panel) {
    if (dotcell_light_address(&panel->lcd) != DOTCELL_ERROR_UNSURE)
        return NULL;
    return "the RGB light is left alone, because another chip answers where lights do; give its address with "
           "--light-address: " LIGHT_ADDRESSES_TEXT;
}

/* A bus that puts its own hardware in order sets the light as it does, and strobes nothing. */
int panel_send_light(panel_t *panel, uint8_t percent) {
    dotcell_t *lcd = &panel->lcd;
    dotcell_set_backlight(lcd, percent);
    dotcell_screen_drop_work(&lcd->screen);
    if (panel->module.controller == DOTCELL_CFA634)
        return dotcell_cfa634_send(lcd, (const uint8_t[]){CFA_BACKLIGHT, percent}, 2);
    if (panel->hardware.module.colours.glows)
        return dotcell_send_instruction(lcd, HD_DISPLAY_CONTROL | (percent ? MODE_DISPLAY : 0));
    dotcell_feed_t feed = {.next = start_port};
    int status = DOTCELL_OK;
    do {
        dotcell_screen_drop_work(&lcd->screen);
        status = dotcell_send(lcd, &feed);
    } while (status >= 0 && panel->hardware.bus->link == LINK_I2C && dotcell_bus_has_chores(lcd));
    dotcell_screen_drop_work(&lcd->screen);
    return status;
}
