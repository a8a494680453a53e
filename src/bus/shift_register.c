/* A 74HC595, whose pins change when it is latched: at the end of each write. */
#include "expander.h"

static int latch(dotcell_t *lcd, uint8_t levels) {
    lcd->bus.port.bytes.levels = levels;
    return dotcell_transfer(lcd, &levels, 1);
}

static int strobe(dotcell_t *lcd, uint8_t control, uint8_t byte) {
    const dotcell_backpack_t *map = lcd->bus.port.bytes.map;
    uint8_t levels = control;
    for (uint8_t line = 0; line < 4; line++, byte >>= 1)
        if (byte & 0x10)
            levels |= dotcell_bit(map->data[line]);
    int status = latch(lcd, levels | dotcell_bit(map->e));
    return status < 0 ? status : latch(lcd, levels);
}

static int send(dotcell_t *lcd, dotcell_feed_t *feed) {
    uint16_t op = dotcell_pull_one(lcd, feed);
    uint8_t rs = dotcell_bit(lcd->bus.port.bytes.map->rs);
    uint8_t control = dotcell_expander_light(lcd) | ((op & OP_DATA) ? rs : 0);
    bool rs_changes = (op & OP_WRITES) && ((lcd->bus.port.bytes.levels ^ control) & rs); /* before E rises */
    int status = rs_changes || (op & OP_PORT) ? latch(lcd, control) : BUS_SENT;
    if (status >= 0 && (op & OP_WRITES))
        status = strobe(lcd, control, (uint8_t)op);
    if (status >= 0 && (op & (OP_DATA | OP_INSTRUCTION)))
        status = strobe(lcd, control, (uint8_t)(op << 4));
    lcd->bus.pause_ticks = dotcell_op_ticks(lcd, op);
    return status;
}

static int attach(dotcell_t *lcd, const dotcell_config_t *config) {
    lcd->bus.port.bytes.map = config->backpack ? config->backpack : &dotcell_backpack_adafruit_spi;
    lcd->bus.port.bytes.write = config->port.write;
    dotcell_set_clear_cost(lcd, CLEAR_COST_ON_PINS);
    return config->port.write && dotcell_pins_are_distinct(lcd->bus.port.bytes.map) ? DOTCELL_OK
                                                                                    : DOTCELL_ERROR_CONFIG;
}

const dotcell_bus_t dotcell_74hc595 DOTCELL_FLASH = {EXPANDER_BUS, .port_use = USES_SHIFT_REGISTER,
                                                     .attach = attach, .send = send};
