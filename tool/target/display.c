#include "display.h"
#include "device.h"

#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#define RECOVERY_NS (6 * NS_PER_S) /* longer than any repair takes */
#define RETRY_NS (100 * NS_PER_MS)

static void say_why_waiting(const char *reason) {
    say("%s", reason);
}

static void refuse_emulator_options(const options_t *options, const char *what, const char *path) {
    for (option_t option = OPTION_OSC_KHZ; option < OPTION_STRICT; option++)
        if (options->values[option])
            fail(STATUS_USAGE, "--%s needs the emulator, and %s is a %s; drop it, or add -d none",
                 option_specs[option].name, path, what);
}

static void open_device(display_t *display, unsigned command) {
    refuse_emulator_options(display->options, "real device", display->options->values[OPTION_DEVICE]);
    display->device = panel_use_device(&display->panel, display->options, say_why_waiting);
    display->device->never_waits = command & (SERVE | LIGHT);
}

static void open_emulator(display_t *display, unsigned command) {
    emulation_t *emulation = &display->emulation;
    emulation_open(emulation, display->options, &display->panel.hardware);
    emulation_start(emulation, command == LIGHT ? DOTCELL_EMU_RUNNING : DOTCELL_EMU_POWER_ON);
    emulation->live.pinned = command == FOLLOW && isatty(STDIN_FILENO);
    panel_use_emulator(&display->panel, display->options, &emulation->emu);
}

static void warn_if_idle(const options_t *options, option_t option, const module_t *module,
                         const char *reason) {
    if (reason && options->values[option] && !options->sources[option])
        say("--%s does nothing on %s; %s", option_specs[option].name, module->name, reason);
}

static void open_module(display_t *display, unsigned command) {
    const options_t *options = display->options;
    const module_t *module = &display->panel.hardware.module;
    (options->values[OPTION_DEVICE] ? open_device : open_emulator)(display, command);
    if (*display->panel.found)
        say("found the backpack; to skip the probe, use %s", display->panel.found);
    panel_start(&display->panel, options);
    warn_if_idle(options, OPTION_COLOR, module,
                 panel_has_color(&display->panel) ? NULL : "it needs an aip31068 or --bus mcp23017");
    warn_if_idle(options, OPTION_BACKLIGHT, module, module->entry->no_light);
    warn_if_idle(options, OPTION_CONTRAST, module, module->entry->no_contrast);
    warn_if_idle(options, OPTION_FOR, module, "it needs `dotcell serve`");
}

void display_open(display_t *display, const options_t *options, unsigned command) {
    panel_t *panel = &display->panel;
    display->options = options;
    display->runs_on = command & (FOLLOW | STATUS | SERVE);
    display->limit_ns = read_seconds(options);
    display->placing = read_placing(options, command == SHOW ? "default" : "", command == SHOW);
    panel_configure(panel, options);
    if (command != SERVE && client_open(&display->service, panel, options, FIRST_PROTOCOL)) {
        refuse_emulator_options(options, "service", display->service.path);
        panel->config.cols = (uint8_t)display->service.cols;
        panel->config.rows = (uint8_t)display->service.rows;
        panel->looks = NO_LOOKS;
        read_looks(options, &panel->looks);
    }
    scene_configure(&display->scene, options, panel, command == FOLLOW);
    display->scene.layout.simplify = simplify_clusters;
    if (!decoder_open(&display->decoder, options->values[OPTION_ENCODING], page_take, &display->scene.page))
        reject(options, OPTION_ENCODING,
               "choose one that `iconv -l` lists, such as UTF-8, ISO-8859-2 or SHIFT_JIS");
    if (!has_service(&display->service) && !options->values[OPTION_REMOVE])
        open_module(display, command);
    display->opened_at = real_ns();
}

bool display_remove(display_t *display) {
    char request[LONGEST_NAME + 16] = "";
    if (!display->options->values[OPTION_REMOVE])
        return false;
    append(request, sizeof request, "remove %s\n",
           *display->placing.name ? display->placing.name : "default");
    if (has_service(&display->service))
        (void)client_ask(&display->service, request, display->options->problem);
    else
        say("no service has this display, so there is no screen to remove");
    return true;
}

uint64_t display_now_ns(const display_t *display) {
    return display->device || has_service(&display->service) ? display_real_ns(display)
                                                             : dotcell_emu_now(&display->emulation.emu);
}

/* A command that runs on outlasts its service, and hands its screen over again when that is back. */
static void hand_over(display_t *display) {
    const layout_t *layout = &display->scene.layout;
    problem_t problem = {0};
    card_t card = EMPTY_CARD;
    card.text = page_text(&display->scene.page);
    card.from_the_end = display->scene.page.scrolls;
    card.style = (style_t){layout->wrap, layout->marquee, layout->markup, layout->align};
    card.looks = display->panel.looks;
    char *request = request_to_show(&card, &display->placing);
    (void)client_ask(&display->service, request, &problem);
    free(request);
    card_free(&card);
    if (has_problem(&problem) && !display->failure)
        say("%s", problem.text);
    display->failure = has_problem(&problem) ? DOTCELL_ERROR_IO : DOTCELL_OK;
}

