/* The signals' names, and lists that say where each is wired. */
#include "hardware.h"

#include <stdlib.h>
#include <string.h>

static const char *const names[SIGNAL_COUNT] = {"d0|db0|data0",
                                                "d1|db1|data1",
                                                "d2|db2|data2",
                                                "d3|db3|data3",
                                                "d4|db4|data4",
                                                "d5|db5|data5",
                                                "d6|db6|data6",
                                                "d7|db7|data7",
                                                "rs|a0|d/i|di|register_select",
                                                "rw|r/w|r_w|rnw",
                                                "e|en|enable|ena|e1|en1",
                                                "bl|backlight",
                                                "e2|en2",
                                                "scl|clk|sck|sclk|clock|srclk",
                                                "sda|rx|rxd|tx|txd|mosi|sdi|din|data|uart|serial|dat|ser|si",
                                                "cs|ss|ncs|nss|cs#|cs_n|csn|csb|latch|lat|rclk",
                                                "rst|nrst|xreset|rst_n"};

signal_t signal_called(const char *name, size_t length) {
    signal_t signal = 0;
    while (signal < SIGNAL_COUNT && find_choice(names[signal], name, length) < 0)
        signal++;
    return signal;
}

const char *signal_name(signal_t signal, dotcell_emu_bus_t bus) {
    static const char *const usual[SIGNAL_COUNT] = {"d0", "d1", "d2", "d3", "d4",  "d5",  "d6", "d7", "rs",
                                                    "rw", "e",  "bl", "e2", "scl", "sda", "cs", "rst"};
    bool is_line = signal >= SIGNAL_CLOCK && signal <= SIGNAL_SELECT;
    const char *own = is_line ? entry_of(bus)->line_names[signal - SIGNAL_CLOCK] : NULL;
    return own ? own : usual[signal];
}

bool has_eight_wires(dotcell_emu_bus_t bus) {
    return bus_needs(bus, SIGNAL_D0);
}

bool bus_needs(dotcell_emu_bus_t bus, signal_t signal) {
    return entry_of(bus)->needs >> signal & 1;
}

bool bus_uses(dotcell_emu_bus_t bus, signal_t signal) {
    return (entry_of(bus)->needs | entry_of(bus)->may_have) >> signal & 1;
}

static void read_list(const options_t *options, option_t option, const char *list, pin_names_t *pins) {
    for (const char *item = list + strspn(list, ", "); *item; item += strspn(item, ", ")) {
        size_t length = strcspn(item, ",");
        size_t key_length = strcspn(item, "=, ");
        signal_t signal = signal_called(item, key_length);
        const char *value = item + key_length + strspn(item + key_length, "= ");
        size_t value_length = (size_t)(item + length - value);
        while (value_length && value[value_length - 1] == ' ')
            value_length--;
        if (signal == SIGNAL_COUNT || !memchr(item, '=', length) || !value_length ||
            value_length >= sizeof pins->names[0]) {
            reject(options, option,
                   "write SIGNAL=PIN,... with the signals rs, rw, e, e2, d0 to d7, bl, scl, sda, rst, rx, "
                   "clk, mosi, cs, data, clock and latch");
            return;
        }
        memcpy(pins->names[signal], value, value_length);
        pins->names[signal][value_length] = '\0';
        item += length;
    }
}

pin_names_t read_pins(const options_t *options, option_t option, const char *usual) {
    pin_names_t pins = {0};
    read_list(options, option, usual, &pins);
    if (options->values[option])
        read_list(options, option, options->values[option], &pins);
    return pins;
}

void number_pins(const options_t *options, option_t option, const pin_names_t *pins, int limit,
                 int numbers[SIGNAL_COUNT]) {
    for (signal_t signal = 0; signal < SIGNAL_COUNT; signal++) {
        const char *name = pins->names[signal];
        char *end = NULL;
        long number = strtol(name, &end, 10);
        if (*end || number < 0 || number >= limit)
            reject(options, option, "%s must be a number from 0 to %d", signal_name(signal, 0), limit - 1);
        numbers[signal] = *name && !has_problem(options->problem) ? (int)number : NOT_WIRED;
        for (signal_t other = 0; *name && other < signal; other++)
            if (numbers[other] == numbers[signal])
                reject(options, option, "%s and %s would share pin %ld; give each its own",
                       signal_name(other, 0), signal_name(signal, 0), number);
    }
}

