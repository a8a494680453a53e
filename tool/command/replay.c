#include "capture/capture.h"
#include "commands.h"
#include "target/player.h"

#include <errno.h>
#include <string.h>

static void check_source(const source_t *source, const char *path) {
    if (*source->error)
        fail(ferror(source->file) ? STATUS_IO : STATUS_USAGE, "%s: %s", path, source->error);
}

static bool has(const vcd_t *vcd, signal_t signal) {
    return vcd->probes[signal].channel != NULL;
}

static bool is_called(const vcd_t *vcd, signal_t signal, const char *part) {
    return has(vcd, signal) &&
           strcasestr(vcd->probes[signal].channel->name + vcd->probes[signal].channel->leaf, part);
}

static bool has_bus(const vcd_t *vcd, dotcell_emu_bus_t bus) {
    for (signal_t signal = 0; signal < SIGNAL_COUNT; signal++)
        if (bus_needs(bus, signal) && !has(vcd, signal))
            return false;
    return true;
}

static const char *bus_for(const vcd_t *vcd, const module_t *module, bool has_latch) {
    if (module->entry->chip == DOTCELL_EMU_CFA634)
        return has(vcd, SIGNAL_CLOCK) && !is_called(vcd, SIGNAL_DATA, "rx") &&
                       !is_called(vcd, SIGNAL_DATA, "tx")
                   ? "spi"
                   : NULL;
    const char *bus = has_bus(vcd, DOTCELL_EMU_PARALLEL8) ? "parallel8"
                      : has(vcd, SIGNAL_E)                ? "parallel4"
                      : has_latch                         ? "74hc595"
                      : has_bus(vcd, DOTCELL_EMU_PCF8574) ? "pcf8574"
                                                          : NULL;
    return bus && module_has_bus(module, bus) ? bus : NULL;
}

/* The channels say what the options leave open. */
static hardware_t hardware_for(const options_t *options, const vcd_t *vcd) {
    bool has_latch = is_called(vcd, SIGNAL_SELECT, "lat") || is_called(vcd, SIGNAL_SELECT, "rclk");
    bool only_serial =
        !has(vcd, SIGNAL_E) && !has_latch && has(vcd, SIGNAL_DATA) && !is_called(vcd, SIGNAL_DATA, "sda") &&
        (!has(vcd, SIGNAL_CLOCK) || has(vcd, SIGNAL_SELECT) || is_called(vcd, SIGNAL_DATA, "mosi"));
    const char *bus = options->values[OPTION_BUS];
    bool is_cfa634 = only_serial && !(bus && find_choice("74hc595", bus, strlen(bus)) == 0);
    const char *module = is_cfa634 ? "cfa634" : has(vcd, SIGNAL_E2) ? "hd44780-40x4" : NULL;
    hardware_t hardware = read_hardware(options, module, NULL);
    return read_hardware(
        options, module,
        bus_for(vcd, &hardware.module, has_latch || (only_serial && has(vcd, SIGNAL_SELECT))));
}

static void require_channels(vcd_t *vcd, const char *path, const bus_entry_t *bus) {
    char missing[256] = "";
    char seen[1024];
    for (signal_t signal = 0; signal < SIGNAL_COUNT; signal++) {
        if (bus_needs(bus->emulated, signal) && !has(vcd, signal))
            append(missing, sizeof missing, "%s%s=CHANNEL", *missing ? "," : "",
                   signal_name(signal, bus->emulated));
        if (!bus_uses(bus->emulated, signal))
            vcd->probes[signal].channel = NULL;
    }
    list_channels(vcd, seen, sizeof seen);
    if (*missing)
        fail(STATUS_USAGE, "%s has the channels %s; say which is which on %s, with --pins %s", path, seen,
             bus->name, missing);
}

/* What the file was made on holds, unless the user has another kind of module in mind. */
static const options_t *with_noted_options(const options_t *given, const vcd_t *vcd) {
    static options_t options;
    const char *module = given->values[OPTION_MODULE];
    const char *noted = vcd->noted[OPTION_MODULE];
    bool same_kind = !module || !*noted ||
                     find_module(module, given->problem).entry->driver->controller ==
                         find_module(noted, given->problem).entry->driver->controller;
    options = *given;
    for (option_t option = 0; option < OPTION_COUNT && same_kind; option++) {
        if (!options.values[option] && *vcd->noted[option]) {
            options.values[option] = vcd->noted[option];
            options.sources[option] = options.input;
        }
    }
    return &options;
}

