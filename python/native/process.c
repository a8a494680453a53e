/* Looks after this process's displays when it forks and when it ends. */
#include "worker.h"

#include <stdatomic.h>
#include <stdio.h>

static pthread_mutex_t list_lock = PTHREAD_MUTEX_INITIALIZER;
static worker_t *workers;
static atomic_bool is_ending;

static void lock_list(void) {
    pthread_mutex_lock(&list_lock);
}

static void unlock_list(void) {
    pthread_mutex_unlock(&list_lock);
}

/* A child has none of its parent's threads. It does have the parent's open files, and with those it would
 * keep the device locked after the parent had let it go. */
static void start_as_child(void) {
    for (worker_t *worker = workers; worker; worker = worker->next) {
        worker->has_thread = worker->is_running = false;
        worker_disconnect(worker);
    }
    is_ending = false;
    unlock_list();
}

static void watch_for_forks(void) {
    pthread_atfork(lock_list, unlock_list, start_as_child);
}

void process_add(worker_t *worker) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, watch_for_forks);
    lock_list();
    worker->next = workers;
    workers = worker;
    unlock_list();
}

void process_remove(worker_t *worker) {
    lock_list();
    worker_t **link = &workers;
    while (*link && *link != worker)
        link = &(*link)->next;
    if (*link)
        *link = worker->next;
    unlock_list();
}

void flush_and_report(worker_t *worker) {
    shared_lock(worker->shared);
    bool is_open = worker->is_running && !worker->shared->is_closed;
    shared_unlock(worker->shared);
    if (!is_open)
        return;
    for (uint64_t ticket = worker_ask(worker, false); !worker_await(worker, ticket);)
        continue;
    shared_lock(worker->shared);
    problem_t failure = worker->shared->failure;
    if (worker->shared->light_doubt && !worker->has_warned_of_light)
        complain(&failure, "%s", worker->shared->light_doubt);
    worker->has_warned_of_light |= worker->shared->light_doubt != NULL;
    shared_unlock(worker->shared);
    make_harmless(failure.text);
    if (has_problem(&failure))
        (void)fprintf(stderr, "dotcell: %s\n", failure.text);
}

void process_begin_ending(void) {
    is_ending = true;
    lock_list();
    for (worker_t *worker = workers; worker; worker = worker->next)
        flush_and_report(worker);
    unlock_list();
}

bool process_is_ending(void) {
    return is_ending;
}

void process_end(void) {
    lock_list();
    for (worker_t *worker = workers; worker; worker = worker->next) {
        flush_and_report(worker);
        worker_end_thread(worker, IN_THIS_PROCESS);
    }
    unlock_list();
}
