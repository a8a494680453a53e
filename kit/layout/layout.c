/* Places rows of cells on the screen: clipped, wrapped, aligned or scrolling. */
#include "layout.h"
#include "widget/widget.h"

#include <string.h>

/* What goes on one row of the screen, and on those below it if it holds something tall. */
typedef struct {
    const row_t *row;
    size_t first, count;
    uint8_t height;
} strip_t;

typedef struct {
    strip_t strips[PAGE_LINES];
    size_t count, height;
} screen_t;

const char *layout_set(layout_t *layout, const page_t *page) {
    const char *problem = NULL;
    layout->row_count = page->count;
    layout->from_the_end = page->scrolls;
    for (size_t index = 0; index < page->count; index++) {
        cells_from_line(page_line(page, index), layout->style.markup, layout->simplify, &layout->rows[index]);
        if (!problem && *layout->rows[index].problem)
            problem = layout->rows[index].problem;
    }
    return problem;
}

uint8_t height_of(const cell_t *cells, size_t count, uint8_t room_for_big) {
    uint8_t height = 1;
    for (const cell_t *cell = cells; cell != cells + count; cell++)
        height =
            (uint8_t)later(height, cell->kind == CELL_BIG && !cell->height ? room_for_big : cell->height);
    return height;
}

static void add_strip(screen_t *screen, strip_t strip, size_t rows, bool from_the_end) {
    while (from_the_end && screen->count && screen->height + strip.height > rows) {
        screen->height -= screen->strips[0].height;
        screen->count--;
        memmove(screen->strips, screen->strips + 1, screen->count * sizeof screen->strips[0]);
    }
    if (screen->height < rows) {
        strip.height = (uint8_t)sooner(strip.height, rows - screen->height);
        screen->strips[screen->count++] = strip;
        screen->height += strip.height;
    }
}

static screen_t arrange(const layout_t *layout, size_t cols, size_t rows) {
    size_t filled = 0;
    for (size_t index = 0; index < layout->row_count; index++)
        filled += layout->rows[index].count > 0;
    screen_t screen = {0};
    size_t covered = 0; /* empty lines under something tall only make room for it */
    for (const row_t *row = layout->rows; row != layout->rows + layout->row_count; row++) {
        if (covered && !row->count) {
            covered--;
            continue;
        }
        size_t first = 0;
        do {
            strip_t strip = {row, first, layout->style.wrap ? smaller(row->count - first, cols) : row->count,
                             1};
            strip.height =
                height_of(row->cells + first, strip.count, filled == 1 && rows - screen.height >= 4 ? 4 : 2);
            add_strip(&screen, strip, rows, layout->from_the_end);
            covered = strip.height - 1U;
            first += strip.count;
        } while (first < row->count);
    }
    return screen;
}

bool layout_is_missing(const layout_t *layout, uint32_t character) {
    for (size_t index = 0; index < layout->missing_count; index++)
        if (layout->missing[index] == character)
            return true;
    return false;
}

static void note_missing(layout_t *layout, uint32_t character) {
    if (!layout_is_missing(layout, character) && layout->missing_count < COUNT_OF(layout->missing))
        layout->missing[layout->missing_count++] = character;
}

static void draw_character(layout_t *layout, dotcell_t *lcd, const cell_t *cell) {
    shortfall_t shortfall = dotcell_put_character(lcd, cell->character);
    if (shortfall.others)
        note_missing(layout, shortfall.other == BELL_IN_16_BITS ? BELL : shortfall.other);
    if (shortfall.itself)
        note_missing(layout, cell->original);
}

static void draw_cell(layout_t *layout, dotcell_t *lcd, const cell_t *cell, uint8_t height) {
    switch (cell->kind) {
    case CELL_TEXT: draw_character(layout, lcd, cell); break;
    case CELL_BAR: dotcell_bar(lcd, cell->width, cell->permille, FULL_PERMILLE); break;
    case CELL_COLUMN:
        dotcell_vertical_bar(lcd, (uint8_t)sooner(cell->height, height), cell->permille, FULL_PERMILLE);
        break;
    case CELL_ICON: (void)dotcell_icon(lcd, cell->text); break;
    case CELL_GLYPH:
        (void)dotcell_vacate_in_row(lcd, 1);
        dotcell_put_picture(lcd, (const uint8_t *)cell->text, '?');
        break;
    case CELL_BIG:
        if (height < 2)
            (void)dotcell_field(lcd, cell->text, cell->width, DOTCELL_LEFT);
        else
            (void)dotcell_big(lcd, cell->text, height >= 4 && cell->height != 2 ? 4 : 2);
        break;
    case CELL_COVERED: break;
    }
}

