/* How the kit reports errors. The first one is kept, and a function that meets one goes on with harmless
 * values, so a caller can make several calls and look once. */
#ifndef KIT_BASE_PROBLEM_H
#define KIT_BASE_PROBLEM_H

#include "basics.h"

typedef struct problem {
    char text[1024];                                /* the cause and the fix; empty while there is none */
    void (*handler)(const struct problem *problem); /* may be NULL, and need not return */
    bool is_the_devices;                            /* rather than the user's */
    int error_number; /* It is the errno of a file that could not be read, and otherwise 0. */
} problem_t;

__attribute__((format(printf, 2, 3))) void complain(problem_t *problem, const char *format, ...);
__attribute__((format(printf, 2, 3))) void complain_of_device(problem_t *problem, const char *format, ...);

static inline bool has_problem(const problem_t *problem) {
    return *problem->text;
}

#endif
