#include "display.h"

#include <unistd.h>

#define RECOVERY_NS (6 * NS_PER_S) /* longer than any repair takes */
#define RETRY_NS (100 * NS_PER_MS)

static void say_why_waiting(const char *reason) {
    say("%s", reason);
}

static void open_device(display_t *display, const options_t *options) {
    for (option_t option = OPTION_OSC_KHZ; option < OPTION_STRICT; option++)
        if (options->values[option])
            fail(STATUS_USAGE, "--%s needs the emulator, and %s is a real device; drop it, or add -d none",
                 option_specs[option].name, options->values[OPTION_DEVICE]);
    display->device = panel_use_device(&display->panel, options, say_why_waiting);
}

static void open_emulator(display_t *display, const options_t *options) {
    emulation_t *emulation = &display->emulation;
    emulation_open(emulation, options, &display->panel.hardware);
    emulation_start(emulation, DOTCELL_EMU_POWER_ON);
    emulation->live.pinned = display->scene.page.scrolls && isatty(STDIN_FILENO);
    panel_use_emulator(&display->panel, options, &emulation->emu);
}

static void warn_if_idle(const options_t *options, option_t option, const module_t *module,
                         const char *reason) {
    if (reason && options->values[option] && !options->sources[option])
        say("--%s does nothing on %s; %s", option_specs[option].name, module->name, reason);
}

void display_open(display_t *display, const options_t *options, bool scrolls) {
    const module_t *module = &display->panel.hardware.module;
    panel_configure(&display->panel, options);
    display->limit_ns = read_seconds(options);
    scene_configure(&display->scene, options, &display->panel, scrolls);
    display->scene.layout.simplify = simplify_clusters;
    if (!decoder_open(&display->decoder, options->values[OPTION_ENCODING], page_take, &display->scene.page))
        reject(options, OPTION_ENCODING,
               "choose one that `iconv -l` lists, such as UTF-8, ISO-8859-2 or SHIFT_JIS");
    (options->values[OPTION_DEVICE] ? open_device : open_emulator)(display, options);
    if (*display->panel.found)
        say("found the backpack; to skip the probe, use %s", display->panel.found);
    panel_start(&display->panel, options);
    warn_if_idle(options, OPTION_COLOR, module,
                 panel_has_color(&display->panel) ? NULL : "it needs an aip31068 or --bus mcp23017");
    warn_if_idle(options, OPTION_BACKLIGHT, module, module->entry->no_light);
    warn_if_idle(options, OPTION_CONTRAST, module, module->entry->no_contrast);
    display->opened_at = real_ns();
}

static uint64_t now_ns(const display_t *display) {
    return display->device ? display_real_ns(display) : dotcell_emu_now(&display->emulation.emu);
}

const char *display_draw(display_t *display) {
    return scene_draw(&display->scene, &display->panel.lcd, now_ns(display));
}

void display_report(display_t *display) {
    char report[REPORT_SIZE];
    if (layout_report(&display->scene.layout, report))
        say("%s", report);
}

/* A real module that fails is named once, not at every retry. */
static void note_status(display_t *display, int status) {
    if (status < 0 && !display->failing && display->device)
        say("%s",
            status == DOTCELL_ERROR_STUCK ? dotcell_strerror(status) : dotcell_linux_error(display->device));
    if (status < 0 || !dotcell_pending(&display->panel.lcd))
        display->failing = status < 0;
}

uint64_t display_work(display_t *display, uint64_t until_ns) {
    while (!stop_requested()) {
        scene_advance(&display->scene, &display->panel.lcd, now_ns(display));
        int32_t wait_us = dotcell_poll(&display->panel.lcd);
        note_status(display, wait_us);
        uint64_t due = sooner(now_ns(display) + (wait_us < 0 ? RETRY_NS : (uint64_t)wait_us * 1000),
                              display->scene.next_step_ns);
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
    if (end == FOREVER &&
        !(watched && display->scene.next_step_ns != FOREVER && !display->scene.page.scrolls))
        end = !display->device && emulation->options->values[OPTION_FAULT]
                  ? emulation->last_fault_ns + RECOVERY_NS
                  : 0;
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
    int status = dotcell_flush(&display->panel.lcd);
    note_status(display, status);
    return status;
}

int display_finish(display_t *display) {
    catch_stop_signals();
    display_report(display);
    /* Whoever asked for a time may be waiting for the module to be plugged in. */
    bool done = (display->failing && stop_requested()) ||
                (flush(display) < 0 && display->device && display->limit_ns == FOREVER);
    if (!done) {
        stay(display);
        display_report(display);
    }
    if (!display->device) {
        (void)flush(display); /* a round of healing or a step of the marquee may be half done */
        return emulation_finish(&display->emulation);
    }
    if (!done)
        (void)flush(display);
    dotcell_linux_close(display->device);
    bool told_to_stop_following = stop_requested() && display->scene.page.scrolls;
    return display->failing && !told_to_stop_following ? STATUS_IO : STATUS_OK;
}
