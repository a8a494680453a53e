/* Watches the glass through a run, for --expect, --frames and --gif. */
#ifndef TOOL_TARGET_WATCH_H
#define TOOL_TARGET_WATCH_H

#include "settings/options.h"
#include "view/view.h"

/* expect.c */
typedef struct {
    const char *text;
    size_t length;
    uint64_t ns; /* FOREVER for any time */
    bool is_met, is_missed;
    frame_t instead;
} expectation_t;

typedef struct {
    expectation_t list[MAX_REPEATS];
    size_t count;
} expectations_t;

/* Returns its time, or 0. */
uint64_t expect(expectations_t *expectations, const char *text);
/* Returns the time of the next that has one. */
uint64_t check_expectations(expectations_t *expectations, const frame_t *frame);
/* Returns whether any was missed. */
bool report_misses(const expectations_t *expectations, const frame_t *last);

/* watch.c */
typedef struct {
    const dotcell_emu_t *emu;
    expectations_t expectations;
    FILE *frames; /* either may be NULL */
    gif_t *gif;
    uint64_t settle_ns, expected_ns, looked_ns, busy_ns, bus_bytes;
    uint64_t unsettled_ns, blank_ns; /* since when; and when it was blank meanwhile. Or FOREVER */
    frame_t latest, written;
} watch_t;

/* The expectations are read before this. */
void watch_begin(watch_t *watch, const dotcell_emu_t *emu, const module_t *module, FILE *frames, FILE *gif);
/* Returns when to call it again. */
uint64_t watch_glass(watch_t *watch);
void watch_end(watch_t *watch);

#endif
