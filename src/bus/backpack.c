/* An HD44780 behind an I2C port expander. Every byte of a transaction is one update of the pins. */
#include "../controller/hd44780.h"
#include "transfer.h"

const dotcell_backpack_t dotcell_backpack_common = {0, 1, 2, {4, 5, 6, 7}, 3, false};
const dotcell_backpack_t dotcell_backpack_lcm1602 = {0, 1, 2, {4, 5, 6, 7}, 3, true};
const dotcell_backpack_t dotcell_backpack_mjkdz = {6, 5, 4, {0, 1, 2, 3}, 7, true};
const dotcell_backpack_t dotcell_backpack_adafruit = {1, DOTCELL_NO_PIN, 2, {3, 4, 5, 6}, 7, false};

enum { MCP_IODIR = 0x00, MCP_IOCON = 0x05, MCP_GPIO = 0x09, MCP_KEEP_POINTER = 0x20 };
enum {
    WRITES_PER_STROBE = 2,
    BRIDGE_CELLS = 1 /* a jump costs as much as a cell, and two changes of RS */
};

typedef struct {
    uint8_t rs, e, light, data[4];
} masks_t;

static uint8_t mask_of(uint8_t pin) {
    return pin < DOTCELL_NO_PIN ? dotcell_bit(pin) : 0;
}

static void find_masks(const dotcell_t *lcd, masks_t *masks) {
    const dotcell_backpack_t *map = lcd->link.bytes.chip.backpack.map;
    masks->rs = mask_of(map->rs);
    masks->e = mask_of(map->e);
    masks->light = (lcd->backlight != 0) != map->backlight_active_low ? mask_of(map->backlight) : 0;
    for (uint8_t line = 0; line < 4; line++)
        masks->data[line] = mask_of(map->data[line]);
}

static uint8_t spread_high_nibble(const masks_t *masks, uint8_t byte) {
    return (uint8_t)(((byte & 0x10) ? masks->data[0] : 0) | ((byte & 0x20) ? masks->data[1] : 0) |
                     ((byte & 0x40) ? masks->data[2] : 0) | ((byte & 0x80) ? masks->data[3] : 0));
}

static int send_port_step(dotcell_t *lcd, const masks_t *masks, uint16_t op) {
    uint8_t step = (uint8_t)op;
    uint8_t bytes[2] = {MCP_GPIO, masks->light};
    int status = PUMP_SENT;
    if (lcd->link.bytes.chip.backpack.has_registers) {
        if (step != PORT_IDLE_LEVELS) {
            bytes[0] = step == PORT_OUTPUTS ? MCP_IODIR : MCP_IOCON;
            bytes[1] = step == PORT_OUTPUTS ? 0 : MCP_KEEP_POINTER;
        }
        status = dotcell_transfer(lcd, bytes, 2);
    } else if (step == PORT_IDLE_LEVELS) {
        /* A fresh PCF8574 has every pin high. E falls alone, so that RS and R/W keep their hold time. */
        bytes[0] =
            (uint8_t)(masks->light | ~(masks->e | mask_of(lcd->link.bytes.chip.backpack.map->backlight)));
        status = dotcell_transfer(lcd, bytes, 2);
    }
    if (step == PORT_IDLE_LEVELS) {
        lcd->link.bytes.chip.backpack.levels = masks->light;
        dotcell_hold(lcd, TICKS_FOR_US(dotcell_op_us(lcd, op)));
    }
    lcd->op = 0;
    return status;
}

/* How many idle port writes must follow an operation for the next strobe to find the controller ready. */
static uint8_t padding_for(const dotcell_t *lcd, uint16_t busy_us) {
    uint16_t byte_us = lcd->link.bytes.byte_us;
    uint8_t writes = 0;
    for (; busy_us > byte_us; busy_us = (uint16_t)(busy_us - byte_us))
        writes++;
    return writes < WRITES_PER_STROBE ? 0 : (uint8_t)(writes + 1 - WRITES_PER_STROBE);
}

static uint8_t *add_strobe(uint8_t *next, const masks_t *masks, uint8_t control, uint8_t byte) {
    uint8_t levels = control | spread_high_nibble(masks, byte);
    *next++ = levels | masks->e;
    *next++ = levels;
    return next;
}

