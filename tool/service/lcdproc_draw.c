/* Draws LCDproc's widgets on a card, where and as LCDd does. */
#include "lcdproc.h"

#include <strings.h>

enum { CELL_HEIGHT = 8, WIDEST_BAR = 40, COLON = 10 };

static const struct {
    const char *name, *markup;
} icons[] = {{"BLOCK_FILLED", "█"},
             {"HEART_OPEN", "{glyph:000a1511110a0400}"},
             {"HEART_FILLED", "♥"},
             {"ARROW_UP", "↑"},
             {"ARROW_DOWN", "↓"},
             {"ARROW_LEFT", "←"},
             {"ARROW_RIGHT", "→"},
             {"CHECKBOX_OFF", "{glyph:001f1111111f0000}"},
             {"CHECKBOX_ON", "{glyph:001f1b151b1f0000}"},
             {"CHECKBOX_GRAY", "{glyph:001f1115111f0000}"},
             {"SELECTOR_AT_LEFT", ">"},
             {"SELECTOR_AT_RIGHT", "<"},
             {"ELLIPSIS", "…"},
             {"STOP", "[]"},
             {"PAUSE", "||"},
             {"PLAY", "> "},
             {"PLAYR", "< "},
             {"FF", ">>"},
             {"FR", "<<"},
             {"NEXT", ">|"},
             {"PREV", "|<"},
             {"REC", "()"}};

typedef struct {
    const service_t *service;
    card_t *card;
    bool moves;
} drawing_t;

/* The part of the glass that a frame has, from after `left` and `top`, and how many of its rows have scrolled
 * away. */
typedef struct {
    int left, top, right, bottom, scrolled;
} window_t;

int icon_called(const char *name) {
    for (size_t index = 0; index < COUNT_OF(icons); index++)
        if (strcasecmp(name, icons[index].name) == 0)
            return (int)index;
    return -1;
}

static int least(int one, int other) {
    return one < other ? one : other;
}

static void put(const drawing_t *drawing, int x, int y, const char *markup) {
    if (x >= 1 && y >= 1 && x <= (int)drawing->service->cols && y <= (int)drawing->service->rows && *markup)
        card_put(drawing->card, (unsigned)x - 1, (unsigned)y - 1, markup, &(problem_t){0});
}

static void put_text(const drawing_t *drawing, int x, int y, const uint32_t *text, int count) {
    char markup[4 * MOST_COLS + 1];
    char *next = markup;
    for (int index = 0; index < least(count, MOST_COLS); index++) {
        next += encode_utf8(text[index], next);
        if (text[index] == '{' || text[index] == '}')
            *next++ = (char)text[index];
    }
    *next = '\0';
    put(drawing, x, y, markup);
}

static int64_t ticks_since(drawing_t *drawing, uint64_t ns) {
    drawing->moves = true;
    return (int64_t)((drawing->service->now_ns - later(ns, drawing->service->turned_at_ns)) / TICK_NS);
}

/* A speed is ticks for each step, or if negative, steps in each tick. */
static int64_t steps_at(int64_t ticks, int speed) {
    return speed > 0 ? ticks / speed : ticks * -speed;
}

/* Up through that many positions, and down again. */
static int to_and_fro(int64_t steps, int positions) {
    int place = (int)(steps % positions);
    return steps / positions % 2 ? positions - 1 - place : place;
}

static void draw_title(drawing_t *drawing, const widget_t *widget, window_t window) {
    enum { NARROWEST = 8, ORNAMENT = 6 };
    int cols = least(window.right - window.left, MOST_COLS);
    int room = cols - ORNAMENT;
    int offset = 0;
    if (cols < NARROWEST)
        return;
    if (widget->length > room) {
        int64_t ticks = ticks_since(drawing, widget->text_since_ns);
        offset = least((int)(ticks % widget->length), widget->length - room);
        offset = ticks / widget->length % 2 ? widget->length - room - offset : offset;
    }
    uint32_t cells[MOST_COLS];
    int shown = least(widget->length, room);
    for (int col = 0; col < cols; col++)
        cells[col] = col < 2 || col > shown + 3     ? FULL_BLOCK
                     : col == 2 || col == shown + 3 ? ' '
                                                    : widget->text[offset + col - 3];
    put_text(drawing, window.left + 1, window.top + 1, cells, cols);
}

