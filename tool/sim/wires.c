/* The AVR's pins, and the module's that they are wired to. */
#include "board.h"
#include "capture/wire.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define TUTORIAL_WIRING "rs=12,e=11,d4=5,d5=4,d6=3,d7=2,e2=10"
#define KEYPAD_WIRING "rs=8,e=9,d4=4,d5=5,d6=6,d7=7,bl=10"

/* Arduino's numbers, as a port's letter and a bit for each. */
static const char uno_pins[] = "D0D1D2D3D4D5D6D7B0B1B2B3B4B5C0C1C2C3C4C5";
static const char mega_pins[] =
    "E0E1E4E5G5E3H3H4H5H6B4B5B6B7J1J0H1H0D3D2D1D0A0A1A2A3A4A5A6A7C7C6C5C4C3C2C1C0D7G2G1G0"
    "L7L6L5L4L3L2L1L0B3B2B1B0F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7";
enum { UNO_A0 = 14, MEGA_A0 = 54 };

static bool is_mega(const board_t *board) {
    return board->avr->flashend > 0xFFFF;
}

wire_t board_find_pin(const board_t *board, const char *name) {
    bool mega = is_mega(board);
    const char *pins = mega ? mega_pins : uno_pins;
    const char *place = name + 1;
    if (toupper((unsigned char)*name) != 'P') {
        bool analogue = toupper((unsigned char)*name) == 'A';
        const char *digits = name + (analogue || toupper((unsigned char)*name) == 'D');
        char *end = NULL;
        unsigned long number = strtoul(digits, &end, 10) + (!analogue ? 0U : mega ? MEGA_A0 : UNO_A0);
        if (!isdigit((unsigned char)*digits) || *end || number >= strlen(pins) / 2)
            return (wire_t){0};
        place = pins + 2 * number;
    } else if (strlen(name) != 3 || name[2] < '0' || name[2] > '7') {
        return (wire_t){0};
    }
    for (avr_io_t *io = board->avr->io_port; io; io = io->next)
        if (strcmp(io->kind, "port") == 0 &&
            ((const avr_ioport_t *)io)->name == toupper((unsigned char)place[0]))
            return (wire_t){((const avr_ioport_t *)io)->r_pin, (uint8_t)(1U << (place[1] - '0')),
                            (uint8_t)(place[1] - '0'), (avr_ioport_t *)io};
    return (wire_t){0};
}

void board_refuse_pin(const board_t *board, const char *name, const char *purpose) {
    fail(STATUS_USAGE, "this chip has no pin '%.100s' for %s; give Arduino's numbers, %s, or names like PB4",
         name, purpose, is_mega(board) ? "0 to 53 and A0 to A15" : "0 to 13 and A0 to A5");
}

void board_hold_pin(const board_t *board, wire_t pin, int level) {
    avr_ioport_t *port = pin.port;
    port->external.pull_mask =
        (uint8_t)((port->external.pull_mask & ~pin.mask) | (level == FLOATS ? 0 : pin.mask));
    port->external.pull_value =
        (uint8_t)((port->external.pull_value & ~pin.mask) | (level == 1 ? pin.mask : 0));
    if (!(board->avr->data[port->r_ddr] & pin.mask))
        avr_raise_irq(port->io.irq + pin.bit,
                      level == FLOATS ? !!(board->avr->data[port->r_port] & pin.mask) : (uint32_t)level);
}

static bool has_pwm(const board_t *board, const wire_t *wire) {
    for (avr_io_t *io = board->avr->io_port; io; io = io->next)
        for (size_t index = 0; strcmp(io->kind, "timer") == 0 && index < AVR_TIMER_COMP_COUNT; index++) {
            const avr_timer_comp_t *output = &((avr_timer_t *)io)->comp[index];
            if (output->com_pin.reg == wire->port->r_port && output->com_pin.bit == wire->bit &&
                avr_regbit_get(board->avr, output->com))
                return true;
        }
    return false;
}

/* The keypad shield pulls its light's pin up. A dimmed light counts as lit. */
static bool lights_by_itself(const board_t *board) {
    const wire_t *wire = &board->wires[SIGNAL_BACKLIGHT];
    return wire->pin_register &&
           ((board->avr->data[wire->port->r_ddr] & wire->mask) ? has_pwm(board, wire) : board->has_keypad);
}

