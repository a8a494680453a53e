/* The PCF8574 of most backpacks, which has no registers. */
#include "expander.h"

enum { USUAL_ADDRESS = 0x27 };

/* A fresh one has every pin high. E falls alone, so that RS and R/W keep their hold time. */
static int lower_pins(dotcell_t *lcd) {
    const dotcell_backpack_t *map = lcd->bus.port.bytes.map;
    uint8_t rest = dotcell_expander_rest(lcd);
    const uint8_t bytes[] = {(uint8_t)(rest | ~(dotcell_pin_mask(map->e) | dotcell_pin_mask(map->backlight))),
                             rest};
    lcd->bus.port.bytes.chores = 0;
    return dotcell_transfer(lcd, bytes, sizeof bytes);
}

static int send(dotcell_t *lcd, dotcell_feed_t *feed) {
    return lcd->bus.port.bytes.chores ? lower_pins(lcd) : dotcell_expander_send(lcd, feed, NO_REGISTER, 0, 1);
}

static int attach(dotcell_t *lcd, const dotcell_config_t *config) {
    return dotcell_expander_attach(lcd, config, &dotcell_backpack_common, USUAL_ADDRESS);
}

const dotcell_bus_t dotcell_pcf8574 DOTCELL_FLASH = {EXPANDER_BUS, .attach = attach, .send = send};
