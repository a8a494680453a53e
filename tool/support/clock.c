#include "device.h"
#include "support.h"

#include <signal.h>
#include <time.h>

static volatile sig_atomic_t stopping;

uint64_t real_ns(void) {
    return dotcell_linux_now_ns();
}

void sleep_until(uint64_t real_time) {
    struct timespec time = {(time_t)(real_time / NS_PER_S), (long)(real_time % NS_PER_S)};
    while (!stopping && real_ns() < real_time)
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
}

static void request_stop(int signal_number) {
    (void)signal_number;
    stopping = 1;
}

void catch_stop_signals(void) {
    struct sigaction action = {.sa_handler = request_stop}; /* no SA_RESTART: a wait has to end */
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGHUP, &action, NULL);
}

bool stop_requested(void) {
    return stopping;
}
