/* A display that callers only hand things to. On a device a thread of its own draws, sends and heals. On the
 * emulator the caller does that, whenever it looks. Nothing here knows Python.
 *
 * A display that takes instructions, as the RPLCD classes' does, can also be used after it was closed, and in
 * a forked child. Whoever waits for it and finds that no process has its thread starts one. */
#ifndef PYTHON_NATIVE_WORKER_H
#define PYTHON_NATIVE_WORKER_H

#include "client/client.h"
#include "device.h"
#include "sender/sender.h"
#include "shared.h"

#include <sys/types.h>

/* One port of an MCP23017, written a byte at a time so that the other is left alone. */
typedef struct {
    dotcell_port_t i2c;
    uint8_t address, port;
    uint8_t writes; /* since its pins were last made outputs */
} lone_port_t;

/* After a fork each process has a copy of this, and they have only `shared` in common. */
typedef struct worker {
    shared_t *shared;
    pid_t owner; /* This process opened it. */
    bool has_warned_of_light;
    struct worker *next; /* process.c keeps a list of them. */

    /* Only the thread uses these. */
    sender_t sender; /* All times count from when it was opened. Callers may read it too. */
    panel_t panel;
    scene_t scene;
    dotcell_t *lcd; /* It is the panel's driver, or the sketch's if the display takes instructions. */
    dotcell_emu_t emu;
    client_t service; /* If there is one, it stands in for the device. */
    placing_t placing;
    bool has_sent;
    lone_port_t lone_port;
    uint64_t skipped_ns;     /* The emulator is ahead of real time by this much. */
    uint64_t taken_since_ns; /* Another program has had the device since then. It is FOREVER if none has. */

    /* These are used under the shared lock. */
    page_t page;
    pthread_t thread;
    bool has_thread; /* This process has started `thread`, and not yet joined it. */
    bool is_running; /* That thread has not yet come to its end. */
    bool is_leaving; /* This process is done with the display, so that thread is to end. */
} worker_t;

typedef struct {
    bool takes_instructions;
    uint8_t function;   /* With instructions, these are the option bits of the HD44780's function set. */
    const char *screen; /* This is the screen's name in a service, unless the user gives another. */
    int lone_port;      /* 0 or 1 for an MCP23017's A or B; else UNSET */
} worker_kind_t;

/* ---- worker.c ---- */

/* Returns NULL with a problem if it fails. */
worker_t *worker_open(const options_t *options, worker_kind_t kind);
/* Ends this process's use of the display at once, and frees it. */
void worker_free(worker_t *worker);
/* Closes this process's files for the device or the service, which the next write opens again. */
void worker_disconnect(worker_t *worker);

/* ---- thread.c ---- */

/* Asks for all that was handed over so far to be sent, and perhaps for the buttons to be read. Returns a
 * ticket. */
uint64_t worker_ask(worker_t *worker, bool for_buttons);
/* Waits a short while, and starts the thread if there is none. That opens a closed display again, if it takes
 * instructions. Returns whether that ticket has its answer. Ticket 0 is the first attempt to send. */
bool worker_await(worker_t *worker, uint64_t ticket);
/* Ends the thread, and so lets the device go. IN_ANY_PROCESS closes the display. It may be called again. */
typedef enum { IN_THIS_PROCESS, IN_ANY_PROCESS } reach_t;
void worker_end_thread(worker_t *worker, reach_t reach);

/* ---- sending.c ---- */

/* This stands in for dotcell_poll(). It needs the lock, and lets it go while it sends. */
int32_t worker_send(void *context);
/* Does one piece of work for a device or a service, under the lock. Returns when the next is due. */
uint64_t worker_step(worker_t *worker);
/* Chooses anew between the device and a service, and has the module started and the whole screen sent again.
 * It needs the lock, and lets it go meanwhile. */
void worker_restart(worker_t *worker);
/* Advances the emulator by the real time that has passed plus `more_ns`, and does the work that falls due. */
void worker_catch_up(worker_t *worker, uint64_t more_ns);

/* ---- sketch_card.c ---- */

/* Returns the card that shows what a module of that size would show of the sketch. The caller frees it. */
card_t card_of_sketch(const dotcell_sketch_t *sketch, unsigned cols, unsigned rows);

/* ---- process.c ---- */

/* These keep the list of this process's displays, so that a fork and the program's end can reach them. */
void process_add(worker_t *worker);
void process_remove(worker_t *worker);
/* Waits until the module has everything, if this process has the thread. A failure goes to standard error. */
void flush_and_report(worker_t *worker);
/* Does that for every display. From then on process_is_ending() is true. */
void process_begin_ending(void);
bool process_is_ending(void);
/* Flushes every display, and ends its thread. */
void process_end(void);

/* ---- lone_port.c ---- */

void use_lone_port(lone_port_t *lone, dotcell_config_t *config, uint8_t port);

#endif
