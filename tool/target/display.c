#include "display.h"

#include <string.h>
#include <unistd.h>

#define MARQUEE_PAUSE_NS NS_PER_S
#define MARQUEE_STEP_NS (300 * NS_PER_MS) /* the liquid crystal smears anything faster */
#define RECOVERY_NS (6 * NS_PER_S)        /* longer than any repair takes */
#define RETRY_NS (100 * NS_PER_MS)

static uint16_t read_healing(const options_t *options) {
    const char *text = options->values[OPTION_HEAL];
    int word = text ? find_choice("on|off", text, strlen(text)) : 0;
    uint64_t ns = 0;
    if (word >= 0)
        return word ? DOTCELL_HEAL_OFF : 0;
    if (!parse_time(text, &ns) || ns < NS_PER_MS || ns > 30 * NS_PER_S)
        reject(options, OPTION_HEAL, "give on, off, or a time from 1ms to 30s");
    return (uint16_t)(ns / NS_PER_MS);
}

static uint8_t read_backlight(const options_t *options) {
    const char *text = options->values[OPTION_BACKLIGHT];
    int word = text ? find_choice("off|on", text, strlen(text)) : -1;
    return (uint8_t)(word >= 0 ? 100U * (unsigned)word
                               : option_number(options, OPTION_BACKLIGHT, 0, 100, 100));
}

static void open_device(display_t *display, const options_t *options, dotcell_config_t *config) {
    for (option_t option = OPTION_OSC_KHZ; option < OPTION_STRICT; option++)
        if (options->values[option])
            fail(STATUS_USAGE, "--%s needs the emulator, and %s is a real device; drop it, or add -d none",
                 option_specs[option].name, options->values[OPTION_DEVICE]);
    dotcell_linux_pins_t pins = {0};
    if (is_parallel(display->hardware.bus->emulated)) {
        int lines[SIGNAL_COUNT];
        read_gpio_lines(options, display->hardware.bus->emulated, lines);
        pins = (dotcell_linux_pins_t){.rs = (uint16_t)lines[SIGNAL_RS],
                                      .e = (uint16_t)lines[SIGNAL_E],
                                      .rw = (uint16_t)lines[SIGNAL_RW],
                                      .backlight = (uint16_t)lines[SIGNAL_BACKLIGHT],
                                      .has_rw = lines[SIGNAL_RW] != NOT_WIRED,
                                      .has_backlight = lines[SIGNAL_BACKLIGHT] != NOT_WIRED};
        for (size_t bit = 0; bit < 8; bit++)
            pins.data[bit] = (uint16_t)lines[bit];
        if (option_flag(options, OPTION_BUSY_FLAG) && !pins.has_rw)
            fail(STATUS_USAGE, "--busy-flag needs R/W wired; add rw=LINE to --pins");
    }
    display->device = dotcell_linux_open(options->values[OPTION_DEVICE], &pins, config);
    if (!display->device)
        fail(STATUS_IO, "out of memory");
}

static void open_emulator(display_t *display, const options_t *options, dotcell_config_t *config) {
    emulation_t *emulation = &display->emulation;
    emulation_open(emulation, options, &display->hardware);
    emulation_start(emulation, DOTCELL_EMU_POWER_ON);
    emulation->live.pinned = display->page.scrolls && isatty(STDIN_FILENO);
    config->port = dotcell_emu_port(&emulation->emu);
    config->bus_hz = emulation->emu.config.bus_hz;
    config->max_transfer = UINT16_MAX;
}

static void read_text_options(display_t *display, const options_t *options) {
    layout_t *layout = &display->layout;
    layout->wrap = option_flag(options, OPTION_WRAP);
    layout->marquee = option_flag(options, OPTION_MARQUEE);
    layout->markup = option_flag(options, OPTION_MARKUP);
    layout->align = (dotcell_align_t)option_choice(options, OPTION_ALIGN, "left|center|right", DOTCELL_LEFT);
    if (layout->wrap && layout->marquee)
        fail(STATUS_USAGE, "--wrap and --marquee both deal with long rows; choose one");
    display->page.rows = display->hardware.module.rows;
    display->page.wrap_cols = layout->wrap && display->page.scrolls ? display->hardware.module.cols : 0;
    if (!decoder_open(&display->decoder, options->values[OPTION_ENCODING], page_take, &display->page))
        reject(options, OPTION_ENCODING,
               "choose one that `iconv -l` lists, such as UTF-8, ISO-8859-2 or SHIFT_JIS");
}

static void apply_settings(display_t *display, const options_t *options) {
    dotcell_t *lcd = &display->lcd;
    uint8_t controller = display->module.controller;
    dotcell_use_glyphs(lcd, &display->glyphs, dotcell_font_all, display->hardware.glyph_slots);
    dotcell_set_backlight(lcd, read_backlight(options));
    dotcell_set_contrast(lcd, (uint8_t)option_number(options, OPTION_CONTRAST, 0, 100, 50));
    dotcell_set_cursor(lcd, (dotcell_cursor_t)(option_choice(options, OPTION_CURSOR,
                                                             "off|blink|underline|both|none|block", 0) %
                                               4));
    if (options->values[OPTION_BACKLIGHT] && !options->sources[OPTION_BACKLIGHT] &&
        controller == DOTCELL_ST7032)
        say("--backlight does nothing on %s, whose LED is wired straight to the supply",
            display->hardware.module.name);
    if (options->values[OPTION_CONTRAST] && !options->sources[OPTION_CONTRAST] &&
        controller == DOTCELL_HD44780)
        say("--contrast does nothing on %s; turn its potentiometer", display->hardware.module.name);
}