static void draw_scroller(drawing_t *drawing, const widget_t *widget) {
    int width = widget->right - widget->x + 1;
    int length = widget->length;
    if (width < 1 || length + (widget->direction == 'h') <= width) {
        put_text(drawing, widget->x, widget->y, widget->text, width < 1 ? 0 : length);
        return;
    }
    int64_t steps = steps_at(ticks_since(drawing, widget->text_since_ns), widget->value);
    if (widget->direction == 'h') {
        put_text(drawing, widget->x, widget->y, widget->text + to_and_fro(steps, length + 1 - width), width);
    } else if (widget->direction == 'm') {
        uint32_t cells[MOST_COLS];
        int gap = width / 2;
        for (int col = 0; col < least(width, MOST_COLS); col++) {
            int place = (int)((steps + col) % (length + gap));
            cells[col] = place < gap ? ' ' : widget->text[place - gap];
        }
        put_text(drawing, widget->x, widget->y, cells, width);
    } else {
        int lines = (length + width - 1) / width;
        int room = least(widget->bottom - widget->y + 1, lines);
        int first = room > 0 ? to_and_fro(steps, lines - room + 1) : 0;
        for (int line = 0; line < least(room, PAGE_LINES); line++) {
            int start = (first + line) * width;
            put_text(drawing, widget->x, widget->y + line, widget->text + start,
                     least(width, length - start));
        }
    }
}

/* A bar covers only the cells that it reaches. */
static void draw_hbar(const drawing_t *drawing, int x, int y, int dots) {
    int per_cell = (int)drawing->service->cell_width;
    int cells = least((dots + per_cell - 1) / per_cell, WIDEST_BAR);
    char markup[32] = "";
    if (dots > 0)
        append(markup, sizeof markup, "{bar:%.1f:%d}", 100.0 * dots / (cells * per_cell), cells);
    put(drawing, x, y, markup);
}

static void draw_vbar(const drawing_t *drawing, int x, int bottom, int dots) {
    for (int y = least(bottom, PAGE_LINES); y >= 1; y--) {
        int left = dots - (bottom - y) * CELL_HEIGHT;
        char markup[32] = "";
        if (left > 0)
            append(markup, sizeof markup, "{vbar:%.1f}", 100.0 * least(left, CELL_HEIGHT) / CELL_HEIGHT);
        put(drawing, x, y, markup);
    }
}

/* Clients leave no cell between digits, so these are seven segments that keep clear of their neighbours. */
static void draw_num(const drawing_t *drawing, int x, int digit) {
    enum {
        TOP = 1,
        UPPER_RIGHT = 2,
        LOWER_RIGHT = 4,
        BOTTOM = 8,
        LOWER_LEFT = 16,
        UPPER_LEFT = 32,
        MIDDLE = 64
    };
    static const uint8_t lit[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F, [COLON] = 0};
    static const char *const bars[] = {" ", "{glyph:1f1f000000000000}", "{glyph:0000000000001f1f}",
                                       "{glyph:1f1f000000001f1f}"};
    int half = (int)drawing->service->rows / 2;
    if (!half)
        put(drawing, x, 1, (const char[]){(char)(digit == COLON ? ':' : '0' + digit), '\0'});
    for (int y = 1; y <= 2 * half; y++) {
        bool has_top = y == 1 && (lit[digit] & TOP);
        bool has_bottom = y % half == 0 && (lit[digit] & (y == half ? MIDDLE : BOTTOM));
        char markup[96] = "";
        if (digit != COLON)
            append(markup, sizeof markup, "%s%s%s",
                   lit[digit] & (y <= half ? UPPER_LEFT : LOWER_LEFT) ? "{glyph:0707070707070707}" : " ",
                   bars[has_top + 2 * has_bottom],
                   lit[digit] & (y <= half ? UPPER_RIGHT : LOWER_RIGHT) ? "{glyph:1c1c1c1c1c1c1c1c}" : " ");
        else if (y == half || y == half + 1)
            append(markup, sizeof markup, "{glyph:0000000e0e0e0000}");
        put(drawing, x, y, markup);
    }
}

