/* The PCF8574 and MCP23008 port expanders on a backpack, and the traces from them to the module.
 * Not emulated: the MCP23008's interrupts, input polarity and pull-ups. */
#include "front.h"

enum { IODIR = 0x00, IOCON = 0x05, GPIO = 0x09, OLAT = 0x0A, SEQOP = 0x20 };

static bool is_mcp23008(const dotcell_emu_t *emu) {
    return emu->config.bus == DOTCELL_EMU_MCP23008;
}

static unsigned carry(uint8_t port, uint8_t pin, unsigned signal) {
    return pin < 8 && (port >> pin & 1) ? signal : 0;
}

static uint16_t levels_for(const dotcell_backpack_t *map, uint8_t port) {
    unsigned levels = carry(port, map->rs, DOTCELL_PIN_RS) | carry(port, map->rw, DOTCELL_PIN_RW) |
                      carry(port, map->e, DOTCELL_PIN_E);
    for (unsigned line = 0; line < 4; line++)
        levels |= carry(port, map->data[line], 0x10U << line);
    if (map->backlight >= 8 || (port >> map->backlight & 1) != map->backlight_active_low)
        levels |= DOTCELL_PIN_BACKLIGHT;
    return (uint16_t)levels;
}

static void drive(dotcell_emu_t *emu, uint8_t port) {
    emu->i2c.port = port;
    dotcell_emu_parallel_change(emu, levels_for(emu->config.backpack, port));
}

static void start_at(dotcell_emu_t *emu, uint8_t port) {
    emu->i2c.port = port;
    emu->parallel.levels = levels_for(emu->config.backpack, port);
    emu->parallel.known = true;
}

/* A PCF8574 starts with every pin high; an MCP23008 with every pin an input, which is taken as low. */
void dotcell_emu_expander_power_up(dotcell_emu_t *emu) {
    emu->i2c.registers[IODIR] = 0xFF;
    start_at(emu, is_mcp23008(emu) ? 0x00 : 0xFF);
}

void dotcell_emu_expander_assume_running(dotcell_emu_t *emu) {
    emu->i2c.registers[IODIR] = 0x00;
    emu->i2c.registers[IOCON] = SEQOP;
    if (emu->config.bus == DOTCELL_EMU_PCF8574)
        emu->parallel.known = false;
}

static uint8_t next_register(struct dotcell_emu_i2c *i2c) {
    uint8_t current = i2c->pointer;
    if (!(i2c->registers[IOCON] & SEQOP))
        i2c->pointer = current < OLAT ? (uint8_t)(current + 1) : IODIR;
    return current;
}

void dotcell_emu_expander_write(dotcell_emu_t *emu, uint8_t byte) {
    struct dotcell_emu_i2c *i2c = &emu->i2c;
    if (!is_mcp23008(emu)) {
        drive(emu, byte);
    } else if (i2c->expects_control) {
        i2c->expects_control = false;
        i2c->pointer = byte;
    } else {
        uint8_t target = next_register(i2c);
        if (target <= OLAT)
            i2c->registers[target == GPIO ? OLAT : target] = byte;
        drive(emu, i2c->registers[OLAT] & (uint8_t)~i2c->registers[IODIR]);
    }
}

uint8_t dotcell_emu_expander_read(dotcell_emu_t *emu) {
    struct dotcell_emu_i2c *i2c = &emu->i2c;
    uint8_t source = is_mcp23008(emu) ? next_register(i2c) : GPIO;
    if (source != GPIO)
        return source <= OLAT ? i2c->registers[source] : 0;
    /* Only a pin that the expander does not hold low can show the module's level. */
    uint8_t pins = i2c->port;
    uint8_t output = dotcell_emu_parallel_output(emu);
    for (unsigned line = 0; line < 4; line++) {
        uint8_t pin = (uint8_t)(1U << (emu->config.backpack->data[line] & 7));
        if (is_mcp23008(emu))
            pins |= i2c->registers[IODIR] & pin;
        if (!(output & 0x10U << line))
            pins &= (uint8_t)~pin;
    }
    return pins;
}
