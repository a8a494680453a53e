/* From the user's characters to the screen, in constant memory:
 *
 *   characters ──page──> lines ──markup──> cells ──layout──> the driver's screen */
#ifndef KIT_LAYOUT_LAYOUT_H
#define KIT_LAYOUT_LAYOUT_H

#include "base/basics.h"
#include "dotcell.h"

/* ---- page.c ---- */

enum { PAGE_LINES = 4, LINE_LIMIT = 4096 };

typedef struct {
    uint32_t characters[LINE_LIMIT];
    size_t length;
} line_t;

typedef struct {
    size_t rows;      /* lines to keep */
    size_t wrap_cols; /* if the end of an overlong line matters more than its start, else 0 */
    bool scrolls;     /* keep the last lines, not the first */
    line_t lines[PAGE_LINES];
    size_t first, count;
    bool line_open, after_return, complete, changed, overlong;
    int escape;
    char parameter; /* the last character of a control sequence so far */
    bool at_home;   /* the last thing was the sequence for that */
} page_t;

void page_take(void *context, uint32_t character);
/* Ends the line under way, or adds an empty one if `even_if_empty`. */
void page_end_line(page_t *page, bool even_if_empty);
/* Empties it, and takes UTF-8 in which each '\r' ends a line. */
void page_set(page_t *page, const char *text);
/* The other way. The caller frees it; NULL if memory ran out. */
char *page_text(const page_t *page);
/* Its printable characters, with no regard for line ends. */
void line_set(line_t *line, const char *text);

static inline const line_t *page_line(const page_t *page, size_t index) {
    return &page->lines[(page->first + index) % PAGE_LINES];
}

/* ---- markup.c ---- */

typedef enum { CELL_TEXT, CELL_COVERED, CELL_BAR, CELL_COLUMN, CELL_BIG, CELL_ICON, CELL_GLYPH } cell_kind_t;

typedef struct {
    cell_kind_t kind;
    uint32_t original;  /* text: as the user wrote it */
    uint16_t character; /* text: as the driver files it */
    uint16_t permille;
    uint8_t width, height; /* a big's height is 0 for "as high as there is room" */
    char text[16];         /* or a glyph's rows */
} cell_t;

typedef struct {
    cell_t cells[LINE_LIMIT];
    size_t count;
    char problem[640]; /* the first fault in the markup, which is then plain text */
} row_t;

/* Composes accents and keeps one character of each cluster, in place. Returns the new length. */
typedef size_t simplify_t(uint32_t *characters, size_t length);

/* Without `simplify` marks are dropped, and emoji are still joined. */
void cells_from_line(const line_t *line, bool markup, simplify_t *simplify, row_t *row);

/* ---- layout.c ---- */

enum { MOST_CELLS = 160, FULL_PERMILLE = 1000 };

typedef struct {
    bool wrap, marquee, markup;
    dotcell_align_t align;
} style_t;

typedef struct {
    style_t style;
    simplify_t *simplify; /* may be NULL */
    row_t rows[PAGE_LINES];
    size_t row_count;
    line_t put_line;
    row_t put_row;
    bool from_the_end;
    const cell_t *placed[MOST_CELLS]; /* by the last layout_draw(), in reading order; or NULL */
    uint8_t heights[PAGE_LINES];      /* that the widgets in each row were given */
    const row_t *scrolling[PAGE_LINES];
    uint32_t missing[32]; /* characters that could not be shown */
    size_t missing_count, missing_named;
} layout_t;

/* Returns how many rows the tallest of the cells takes, if big text of no set height takes `room_for_big`. */
uint8_t height_of(const cell_t *cells, size_t count, uint8_t room_for_big);
/* Returns a problem in the markup, or NULL. */
const char *layout_set(layout_t *layout, const page_t *page);
/* Returns whether a later step would look different. */
bool layout_draw(layout_t *layout, dotcell_t *lcd, uint64_t marquee_step);
/* Changes when a row that scrolls begins differently, or has another length. */
uint32_t layout_scrolling_mark(const layout_t *layout, size_t cols);
/* One line of markup, over what is there. It leaves the cursor after itself. */
void layout_put(layout_t *layout, dotcell_t *lcd, uint8_t col, uint8_t row, const char *markup);
/* Returns whether the character is one of those that could not be shown. */
bool layout_is_missing(const layout_t *layout, uint32_t character);
/* Names, once each, the characters that could not be shown. Returns false if there is no new one. */
enum { REPORT_SIZE = 768 };
bool layout_report(layout_t *layout, char report[REPORT_SIZE]);

#endif
