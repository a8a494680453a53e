/* The PCF8574 and MCP23008 port expanders on a backpack, and the traces from them to the module.
 * Not emulated: the MCP23008's interrupts, input polarity and pull-ups. */
#include "front.h"

enum { IODIR = 0x00, IOCON = 0x05, GPIO = 0x09, OLAT = 0x0A, SEQOP = 0x20 };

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
    emu->expander.port = port;
    dotcell_emu_parallel_change(emu, levels_for(emu->world.config.backpack, port));
}

static void start_at(dotcell_emu_t *emu, uint8_t port) {
    emu->expander = (struct dotcell_emu_expander){.port = port};
    dotcell_emu_parallel_start_at(emu, levels_for(emu->world.config.backpack, port));
}

/* Only a pin that the expander does not hold low can show the module's level. */
static uint8_t read_pins(const dotcell_emu_t *emu, uint8_t inputs) {
    uint8_t pins = emu->expander.port;
    uint8_t output = dotcell_emu_parallel_output(emu);
    for (unsigned line = 0; line < 4; line++) {
        uint8_t pin = (uint8_t)(1U << (emu->world.config.backpack->data[line] & 7));
        pins |= inputs & pin;
        if (!(output & 0x10U << line))
            pins &= (uint8_t)~pin;
    }
    return pins;
}

/* ---- The PCF8574 starts with every pin high. It is rated for 100 kHz, but is widely run at 400 ---- */

static void pcf_power_up(dotcell_emu_t *emu) {
    start_at(emu, 0xFF);
}

static void pcf_assume_running(dotcell_emu_t *emu) {
    emu->parallel.known = emu->parallel.untouched = false;
}

static uint8_t pcf_read(dotcell_emu_t *emu) {
    return read_pins(emu, 0);
}

const i2c_target_t dotcell_emu_pcf8574 = {.shortest_period = 2500,
                                          .write = drive,
                                          .read = pcf_read,
                                          .power_up = pcf_power_up,
                                          .assume_running = pcf_assume_running};

/* ---- The MCP23008 starts with every pin an input, which is taken as low. It runs at up to 1.7 MHz ---- */

static void mcp_power_up(dotcell_emu_t *emu) {
    start_at(emu, 0x00);
    emu->expander.registers[IODIR] = 0xFF;
}

static void mcp_assume_running(dotcell_emu_t *emu) {
    emu->expander.registers[IODIR] = 0x00;
    emu->expander.registers[IOCON] = SEQOP;
}

static uint8_t next_register(struct dotcell_emu_expander *mcp) {
    uint8_t current = mcp->pointer;
    if (!(mcp->registers[IOCON] & SEQOP))
        mcp->pointer = current < OLAT ? (uint8_t)(current + 1) : IODIR;
    return current;
}

static void mcp_write(dotcell_emu_t *emu, uint8_t byte) {
    struct dotcell_emu_expander *mcp = &emu->expander;
    if (emu->i2c.expects_control) {
        emu->i2c.expects_control = false;
        mcp->pointer = byte;
        return;
    }
    uint8_t target = next_register(mcp);
    if (target <= OLAT)
        mcp->registers[target == GPIO ? OLAT : target] = byte;
    drive(emu, mcp->registers[OLAT] & (uint8_t)~mcp->registers[IODIR]);
}

static uint8_t mcp_read(dotcell_emu_t *emu) {
    struct dotcell_emu_expander *mcp = &emu->expander;
    uint8_t source = next_register(mcp);
    return source == GPIO   ? read_pins(emu, mcp->registers[IODIR])
           : source <= OLAT ? mcp->registers[source]
                            : 0;
}

const i2c_target_t dotcell_emu_mcp23008 = {.shortest_period = 588,
                                           .write = mcp_write,
                                           .read = mcp_read,
                                           .power_up = mcp_power_up,
                                           .assume_running = mcp_assume_running};
