/* The driver library at work on the user's text, on a real module or on the emulator. */
#ifndef TOOL_TARGET_DISPLAY_H
#define TOOL_TARGET_DISPLAY_H

#include "dotcell_linux.h"
#include "emulation.h"
#include "input/input.h"
#include "panel/panel.h"

typedef struct {
    panel_t panel;
    scene_t scene;
    dotcell_linux_t *device; /* NULL on the emulator */
    emulation_t emulation;
    decoder_t decoder;
    uint64_t opened_at; /* in real time; all other times count from here */
    uint64_t limit_ns;
    bool failing;
} display_t;

/* `scrolls` keeps the last lines of the text instead of the first. */
void display_open(display_t *display, const options_t *options, bool scrolls);
/* Draws the page. Returns a problem in its markup, or NULL. */
const char *display_draw(display_t *display);
/* Names, once each, the characters that could not be shown. */
void display_report(display_t *display);
/* Sends, scrolls and heals up to `until_ns`, without sleeping. Returns when there is more to do. */
uint64_t display_work(display_t *display, uint64_t until_ns);
/* Flushes, stays for as long as the options ask, reports, and returns the exit status. */
int display_finish(display_t *display);

static inline uint64_t display_real_ns(const display_t *display) {
    return real_ns() - display->opened_at;
}

#endif