/* A pin that is an input floats: low on the parallel bus unless pulled up, and high on the serial ones. */
void board_drive_module(board_t *board) {
    unsigned levels = DOTCELL_PIN_BACKLIGHT | DOTCELL_EMU_LINES_IDLE << SIGNAL_CLOCK;
    for (signal_t signal = 0; signal < SIGNAL_COUNT; signal++) {
        const wire_t *wire = &board->wires[signal];
        const uint8_t *registers = &board->avr->data[wire->pin_register];
        if (wire->pin_register && (signal < SIGNAL_CLOCK || (registers[1] & wire->mask)))
            levels = (levels & ~(1U << signal)) | (unsigned)!!(registers[2] & wire->mask) << signal;
    }
    /* The clock and the data stay as the SPI port left them, until the firmware moves their pins. */
    enum { SHIFT_LINES = 1 << SIGNAL_CLOCK | 1 << SIGNAL_DATA };
    bool pins_are_still = board->spi && board->shift_pins == (levels & SHIFT_LINES);
    board->shift_pins = levels & SHIFT_LINES;
    if (pins_are_still)
        levels ^= (levels ^ levels_of_lines(dotcell_emu_line_levels(board->emu))) & SHIFT_LINES;
    send_levels(board->emu, board_ns(board), levels | (lights_by_itself(board) ? DOTCELL_PIN_BACKLIGHT : 0));
}

static uint8_t on_pin_read(avr_t *avr, avr_io_addr_t address, void *context) {
    board_t *board = context;
    uint16_t levels = dotcell_emu_pin_levels(board->emu);
    bool reading = (levels & DOTCELL_PIN_RW) && (levels & (DOTCELL_PIN_E | DOTCELL_PIN_E2));
    for (signal_t signal = 0; signal < SIGNAL_RS && reading; signal++) {
        const wire_t *wire = &board->wires[signal];
        if (wire->pin_register != address)
            continue;
        bool high = dotcell_emu_read_pins(board->emu, board_ns(board)) >> signal & 1;
        avr->data[address] =
            (uint8_t)(high ? avr->data[address] | wire->mask : avr->data[address] & ~wire->mask);
    }
    size_t index = 0;
    while (board->ports[index].pin_register != address)
        index++;
    return board->ports[index].read(avr, address, board->ports[index].read_context);
}

static void watch_port(board_t *board, uint16_t pin_register) {
    for (size_t index = 0; index < board->port_count; index++)
        if (board->ports[index].pin_register == pin_register)
            return;
    size_t io = AVR_DATA_TO_IO((size_t)pin_register);
    board->ports[board->port_count].pin_register = pin_register;
    board->ports[board->port_count].read = board->avr->io[io].r.c;
    board->ports[board->port_count++].read_context = board->avr->io[io].r.param;
    board->avr->io[io].r.c = on_pin_read;
    board->avr->io[io].r.param = board;
}

void board_wire(board_t *board, const options_t *options) {
    dotcell_emu_bus_t bus = dotcell_emu_config(board->emu)->bus;
    board->has_keypad = option_flag(options, OPTION_KEYPAD);
    pin_names_t pins = read_pins(options, OPTION_PINS,
                                 entry_of(bus)->uno_pins ? entry_of(bus)->uno_pins
                                 : board->has_keypad     ? KEYPAD_WIRING
                                                         : TUTORIAL_WIRING);
    bool on_pins = is_parallel(bus) || link_of(bus) == LINK_SPI;
    for (signal_t signal = 0; signal < SIGNAL_COUNT; signal++) {
        const char *name = pins.names[signal];
        if (!*name && on_pins && bus_needs(bus, signal))
            fail(STATUS_USAGE, "this bus needs %s as well; add %s=PIN to --pins", signal_name(signal, bus),
                 signal_name(signal, bus));
        if (!*name || !bus_uses(bus, signal))
            continue;
        wire_t wire = board->wires[signal] = board_find_pin(board, name);
        if (!wire.pin_register)
            board_refuse_pin(board, name, signal_name(signal, bus));
        for (signal_t other = 0; other < signal; other++)
            if (board->wires[other].pin_register == wire.pin_register &&
                board->wires[other].mask == wire.mask)
                reject(options, OPTION_PINS, "%s and %s would share pin %s; give each its own",
                       signal_name(other, bus), signal_name(signal, bus), name);
        watch_port(board, wire.pin_register);
    }
    board_drive_module(board);
}
