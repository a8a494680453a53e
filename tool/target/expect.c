#include "text/text.h"
#include "watch.h"

#include <string.h>

/* An @ that no time follows is part of the text. */
uint64_t expect(expectations_t *expectations, const char *text) {
    expectation_t *expectation = &expectations->list[expectations->count++];
    const char *at = strrchr(text, '@');
    *expectation = (expectation_t){.text = text, .length = strlen(text), .ns = FOREVER};
    if (!at || !parse_time(at + 1, &expectation->ns))
        return 0;
    expectation->length = (size_t)(at - text);
    if (!expectation->length)
        fail(STATUS_USAGE, "--expect %s has no text; write TEXT@TIME, as in 'Alarm on@2.5s'", text);
    return expectation->ns;
}

/* The glass cannot tell the Cyrillic р from the Latin p, and nor does a ROM. */
static uint32_t shape_of(uint32_t character) {
    for (int step = 0;
         step < 2 && character > '~' && character <= UINT16_MAX && dotcell_look_alike((uint16_t)character);
         step++)
        character = dotcell_look_alike((uint16_t)character);
    return character;
}

static bool starts_with(const uint32_t *cell, const uint32_t *end, const expectation_t *expectation) {
    for (const char *next = expectation->text; next < expectation->text + expectation->length; cell++)
        if (cell == end || shape_of(next_utf8(&next)) != shape_of(*cell))
            return false;
    return true;
}

static bool holds(const frame_t *frame, const expectation_t *expectation) {
    size_t cols = frame->view.cols;
    for (size_t cell = 0; cell < cols * frame->view.rows && frame->view.display_on; cell++)
        if (starts_with(&frame->characters[cell], &frame->characters[(cell / cols + 1) * cols], expectation))
            return true;
    return false;
}

uint64_t check_expectations(expectations_t *expectations, const frame_t *frame) {
    uint64_t next_ns = FOREVER;
    for (expectation_t *one = expectations->list; one != expectations->list + expectations->count; one++) {
        if (one->is_met || one->is_missed)
            continue;
        if (one->ns != FOREVER && one->ns > frame->ns) {
            next_ns = sooner(next_ns, one->ns);
            continue;
        }
        one->is_met = holds(frame, one);
        one->is_missed = !one->is_met && one->ns != FOREVER;
        if (one->is_missed)
            one->instead = *frame;
    }
    return next_ns;
}

bool report_misses(const expectations_t *expectations, const frame_t *last) {
    bool any = false;
    for (const expectation_t *one = expectations->list; one != expectations->list + expectations->count;
         one++) {
        if (one->is_met)
            continue;
        const frame_t *frame = one->is_missed ? &one->instead : last;
        char text[ROW_TEXT_SIZE];
        say("missed '%.*s'%s at %.3f s%s", (int)one->length, one->text,
            one->is_missed ? "" : " until the run ended", (double)frame->ns / 1e9,
            frame->view.display_on ? "; the glass showed:" : "; the display was off, and held:");
        for (size_t row = 0; row < frame->view.rows; row++)
            say("  |%s|", frame_row(frame, row, text));
        any = true;
    }
    return any;
}
