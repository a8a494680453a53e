/* Starts and ends a display's thread, asks it to send, and waits for its answers. */
#include "worker.h"

#include <signal.h>
#include <string.h>

#define AWAIT_NS (50 * NS_PER_MS)

static void wait_until(worker_t *worker, uint64_t ns) {
    uint64_t now = sender_real_ns(&worker->sender);
    if (ns > now)
        shared_wait(worker->shared, ns - now);
}

static bool is_to_end(const worker_t *worker) {
    return worker->shared->is_closed || worker->is_leaving;
}

static void work_until_the_end(worker_t *worker) {
    shared_t *shared = worker->shared;
    shared->is_to_restart |= shared->has_had_thread;
    shared->has_had_thread = true;
    while (!is_to_end(worker)) {
        while (shared->is_to_restart)
            worker_restart(worker);
        uint64_t due = worker_step(worker);
        if (!is_to_end(worker) && !shared->is_to_restart)
            wait_until(worker, due);
    }
    if (has_service(&worker->service) && worker->sender.takes_instructions && worker->has_sent) {
        shared->draw_at_ns = 0; /* The screen is sent once more, as a blank one now goes to the background. */
        (void)worker_send(worker);
    }
    worker_disconnect(worker);
}

/* If two processes start a thread at the same moment, the second ends at once. */
static void *run(void *context) {
    worker_t *worker = context;
    shared_t *shared = worker->shared;
    shared_lock(shared);
    if (shared_claim_thread(shared)) {
        work_until_the_end(worker);
        shared_release_thread(shared);
    }
    worker->is_running = false;
    shared_notify(shared);
    shared_unlock(shared);
    return NULL;
}

/* The caller holds the lock. A thread that has come to its end needs that no more, so this cannot deadlock.
 */
static void join_if_ended(worker_t *worker) {
    if (!worker->has_thread || worker->is_running)
        return;
    pthread_join(worker->thread, NULL);
    worker->has_thread = false;
}

/* The thread blocks all signals, as those are for the program's own threads. */
static void start_thread(worker_t *worker) {
    shared_t *shared = worker->shared;
    sigset_t all;
    sigset_t before;
    join_if_ended(worker);
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int error = pthread_create(&worker->thread, NULL, run, worker);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    worker->has_thread = worker->is_running = !error;
    if (!error)
        return;
    shared->answered = shared->asked;
    shared->first_status = DOTCELL_ERROR_IO;
    shared->failure = (problem_t){0};
    complain_of_device(&shared->failure, "cannot start a thread: %s", strerror(error));
}

uint64_t worker_ask(worker_t *worker, bool for_buttons) {
    shared_t *shared = worker->shared;
    shared_lock(shared);
    uint64_t ticket = ++shared->asked;
    shared->wants_buttons |= for_buttons;
    shared_notify(shared);
    shared_unlock(shared);
    return ticket;
}

static bool is_answered(const worker_t *worker, uint64_t ticket) {
    const shared_t *shared = worker->shared;
    return (shared->answered >= ticket && shared->first_status != NOT_TRIED) || worker->is_leaving ||
           (shared->is_closed && !worker->sender.takes_instructions);
}

bool worker_await(worker_t *worker, uint64_t ticket) {
    shared_t *shared = worker->shared;
    uint64_t end = sender_real_ns(&worker->sender) + AWAIT_NS;
    shared_lock(shared);
    while (!is_answered(worker, ticket) && sender_real_ns(&worker->sender) < end) {
        shared->is_closed = false; /* Waiting for a display that takes instructions opens it again. */
        if (!worker->sender.emu && !worker->is_running && !shared_has_thread(shared))
            start_thread(worker);
        wait_until(worker, end);
    }
    bool is_done = is_answered(worker, ticket);
    shared_unlock(shared);
    return is_done;
}

/* If another thread or process opens a closed display again meanwhile, this returns and leaves it open. */
void worker_end_thread(worker_t *worker, reach_t reach) {
    shared_t *shared = worker->shared;
    bool *is_ending = reach == IN_ANY_PROCESS ? &shared->is_closed : &worker->is_leaving;
    shared_lock(shared);
    *is_ending = true;
    shared_notify(shared);
    while (*is_ending && (worker->is_running || (reach == IN_ANY_PROCESS && shared_has_thread(shared))))
        shared_wait(shared, AWAIT_NS);
    join_if_ended(worker);
    shared_unlock(shared);
}
