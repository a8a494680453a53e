/* An AiP31068 and, at another address, the chip that dims its red, green and blue. */
#include "../controller/hd44780.h"
#include "control_bytes.h"
#include "rgb_chips.h"

/* The bus's own transfers are counted down from one of these. */
enum {
    CHORE_LATCH = 1,
    CHORE_COLORS = CHORE_LATCH + COLORS,
    CHORE_SETTINGS = CHORE_COLORS + LIGHT_SETTINGS,
    CHORE_SEARCH = CHORE_SETTINGS + LIGHT_SEARCH_STEPS,
    CHORE_CHECK,
    CHORE_ANSWER
};

static int set_register(dotcell_t *lcd, const light_chip_t *chip, uint8_t chore) {
    struct dotcell_port_bytes *port = &lcd->bus.port.bytes;
    uint8_t bytes[] = {FLASH_BYTE(chip->latch), 0xFF};
    if (chore == CHORE_COLORS)
        port->sent_percent = dotcell_screen_backlight(&lcd->screen);
    if (chore > CHORE_COLORS) {
        uint8_t index = (uint8_t)(CHORE_SETTINGS - chore);
        if (index >= FLASH_BYTE(chip->setting_count))
            return BUS_SENT;
        bytes[0] = FLASH_BYTE(chip->settings[index].number);
        bytes[1] = lcd->bus.port.light.blinks ? FLASH_BYTE(chip->settings[index].blinking)
                                              : FLASH_BYTE(chip->settings[index].steady);
    } else if (chore > CHORE_LATCH) {
        uint8_t index = (uint8_t)(CHORE_COLORS - chore);
        uint16_t dimmed = (uint16_t)((port->rgb.color[index] * (unsigned)port->sent_percent + 99) / 100);
        bytes[0] = FLASH_BYTE(chip->color_registers[index]);
        bytes[1] = (uint8_t)((dimmed * (unsigned)FLASH_BYTE(chip->brightest) + 127) / 255);
    } else if (bytes[0] == NO_LATCH) {
        return BUS_SENT;
    }
    int status = dotcell_writer(lcd)(lcd->bus.port.context, FLASH_BYTE(chip->address), bytes, sizeof bytes);
    return status < 0 ? status : BUS_SENT;
}

/* Without a known light the board works as if it had a plain one. Healing may search again, since a dip in
 * power can have hidden it. */
static int do_chore(dotcell_t *lcd) {
    const struct dotcell_bus_light *light = &lcd->bus.port.light;
    uint8_t *chores = &lcd->bus.port.bytes.chores;
    uint8_t chore = (*chores)--;
    if (chore == CHORE_ANSWER) {
        if (light->searches)
            dotcell_forget_light(lcd);
        return dotcell_control_bytes_answer(lcd);
    }
    if (chore == CHORE_CHECK) {
        *chores = dotcell_light_needs_search(lcd) ? CHORE_SEARCH : CHORE_SETTINGS;
    } else if (chore > CHORE_SETTINGS) {
        int steps_left = dotcell_search_for_light(lcd, (uint8_t)(chore - CHORE_SETTINGS));
        if (steps_left < 0)
            return steps_left;
        *chores = (uint8_t)(CHORE_SETTINGS + steps_left);
    } else if (light->chip < LIGHT_CHIPS) {
        return set_register(lcd, &dotcell_light_chips[light->chip], chore);
    } else {
        *chores = 0;
    }
    return BUS_SENT;
}

static int send(dotcell_t *lcd, dotcell_feed_t *feed) {
    bool has_chores = lcd->bus.port.bytes.chores;
    int status =
        has_chores ? do_chore(lcd) : dotcell_control_bytes_send(lcd, feed, CHORE_CHECK, CHORE_ANSWER);
    if (status < 0) {
        lcd->bus.port.bytes.chores = 0; /* the light's would keep a module that is back waiting */
    } else if (!has_chores && lcd->bus.port.light.chip < LIGHT_CHIPS) {
        lcd->bus.port.light.stale |=
            lcd->bus.port.bytes.sent_percent != dotcell_screen_backlight(&lcd->screen);
        dotcell_bus_follow_light(lcd, CHORE_COLORS);
    }
    return status;
}

static int attach(dotcell_t *lcd, const dotcell_config_t *config) {
    uint8_t chip = 0;
    while (chip != LIGHT_ABSENT && FLASH_BYTE(dotcell_light_chips[chip].address) != config->light_address)
        chip++;
    lcd->bus.port.light = (struct dotcell_bus_light){
        .kind = LIGHT_DIMMED, .chip = chip & 7U, .searches = !config->light_address};
    lcd->bus.port.bytes.rgb.read = config->port.read;
    for (uint8_t index = 0; index < COLORS; index++)
        lcd->bus.port.bytes.rgb.color[index] = 0xFF;
    int status = dotcell_control_bytes_attach(lcd, config);
    return config->light_address && chip == LIGHT_ABSENT ? DOTCELL_ERROR_CONFIG : status;
}

const dotcell_bus_t dotcell_i2c_rgb DOTCELL_FLASH = {.usual = &dotcell_aip31068_controller,
                                                     .interface = INTERFACE_CONTROL_BYTES,
                                                     .port_use = USES_I2C_CONTROL_BYTES,
                                                     .attach = attach,
                                                     .send = send};
