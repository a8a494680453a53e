/* Ends a command that has a display: it says goodbye, stays for as long as asked, and reports. */
#include "display.h"

#define RECOVERY_NS (6 * NS_PER_S) /* No repair takes this long. */

/* In a service the goodbye is a screen that shows while there is no other. */
static void say_goodbye(display_t *display, const char *text) {
    scene_t *scene = &display->scene;
    looks_t *looks = &display->panel.looks;
    scene->card = NULL;
    scene->layout.style = scene->style;
    scene->page.scrolls = scene->layout.style.marquee = false;
    page_set(&scene->page, text);
    looks->cursor = DOTCELL_CURSOR_OFF;
    looks->backlight = *text ? looks->backlight : 0;
    display->placing = (placing_t){.name = "goodbye", .priority = PRIORITY_BACKGROUND, .stays = true};
    (void)display_draw(display);
    if (!has_service(&display->service))
        panel_apply_looks(&display->panel, *looks);
}

static void stay(display_t *display) {
    sender_t *sender = &display->sender;
    emulation_t *emulation = &display->emulation;
    bool watched = sender->device || emulation->is_live;
    uint64_t end = display->limit_ns;
    if (end == FOREVER && !(watched && display->scene.next_step_ns != FOREVER && !runs_on(display)))
        end = later(emulation->last_named_ns, sender->emu && emulation->options->values[OPTION_FAULT]
                                                  ? emulation->last_fault_ns + RECOVERY_NS
                                                  : 0);
    while (sender_now_ns(sender) < end && !stop_requested()) {
        uint64_t due = sender_work(sender, sooner(end, watched ? sender_real_ns(sender) : FOREVER));
        if (emulation->is_live)
            emulation_refresh(emulation);
        if (watched)
            sleep_until(sender->opened_at +
                        sooner(end, sender->device ? due : sender_real_ns(sender) + FRAME_NS));
    }
}

static int status_of(const display_t *display) {
    return display->failure && !(stop_requested() && runs_on(display)) ? STATUS_IO : STATUS_OK;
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
                (display_flush(display) < 0 && display->sender.device && display->limit_ns == FOREVER);
    if (!done) {
        stay(display);
        display_report(display);
    }
    if (!done || display->sender.emu) /* A round of healing or a step of the marquee may be half done. */
        (void)display_flush(display);
    dotcell_linux_close(display->sender.device);
    return display->sender.emu ? emulation_finish(&display->emulation) : status_of(display);
}
