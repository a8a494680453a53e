/* The host's own pins, four or eight bits wide. */
#include "../controller/hd44780.h"
#include "bus.h"

enum { BUSY_POLL_US = 12 };

/* One microsecond covers every set-up, pulse and hold time in the datasheets. */
static int settle(const dotcell_t *lcd, uint16_t levels) {
    if (dotcell_screen_mode(&lcd->screen) & MODE_LIGHT)
        levels |= DOTCELL_PIN_BACKLIGHT;
    int status = lcd->bus.port.pins.set(lcd->bus.port.context, levels);
    lcd->bus.port.delay_us(lcd->bus.port.context, 1);
    return status;
}

static int strobe(const dotcell_t *lcd, uint16_t levels, uint16_t enables) {
    int status = settle(lcd, levels);
    if (status >= 0)
        status = settle(lcd, levels | enables);
    return status < 0 ? status : settle(lcd, levels);
}

static int carry(dotcell_t *lcd, uint16_t op, uint16_t enables) {
    int status = BUS_SENT;
    if (op & OP_PORT)
        status = settle(lcd, 0);
    else if (op & OP_WRITES)
        status = strobe(lcd, op & (OP_DATA | 0xFF), enables);
    if (status >= 0 && (op & (OP_DATA | OP_INSTRUCTION)) && !dotcell_is_8_bit(lcd))
        status = strobe(lcd, (op & OP_DATA) | (uint8_t)(op << 4), enables);
    lcd->bus.pause_ticks = dotcell_op_ticks(lcd, op);
    return status < 0 ? status : BUS_SENT;
}

static int send_timed(dotcell_t *lcd, dotcell_feed_t *feed) {
    return carry(lcd, dotcell_pull_one(lcd, feed), DOTCELL_PIN_E);
}

static int send_to_halves(dotcell_t *lcd, dotcell_feed_t *feed) {
    uint16_t op = dotcell_pull_one(lcd, feed);
    return carry(lcd, op,
                 (feed->skipped == UPPER_HALF ? 0 : DOTCELL_PIN_E) |
                     (feed->skipped == LOWER_HALF ? 0 : DOTCELL_PIN_E2));
}

static int read_strobe(const dotcell_t *lcd, uint16_t levels) {
    int data = settle(lcd, levels);
    if (data >= 0)
        data = settle(lcd, levels | DOTCELL_PIN_E);
    if (data >= 0)
        data = lcd->bus.port.pins.get(lcd->bus.port.context);
    int status = settle(lcd, levels);
    return status < 0 ? status : data;
}

int dotcell_bus_read(const dotcell_t *lcd, bool data) {
    uint16_t levels = data ? DOTCELL_PIN_RW | DOTCELL_PIN_RS : DOTCELL_PIN_RW;
    int high = read_strobe(lcd, levels);
    if (high < 0 || dotcell_is_8_bit(lcd))
        return high < 0 ? high : high & 0xFF;
    int low = read_strobe(lcd, levels);
    return low < 0 ? low : (high & 0xF0) | (uint8_t)low >> 4;
}

bool dotcell_bus_note_data_read(dotcell_t *lcd) {
    bool is_first = !lcd->bus.port.pins.is_reading_data;
    lcd->bus.port.pins.is_reading_data = true;
    return is_first;
}

int dotcell_bus_look_at_flag(dotcell_t *lcd) {
    struct dotcell_port_pins *pins = &lcd->bus.port.pins;
    if (!pins->flag_is_valid)
        return true;
    int status = dotcell_bus_read(lcd, false);
    if (status >= 0 && (status & BUSY_FLAG) && ++pins->looks < BUSY_LIMIT_US / BUSY_POLL_US) {
        lcd->bus.pause_ticks = TICKS_FOR_US(BUSY_POLL_US);
        return false;
    }
    pins->looks = 0;
    if (status < 0 || (status & BUSY_FLAG)) {
        pins->flag_is_valid = false;
        return status < 0 ? status : DOTCELL_ERROR_STUCK;
    }
    lcd->bus.port.delay_us(lcd->bus.port.context, AFTER_BUSY_US);
    return true;
}

static int send_polled(dotcell_t *lcd, dotcell_feed_t *feed) {
    int status = dotcell_bus_look_at_flag(lcd);
    if (status <= 0)
        return status;
    uint16_t op = dotcell_pull_one(lcd, feed);
    status = carry(lcd, op, DOTCELL_PIN_E);
    if (op & OP_WRITES)
        lcd->bus.port.pins.is_reading_data = false;
    if (op)
        lcd->bus.port.pins.flag_is_valid = status >= 0 && (op & (OP_DATA | OP_INSTRUCTION));
    if (lcd->bus.port.pins.flag_is_valid)
        lcd->bus.pause_ticks = 0;
    return status;
}

bool dotcell_bus_can_read(const dotcell_t *lcd) {
    return lcd->bus.send == send_polled;
}

static int attach_4_bit(dotcell_t *lcd, const dotcell_config_t *config) {
    lcd->bus.port.pins.set = config->port.set_pins;
    dotcell_set_clear_cost(lcd, CLEAR_COST_ON_PINS);
    return config->port.set_pins && config->port.delay_us ? DOTCELL_OK : DOTCELL_ERROR_CONFIG;
}

static int attach_8_bit(dotcell_t *lcd, const dotcell_config_t *config) {
    dotcell_set_8_bit(lcd, true);
    return attach_4_bit(lcd, config);
}

static int attach_4_bit_rw(dotcell_t *lcd, const dotcell_config_t *config) {
    lcd->bus.port.pins.get = config->port.get_pins;
    return config->port.get_pins ? attach_4_bit(lcd, config) : DOTCELL_ERROR_CONFIG;
}

static int attach_8_bit_rw(dotcell_t *lcd, const dotcell_config_t *config) {
    dotcell_set_8_bit(lcd, true);
    return attach_4_bit_rw(lcd, config);
}

#define ON_PINS .usual = &dotcell_hd44780_controller, .interface = INTERFACE_STROBES
const dotcell_bus_t dotcell_parallel4 DOTCELL_FLASH = {ON_PINS, .port_use = USES_4_PINS,
                                                       .attach = attach_4_bit, .send = send_timed};
const dotcell_bus_t dotcell_parallel8 DOTCELL_FLASH = {ON_PINS, .port_use = USES_8_PINS,
                                                       .attach = attach_8_bit, .send = send_timed};
const dotcell_bus_t dotcell_parallel4_rw DOTCELL_FLASH = {ON_PINS, .port_use = USES_4_PINS,
                                                          .attach = attach_4_bit_rw, .send = send_polled};
const dotcell_bus_t dotcell_parallel8_rw DOTCELL_FLASH = {ON_PINS, .port_use = USES_8_PINS,
                                                          .attach = attach_8_bit_rw, .send = send_polled};

#define ON_TWO_ENABLES \
    .usual = &dotcell_twin_controller, .interface = INTERFACE_TWO_ENABLES, .send = send_to_halves
const dotcell_bus_t dotcell_parallel4_e2 DOTCELL_FLASH = {ON_TWO_ENABLES, .port_use = USES_4_PINS_AND_E2,
                                                          .attach = attach_4_bit};
const dotcell_bus_t dotcell_parallel8_e2 DOTCELL_FLASH = {ON_TWO_ENABLES, .port_use = USES_8_PINS_AND_E2,
                                                          .attach = attach_8_bit};