static const dotcell_bus_t *driver_bus(const options_t *options, const bus_entry_t *bus) {
    if (!option_flag(options, OPTION_BUSY_FLAG))
        return bus->driver;
    if (!is_parallel(bus->emulated))
        fail(STATUS_USAGE, "--busy-flag is for parallel4 and parallel8, not %s; drop it", bus->name);
    return bus->emulated == DOTCELL_EMU_PARALLEL4 ? &dotcell_parallel4_rw : &dotcell_parallel8_rw;
}

void display_open(display_t *display, const options_t *options, bool scrolls) {
    const hardware_t *hardware = &display->hardware;
    display->hardware = read_hardware(options, NULL, NULL);
    display->limit_ns = read_seconds(options);
    display->next_step_ns = FOREVER;
    display->page.scrolls = scrolls;
    read_text_options(display, options);
    display->module = *hardware->module.entry->driver;
    display->module.rom = hardware->rom;
    dotcell_config_t config = {.module = &display->module,
                               .bus = driver_bus(options, hardware->bus),
                               .buffer = display->buffer,
                               .buffer_size = sizeof display->buffer,
                               .cols = hardware->module.cols,
                               .rows = hardware->module.rows,
                               .linear = hardware->module.linear,
                               .address = hardware->address,
                               .bus_hz = hardware->bus_hz,
                               .backpack = &hardware->backpack,
                               .supply_mv = hardware->supply_mv,
                               .heal_ms = read_healing(options)};
    (options->values[OPTION_DEVICE] ? open_device : open_emulator)(display, options, &config);
    int status = dotcell_init(&display->lcd, &config);
    if (status < 0)
        fail(STATUS_USAGE, "%s", dotcell_strerror(status));
    apply_settings(display, options);
    display->opened_at = real_ns();
}

static uint64_t now_ns(const display_t *display) {
    return display->device ? display_real_ns(display) : dotcell_emu_now(&display->emulation.emu);
}

static void draw_step(display_t *display) {
    if (!layout_draw(&display->layout, &display->lcd, display->marquee_step)) {
        display->marquee_step = 0;
        display->next_step_ns = FOREVER;
    } else if (display->next_step_ns == FOREVER) {
        display->next_step_ns = now_ns(display) + MARQUEE_PAUSE_NS;
    }
}

const char *display_draw(display_t *display) {
    const char *problem = layout_set(&display->layout, &display->page);
    display->page.changed = false;
    draw_step(display);
    return problem;
}

/* A real module that fails is named once, not at every retry. */
static void note_status(display_t *display, int status) {
    if (status < 0 && !display->failing && display->device)
        say("%s",
            status == DOTCELL_ERROR_STUCK ? dotcell_strerror(status) : dotcell_linux_error(display->device));
    if (status < 0 || !dotcell_pending(&display->lcd))
        display->failing = status < 0;
}

uint64_t display_work(display_t *display, uint64_t until_ns) {
    while (!stop_requested()) {
        if (now_ns(display) >= display->next_step_ns) {
            display->marquee_step++;
            display->next_step_ns = later(display->next_step_ns + MARQUEE_STEP_NS, now_ns(display));
            draw_step(display);
        }
        int32_t wait_us = dotcell_poll(&display->lcd);
        note_status(display, wait_us);
        uint64_t due = sooner(now_ns(display) + (wait_us < 0 ? RETRY_NS : (uint64_t)wait_us * 1000),
                              display->next_step_ns);
        if (!display->device)
            dotcell_emu_advance(&display->emulation.emu, sooner(due, until_ns));
        if (display->device ? wait_us != 0 : now_ns(display) >= until_ns)
            return due;
    }
    return 0;
}

static void stay(display_t *display) {
    emulation_t *emulation = &display->emulation;
    bool watched = display->device || emulation->is_live;
    uint64_t end = display->limit_ns;
    if (end == FOREVER && !(watched && display->next_step_ns != FOREVER && !display->page.scrolls))
        end =
            !display->device && emulation->options->fault_count ? emulation->last_fault_ns + RECOVERY_NS : 0;
    while (now_ns(display) < end && !stop_requested()) {
        uint64_t due = display_work(display, sooner(end, watched ? display_real_ns(display) : FOREVER));
        if (emulation->is_live)
            emulation_refresh(emulation);
        if (watched)
            sleep_until(display->opened_at +
                        sooner(end, display->device ? due : display_real_ns(display) + FRAME_NS));
    }
}

static int flush(display_t *display) {
    int status = dotcell_flush(&display->lcd);
    note_status(display, status);
    return status;
}

int display_finish(display_t *display) {
    catch_stop_signals();
    layout_report(&display->layout);
    /* Whoever asked for a time may be waiting for the module to be plugged in. */
    bool done = (display->failing && stop_requested()) ||
                (flush(display) < 0 && display->device && display->limit_ns == FOREVER);
    if (!done) {
        stay(display);
        layout_report(&display->layout);
    }
    if (!display->device) {
        (void)flush(display); /* a round of healing or a step of the marquee may be half done */
        return emulation_finish(&display->emulation);
    }
    if (!done)
        (void)flush(display);
    dotcell_linux_close(display->device);
    bool told_to_stop_following = stop_requested() && display->page.scrolls;
    return display->failing && !told_to_stop_following ? STATUS_IO : STATUS_OK;
}
