/* Collects characters into the few lines that can be shown, dropping controls and terminal escapes. */
#include "layout.h"

#include <stdlib.h>
#include <string.h>

enum { OUTSIDE, AFTER_ESCAPE, IN_INTERMEDIATES, IN_CONTROL_SEQUENCE, IN_STRING };
enum { BELL = 0x07, ESCAPE = 0x1B, C1_CSI = 0x9B, C1_STRING_END = 0x9C, C1_OSC = 0x9D, NEXT_LINE = 0x85 };

static void begin_screen(page_t *page) {
    page->count = 0;
    page->line_open = false;
    page->changed = true;
}

/* `clear` prints "home" and "erase below", or "erase all", by the kind of terminal. */
static void take_in_sequence(page_t *page, char character) {
    if (character == 'J' && page->scrolls &&
        (page->parameter == '2' || (page->at_home && page->parameter != '1')))
        begin_screen(page);
    if (character >= '@')
        page->at_home = character == 'H';
    page->parameter = (char)(character < '@' ? character : '\0');
}

/* The states of ECMA-48. Returns whether the character is part of a sequence. */
static bool in_escape(page_t *page, uint32_t character) {
    int state = page->escape;
    if (character == ESCAPE || character == C1_CSI || character == C1_OSC) {
        page->escape = character == ESCAPE   ? AFTER_ESCAPE
                       : character == C1_CSI ? IN_CONTROL_SEQUENCE
                                             : IN_STRING;
        return true;
    }
    page->escape = OUTSIDE;
    if (state == IN_STRING) { /* one that is never closed ends with its line */
        bool line_ends = character == '\n' || character == '\r';
        if (!line_ends && character != BELL && character != C1_STRING_END)
            page->escape = IN_STRING;
        return !line_ends;
    }
    if (state == OUTSIDE || character < ' ' || character > '~')
        return false;
    if (state == IN_CONTROL_SEQUENCE)
        take_in_sequence(page, (char)character);
    if (state == AFTER_ESCAPE && character == 'c' && page->scrolls)
        begin_screen(page);
    if (state == IN_CONTROL_SEQUENCE)
        page->escape = character < '@' ? IN_CONTROL_SEQUENCE : OUTSIDE;
    else if (character < '0')
        page->escape = IN_INTERMEDIATES;
    else if (state == AFTER_ESCAPE && strchr("[]PX^_", (int)character))
        page->escape = character == '[' ? IN_CONTROL_SEQUENCE : IN_STRING;
    return true;
}

/* A line appears with its first character or its end, so a final newline scrolls nothing away. */
static line_t *open_line(page_t *page) {
    if (!page->line_open) {
        if (page->count == page->rows)
            page->first = (page->first + 1) % PAGE_LINES;
        else
            page->count++;
        page->lines[(page->first + page->count - 1) % PAGE_LINES].length = 0;
        page->line_open = page->changed = true;
    }
    return &page->lines[(page->first + page->count - 1) % PAGE_LINES];
}

void page_end_line(page_t *page, bool even_if_empty) {
    if (even_if_empty && !page->complete)
        (void)open_line(page);
    page->line_open = false;
    page->escape = OUTSIDE;
    page->complete = !page->scrolls && page->count == page->rows;
}

static void add_character(page_t *page, uint32_t character) {
    line_t *line = open_line(page);
    page->at_home = false;
    if (line->length == LINE_LIMIT && page->wrap_cols) {
        size_t dropped = LINE_LIMIT / 2 / page->wrap_cols * page->wrap_cols;
        line->length -= dropped;
        memmove(line->characters, line->characters + dropped, line->length * sizeof line->characters[0]);
    }
    if (line->length == LINE_LIMIT) {
        page->overlong = true;
        page->complete = !page->scrolls && page->count == page->rows;
        return;
    }
    line->characters[line->length++] = character;
    page->changed = true;
}

static bool is_printable(uint32_t character) {
    return (character >= ' ' && character < 0x7F) || character == '\t' || character >= 0xA0;
}

void page_take(void *context, uint32_t character) {
    page_t *page = context;
    bool after_return = page->after_return;
    page->after_return = false;
    if (page->complete)
        return;
    bool printable = is_printable(character);
    if ((page->escape || !printable) && in_escape(page, character)) {
        page->after_return = after_return;
    } else if (character == '\f' && page->scrolls) {
        begin_screen(page);
    } else if (character == '\n' || character == '\r' || character == NEXT_LINE || character == 0x2028 ||
               character == 0x2029) {
        page->after_return = character == '\r';
        if (!after_return || character != '\n')
            page_end_line(page, true);
    } else if (printable) {
        add_character(page, character);
    }
}

static uint32_t next_character(const char **text) {
    enum { REPLACEMENT = 0xFFFD };
    uint32_t character = next_utf8(text);
    return character ? character : REPLACEMENT;
}

void page_set(page_t *page, const char *text) {
    page->first = page->count = 0;
    page->line_open = page->after_return = page->complete = page->overlong = false;
    page->escape = OUTSIDE;
    page->changed = true;
    while (*text && !page->complete)
        page_take(page, next_character(&text));
}

char *page_text(const page_t *page) {
    size_t size = 1;
    for (size_t index = 0; index < page->count; index++)
        size += 4 * page_line(page, index)->length + 1;
    char *text = malloc(size);
    char *next = text;
    for (size_t index = 0; text && index < page->count; index++) {
        const line_t *line = page_line(page, index);
        for (size_t place = 0; place < line->length; place++)
            next += encode_utf8(line->characters[place], next);
        *next++ = '\r';
    }
    if (text)
        *next = '\0';
    return text;
}

void line_set(line_t *line, const char *text) {
    for (line->length = 0; *text && line->length < LINE_LIMIT;) {
        uint32_t character = next_character(&text);
        if (is_printable(character))
            line->characters[line->length++] = character;
    }
}
