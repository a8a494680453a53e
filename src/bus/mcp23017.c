/* The MCP23017 of Adafruit's RGB shield. Port B has the display and blue; port A has red, green and the
 * buttons. Its registers stay in the order that other programs expect, in which a stream alternates between
 * the two ports. */
#include "light.h"
#include "strobes.h"

enum {
    USUAL_ADDRESS = 0x20,
    IODIR = 0x00,
    IOPOL = 0x02,
    BANKED_IOCON = 0x05,
    IOCON = 0x0A,
    GPPU = 0x0C,
    GPIO = 0x12,
    GPIO_B = 0x13,
    OLAT = 0x14
};
enum { KEEP_POINTER = 0x20, BUTTONS = 0x1F, INPUTS = 0x3F, RED = 0x40, ALL_LAMPS = 7 };

/* Counted down. The first two find IOCON in either order of the registers. */
enum {
    CHORE_LEVELS = 1,
    CHORE_OUTPUTS,
    CHORE_FIRST_LEVELS,
    CHORE_KEEP_POINTER,
    CHORE_ONE_BANK,
    CHORES = CHORE_ONE_BANK
};

static uint8_t dark_lamps(const dotcell_t *lcd) {
    bool lit = dotcell_screen_mode(&lcd->screen) & MODE_LIGHT;
    return lit ? lcd->bus.port.bytes.shield.lamps ^ ALL_LAMPS : ALL_LAMPS;
}

/* A lamp lights when its pin is low. Green is the pin above red, and blue the lowest of port B. */
static uint8_t port_a(const dotcell_t *lcd) {
    return (uint8_t)(dark_lamps(lcd) * RED);
}

static uint8_t port_b(const dotcell_t *lcd) {
    return dark_lamps(lcd) >> 2;
}

static int do_chore(dotcell_t *lcd) {
    switch (lcd->bus.port.bytes.chores--) {
    case CHORE_ONE_BANK: return dotcell_transfer(lcd, (const uint8_t[]){BANKED_IOCON, 0}, 2);
    case CHORE_KEEP_POINTER: return dotcell_transfer(lcd, (const uint8_t[]){IOCON, KEEP_POINTER}, 2);
    case CHORE_OUTPUTS:
        lcd->bus.port.bytes.chores = 0;
        return dotcell_transfer(lcd, (const uint8_t[]){IODIR, INPUTS, 0}, 3);
    default:
        lcd->bus.port.bytes.levels = port_b(lcd);
        return dotcell_transfer(lcd, (const uint8_t[]){OLAT, port_a(lcd), port_b(lcd)}, 3);
    }
}

static int send_strobes(dotcell_t *lcd, dotcell_feed_t *feed) {
    const dotcell_backpack_t port_b_map = {.rs = 7, .rw = 6, .e = 5, .data = {4, 3, 2, 1}};
    uint8_t bytes[TRANSFER_LIMIT];
    strobes_t strobes = {.transaction = {.start = bytes,
                                         .next = bytes,
                                         .end = bytes + lcd->bus.port.bytes.max_transfer / 2,
                                         .bridge = BRIDGE_CELLS,
                                         .chores = {CHORES, CHORES}}};
    dotcell_open_strobes(lcd, &strobes, &port_b_map, port_b(lcd));
    if (!dotcell_fill(lcd, feed, &strobes.transaction, dotcell_room_for_strobes, dotcell_add_strobes))
        return BUS_SENT;
    size_t count = (size_t)(strobes.transaction.next - bytes);
    for (size_t index = count; index--;) {
        bytes[2 * index + 1] = bytes[index];
        bytes[2 * index] = index ? port_a(lcd) : GPIO_B;
    }
    return dotcell_transfer(lcd, bytes, 2 * count);
}

static int send(dotcell_t *lcd, dotcell_feed_t *feed) {
    if (lcd->bus.port.bytes.chores)
        return do_chore(lcd);
    int status = send_strobes(lcd, feed);
    dotcell_bus_follow_light(lcd, CHORE_LEVELS);
    return status;
}

static int attach(dotcell_t *lcd, const dotcell_config_t *config) {
    lcd->bus.port.light.kind = LIGHT_SWITCHED;
    lcd->bus.port.bytes.shield.read = config->port.read;
    lcd->bus.port.bytes.shield.lamps = ALL_LAMPS;
    return dotcell_attach_i2c(lcd, config, USUAL_ADDRESS);
}

const dotcell_bus_t dotcell_mcp23017 DOTCELL_FLASH = {EXPANDER_BUS, .port_use = USES_I2C_REGISTER_PAIR,
                                                      .attach = attach, .send = send};

/* The pull-ups and polarity are set each time, or buttons would seem pressed after a loss of power. */
int dotcell_read_buttons(dotcell_t *lcd) {
    const struct dotcell_port_bytes *port = &lcd->bus.port.bytes;
    if (lcd->bus.port.light.kind != LIGHT_SWITCHED || !port->shield.read)
        return DOTCELL_ERROR_UNSUPPORTED;
    uint8_t levels = 0;
    int status = dotcell_transfer(lcd, (const uint8_t[]){GPPU, INPUTS}, 2);
    if (status >= 0)
        status = dotcell_transfer(lcd, (const uint8_t[]){IOPOL, 0}, 2);
    if (status >= 0)
        status = dotcell_transfer(lcd, (const uint8_t[]){GPIO}, 1);
    if (status >= 0)
        status = port->shield.read(lcd->bus.port.context, port->address, &levels, 1);
    return status < 0 ? status : ~levels & BUTTONS;
}