bool take_minus(char *pin) {
    bool has_minus = *pin == '-';
    if (has_minus)
        memmove(pin, pin + 1, strlen(pin));
    return has_minus;
}

/* spidev drives the clock, the data and CS itself. RS stays, without the name of its GPIO chip if it has one.
 */
static void leave_to_spidev(const options_t *options, pin_names_t *pins) {
    const char *colon = strrchr(pins->names[SIGNAL_RS], ':');
    if (colon)
        memmove(pins->names[SIGNAL_RS], colon + 1, strlen(colon));
    if (!*pins->names[SIGNAL_RS] || *read_pins(options, OPTION_PINS, "").names[SIGNAL_SELECT])
        reject(options, OPTION_PINS,
               "on spidev give only rs=LINE or rs=CHIP:LINE, as CS is the device's own; for CS on another "
               "line, use -d gpio and name clk and mosi too");
    *pins->names[SIGNAL_CLOCK] = *pins->names[SIGNAL_DATA] = *pins->names[SIGNAL_SELECT] = '\0';
}

bool read_gpio_lines(const options_t *options, const hardware_t *hardware, int lines[SIGNAL_COUNT]) {
    dotcell_emu_bus_t bus = hardware->bus->emulated;
    pin_names_t pins = read_pins(options, OPTION_PINS, hardware->bus->pi_lines);
    if (!hardware->on_gpio)
        leave_to_spidev(options, &pins);
    if (*pins.names[SIGNAL_E2] && !entry_of(bus)->has_halves)
        reject(options, OPTION_PINS, "only a module with two controllers has e2; add -m 40x4");
    bool light_is_low = take_minus(pins.names[SIGNAL_BACKLIGHT]);
    number_pins(options, OPTION_PINS, &pins, GPIO_LINE_LIMIT, lines);
    return light_is_low;
}

dotcell_linux_pins_t read_linux_pins(const options_t *options, const hardware_t *hardware) {
    int lines[SIGNAL_COUNT] = {0};
    bool light_is_low = read_gpio_lines(options, hardware, lines);
    dotcell_linux_pins_t pins = {.backlight_active_low = light_is_low,
                                 .rs = (uint16_t)lines[SIGNAL_RS],
                                 .e = (uint16_t)lines[SIGNAL_E],
                                 .rw = (uint16_t)lines[SIGNAL_RW],
                                 .backlight = (uint16_t)lines[SIGNAL_BACKLIGHT],
                                 .has_rw = lines[SIGNAL_RW] != NOT_WIRED,
                                 .has_backlight = lines[SIGNAL_BACKLIGHT] != NOT_WIRED,
                                 .e2 = (uint16_t)lines[SIGNAL_E2],
                                 .serial_data = (uint16_t)lines[SIGNAL_DATA],
                                 .clock = (uint16_t)lines[SIGNAL_CLOCK],
                                 .latch = (uint16_t)lines[SIGNAL_SELECT]};
    for (size_t bit = 0; bit < 8; bit++)
        pins.data[bit] = (uint16_t)lines[bit];
    if (lines[SIGNAL_RESET] != NOT_WIRED && bus_uses(hardware->bus->emulated, SIGNAL_RESET))
        reject(options, OPTION_PINS, "dotcell does not drive rst; tie that pin high, and drop it");
    if (!hardware->on_gpio) {
        pin_names_t given = read_pins(options, OPTION_PINS, "");
        const char *rs = given.names[SIGNAL_RS];
        size_t length = strrchr(rs, ':') ? (size_t)(strrchr(rs, ':') - rs) : 0;
        if (length >= sizeof pins.rs_chip)
            reject(options, OPTION_PINS, "give a GPIO chip's short name, as in rs=/dev/gpiochip1:25");
        append(pins.rs_chip, sizeof pins.rs_chip, "%.*s", (int)length, rs);
        pins.serial_data = pins.clock = pins.latch = 0;
    }
    if (option_flag(options, OPTION_BUSY_FLAG) && !pins.has_rw)
        complain(options->problem, "--busy-flag needs R/W wired; add rw=LINE to --pins");
    return pins;
}
