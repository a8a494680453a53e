/* An AiP31068 and, at another address, the chip that dims its red, green and blue. */
#include "../controller/hd44780.h"
#include "control_bytes.h"
#include "light.h"

enum { SETTINGS = 5, NO_LATCH = 0 };

typedef struct {
    uint8_t address;
    uint8_t brightest; /* the highest value that its boards' makers send */
    uint8_t colors[COLORS];
    uint8_t latch; /* a register that makes new colours show */
    uint8_t count;
    struct {
        uint8_t target, steady, blinking;
    } settings[SETTINGS];
} light_chip_t;

/* Healing sends the settings again, so none of them is a reset. */
#define PCA9633                                                  \
    .brightest = 0xFF, .colors = {0x04, 0x03, 0x02}, .count = 5, \
    .settings = {                                                \
        {0x00, 0x00, 0x00}, {0x08, 0xFF, 0xFF}, {0x01, 0x20, 0x20}, {0x07, 0x00, 0x17}, {0x06, 0xFF, 0x7F}}

static const light_chip_t chips[] DOTCELL_FLASH = {
    {.address = 0x62, PCA9633}, /* Grove, to version 4 */
    {.address = 0x30,           /* Grove 5: an SGM31323 */
     .brightest = 0xC0,
     .colors = {0x06, 0x07, 0x08},
     .count = 4,
     .settings = {{0x00, 0x00, 0x00}, {0x01, 0x00, 0x06}, {0x02, 0xFF, 0x7F}, {0x04, 0x15, 0x2A}}},
    {.address = 0x60, PCA9633}, /* Waveshare, DFRobot 1.0 */
    {.address = 0x6B,           /* DFRobot 1.1 */
     .brightest = 0xFF,
     .colors = {0x06, 0x05, 0x04},
     .latch = 0x07,
     .count = 4,
     .settings = {{0x00, 0x20, 0x20}, {0x01, 0x00, 0x00}, {0x02, 0x01, 0x01}, {0x03, 0x04, 0x04}}},
    {.address = 0x2D, .brightest = 0xFF, .colors = {0x01, 0x02, 0x03}}, /* DFRobot 2.0 */
};
enum { NO_CHIP = COUNT_OF(chips) };

/* Counted down. */
enum {
    CHORE_LATCH = 1,
    CHORE_COLORS = CHORE_LATCH + COLORS,
    CHORE_SETTINGS = CHORE_COLORS + SETTINGS,
    CHORE_SEARCH,
    CHORE_ANSWER
};

static int write_light(const dotcell_t *lcd, const light_chip_t *chip, const uint8_t *bytes, size_t count) {
    int status = dotcell_writer(lcd)(lcd->bus.port.context, FLASH_BYTE(chip->address), bytes, count);
    return status < 0 ? status : BUS_SENT;
}

/* One address at a time. A board without such a chip works as if it had a plain light. */
static int search(dotcell_t *lcd) {
    struct dotcell_bus_light *light = &lcd->bus.port.light;
    const uint8_t first_register = 0;
    int status = write_light(lcd, &chips[light->chip], &first_register, 1);
    if (status != DOTCELL_ERROR_NO_ACK || !light->searches)
        return status;
    light->chip = (light->chip + 1U) & 7U;
    lcd->bus.port.bytes.chores = CHORE_SEARCH;
    return BUS_SENT;
}

static int set_register(dotcell_t *lcd, const light_chip_t *chip, uint8_t chore) {
    struct dotcell_port_bytes *port = &lcd->bus.port.bytes;
    uint8_t bytes[] = {FLASH_BYTE(chip->latch), 0xFF};
    if (chore == CHORE_COLORS)
        port->sent_percent = dotcell_screen_backlight(&lcd->screen);
    if (chore > CHORE_COLORS) {
        uint8_t index = (uint8_t)(CHORE_SETTINGS - chore);
        if (index >= FLASH_BYTE(chip->count))
            return BUS_SENT;
        bytes[0] = FLASH_BYTE(chip->settings[index].target);
        bytes[1] = lcd->bus.port.light.blinks ? FLASH_BYTE(chip->settings[index].blinking)
                                              : FLASH_BYTE(chip->settings[index].steady);
    } else if (chore > CHORE_LATCH) {
        uint8_t index = (uint8_t)(CHORE_COLORS - chore);
        uint16_t dimmed = (uint16_t)((port->color[index] * (unsigned)port->sent_percent + 99) / 100);
        bytes[0] = FLASH_BYTE(chip->colors[index]);
        bytes[1] = (uint8_t)((dimmed * (unsigned)FLASH_BYTE(chip->brightest) + 127) / 255);
    } else if (bytes[0] == NO_LATCH) {
        return BUS_SENT;
    }
    return write_light(lcd, chip, bytes, sizeof bytes);
}

static int do_chore(dotcell_t *lcd) {
    struct dotcell_bus_light *light = &lcd->bus.port.light;
    uint8_t chore = lcd->bus.port.bytes.chores--;
    if (chore == CHORE_ANSWER) {
        if (light->searches)
            light->chip = 0;
        return dotcell_control_bytes_answer(lcd);
    }
    if (chore == CHORE_SETTINGS && light->chip == NO_CHIP) { /* healing: a dip in power may have hidden it */
        light->chip = 0;
        lcd->bus.port.bytes.chores = CHORE_SEARCH;
        return BUS_SENT;
    }
    if (light->chip != NO_CHIP)
        return chore == CHORE_SEARCH ? search(lcd) : set_register(lcd, &chips[light->chip], chore);
    lcd->bus.port.bytes.chores = 0;
    lcd->bus.port.bytes.sent_percent = dotcell_screen_backlight(&lcd->screen);
    return BUS_SENT;
}

static int send(dotcell_t *lcd, dotcell_feed_t *feed) {
    bool has_chores = lcd->bus.port.bytes.chores;
    int status =
        has_chores ? do_chore(lcd) : dotcell_control_bytes_send(lcd, feed, CHORE_SETTINGS, CHORE_ANSWER);
    if (status < 0) {
        lcd->bus.port.bytes.chores = 0; /* the light's would keep a module that is back waiting */
    } else if (!has_chores) {
        lcd->bus.port.light.stale |=
            lcd->bus.port.bytes.sent_percent != dotcell_screen_backlight(&lcd->screen);
        dotcell_bus_follow_light(lcd, CHORE_COLORS);
    }
    return status;
}

static int attach(dotcell_t *lcd, const dotcell_config_t *config) {
    uint8_t chip = 0;
    while (config->light_address && chip != NO_CHIP &&
           FLASH_BYTE(chips[chip].address) != config->light_address)
        chip++;
    lcd->bus.port.light = (struct dotcell_bus_light){
        .kind = LIGHT_DIMMED, .chip = chip & 7U, .searches = !config->light_address};
    for (uint8_t index = 0; index < COLORS; index++)
        lcd->bus.port.bytes.color[index] = 0xFF;
    int status = dotcell_control_bytes_attach(lcd, config);
    return chip == NO_CHIP ? DOTCELL_ERROR_CONFIG : status;
}

const dotcell_bus_t dotcell_i2c_rgb DOTCELL_FLASH = {.usual = &dotcell_aip31068_controller,
                                                     .interface = INTERFACE_CONTROL_BYTES,
                                                     .attach = attach,
                                                     .send = send};
