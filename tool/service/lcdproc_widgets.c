/* LCDproc's commands for widgets. */
#include "lcdproc.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static widget_t *widget_called(const lcdproc_screen_t *screen, const char *name) {
    widget_t *widget = screen->widgets;
    while (widget && strcmp(widget->name, name) != 0)
        widget = widget->next;
    return widget;
}

static int depth_of(const widget_t *widget) {
    int depth = 0;
    for (; widget; widget = widget->frame)
        depth++;
    return depth;
}

/* gcc's analyser does not see that a new widget stays in its screen's list, through `end`. */
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wanalyzer-malloc-leak"
#endif

/* Returns what is wrong, or NULL. */
static const char *add(request_t *request, int kind, const widget_t *frame) {
    lcdproc_screen_t *screen = request->screen->lcdproc;
    size_t size = strlen(request->words[2]) + 1;
    if (kind < 0)
        return "Invalid widget type";
    if (request->count > 4 && (!frame || frame->kind != WIDGET_FRAME))
        return "Error finding frame";
    if (widget_called(screen, request->words[2]))
        return NULL; /* LCDd takes a second of one name, and never finds it */
    if (size > LONGEST_NAME + 1 || depth_of(frame) > DEEPEST_FRAME)
        return "too long a name, or frames too deep; the limits are 100 bytes and 8";
    bool has_room =
        screen->widget_count < MOST_WIDGETS_IN_A_SCREEN && request->service->widget_count < MOST_WIDGETS;
    widget_t *widget = has_room ? malloc(sizeof *widget + size) : NULL;
    if (!widget)
        return "too many widgets; the limits are 1024 in a screen and 16384 in all";
    *widget = (widget_t){.frame = frame,
                         .kind = (widget_kind_t)kind,
                         .x = 1,
                         .y = kind == WIDGET_NUM ? UNSET : 1,
                         .value = UNSET};
    memcpy(widget->name, request->words[2], size);
    *screen->end = widget;
    screen->end = &widget->next;
    screen->widget_count++;
    request->service->widget_count++;
    return NULL;
}

void widget_add(request_t *request) {
    const widget_t *frame =
        request->count == 6 ? widget_called(request->screen->lcdproc, request->words[5]) : NULL;
    lcdproc_answer(
        request,
        add(request, find_choice(WIDGET_KINDS, request->words[3], strlen(request->words[3])), frame));
}

static bool is_within(const widget_t *widget, const widget_t *outer) {
    while (widget && widget != outer)
        widget = widget->frame;
    return widget;
}

/* A frame takes its widgets along, and so does NULL all of them. */
static void remove_widgets(service_t *service, lcdproc_screen_t *screen, const widget_t *outer) {
    widget_t *removed = NULL;
    widget_t **link = &screen->widgets;
    for (widget_t *widget = NULL; (widget = *link) != NULL;) {
        if (outer && !is_within(widget, outer)) {
            link = &widget->next;
            continue;
        }
        *link = widget->next;
        widget->next = removed;
        removed = widget;
    }
    screen->end = link;
    for (widget_t *widget = NULL; (widget = removed) != NULL; free(widget)) {
        removed = widget->next;
        free(widget->text);
        screen->widget_count--;
        service->widget_count--;
    }
}

void lcdproc_free(service_t *service, lcdproc_screen_t *screen) {
    if (screen)
        remove_widgets(service, screen, NULL);
    free(screen);
}

void widget_del(request_t *request) {
    const widget_t *widget = widget_called(request->screen->lcdproc, request->words[2]);
    lcdproc_answer(request, widget ? NULL : "Invalid widget id");
    if (widget)
        remove_widgets(request->service, request->screen->lcdproc, widget);
}

/* Returns how many characters it is, or -1 if it is not UTF-8 after all. Control characters become spaces.
 * Byte 255, which UTF-8 never holds, is a full block in either encoding, as it is on LCDd. */
static int decode(const char *text, bool as_utf8, uint32_t *characters) {
    enum { BLOCK_BYTE = 255 };
    int count = 0;
    while (*text) {
        bool is_block = (uint8_t)*text == BLOCK_BYTE;
        uint32_t character = as_utf8 && !is_block ? next_utf8(&text) : (uint8_t)*text++;
        if (!character)
            return -1;
        bool is_control = character < ' ' || (character >= 0x7F && character < 0xA0);
        characters[count++] = is_block ? FULL_BLOCK : is_control ? ' ' : character;
    }
    return count;
}

static const char *set_text(const service_t *service, widget_t *widget, const char *text) {
    uint32_t *characters =
        strlen(text) <= LONGEST_WIDGET_TEXT ? calloc(strlen(text) + 1, sizeof *characters) : NULL;
    if (!characters)
        return "that text is too long; the limit is 1024 bytes";
    int length = decode(text, true, characters);
    if (length < 0)
        length = decode(text, false, characters);
    if (!widget->text || length != widget->length ||
        memcmp(characters, widget->text, smaller((size_t)length, 8) * sizeof *characters) != 0)
        widget->text_since_ns = service->now_ns; /* a mere update, as of a clock in it, scrolls on */
    free(widget->text);
    widget->text = characters;
    widget->length = length;
    return NULL;
}

static const char *set(const request_t *request, widget_t *widget) {
    /* How many words each kind has, and how many of them are coordinates. */
    static const uint8_t shapes[][2] = {
        [WIDGET_STRING] = {3, 2}, [WIDGET_HBAR] = {3, 2},     [WIDGET_VBAR] = {3, 2},  [WIDGET_ICON] = {3, 2},
        [WIDGET_TITLE] = {1, 0},  [WIDGET_SCROLLER] = {7, 4}, [WIDGET_FRAME] = {8, 6}, [WIDGET_NUM] = {2, 2}};
    char *const *words = request->words + 3;
    int *const places[] = {&widget->x,      &widget->y,     &widget->right,
                           &widget->bottom, &widget->width, &widget->height};
    widget_kind_t kind = widget->kind;
    size_t count = shapes[kind][1];
    bool moves = kind == WIDGET_SCROLLER || kind == WIDGET_FRAME;
    if (request->count - 3 != shapes[kind][0])
        return "Wrong number of arguments";
    for (size_t index = 0; index < count; index++)
        if (!isdigit((unsigned char)*words[index]))
            return "Invalid coordinates";
    if (moves && (!*words[count] || !strchr(kind == WIDGET_FRAME ? "hv" : "hvm", *words[count])))
        return "Invalid direction";
    if (kind == WIDGET_ICON && icon_called(words[count]) < 0)
        return "Invalid icon name";
    for (size_t index = 0; index < count && index < COUNT_OF(places); index++)
        *places[index] = lcdproc_number(words[index]);
    if (moves)
        widget->direction = *words[count++];
    if (kind == WIDGET_ICON)
        widget->value = icon_called(words[count]);
    else if (moves || kind == WIDGET_HBAR || kind == WIDGET_VBAR)
        widget->value = lcdproc_number(words[count++]);
    return kind == WIDGET_STRING || kind == WIDGET_TITLE || kind == WIDGET_SCROLLER
               ? set_text(request->service, widget, words[count])
               : NULL;
}

void widget_set(request_t *request) {
    widget_t *widget = widget_called(request->screen->lcdproc, request->words[2]);
    lcdproc_answer(request, widget ? set(request, widget) : "Unknown widget id");
}
