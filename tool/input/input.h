/* From the user's bytes to the screen, in constant memory:
 *
 *   bytes ──decoder──> characters ──page──> lines ──markup──> cells ──layout──> the driver's screen */
#ifndef TOOL_INPUT_INPUT_H
#define TOOL_INPUT_INPUT_H

#include "dotcell.h"
#include "support/support.h"

#include <iconv.h>

/* ---- decoder.c ---- */

enum { DECODER_CHUNK = 65536 };

typedef struct {
    void (*take)(void *context, uint32_t character);
    void *context;
    iconv_t converter; /* NULL for UTF-8, or for Windows-1252 where the bytes are not that */
    size_t unit;       /* bytes to skip over something undecodable */
    bool examined, only_utf8;
    uint8_t bytes[DECODER_CHUNK];
    size_t kept; /* the start of a character that the last chunk cut */
} decoder_t;

/* `encoding` is NULL to go by the look of the bytes. Returns false if iconv does not know it. */
bool decoder_open(decoder_t *decoder, const char *encoding, void (*take)(void *, uint32_t), void *context);
void decoder_feed(decoder_t *decoder, const void *bytes, size_t count);
/* One read(): 1 if there may be more, 0 at the end, -1 on an error. */
int decoder_read(decoder_t *decoder, int fd);
void decoder_close(decoder_t *decoder);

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
} page_t;

void page_take(void *context, uint32_t character);
/* Ends the line under way, or adds an empty one if `even_if_empty`. */
void page_end_line(page_t *page, bool even_if_empty);

static inline const line_t *page_line(const page_t *page, size_t index) {
    return &page->lines[(page->first + index) % PAGE_LINES];
}

/* ---- markup.c ---- */

typedef enum { CELL_TEXT, CELL_COVERED, CELL_BAR, CELL_COLUMN, CELL_BIG, CELL_ICON } cell_kind_t;

typedef struct {
    cell_kind_t kind;
    uint32_t original;  /* text: as the user wrote it */
    uint16_t character; /* text: as the driver files it */
    uint16_t permille;
    uint8_t width, height; /* a big's height is 0 for "as high as there is room" */
    char text[16];
} cell_t;

typedef struct {
    cell_t cells[LINE_LIMIT];
    size_t count;
    char problem[640]; /* the first fault in the markup, which is then plain text */
} row_t;

void cells_from_line(const line_t *line, bool markup, row_t *row);

/* clusters.c: composes accents and keeps one character of each cluster, in place. Returns the new length. */
size_t simplify_clusters(uint32_t *characters, size_t length);

/* ---- layout.c ---- */

typedef struct {
    bool wrap, marquee, markup;
    dotcell_align_t align;
    row_t rows[PAGE_LINES];
    size_t row_count;
    bool from_the_end;
    uint32_t missing[32]; /* characters that could not be shown */
    size_t missing_count, missing_named;
} layout_t;

/* Returns a problem in the markup, or NULL. */
const char *layout_set(layout_t *layout, const page_t *page);
/* Returns whether a later step would look different. */
bool layout_draw(layout_t *layout, dotcell_t *lcd, uint64_t marquee_step);
/* Names, once each, the characters that could not be shown. */
void layout_report(layout_t *layout);

#endif
