#include "commands.h"
#include "target/display.h"

#include <unistd.h>

/* Long enough for a script to finish printing a screen, so that half of one is not shown. */
#define GATHER_NS (20 * NS_PER_MS)

/* A stream cannot be refused, so bad markup stays on the screen as text. */
static void draw(display_t *display) {
    static bool warned;
    const char *problem = display_draw(display);
    if (problem && !warned)
        say("%s", problem);
    warned |= problem != NULL;
    display_report(display);
}

int command_follow(const options_t *options) {
    static display_t display;
    display_open(&display, options, FOLLOW);
    if (display_remove(&display))
        return STATUS_OK;
    catch_stop_signals();
    uint64_t draw_at = FOREVER;
    for (uint64_t now = 0; now < display.limit_ns && !stop_requested();
         now = sender_real_ns(&display.sender)) {
        if (display.scene.page.changed && draw_at == FOREVER)
            draw_at = now + GATHER_NS;
        /* Whatever arrives while the bus is busy with one frame is skipped in favour of the latest. */
        if (now >= draw_at && !display_is_busy(&display)) {
            draw(&display);
            draw_at = FOREVER;
        }
        uint64_t due = display_keep_up(&display);
        due = display_is_busy(&display) ? due : sooner(due, draw_at);
        if (display_wait(&display, due, &(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1) &&
            !display_read(&display))
            break;
    }
    decoder_close(&display.decoder);
    if (!has_service(&display.service)) /* where the screen goes now */
        draw(&display);
    return display_finish(&display);
}
