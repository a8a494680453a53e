/* An HD44780 on the host's own pins, four or eight bits wide. */
#include "../controller/hd44780.h"
#include "../dotcell_chips.h"
#include "parallel.h"

/* One microsecond covers every set-up, pulse and hold time in the datasheets. */
static int settle(const dotcell_t *lcd, uint16_t levels) {
    int status = lcd->link.pins.set(lcd->context, lcd->backlight ? levels | DOTCELL_PIN_BACKLIGHT : levels);
    lcd->delay_us(lcd->context, 1);
    return status;
}

/* Returns an error, or the data pins if this is a read. */
static int strobe(const dotcell_t *lcd, uint16_t levels) {
    int data = settle(lcd, levels);
    if (data >= 0)
        data = settle(lcd, levels | DOTCELL_PIN_E);
    if (data >= 0 && (levels & DOTCELL_PIN_RW))
        data = lcd->link.pins.get(lcd->context);
    int status = settle(lcd, levels);
    return status < 0 ? status : data;
}

static int transfer(const dotcell_t *lcd, uint16_t levels, bool one_strobe) {
    int high = strobe(lcd, levels);
    if (high < 0 || one_strobe || (lcd->function & HD_FUNCTION_8_BIT))
        return high;
    int low = strobe(lcd, (uint16_t)((levels & 0xFF00) | (uint8_t)(levels << 4)));
    return low < 0 ? low : (high & 0xF0) | (uint8_t)low >> 4;
}

/* While the busy flag is in use, the hold is only the time to leave between two looks at it. */
static int ready(dotcell_t *lcd) {
    if (dotcell_hold_left(lcd))
        return PUMP_WAITING;
    if (!lcd->link.pins.get || (lcd->flags & (FLAG_TIMED | FLAG_COLD)))
        return PUMP_SENT;
    int status = transfer(lcd, DOTCELL_PIN_RW, false);
    if (status < 0)
        return status;
    if (!(status & BUSY_FLAG)) {
        lcd->delay_us(lcd->context, AFTER_BUSY_US);
        return PUMP_SENT;
    }
    lcd->hold_us += BUSY_POLL_US;
    return lcd->hold_us > BUSY_LIMIT_US ? DOTCELL_ERROR_STUCK : PUMP_WAITING;
}

static void hold_after(dotcell_t *lcd, uint16_t op) {
    bool timed = !lcd->link.pins.get || (op & (OP_NIBBLE | OP_PORT)) || (lcd->flags & FLAG_COLD);
    lcd->flags = (uint8_t)(timed ? lcd->flags | FLAG_TIMED : lcd->flags & ~FLAG_TIMED);
    dotcell_hold(lcd, timed ? (uint16_t)(dotcell_op_us(lcd, op) + CLOCK_STEP_US) : 0U);
}

static int pump(dotcell_t *lcd) {
    if (!lcd->op) /* before looking at the clock, so that this overlaps the controller's work */
        lcd->op = dotcell_hd44780_next(lcd, 0);
    uint16_t op = lcd->op;
    if (!op)
        return PUMP_DONE;
    int status = ready(lcd);
    if (status != PUMP_SENT)
        return status;
    lcd->op = 0;
    status = (op & OP_PORT) ? settle(lcd, 0) : transfer(lcd, op & (OP_DATA | 0xFF), op & OP_NIBBLE);
    hold_after(lcd, op);
    return status < 0 ? status : PUMP_SENT;
}

static int attach(dotcell_t *lcd, const dotcell_config_t *config, uint8_t bus_width) {
    lcd->link.pins.set = config->port.set_pins;
    lcd->link.pins.get = config->port.get_pins;
    if (!config->port.set_pins || !config->port.delay_us)
        return DOTCELL_ERROR_CONFIG;
    return dotcell_hd44780_attach(lcd, config, bus_width);
}

static int attach_4_bit(dotcell_t *lcd, const dotcell_config_t *config) {
    return attach(lcd, config, 0);
}

static int attach_8_bit(dotcell_t *lcd, const dotcell_config_t *config) {
    return attach(lcd, config, HD_FUNCTION_8_BIT);
}

const dotcell_bus_t dotcell_parallel4 DOTCELL_FLASH = {DOTCELL_HD44780, attach_4_bit, pump};
const dotcell_bus_t dotcell_parallel8 DOTCELL_FLASH = {DOTCELL_HD44780, attach_8_bit, pump};

static int read_register(dotcell_t *lcd, uint16_t register_select) {
    if (!lcd->bus || FLASH_POINTER(lcd->bus->pump) != pump || !lcd->link.pins.get)
        return DOTCELL_ERROR_UNSUPPORTED;
    int status = dotcell_begin_direct(lcd);
    if (status < 0)
        return status;
    while (register_select && (status = ready(lcd)) == PUMP_WAITING)
        dotcell_wait_out_hold(lcd);
    if (status >= 0)
        status = transfer(lcd, DOTCELL_PIN_RW | register_select, false);
    if (register_select)
        hold_after(lcd, OP_DATA);
    return status < 0 ? dotcell_fail(lcd, status) : status & 0xFF;
}

int dotcell_read_status(dotcell_t *lcd) {
    return read_register(lcd, 0);
}

int dotcell_read_data(dotcell_t *lcd) {
    return read_register(lcd, DOTCELL_PIN_RS);
}