static int rows_scrolled(drawing_t *drawing, int height, int room, int speed) {
    return height > room && speed ? (int)(steps_at(ticks_since(drawing, 0), speed) % (height - room + 1)) : 0;
}

/* Returns false if a frame hides it. */
static bool find_window(drawing_t *drawing, const widget_t *widget, window_t *window) {
    const widget_t *frames[DEEPEST_FRAME];
    int depth = 0;
    for (const widget_t *frame = widget->frame; frame && depth < DEEPEST_FRAME; frame = frame->frame)
        frames[depth++] = frame;
    while (depth--) {
        const widget_t *frame = frames[depth];
        window_t inner = {window->left + frame->x - 1, window->top + frame->y - 1,
                          least(window->left + frame->right, window->right),
                          least(window->top + frame->bottom, window->bottom), 0};
        if (inner.left >= window->right || inner.top >= window->bottom || frame->height <= 0)
            return false;
        inner.scrolled = frame->direction == 'v'
                             ? rows_scrolled(drawing, frame->height, inner.bottom - inner.top, frame->value)
                             : 0;
        *window = inner;
    }
    return true;
}

static void draw_widget(drawing_t *drawing, const widget_t *widget, window_t window) {
    int x = window.left + widget->x;
    int y = window.top + widget->y - window.scrolled;
    bool is_in_view = widget->x > 0 && widget->y > window.scrolled && y <= window.bottom;
    if (widget->kind == WIDGET_STRING && is_in_view && widget->text)
        put_text(drawing, least(x, window.right), y, widget->text, widget->length);
    else if (widget->kind == WIDGET_HBAR && is_in_view)
        draw_hbar(drawing, x, y, widget->value);
    else if (widget->kind == WIDGET_VBAR)
        draw_vbar(drawing, x, window.top + widget->y, widget->value);
    else if (widget->kind == WIDGET_ICON && widget->value != UNSET)
        put(drawing, widget->x, widget->y, icons[widget->value].markup);
    else if (widget->kind == WIDGET_TITLE && widget->text)
        draw_title(drawing, widget, window);
    else if (widget->kind == WIDGET_SCROLLER && widget->text)
        draw_scroller(drawing, widget);
    else if (widget->kind == WIDGET_NUM && widget->y >= 0 && widget->y <= COLON)
        draw_num(drawing, x, widget->y);
}

static int light_now(drawing_t *drawing, int light) {
    if (light == UNSET)
        return UNSET;
    int64_t ticks = light > LIGHT_ON ? ticks_since(drawing, 0) : 0;
    bool is_inverted = (light & LIGHT_FLASHES) ? ticks % 8 == 7 : ticks % 16 >= 14;
    return (light & LIGHT_ON) != is_inverted ? 100 : 0;
}

uint64_t lcdproc_draw(service_t *service, screen_t *screen) {
    const lcdproc_screen_t *own = screen->lcdproc;
    card_t *card = &screen->card;
    drawing_t drawing = {service, card, false};
    int ticks_for_a_row =
        (int)later(1, sooner((screen->duration_ns ? screen->duration_ns : service->rotate_ns) / TICK_NS /
                                 (uint64_t)own->height,
                             INT32_MAX));
    window_t whole = {0, 0, (int)service->cols, (int)service->rows,
                      rows_scrolled(&drawing, own->height, (int)service->rows, ticks_for_a_row)};
    card_set_text(card, NULL);
    for (const widget_t *widget = own->widgets; widget; widget = widget->next) {
        window_t window = whole;
        if (find_window(&drawing, widget, &window))
            draw_widget(&drawing, widget, window);
    }
    card->looks.backlight =
        light_now(&drawing, screen->owner->light != UNSET ? screen->owner->light : own->light);
    card->looks.cursor = own->cursor;
    card->cursor_col = least(own->cursor_x - 1, UINT8_MAX);
    card->cursor_row = least(own->cursor_y - 1, UINT8_MAX);
    return drawing.moves ? service->now_ns + TICK_NS : FOREVER;
}
