/* The drawing of the glass: as pixels, as text for a terminal, and as a log. */
#ifndef KIT_PICTURE_PICTURE_H
#define KIT_PICTURE_PICTURE_H

#include "settings/catalog.h"

#include <stdio.h>

/* Cells of dots on a module's glass: its screen, or a chart of its ROM. */
typedef struct {
    const glass_t *glass;
    colours_t colours;
    size_t cols, rows, cell_width, cell_height;
    const uint8_t *dots; /* DOTCELL_EMU_MAX_DOT_ROWS for each cell */
    uint8_t backlight, lit_darkness, unlit_darkness;
} picture_t;

/* picture.c. The first lets time pass until the module has carried out all that it has received. */
void finish_backlog(dotcell_emu_t *emu);
picture_t picture_of(const module_t *module, const dotcell_emu_view_t *view);
bool dot_is_lit(const picture_t *picture, size_t col, size_t row, size_t x, size_t y);
uint32_t mix(uint32_t from, uint32_t to, double share);
uint32_t background_colour(const picture_t *picture);
uint32_t dot_colour(const picture_t *picture, bool lit);
/* What a cell shows, as UTF-8; `narrow` gives katakana in half width, for columns that line up. */
const char *cell_text(const dotcell_emu_t *emu, uint8_t code, bool narrow, char text[5]);

/* Returns a row of dots as '#' and '.'. */
enum { ROW_TEXT_SIZE = 6 * DOTCELL_EMU_MAX_CELLS + 1 };
const char *dot_row_text(const picture_t *picture, size_t y, char text[ROW_TEXT_SIZE]);

/* A screen as it was at some time: the characters of custom glyphs can be read only then. */
typedef struct {
    uint64_t ns;
    dotcell_emu_view_t view;
    uint32_t characters[DOTCELL_EMU_MAX_CELLS];
} frame_t;

/* frame.c. Reading a glyph by its dots is slow, so what has not changed is taken from `before`, if given. */
void take_frame(frame_t *frame, const dotcell_emu_t *emu, const frame_t *before);
/* Returns a row of cells as UTF-8. */
const char *frame_row(const frame_t *frame, size_t row, char text[ROW_TEXT_SIZE]);
bool frame_is_blank(const frame_t *frame);
/* These return whether text, light and cursor are the same; the second compares every dot too. */
bool frames_read_alike(const frame_t *one, const frame_t *other);
bool frames_look_alike(const frame_t *one, const frame_t *other);

/* paint.c: the module, to its datasheet's measurements. */
typedef struct {
    uint8_t *pixels; /* red, green, blue and alpha; the caller frees them. NULL if memory ran out */
    int width, height;
} image_t;

image_t paint(const picture_t *picture);

/* terminal.c: both return the lines printed; the first prints none if the terminal is too small. */
typedef enum { NO_COLOUR, COLOURS_256, TRUE_COLOUR } depth_t;

typedef struct {
    size_t columns, rows;
    depth_t depth;
} terminal_t;

size_t print_dots(FILE *out, const picture_t *picture, terminal_t terminal, bool may_scroll);
size_t print_frame(FILE *out, const dotcell_emu_t *emu, const dotcell_emu_view_t *view);

/* log.c: returns false for what happens on the wire rather than in the controller. */
enum { EVENT_LINE_SIZE = 160 };
bool describe_event(const dotcell_emu_t *emu, const dotcell_emu_event_t *event, char line[EVENT_LINE_SIZE]);

#endif
