/* A file read in large chunks. */
#include "capture.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

void source_open(source_t *source, FILE *file) {
    source->file = file;
    source->next = source->end = source->bytes;
    source->ended = source->utf16 = source->cut_off = false;
    source->line = 1;
    source->error[0] = '\0';
    (void)source_refill(source);
}

/* The formats read here are ASCII, so anything else only has to stay out of the way. */
static char *narrow(const source_t *source, char *from, const char *end) {
    char *out = from;
    for (; from + 1 < end; from += 2)
        *out++ = (char)(from[!source->big_endian] ? '?' : from[source->big_endian]);
    return out;
}

void source_expect_text(source_t *source) {
    size_t size = (size_t)(source->end - source->next);
    if (size >= 3 && memcmp(source->next, "\xEF\xBB\xBF", 3) == 0) {
        source->next += 3;
    } else if (size >= 2 &&
               (memcmp(source->next, "\xFF\xFE", 2) == 0 || memcmp(source->next, "\xFE\xFF", 2) == 0)) {
        source->utf16 = true;
        source->big_endian = source->next[0] == '\xFE';
        source->next += 2;
        source->end = narrow(source, source->next, source->end);
        *source->end = '\0';
    }
}

bool source_refill(source_t *source) {
    size_t kept = (size_t)(source->end - source->next);
    size_t room = (SOURCE_CHUNK - kept) & ~(size_t)1;
    if (source->ended || !room)
        return false;
    memmove(source->bytes, source->next, kept);
    char *fresh = source->bytes + kept;
    size_t count = fread(fresh, 1, room, source->file);
    source->next = source->bytes;
    source->end = source->utf16 ? narrow(source, fresh, fresh + count) : fresh + count;
    *source->end = '\0';
    source->ended = count < room;
    if (ferror(source->file))
        append(source->error, sizeof source->error, "%s", strerror(errno));
    return source->end > fresh;
}

bool source_fail(source_t *source, const char *format, ...) {
    char text[sizeof source->error - 32];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (!*source->error)
        append(source->error, sizeof source->error, "line %" PRIu64 ": %s", source->line, text);
    return false;
}
