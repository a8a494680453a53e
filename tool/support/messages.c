#include "support.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static unsigned count;

static size_t harmless_length(const unsigned char *text) {
    if (text[0] < 0x80)
        return text[0] >= ' ' && text[0] != 0x7F;
    size_t length = text[0] < 0xC2 || text[0] > 0xF4 ? 0 : text[0] < 0xE0 ? 2 : text[0] < 0xF0 ? 3 : 4;
    for (size_t index = 1; index < length; index++)
        if ((text[index] & 0xC0) != 0x80)
            return 0;
    return text[0] == 0xC2 && text[1] < 0xA0 ? 0 : length; /* the C1 controls */
}

__attribute__((format(printf, 1, 0))) static void print_line(const char *format, va_list arguments) {
    char text[2048];
    (void)vsnprintf(text, sizeof text, format, arguments);
    for (char *next = text; *next;) {
        size_t length = harmless_length((const unsigned char *)next);
        if (!length)
            *next = '?';
        next += length ? length : 1;
    }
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

void append(char *text, size_t size, const char *format, ...) {
    size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

unsigned messages_said(void) {
    return count;
}
