/* Locks and waits that work between processes, and that survive the death of one.
 *
 * The mutexes are robust, which means that the kernel frees one whose holder has died. A condition variable
 * has no such mode, and in glibc one whose waiter was killed can block for ever, so the waits use a futex. */
#include "shared.h"

#include <errno.h>
#include <limits.h>
#include <linux/futex.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

static void init_mutex(pthread_mutex_t *mutex) {
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
    pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_ROBUST);
    if (pthread_mutex_init(mutex, &attributes) != 0) /* QEMU's user mode has no robust mutexes. */
        pthread_mutex_init(mutex, NULL);
    pthread_mutexattr_destroy(&attributes);
}

shared_t *shared_new(void) {
    shared_t *shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        return NULL;
    init_mutex(&shared->lock);
    init_mutex(&shared->thread_lock);
    return shared;
}

void shared_free(shared_t *shared) {
    munmap(shared, sizeof *shared);
}

void shared_lock(shared_t *shared) {
    if (pthread_mutex_lock(&shared->lock) == EOWNERDEAD)
        pthread_mutex_consistent(&shared->lock);
}

void shared_unlock(shared_t *shared) {
    pthread_mutex_unlock(&shared->lock);
}

void shared_notify(shared_t *shared) {
    shared->notices++;
    (void)syscall(SYS_futex, &shared->notices, FUTEX_WAKE, INT_MAX, NULL, NULL, 0);
}

void shared_wait(shared_t *shared, uint64_t ns) {
    enum { LONGEST_S = 3600 };
    /* SYS_futex takes two longs, which differs from struct timespec on a 32-bit system with a 64-bit time_t.
     */
    const long timeout[2] = {(long)sooner(ns / NS_PER_S, LONGEST_S), (long)(ns % NS_PER_S)};
    uint32_t seen = shared->notices;
    shared_unlock(shared);
    (void)syscall(SYS_futex, &shared->notices, FUTEX_WAIT, seen, timeout, NULL, 0);
    shared_lock(shared);
}

bool shared_claim_thread(shared_t *shared) {
    int error = pthread_mutex_trylock(&shared->thread_lock);
    if (error == EOWNERDEAD)
        error = pthread_mutex_consistent(&shared->thread_lock);
    return error == 0;
}

void shared_release_thread(shared_t *shared) {
    pthread_mutex_unlock(&shared->thread_lock);
}

bool shared_has_thread(shared_t *shared) {
    if (!shared_claim_thread(shared))
        return true;
    shared_release_thread(shared);
    return false;
}
