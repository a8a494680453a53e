/* The MCP23008 of Adafruit's backpack, and the MCP23017 of its RGB shield, which has two such ports. They
 * start with every pin an input, which without its pull-up is taken as low, and run at up to 1.7 MHz.
 * Not emulated: interrupts. */
#include "front.h"

enum { IODIR, IPOL, IOCON = 0x05, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS };
enum { BANK = 0x80, SEQOP = 0x20, SECOND_BANK = 0x10, SHORTEST_PERIOD_NS = 588 };
enum { PORT_A, PORT_B };
enum { SHIELD_BUTTONS = 0x1F, SHIELD_RED = 0x40, SHIELD_GREEN = 0x80, SHIELD_BLUE = 0x01 };

typedef struct dotcell_emu_expander mcp_t;

typedef struct {
    unsigned port, name;
} location_t;

extern const i2c_target_t dotcell_emu_mcp23017;

static bool has_two_ports(const dotcell_emu_t *emu) {
    return emu->i2c.target == &dotcell_emu_mcp23017;
}

static unsigned module_port(const dotcell_emu_t *emu) {
    return has_two_ports(emu) ? PORT_B : PORT_A;
}

static uint8_t levels_of(const uint8_t *port) {
    return (uint8_t)((port[OLAT] & ~port[IODIR]) | (port[GPPU] & port[IODIR]));
}

static void power_up(dotcell_emu_t *emu) {
    dotcell_emu_backpack_start_at(emu, 0x00);
    emu->expander.registers[PORT_A][IODIR] = emu->expander.registers[PORT_B][IODIR] = 0xFF;
}

static void assume_running(dotcell_emu_t *emu) {
    uint8_t *first = emu->expander.registers[PORT_A];
    emu->expander.registers[PORT_B][IODIR] = 0x00;
    first[IODIR] = first[GPPU] = has_two_ports(emu) ? SHIELD_BUTTONS : 0x00;
    first[IOCON] = SEQOP;
}

/* With two ports and one bank, the registers come in pairs, between which a stream alternates. */
static location_t next_register(dotcell_emu_t *emu) {
    mcp_t *mcp = &emu->expander;
    uint8_t options = mcp->registers[PORT_A][IOCON];
    uint8_t at = mcp->pointer;
    bool paired = has_two_ports(emu) && !(options & BANK);
    location_t found = paired               ? (location_t){at % 2U, at / 2U}
                       : has_two_ports(emu) ? (location_t){at / SECOND_BANK, at % SECOND_BANK}
                                            : (location_t){PORT_A, at};
    if (options & SEQOP)
        mcp->pointer ^= paired;
    else if (found.name < OLAT || (paired && found.port == PORT_A))
        mcp->pointer++;
    else
        mcp->pointer = !paired && has_two_ports(emu) && found.port == PORT_A ? SECOND_BANK : 0;
    if (found.port > PORT_B)
        found.name = REGISTERS;
    if (found.name == IOCON)
        found.port = PORT_A; /* there is only one */
    return found;
}

static void write_register(dotcell_emu_t *emu, uint8_t byte) {
    mcp_t *mcp = &emu->expander;
    if (emu->i2c.expects_control) {
        emu->i2c.expects_control = false;
        mcp->pointer = byte;
        return;
    }
    location_t target = next_register(emu);
    if (target.name < REGISTERS && target.name != INTF && target.name != INTCAP)
        mcp->registers[target.port][target.name == GPIO ? OLAT : target.name] = byte;
    dotcell_emu_backpack_drive(emu, levels_of(mcp->registers[module_port(emu)]));
}

static uint8_t buttons_down(const dotcell_emu_t *emu) {
    uint8_t buttons = 0;
    for (size_t index = 0; index < DOTCELL_EMU_MAX_PRESSES; index++)
        if (emu->world.now >= emu->presses.each[index].from &&
            emu->world.now < emu->presses.each[index].until)
            buttons |= emu->presses.each[index].buttons;
    return buttons & SHIELD_BUTTONS;
}

static uint8_t read_register(dotcell_emu_t *emu) {
    location_t source = next_register(emu);
    if (source.name >= REGISTERS)
        return 0;
    const uint8_t *port = emu->expander.registers[source.port];
    if (source.name != GPIO)
        return port[source.name];
    uint8_t pins = source.port == module_port(emu)
                       ? dotcell_emu_backpack_pins(emu, port[IODIR])
                       : levels_of(port) & (uint8_t) ~(buttons_down(emu) & port[IODIR]);
    return pins ^ (port[IPOL] & port[IODIR]);
}

static uint8_t lamp(const uint8_t *port, uint8_t pin) {
    return ((port[IODIR] | port[OLAT]) & pin) ? 0 : 0xFF;
}

void dotcell_emu_shield_color(const dotcell_emu_t *emu, uint8_t color[3]) {
    color[0] = lamp(emu->expander.registers[PORT_A], SHIELD_RED);
    color[1] = lamp(emu->expander.registers[PORT_A], SHIELD_GREEN);
    color[2] = lamp(emu->expander.registers[PORT_B], SHIELD_BLUE);
}

int dotcell_emu_press(dotcell_emu_t *emu, uint8_t buttons, uint64_t from_ns, uint64_t until_ns) {
    if (!has_two_ports(emu))
        return DOTCELL_ERROR_UNSUPPORTED;
    for (size_t index = 0; index < DOTCELL_EMU_MAX_PRESSES && from_ns < (uint64_t)LATEST; index++) {
        if (emu->presses.each[index].until > emu->world.now)
            continue;
        emu->presses.each[index].from = (int64_t)from_ns;
        emu->presses.each[index].until = until_ns < (uint64_t)NEVER ? (int64_t)until_ns : NEVER;
        emu->presses.each[index].buttons = buttons;
        return DOTCELL_OK;
    }
    return DOTCELL_ERROR_ARGUMENT;
}

#define AN_MCP                                                                             \
    .shortest_period = SHORTEST_PERIOD_NS, .write = write_register, .read = read_register, \
    .power_up = power_up, .assume_running = assume_running
const i2c_target_t dotcell_emu_mcp23008 = {AN_MCP};
const i2c_target_t dotcell_emu_mcp23017 = {AN_MCP};
