/* The PCF8574 of most backpacks, which has no registers. */
#include "strobes.h"

enum { USUAL_ADDRESS = 0x27 };

/* A fresh one has every pin high. E falls alone, so that RS and R/W keep their hold time. */
static int lower_pins(dotcell_t *lcd, uint8_t enables) {
    uint8_t rest = dotcell_expander_rest(lcd);
    const uint8_t bytes[] = {
        (uint8_t)(rest | ~(enables | dotcell_pin_mask(lcd->bus.port.bytes.map->backlight))), rest};
    lcd->bus.port.bytes.chores = 0;
    return dotcell_transfer(lcd, bytes, sizeof bytes);
}

static int send(dotcell_t *lcd, dotcell_feed_t *feed) {
    return lcd->bus.port.bytes.chores ? lower_pins(lcd, dotcell_pin_mask(lcd->bus.port.bytes.map->e))
                                      : dotcell_expander_send(lcd, feed, NO_REGISTER, 0, 1);
}

static int attach(dotcell_t *lcd, const dotcell_config_t *config) {
    return dotcell_expander_attach(lcd, config, &dotcell_backpack_common, USUAL_ADDRESS);
}

const dotcell_bus_t dotcell_pcf8574 DOTCELL_FLASH = {EXPANDER_BUS, .port_use = USES_I2C_LEVELS,
                                                     .attach = attach, .send = send};

void dotcell_attach_pcf8574(dotcell_t *lcd, uint8_t address, const dotcell_backpack_t *map,
                            dotcell_writer_t *write) {
    lcd->bus.send = send;
    lcd->bus.port.bytes.write = write;
    lcd->bus.port.bytes.address = address ? address : USUAL_ADDRESS;
    lcd->bus.port.bytes.map = map ? map : &dotcell_backpack_common;
    dotcell_change_i2c_speed(lcd, I2C_BYTE_US_AT_1_HZ / I2C_FASTEST_HZ);
}

/* ---- A 40x4, whose E2 is on the pin that would be R/W ---- */

typedef struct {
    strobes_t strobes;
    const dotcell_feed_t *feed;
} two_enables_t;

static uint8_t enables_but(const dotcell_t *lcd, uint8_t skipped) {
    const dotcell_backpack_t *map = lcd->bus.port.bytes.map;
    return (skipped == UPPER_HALF ? 0 : dotcell_pin_mask(map->e)) |
           (skipped == LOWER_HALF ? 0 : dotcell_pin_mask(map->rw));
}

static void add_for_halves(dotcell_t *lcd, transaction_t *transaction, uint16_t op,
                           const dotcell_run_t *run) {
    two_enables_t *both = (two_enables_t *)transaction;
    both->strobes.e = enables_but(lcd, both->feed->skipped);
    dotcell_add_strobes(lcd, transaction, op, run);
}

static int send_to_halves(dotcell_t *lcd, dotcell_feed_t *feed) {
    if (lcd->bus.port.bytes.chores)
        return lower_pins(lcd, enables_but(lcd, NO_HALF));
    uint8_t bytes[TRANSFER_LIMIT];
    two_enables_t both = {.strobes.transaction = {.start = bytes,
                                                  .next = bytes,
                                                  .end = bytes + lcd->bus.port.bytes.max_transfer,
                                                  .bridge = BRIDGE_CELLS,
                                                  .chores = {[PORT_START] = 1}},
                          .feed = feed};
    dotcell_open_strobes(lcd, &both.strobes, lcd->bus.port.bytes.map, dotcell_expander_light(lcd));
    return dotcell_transact(lcd, feed, &both.strobes.transaction, dotcell_room_for_strobes, add_for_halves);
}

static int attach_halves(dotcell_t *lcd, const dotcell_config_t *config) {
    int status = attach(lcd, config);
    return lcd->bus.port.bytes.map->rw < DOTCELL_NO_PIN ? status : DOTCELL_ERROR_CONFIG;
}

const dotcell_bus_t dotcell_pcf8574_e2 DOTCELL_FLASH = {.usual = &dotcell_twin_controller,
                                                        .interface = INTERFACE_TWO_ENABLES,
                                                        .port_use = USES_I2C_LEVELS,
                                                        .attach = attach_halves,
                                                        .send = send_to_halves};
