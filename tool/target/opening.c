/* Opens the display that the options name, and objects to options that do not fit it. */
#include "device.h"
#include "display.h"

#include <unistd.h>

static void say_why_waiting(const char *reason) {
    say("%s", reason);
}

static void refuse_emulator_options(const options_t *options, const char *what, const char *path) {
    for (option_t option = OPTION_OSC_KHZ; option < OPTION_STRICT; option++)
        if (options->values[option])
            fail(STATUS_USAGE, "--%s needs the emulator, and %s is a %s; drop it, or add -d none",
                 option_specs[option].name, path, what);
}

static dotcell_emu_t *start_emulator(void *context, const options_t *options) {
    display_t *display = context;
    emulation_t *emulation = &display->emulation;
    emulation_open(emulation, options, &display->panel.hardware);
    emulation_start(emulation, display->command == LIGHT ? DOTCELL_EMU_RUNNING : DOTCELL_EMU_POWER_ON);
    emulation->live.pinned = display->command == FOLLOW && isatty(STDIN_FILENO);
    return &emulation->emu;
}

static void warn_if_idle(const options_t *options, option_t option, const module_t *module,
                         const char *reason) {
    if (reason && options->values[option] && !options->sources[option])
        say("--%s does nothing on %s; %s", option_specs[option].name, module->name, reason);
}

/* Returns the advice that names the modules and buses whose light has a colour. */
static const char *color_advice(char *text, size_t size) {
    *text = '\0';
    for (const module_entry_t *entry = module_entries; entry->name; entry++)
        if (entry->has_color)
            append(text, size, "%s an %s", *text ? " or" : "it needs", entry->name);
    for (const bus_entry_t *bus = bus_entries; bus->name; bus++)
        if (bus->has_color)
            append(text, size, " or --bus %s", bus->name);
    return text;
}

static void start_module(display_t *display, const options_t *options) {
    const panel_t *panel = &display->panel;
    const module_t *module = &panel->hardware.module;
    if (options->values[OPTION_DEVICE])
        refuse_emulator_options(options, "real device", options->values[OPTION_DEVICE]);
    sender_start(&display->sender, options);
    if (display->sender.device)
        display->sender.device->never_waits = display->command & (SERVE | LIGHT);
    if (*panel->found)
        say("found the backpack; to skip the probe, use %s", panel->found);
    char advice[256];
    warn_if_idle(options, OPTION_COLOR, module,
                 panel_has_color(panel) ? NULL : color_advice(advice, sizeof advice));
    warn_if_idle(options, OPTION_BACKLIGHT, module, module->entry->no_light);
    warn_if_idle(options, OPTION_CONTRAST, module, module->entry->no_contrast);
    warn_if_idle(options, OPTION_FOR, module, "it needs `dotcell serve`");
}

void display_open(display_t *display, const options_t *options, unsigned command) {
    bool uses_default = command == SHOW || options->values[OPTION_REMOVE];
    display->options = options;
    display->command = command;
    display->limit_ns = read_seconds(options);
    display->placing = read_placing(options, uses_default ? "default" : "", command == SHOW);
    display->sender = (sender_t){.panel = &display->panel,
                                 .scene = &display->scene,
                                 .service = command == SERVE ? NULL : &display->service,
                                 .system = &linux_system,
                                 .context = display,
                                 .start_emulator = start_emulator,
                                 .send = display_send,
                                 .is_to_stop = stop_requested,
                                 .on_long_wait = say_why_waiting};
    if (sender_choose(&display->sender, options, command == FOLLOW)) {
        refuse_emulator_options(options, "service", display->service.path);
        display->panel.looks = read_looks(options);
    }
    display->scene.layout.simplify = simplify_clusters;
    if (!decoder_open(&display->decoder, options->values[OPTION_ENCODING], page_take, &display->scene.page))
        reject(options, OPTION_ENCODING,
               "choose one that `iconv -l` lists, such as UTF-8, ISO-8859-2 or SHIFT_JIS");
    if (!has_service(&display->service) && !options->values[OPTION_REMOVE])
        start_module(display, options);
    display->sender.opened_at = real_ns();
}