bool layout_draw(layout_t *layout, dotcell_t *lcd, uint64_t marquee_step) {
    size_t cols = dotcell_cols(lcd);
    screen_t screen = arrange(layout, cols, dotcell_rows(lcd));
    bool moving = false;
    uint8_t top = 0;
    dotcell_clear(lcd);
    memset(layout->placed, 0, sizeof layout->placed);
    memset(layout->scrolling, 0, sizeof layout->scrolling);
    for (const strip_t *strip = screen.strips; strip != screen.strips + screen.count;
         top += strip++->height) {
        bool scrolls = layout->style.marquee && strip->count > cols;
        size_t shown = smaller(strip->count, cols);
        size_t spare = cols - shown;
        size_t left = layout->style.align == DOTCELL_RIGHT    ? spare
                      : layout->style.align == DOTCELL_CENTER ? spare / 2
                                                              : 0;
        for (size_t col = 0; col < shown; col++) {
            size_t index = scrolls ? (size_t)((marquee_step + col) % (strip->count + MARQUEE_GAP)) : col;
            dotcell_move(lcd, (uint8_t)(left + col), top);
            if (index >= strip->count)
                continue;
            const cell_t *cell = layout->placed[top * cols + left + col] =
                &strip->row->cells[strip->first + index];
            draw_cell(layout, lcd, cell, strip->height);
        }
        layout->heights[top] = strip->height;
        layout->scrolling[top] = scrolls ? strip->row : NULL;
        /* The cursor follows the last text, but stays where it can be seen. */
        dotcell_move(lcd, (uint8_t)sooner(left + shown, cols - 1), top);
        moving |= scrolls;
    }
    return moving;
}

uint32_t layout_scrolling_mark(const layout_t *layout, size_t cols) {
    uint32_t mark = 0;
    for (const row_t *row = layout->rows; row != layout->rows + layout->row_count; row++)
        for (size_t col = 0; row->count > cols && col < cols; col++)
            mark = (mark + row->cells[col].character + (uint32_t)row->count) * UINT32_C(2654435761);
    return mark;
}

void layout_put(layout_t *layout, dotcell_t *lcd, uint8_t col, uint8_t row, const char *markup) {
    line_set(&layout->put_line, markup);
    cells_from_line(&layout->put_line, true, layout->simplify, &layout->put_row);
    size_t count = smaller(layout->put_row.count, dotcell_cols(lcd) - smaller(col, dotcell_cols(lcd)));
    uint8_t height = height_of(layout->put_row.cells, count, 2);
    dotcell_move(lcd, col, row);
    (void)dotcell_vacate_in_row(lcd, count);
    for (size_t index = 0; index < count; index++) {
        dotcell_move(lcd, (uint8_t)(col + index), row);
        draw_cell(layout, lcd, &layout->put_row.cells[index], height);
    }
    dotcell_move(lcd, (uint8_t)sooner(col + count, dotcell_cols(lcd) - 1U), row);
}

bool layout_report(layout_t *layout, char report[REPORT_SIZE]) {
    char names[640] = "";
    for (; layout->missing_named < layout->missing_count; layout->missing_named++) {
        uint32_t character = layout->missing[layout->missing_named];
        char utf8[5] = "";
        (void)encode_utf8(character, utf8);
        append(names, sizeof names, "%s%s (U+%04X)", *names ? ", " : "", utf8, character);
    }
    *report = '\0';
    if (*names)
        append(report, REPORT_SIZE, "shown as a stand-in, for want of a glyph or a free slot: %s%s", names,
               layout->missing_count == COUNT_OF(layout->missing) ? ", and maybe more" : "");
    return *names;
}