static void replay_vcd(emulation_t *emulation, const options_t *options, source_t *source) {
    static vcd_t vcd;
    static player_t player;
    source_expect_text(source);
    if (!vcd_read_header(&vcd, source))
        check_source(source, options->input);
    options = with_noted_options(options, &vcd);
    pin_names_t pins = read_pins(options, OPTION_PINS, "");
    const char *unknown = find_channels(&vcd, &pins);
    if (unknown) {
        char seen[1024];
        list_channels(&vcd, seen, sizeof seen);
        reject(options, OPTION_PINS, "there is no one-bit channel '%s' among %s", unknown, seen);
    }
    hardware_t hardware = hardware_for(options, &vcd);
    require_channels(&vcd, options->input, hardware.bus);
    emulation_open(emulation, options, &hardware);

    uint64_t sample_hz =
        option_number(options, OPTION_SAMPLE_HZ, 1, UINT32_MAX, (uint32_t)sooner(vcd.sample_hz, UINT32_MAX));
    uint64_t tick_ns = (vcd.tick_fs + NANOSECOND_FS - 1) / NANOSECOND_FS;
    uint64_t sample_ns = sample_hz ? (NS_PER_S + sample_hz - 1) / sample_hz : 0;
    /* Sample times that fall between two ticks were rounded, which adds a tick to the doubt. */
    emulation->config.resolution_ns =
        (uint32_t)sooner(sample_ns % tick_ns ? sample_ns + tick_ns : later(sample_ns, tick_ns), NS_PER_S);
    int start = option_choice(options, OPTION_START, "reset|running", -1);
    player_open(&player, emulation, start < 0 ? start : start ? DOTCELL_EMU_RUNNING : DOTCELL_EMU_POWERED);
    (void)vcd_read_body(&vcd, player_take, &player);
    player_close(&player);
    const dotcell_emu_t *emu = &emulation->emu;
    if (hardware.bus->emulated == DOTCELL_EMU_SERIAL && dotcell_emu_is_in_frame(emu) &&
        dotcell_emu_line_levels(emu) == DOTCELL_EMU_LINES_IDLE)
        dotcell_emu_advance(&emulation->emu,
                            dotcell_emu_now(emu) +
                                10 * NS_PER_S / dotcell_emu_config(emu)->bus_hz); /* the last stop bit */
}

static void replay_bytes(emulation_t *emulation, const options_t *options, source_t *source) {
    hardware_t hardware = read_hardware(options, "cfa634", NULL);
    bool escaped = option_flag(options, OPTION_ESCAPES);
    if (hardware.module.entry->chip != DOTCELL_EMU_CFA634)
        fail(STATUS_USAGE,
             "%s is not a VCD file, and only the CFA634 takes serial bytes; export it as VCD, or use -m "
             "cfa634",
             options->input);
    emulation_open(emulation, options, &hardware);
    emulation_start(emulation, DOTCELL_EMU_POWERED);
    if (escaped)
        source_expect_text(source);
    uint64_t limit = read_seconds(options);
    dotcell_emu_t *emu = &emulation->emu;
    dotcell_port_t port = dotcell_emu_port(emu);
    for (int next; dotcell_emu_now(emu) < limit &&
                   (next = escaped ? escaped_byte(source) : source_byte(source)) != EOF;) {
        if (dotcell_emu_config(emu)->bus == DOTCELL_EMU_SPI)
            (void)port.write(emu, 0, &(uint8_t){(uint8_t)next}, 1);
        else
            (void)send_serial(emu, dotcell_emu_now(emu), dotcell_emu_config(emu)->bus_hz, (uint8_t)next);
    }
}

static void refuse_archives(const source_t *source, const char *path) {
    size_t length = strlen(path);
    if (strncmp(source->next, "PK\3\4", 4) == 0 || (length > 3 && strcasecmp(path + length - 3, ".sr") == 0))
        fail(STATUS_USAGE,
             "%s is in sigrok's own format; convert it with: sigrok-cli -i %s -O vcd -o capture.vcd", path,
             path);
    if (strncmp(source->next, "\x1F\x8B\x08", 3) == 0)
        fail(STATUS_USAGE, "%s is compressed; use: zcat %s | dotcell replay -", path, path);
}

int command_replay(const options_t *options) {
    static source_t source;
    static emulation_t emulation;
    const char *path = options->input;
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
    if (!file)
        fail(STATUS_IO, "cannot open %s: %s", path, strerror(errno));
    source_open(&source, file);
    check_source(&source, path);
    refuse_archives(&source, path);
    const char *extension = strrchr(path, '.');
    if (!option_flag(options, OPTION_ESCAPES) &&
        (looks_like_vcd(&source) || (extension && strcasecmp(extension, ".vcd") == 0)))
        replay_vcd(&emulation, options, &source);
    else
        replay_bytes(&emulation, options, &source);
    check_source(&source, path);

    dotcell_emu_t *emu = &emulation.emu;
    uint64_t limit = read_seconds(options);
    bool stopped_early = dotcell_emu_now(emu) >= limit || source.next < source.end;
    if (source.cut_off || (!stopped_early && dotcell_emu_awaits_more(emu)))
        say("warning: %s is cut off in the middle of a transfer; this is the screen so far", path);
    dotcell_emu_advance(emu, limit == FOREVER ? emulation.last_fault_ns : limit);
    (void)emulation_report_silence(&emulation, "the capture");
    (void)fclose(file);
    return emulation_finish(&emulation);
}
