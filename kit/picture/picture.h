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

/* picture.c */
picture_t picture_of(const module_t *module, const dotcell_emu_view_t *view);
bool dot_is_lit(const picture_t *picture, size_t col, size_t row, size_t x, size_t y);
uint32_t mix(uint32_t from, uint32_t to, double share);
uint32_t background_colour(const picture_t *picture);
uint32_t dot_colour(const picture_t *picture, bool lit);
/* What a cell shows, as UTF-8; `narrow` gives katakana in half width, for columns that line up. */
const char *cell_text(const dotcell_emu_t *emu, uint8_t code, bool narrow, char text[5]);

/* A row of cells as UTF-8, and a row of dots as '#' and '.'. */
enum { ROW_TEXT_SIZE = 6 * DOTCELL_EMU_MAX_CELLS + 1 };
const char *row_text(const dotcell_emu_t *emu, const dotcell_emu_view_t *view, size_t row,
                     char text[ROW_TEXT_SIZE]);
const char *dot_row_text(const picture_t *picture, size_t y, char text[ROW_TEXT_SIZE]);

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
