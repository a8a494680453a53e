/* Works out from a VCD file's header and the options which module it was taken from, on which bus. */
#include "capture.h"

#include <string.h>
#include <strings.h>

static bool has(const vcd_t *vcd, signal_t signal) {
    return vcd->probes[signal].channel != NULL;
}

static bool is_called(const vcd_t *vcd, signal_t signal, const char *part) {
    const channel_t *channel = vcd->probes[signal].channel;
    for (const char *rest = channel ? channel->name + channel->leaf : ""; *rest; rest++)
        if (strncasecmp(rest, part, strlen(part)) == 0)
            return true;
    return false;
}

static bool has_bus(const vcd_t *vcd, dotcell_emu_bus_t bus) {
    for (signal_t signal = 0; signal < SIGNAL_COUNT; signal++)
        if (bus_needs(bus, signal) && !has(vcd, signal))
            return false;
    return true;
}

/* An I2C capture may have a spare channel whose name could mean RS. */
static bool may_be_spi_with_rs(const vcd_t *vcd) {
    return has_bus(vcd, DOTCELL_EMU_SPI_RS) && !has(vcd, SIGNAL_E) && !is_called(vcd, SIGNAL_DATA, "sda");
}

static const char *bus_for(const vcd_t *vcd, const module_t *module, bool has_latch) {
    if (is_stream(nth_bus(module, 0)->emulated))
        return has(vcd, SIGNAL_CLOCK) && !is_called(vcd, SIGNAL_DATA, "rx") &&
                       !is_called(vcd, SIGNAL_DATA, "tx")
                   ? "spi"
                   : NULL;
    if (may_be_spi_with_rs(vcd) && module_has_bus(module, "spi"))
        return "spi";
    const char *bus = has_bus(vcd, DOTCELL_EMU_PARALLEL8) ? "parallel8"
                      : has(vcd, SIGNAL_E)                ? "parallel4"
                      : has_latch                         ? "74hc595"
                      : has_bus(vcd, DOTCELL_EMU_PCF8574) ? "pcf8574"
                                                          : NULL;
    return bus && module_has_bus(module, bus) ? bus : NULL;
}

static const char *first_module_on(dotcell_emu_bus_t bus) {
    const module_entry_t *entry = module_entries;
    while (entry->name && dotcell_emu_bus_rank(entry->chip, bus) < 0)
        entry++;
    return entry->name;
}

/* The channels say what the options leave open. */
static hardware_t hardware_for(const options_t *options, const vcd_t *vcd) {
    bool has_latch = is_called(vcd, SIGNAL_SELECT, "lat") || is_called(vcd, SIGNAL_SELECT, "rclk");
    bool only_serial =
        !has(vcd, SIGNAL_E) && !has_latch && has(vcd, SIGNAL_DATA) && !is_called(vcd, SIGNAL_DATA, "sda") &&
        (!has(vcd, SIGNAL_CLOCK) || has(vcd, SIGNAL_SELECT) || is_called(vcd, SIGNAL_DATA, "mosi"));
    const char *bus = options->values[OPTION_BUS];
    bool is_shift_register = bus && find_choice("74hc595", bus, strlen(bus)) == 0;
    dotcell_emu_bus_t serial_bus =
        may_be_spi_with_rs(vcd) && is_called(vcd, SIGNAL_RS, "rs") ? DOTCELL_EMU_SPI_RS : DOTCELL_EMU_SERIAL;
    const char *module = only_serial && !is_shift_register ? first_module_on(serial_bus)
                         : has(vcd, SIGNAL_E2)             ? "hd44780-40x4"
                                                           : NULL;
    hardware_t hardware = read_hardware(options, module, NULL);
    return read_hardware(
        options, module,
        bus_for(vcd, &hardware.module, has_latch || (only_serial && has(vcd, SIGNAL_SELECT))));
}

static void require_channels(vcd_t *vcd, const options_t *options, const bus_entry_t *bus) {
    char missing[256] = "";
    char seen[1024];
    for (signal_t signal = 0; signal < SIGNAL_COUNT; signal++) {
        if (bus_needs(bus->emulated, signal) && !has(vcd, signal))
            append(missing, sizeof missing, "%s%s=CHANNEL", *missing ? "," : "",
                   signal_name(signal, bus->emulated));
        if (!bus_uses(bus->emulated, signal))
            vcd->probes[signal].channel = NULL;
    }
    vcd->is_always_selected = bus->emulated == DOTCELL_EMU_SPI_RS && !has(vcd, SIGNAL_SELECT);
    list_channels(vcd, seen, sizeof seen);
    if (*missing)
        complain(options->problem, "%s has the channels %s; say which is which on %s, with --pins %s",
                 options->input, seen, bus->name, missing);
}

/* What the file was made on holds, unless the user has another kind of module in mind. */
static void add_noted_options(options_t *options, const options_t *given, const vcd_t *vcd) {
    const char *module = given->values[OPTION_MODULE];
    const char *noted = vcd->noted[OPTION_MODULE];
    bool same_kind = !module || !*noted ||
                     find_module(module, given->problem).entry->driver->controller ==
                         find_module(noted, given->problem).entry->driver->controller;
    *options = *given;
    for (option_t option = 0; option < OPTION_COUNT && same_kind; option++) {
        if (!options->values[option] && *vcd->noted[option]) {
            options->values[option] = vcd->noted[option];
            options->sources[option] = options->input;
        }
    }
}

static uint32_t resolution_of(const capture_t *capture) {
    const vcd_t *vcd = &capture->vcd;
    uint64_t sample_hz = option_number(&capture->options, OPTION_SAMPLE_HZ, 1, UINT32_MAX,
                                       (uint32_t)sooner(vcd->sample_hz, UINT32_MAX));
    uint64_t tick_ns = (vcd->tick_fs + NANOSECOND_FS - 1) / NANOSECOND_FS;
    uint64_t sample_ns = sample_hz ? (NS_PER_S + sample_hz - 1) / sample_hz : 0;
    /* Sample times that fall between two ticks were rounded, which adds a tick to the doubt. */
    return (uint32_t)sooner(sample_ns % tick_ns ? sample_ns + tick_ns : later(sample_ns, tick_ns), NS_PER_S);
}

bool open_capture(capture_t *capture, source_t *source, const options_t *given) {
    const options_t *options = &capture->options;
    vcd_t *vcd = &capture->vcd;
    memset(capture, 0, sizeof *capture);
    source_expect_text(source);
    if (!vcd_read_header(vcd, source))
        return false;
    add_noted_options(&capture->options, given, vcd);
    pin_names_t pins = read_pins(options, OPTION_PINS, "");
    const char *unknown = find_channels(vcd, &pins);
    if (unknown) {
        char seen[1024];
        list_channels(vcd, seen, sizeof seen);
        reject(options, OPTION_PINS, "there is no one-bit channel '%s' among %s", unknown, seen);
    }
    capture->hardware = hardware_for(options, vcd);
    require_channels(vcd, options, capture->hardware.bus);
    capture->resolution_ns = resolution_of(capture);
    return !has_problem(options->problem);
}
