#include "web.h"

#include <stdlib.h>

static FILE *stream;
static char *text;
static size_t length;

FILE *begin_answer(void) {
    free(text);
    text = NULL;
    stream = open_memstream(&text, &length);
    if (!stream)
        abort();
    return stream;
}

const char *end_answer(void) {
    (void)fclose(stream);
    return text;
}

void write_quoted(FILE *out, const char *words, bool for_c) {
    (void)fputc('"', out);
    for (const char *next = words; *next; next++) {
        bool may_be_trigraph = for_c && *next == '?' && next != words && next[-1] == '?';
        if ((uint8_t)*next < ' ')
            (void)fprintf(out, for_c ? "\\%03o" : "\\u%04x", *next);
        else
            (void)fprintf(out, *next == '"' || *next == '\\' || may_be_trigraph ? "\\%c" : "%c", *next);
    }
    (void)fputc('"', out);
}
