#include "support.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static unsigned count;

static size_t harmless_length(const unsigned char *text) {
    if (text[0] < 0x80)
        return text[0] >= ' ' && text[0] != 0x7F;
    uint32_t character = 0;
    size_t length = decode_utf8(text, SIZE_MAX, &character); /* the text's final zero ends any sequence */
    return character >= 0xA0 ? length : 0;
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
