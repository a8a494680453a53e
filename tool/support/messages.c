#include "support.h"

#include <stdarg.h>
#include <stdlib.h>

static unsigned count;

__attribute__((format(printf, 1, 0))) static void print_line(const char *format, va_list arguments) {
    char text[2048];
    (void)vsnprintf(text, sizeof text, format, arguments);
    make_harmless(text);
    (void)fflush(stdout);
    (void)fprintf(stderr, "dotcell: %s\n", text);
    count++;
}

void say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
}

void fail(int status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
    exit(status);
}

void fail_without(const char *feature, const char *package) {
    fail(STATUS_IO, "this build has no %s; install %s and build again", feature, package);
}

void fail_with(const problem_t *problem) {
    fail(problem->is_the_devices ? STATUS_IO : STATUS_USAGE, "%s", problem->text);
}

unsigned messages_said(void) {
    return count;
}
