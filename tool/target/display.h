/* The driver library at work on the user's text, on a real module or on the emulator; or a service that has
 * one. */
#ifndef TOOL_TARGET_DISPLAY_H
#define TOOL_TARGET_DISPLAY_H

#include "client/client.h"
#include "emulation.h"
#include "input/input.h"
#include "sender/sender.h"

#include <poll.h>

typedef struct {
    sender_t sender; /* It joins the next four. All times count from when it was opened. */
    panel_t panel;
    scene_t scene;
    emulation_t emulation;
    client_t service; /* If there is one, it stands in for all of those but the scene's page. */
    placing_t placing;
    const options_t *options;
    unsigned command;
    decoder_t decoder;
    uint64_t limit_ns;
    int failure; /* This is the driver's last error, while that lasts. */
    bool has_said_light_doubt;
} display_t;

/* opening.c: opens the display for one of the commands SHOW, FOLLOW, STATUS, SERVE and LIGHT. */
void display_open(display_t *display, const options_t *options, unsigned command);

/* display.c: reads standard input into the page once. Returns false at its end. */
bool display_read(display_t *display);
/* Draws the page. Returns a problem in its markup, or NULL. */
const char *display_draw(display_t *display);
/* Names, once each, the characters that could not be shown. */
void display_report(display_t *display);
/* Polls the module, or gives a restarted service the page again. Returns what dotcell_poll() does. */
int32_t display_send(void *context);
/* Sends everything, and returns what dotcell_flush() does. */
int display_flush(display_t *display);
/* Sends, scrolls and heals up to the real time, without sleeping. Returns when there is more to do. */
uint64_t display_keep_up(display_t *display);
/* Returns whether a new frame would only queue behind the last. */
bool display_is_busy(const display_t *display);
/* Waits until then, a signal, or an event at one of the sources. Returns whether it was an event. */
bool display_wait(const display_t *display, uint64_t until_ns, struct pollfd *sources, size_t count);

/* requests.c: gives the page to the service. A failure is reported once, and does not end the command. */
void display_hand_over(display_t *display);
/* Does what --remove asks, and returns whether it does ask. */
bool display_remove(display_t *display);

/* ending.c: flushes, stays for as long as the options ask, reports, and returns the exit status. */
int display_finish(display_t *display);

/* Returns whether the command goes on until it is stopped, rather than showing one screen. */
static inline bool runs_on(const display_t *display) {
    return display->command & (FOLLOW | STATUS | SERVE);
}

#endif
