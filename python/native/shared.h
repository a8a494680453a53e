/* What a display's callers and its thread have in common.
 *
 * It is in memory that a forked child shares with its parent, because RPLCD's programs use one display from
 * several processes. Any of those may be killed at any moment, and the others must not hang then. */
#ifndef PYTHON_NATIVE_SHARED_H
#define PYTHON_NATIVE_SHARED_H

#include "panel/card.h"
#include "sketch/ports.h"

#include <pthread.h>

enum { MOST_WAITING_OPS = 4096, NOT_TRIED = 1 };

typedef struct {
    pthread_mutex_t lock;
    pthread_mutex_t thread_lock; /* The display's thread holds this for as long as it lives. */
    uint32_t notices;            /* This counts the calls of shared_notify(). */

    /* This is a copy of the controller, for programs that speak in instructions. Only the thread uses it. */
    dotcell_sketch_t sketch;

    /* These are used under `lock`. */
    card_t card; /* Its text and its puts are in the heap of the process that opened the display. */
    uint16_t ops[MOST_WAITING_OPS]; /* These instructions and bytes of data are still to be obeyed. */
    size_t op_count;
    uint64_t draw_at_ns;      /* It is FOREVER if nothing is new. */
    uint64_t asked, answered; /* Each wait for the module takes the next number as its ticket. */
    bool wants_buttons, is_removed, is_closed, has_had_thread;
    bool is_to_restart; /* The thread is to call worker_restart(). */
    int buttons;        /* The last answer found these. */
    int first_status;   /* It is the result of the first attempt to send, and NOT_TRIED until then. */
    problem_t failure;
    const char *light_doubt; /* It says why an RGB light is left alone, or is NULL. */
} shared_t;

/* Returns one that is filled with zeros but for its locks, or NULL if memory ran out. */
shared_t *shared_new(void);
/* Gives the memory up in this process. Other processes keep it. */
void shared_free(shared_t *shared);

void shared_lock(shared_t *shared);
void shared_unlock(shared_t *shared);

/* The caller of each function below holds the lock. */

/* Wakes everybody who is in shared_wait(). */
void shared_notify(shared_t *shared);
/* Lets the lock go until shared_notify() is called or `ns` have passed. It may return early. */
void shared_wait(shared_t *shared, uint64_t ns);
/* Makes the calling thread the display's, and returns true, unless a living thread of any process is that. */
bool shared_claim_thread(shared_t *shared);
void shared_release_thread(shared_t *shared);
/* Returns whether the display has a living thread in any process. */
bool shared_has_thread(shared_t *shared);

#endif
