#include "problem.h"

#include <stdarg.h>
#include <stdio.h>

void complain(problem_t *problem, const char *format, ...) {
    if (has_problem(problem))
        return;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(problem->text, sizeof problem->text, format, arguments);
    va_end(arguments);
    make_harmless(problem->text);
    if (problem->handler)
        problem->handler(problem);
}
