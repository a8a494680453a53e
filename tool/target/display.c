/* Takes the command's text to the module, and keeps the module up to date in real time. */
#include "display.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

bool display_read(display_t *display) {
    int more = decoder_read(&display->decoder, STDIN_FILENO);
    if (more < 0)
        fail(STATUS_IO, "cannot read standard input: %s", strerror(errno));
    return more;
}

const char *display_draw(display_t *display) {
    if (!has_service(&display->service))
        return scene_draw(&display->scene, &display->panel.lcd, sender_now_ns(&display->sender));
    const char *problem = layout_set(&display->scene.layout, &display->scene.page);
    display->scene.page.changed = false;
    if (!problem || runs_on(display))
        display_hand_over(display);
    return problem;
}

void display_report(display_t *display) {
    char report[REPORT_SIZE];
    if (layout_report(&display->scene.layout, report))
        say("%s", report);
}

/* A real module that fails is named once, not at every retry. */
static int32_t note_status(display_t *display, int32_t status) {
    bool is_new = status < 0 && !display->failure;
    if (status < 0 || !dotcell_pending(&display->panel.lcd))
        display->failure = status < 0 ? status : DOTCELL_OK;
    if (is_new && display->sender.device)
        say("%s", sender_failure(&display->sender, status));
    const char *doubt = panel_light_doubt(&display->panel);
    if (doubt && !display->has_said_light_doubt) {
        display->has_said_light_doubt = true;
        say("%s", doubt);
    }
    return status;
}

int32_t display_send(void *context) {
    display_t *display = context;
    if (!has_service(&display->service))
        return note_status(display, dotcell_poll(&display->panel.lcd));
    if (display->scene.page.count && client_is_cut_off(&display->service))
        display_hand_over(display);
    return SERVICE_CHECK_US;
}

int display_flush(display_t *display) {
    return note_status(display, dotcell_flush(&display->panel.lcd));
}

uint64_t display_keep_up(display_t *display) {
    uint64_t now = sender_real_ns(&display->sender);
    uint64_t due = sender_work(&display->sender, now);
    if (display->sender.emu) {
        due = later(due, now + (dotcell_pending(&display->panel.lcd) ? NS_PER_MS : FRAME_NS));
        emulation_refresh(&display->emulation);
        if (display->emulation.is_live)
            due = sooner(due, now + FRAME_NS);
    }
    return sooner(sooner(due, now + NS_PER_S), display->limit_ns);
}

bool display_is_busy(const display_t *display) {
    return dotcell_pending(&display->panel.lcd) && !display->failure;
}

bool display_wait(const display_t *display, uint64_t until_ns, struct pollfd *sources, size_t count) {
    uint64_t wait = until_ns - sooner(until_ns, sender_real_ns(&display->sender));
    return ppoll(sources, count, &(struct timespec){(time_t)(wait / NS_PER_S), (long)(wait % NS_PER_S)},
                 NULL) > 0;
}
