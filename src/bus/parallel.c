/* An HD44780 on the host's own pins, four or eight bits wide. */
#include "parallel.h"
#include "../controller/hd44780.h"
#include "../dotcell_chips.h"

/* One microsecond covers every set-up, pulse and hold time in the datasheets. */
static int settle(const dotcell_t *lcd, uint16_t levels) {
    int status = lcd->link.pins.set(lcd->context, lcd->backlight ? levels | DOTCELL_PIN_BACKLIGHT : levels);
    lcd->delay_us(lcd->context, 1);
    return status;
}

static int strobe(const dotcell_t *lcd, uint16_t levels) {
    int status = settle(lcd, levels);
    if (status >= 0)
        status = settle(lcd, levels | DOTCELL_PIN_E);
    return status < 0 ? status : settle(lcd, levels);
}

static bool is_wide(const dotcell_t *lcd) {
    return lcd->function & HD_FUNCTION_8_BIT;
}

static int pump_timed(dotcell_t *lcd) {
    uint16_t op = dotcell_hd44780_peek(lcd, 0); /* first, so that this overlaps the controller's work */
    if (!op)
        return PUMP_DONE;
    if (dotcell_hold_left(lcd))
        return PUMP_WAITING;
    lcd->op = 0;
    int status = (op & OP_PORT) ? settle(lcd, 0) : strobe(lcd, op & (OP_DATA | 0xFF));
    if (status >= 0 && !(op & (OP_PORT | OP_NIBBLE)) && !is_wide(lcd))
        status = strobe(lcd, (op & OP_DATA) | (uint8_t)(op << 4));
    dotcell_hold(lcd, TICKS_FOR_US(dotcell_op_us(lcd, op)));
    return status < 0 ? status : PUMP_SENT;
}

static int read_strobe(const dotcell_t *lcd, uint16_t levels) {
    int data = settle(lcd, levels);
    if (data >= 0)
        data = settle(lcd, levels | DOTCELL_PIN_E);
    if (data >= 0)
        data = lcd->link.pins.get(lcd->context);
    int status = settle(lcd, levels);
    return status < 0 ? status : data;
}

static int read_byte(const dotcell_t *lcd, uint16_t register_select) {
    int high = read_strobe(lcd, DOTCELL_PIN_RW | register_select);
    if (high < 0 || is_wide(lcd))
        return high;
    int low = read_strobe(lcd, DOTCELL_PIN_RW | register_select);
    return low < 0 ? low : (high & 0xF0) | (uint8_t)low >> 4;
}

/* PUMP_SENT once the controller is ready. */
static int look_at_flag(dotcell_t *lcd) {
    if (dotcell_hold_left(lcd))
        return PUMP_WAITING;
    if (lcd->flags & FLAG_TIMED)
        return PUMP_SENT;
    int status = read_byte(lcd, 0);
    if (status < 0)
        return status;
    if (!(status & BUSY_FLAG)) {
        lcd->link.pins.looks = 0;
        lcd->delay_us(lcd->context, AFTER_BUSY_US);
        return PUMP_SENT;
    }
    dotcell_hold(lcd, TICKS_FOR_US(BUSY_POLL_US));
    if (++lcd->link.pins.looks < BUSY_LIMIT_US / BUSY_POLL_US)
        return PUMP_WAITING;
    lcd->link.pins.looks = 0;
    return DOTCELL_ERROR_STUCK;
}

static int pump_polled(dotcell_t *lcd) {
    uint16_t op = dotcell_hd44780_peek(lcd, 0);
    int status = op ? look_at_flag(lcd) : PUMP_DONE;
    if (status != PUMP_SENT)
        return status;
    status = pump_timed(lcd);
    lcd->flags |= FLAG_TIMED;
    if (!(op & (OP_NIBBLE | OP_PORT))) {
        lcd->flags &= (uint8_t)~FLAG_TIMED;
        lcd->hold_ticks = 0;
    }
    return status;
}

static int attach_4_bit(dotcell_t *lcd, const dotcell_config_t *config) {
    lcd->link.pins.set = config->port.set_pins;
    if (!config->port.set_pins || !config->port.delay_us)
        return DOTCELL_ERROR_CONFIG;
    return dotcell_hd44780_attach(lcd, config);
}

static int attach_8_bit(dotcell_t *lcd, const dotcell_config_t *config) {
    lcd->function = HD_FUNCTION_8_BIT;
    return attach_4_bit(lcd, config);
}

static int attach_4_bit_rw(dotcell_t *lcd, const dotcell_config_t *config) {
    lcd->link.pins.get = config->port.get_pins;
    return config->port.get_pins ? attach_4_bit(lcd, config) : DOTCELL_ERROR_CONFIG;
}

static int attach_8_bit_rw(dotcell_t *lcd, const dotcell_config_t *config) {
    lcd->function = HD_FUNCTION_8_BIT;
    return attach_4_bit_rw(lcd, config);
}

const dotcell_bus_t dotcell_parallel4 DOTCELL_FLASH = {DOTCELL_HD44780, attach_4_bit, pump_timed};
const dotcell_bus_t dotcell_parallel8 DOTCELL_FLASH = {DOTCELL_HD44780, attach_8_bit, pump_timed};
const dotcell_bus_t dotcell_parallel4_rw DOTCELL_FLASH = {DOTCELL_HD44780, attach_4_bit_rw, pump_polled};
const dotcell_bus_t dotcell_parallel8_rw DOTCELL_FLASH = {DOTCELL_HD44780, attach_8_bit_rw, pump_polled};

static int read_register(dotcell_t *lcd, uint16_t register_select) {
    if (lcd->pump != pump_polled)
        return DOTCELL_ERROR_UNSUPPORTED;
    int status = dotcell_begin_direct(lcd);
    if (status < 0)
        return status;
    while (register_select && (status = look_at_flag(lcd)) == PUMP_WAITING)
        dotcell_wait_out_hold(lcd);
    if (status >= 0)
        status = read_byte(lcd, register_select);
    return status < 0 ? dotcell_fail(lcd, status) : status & 0xFF;
}

int dotcell_read_status(dotcell_t *lcd) {
    return read_register(lcd, 0);
}

int dotcell_read_data(dotcell_t *lcd) {
    return read_register(lcd, DOTCELL_PIN_RS);
}