const char *display_draw(display_t *display) {
    if (!has_service(&display->service))
        return scene_draw(&display->scene, &display->panel.lcd, display_now_ns(display));
    const char *problem = layout_set(&display->scene.layout, &display->scene.page);
    display->scene.page.changed = false;
    if (!problem || display->runs_on)
        hand_over(display);
    return problem;
}

void display_report(display_t *display) {
    char report[REPORT_SIZE];
    if (layout_report(&display->scene.layout, report))
        say("%s", report);
}

const char *display_failure(const display_t *display) {
    return display->device && display->failure != DOTCELL_ERROR_STUCK ? dotcell_linux_error(display->device)
                                                                      : dotcell_strerror(display->failure);
}

/* A real module that fails is named once, not at every retry. */
static void note_status(display_t *display, int status) {
    bool is_new = status < 0 && !display->failure;
    if (status < 0 || !dotcell_pending(&display->panel.lcd))
        display->failure = status < 0 ? status : DOTCELL_OK;
    if (is_new && display->device)
        say("%s", display_failure(display));
    const char *doubt = panel_light_doubt(&display->panel);
    if (doubt && !display->has_said_light_doubt) {
        display->has_said_light_doubt = true;
        say("%s", doubt);
    }
}

uint64_t display_work(display_t *display, uint64_t until_ns) {
    while (!stop_requested()) {
        scene_advance(&display->scene, &display->panel.lcd, display_now_ns(display));
        int32_t wait_us = dotcell_poll(&display->panel.lcd);
        note_status(display, wait_us);
        uint64_t due = sooner(display_now_ns(display) + (wait_us < 0 ? RETRY_NS : (uint64_t)wait_us * 1000),
                              display->scene.next_step_ns);
        if (!display->device)
            dotcell_emu_advance(&display->emulation.emu, sooner(due, until_ns));
        if (display->device || display_now_ns(display) >= until_ns)
            return due;
    }
    return 0;
}

uint64_t display_keep_up(display_t *display) {
    uint64_t now = display_real_ns(display);
    uint64_t due = FOREVER;
    if (has_service(&display->service)) {
        if (display->scene.page.count && client_is_cut_off(&display->service))
            hand_over(display);
    } else if (display->device) {
        due = display_work(display, now);
    } else {
        due = later(display_work(display, now),
                    now + (dotcell_pending(&display->panel.lcd) ? NS_PER_MS : FRAME_NS));
        emulation_refresh(&display->emulation);
        if (display->emulation.is_live)
            due = sooner(due, now + FRAME_NS);
    }
    return sooner(sooner(due, now + NS_PER_S), display->limit_ns);
}

bool display_is_busy(const display_t *display) {
    return dotcell_pending(&display->panel.lcd) && !display->failure;
}

bool display_wait(const display_t *display, uint64_t until_ns, int fd) {
    uint64_t wait = until_ns - sooner(until_ns, display_real_ns(display));
    return ppoll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1,
                 &(struct timespec){(time_t)(wait / NS_PER_S), (long)(wait % NS_PER_S)}, NULL) > 0;
}

/* In a service it is a screen that shows while there is no other. */
static void say_goodbye(display_t *display, const char *text) {
    scene_t *scene = &display->scene;
    looks_t *looks = &display->panel.looks;
    scene->card = NULL;
    scene->page.scrolls = scene->layout.marquee = false;
    scene->layout.markup = scene->style.markup;
    scene->layout.wrap = scene->style.wrap;
    scene->layout.align = scene->style.align;
    page_set(&scene->page, text);
    looks->cursor = DOTCELL_CURSOR_OFF;
    looks->backlight = *text ? looks->backlight : 0;
    display->placing = (placing_t){.name = "goodbye", .priority = PRIORITY_BACKGROUND, .stays = true};
    (void)display_draw(display);
    if (!has_service(&display->service))
        panel_apply_looks(&display->panel, *looks);
}

static void stay(display_t *display) {
    emulation_t *emulation = &display->emulation;
    bool watched = display->device || emulation->is_live;
    uint64_t end = display->limit_ns;
    if (end == FOREVER && !(watched && display->scene.next_step_ns != FOREVER && !display->runs_on))
        end = later(emulation->last_named_ns, !display->device && emulation->options->values[OPTION_FAULT]
                                                  ? emulation->last_fault_ns + RECOVERY_NS
                                                  : 0);
    while (display_now_ns(display) < end && !stop_requested()) {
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

static int status_of(const display_t *display) {
    return display->failure && !(stop_requested() && display->runs_on) ? STATUS_IO : STATUS_OK;
}

int display_finish(display_t *display) {
    catch_stop_signals();
    bool says_goodbye = stop_requested() && display->options->values[OPTION_GOODBYE];
    if (says_goodbye)
        say_goodbye(display, display->options->values[OPTION_GOODBYE]);
    if (has_service(&display->service))
        return status_of(display);
    display_report(display);
    /* Whoever asked for a time may be waiting for the module to be plugged in. */
    bool done = (display->failure && stop_requested() && !says_goodbye) ||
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
    return status_of(display);
}
