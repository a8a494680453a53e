#include "problem.h"

#include <stdarg.h>
#include <stdio.h>

__attribute__((format(printf, 3, 0))) static void keep(problem_t *problem, bool is_the_devices,
                                                       const char *format, va_list arguments) {
    if (has_problem(problem))
        return;
    (void)vsnprintf(problem->text, sizeof problem->text, format, arguments);
    problem->is_the_devices = is_the_devices;
    if (problem->handler)
        problem->handler(problem);
}

void complain(problem_t *problem, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    keep(problem, false, format, arguments);
    va_end(arguments);
}

void complain_of_device(problem_t *problem, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    keep(problem, true, format, arguments);
    va_end(arguments);
}