/* The first bytes of the next transaction reach no controller, so their time counts towards the wait. */
static void hold_after(dotcell_t *lcd, uint16_t op) {
    uint16_t busy_us = dotcell_op_us(lcd, op);
    for (uint8_t lead = 1 + WRITES_PER_STROBE; lead; lead--) {
        if (busy_us <= lcd->link.bytes.byte_us)
            return;
        busy_us = (uint16_t)(busy_us - lcd->link.bytes.byte_us);
    }
    dotcell_hold(lcd, TICKS_FOR_US(busy_us));
}

static int send_strobes(dotcell_t *lcd, const masks_t *masks) {
    uint8_t bytes[TRANSFER_LIMIT];
    uint8_t *next = bytes;
    const uint8_t *last_start = bytes + lcd->link.bytes.max_transfer - (ptrdiff_t)2 * WRITES_PER_STROBE;
    uint8_t usual_padding = padding_for(lcd, FLASH_BYTE(lcd->module->execution_us));
    uint8_t padding = 0;
    uint8_t run_end = 0;
    uint16_t op = lcd->op;
    uint16_t sent = op;
    if (lcd->link.bytes.chip.backpack.has_registers)
        *next++ = MCP_GPIO;
    while (op && !(op & OP_PORT)) {
        uint8_t control = (op & OP_DATA) ? masks->light | masks->rs : masks->light;
        if (!padding && ((lcd->link.bytes.chip.backpack.levels ^ control) & masks->rs))
            padding = 1; /* RS has to settle before E rises */
        if (padding > last_start - next)
            break;
        for (; padding; padding--)
            *next++ = control;
        lcd->link.bytes.chip.backpack.levels = control;
        next = add_strobe(next, masks, control, (uint8_t)op);
        if (!(op & OP_NIBBLE))
            next = add_strobe(next, masks, control, (uint8_t)(op << 4));
        sent = op;
        lcd->op = 0;
        if (op & OP_WAIT)
            break;
        padding = (op & OP_NIBBLE) ? padding_for(lcd, dotcell_op_us(lcd, op)) : usual_padding;
        if (!run_end)
            run_end = dotcell_run_end(lcd, op);
        op = lcd->op = dotcell_next_in_run(lcd, run_end);
        if (!op) {
            run_end = 0;
            op = dotcell_hd44780_peek(lcd, BRIDGE_CELLS);
        }
    }
    int status = dotcell_transfer(lcd, bytes, (size_t)(next - bytes));
    hold_after(lcd, sent);
    return status;
}

static int pump(dotcell_t *lcd) {
    if (!dotcell_hd44780_peek(lcd, BRIDGE_CELLS))
        return PUMP_DONE;
    if (lcd->hold_ticks && dotcell_hold_left(lcd))
        return PUMP_WAITING;
    masks_t masks;
    find_masks(lcd, &masks);
    return (lcd->op & OP_PORT) ? send_port_step(lcd, &masks, lcd->op) : send_strobes(lcd, &masks);
}

static bool pins_are_distinct(const dotcell_backpack_t *map) {
    const uint8_t pins[] = {map->rs,      map->e,       map->data[0], map->data[1],
                            map->data[2], map->data[3], map->rw,      map->backlight};
    enum { REQUIRED = 6 };
    uint8_t taken = 0;
    for (uint8_t index = 0; index < (uint8_t)COUNT_OF(pins); index++) {
        uint8_t mask = mask_of(pins[index]);
        if ((taken & mask) || (!mask && index < REQUIRED))
            return false;
        taken |= mask;
    }
    return true;
}

static int attach(dotcell_t *lcd, const dotcell_config_t *config, const dotcell_backpack_t *usual_map,
                  uint8_t usual_address) {
    if (config->backpack && !pins_are_distinct(config->backpack))
        return DOTCELL_ERROR_CONFIG;
    lcd->link.bytes.chip.backpack.map = config->backpack ? config->backpack : usual_map;
    int status = dotcell_attach_i2c(lcd, config, usual_address);
    return status < 0 ? status : dotcell_hd44780_attach(lcd, config);
}

static int attach_pcf8574(dotcell_t *lcd, const dotcell_config_t *config) {
    return attach(lcd, config, &dotcell_backpack_common, 0x27);
}

static int attach_mcp23008(dotcell_t *lcd, const dotcell_config_t *config) {
    lcd->link.bytes.chip.backpack.has_registers = true;
    return attach(lcd, config, &dotcell_backpack_adafruit, 0x20);
}

const dotcell_bus_t dotcell_pcf8574 DOTCELL_FLASH = {DOTCELL_HD44780, attach_pcf8574, pump};
const dotcell_bus_t dotcell_mcp23008 DOTCELL_FLASH = {DOTCELL_HD44780, attach_mcp23008, pump};
