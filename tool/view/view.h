/* The ways of looking at an emulated module. */
#ifndef TOOL_VIEW_VIEW_H
#define TOOL_VIEW_VIEW_H

#include "options/catalog.h"
#include "support/support.h"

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

/* terminal.c: both return the lines printed; the first prints none if the terminal is too small. */
size_t print_dots(FILE *out, const picture_t *picture, bool may_scroll);
size_t print_frame(FILE *out, const dotcell_emu_t *emu, const dotcell_emu_view_t *view);
bool is_live_terminal(void);
size_t terminal_rows(void);

/* live.c: redraws the module in place on a terminal. */
typedef struct {
    bool pinned; /* at the top of the terminal, while another program prints below */
    size_t lines;
    unsigned messages;
    char *drawn;
} live_t;

void live_draw(live_t *live, const module_t *module, const dotcell_emu_t *emu);
/* Leaves the last picture in the terminal's flow of text; in a pipe it is the only one. */
void live_end(live_t *live, const module_t *module, const dotcell_emu_t *emu);

void require_png(void);
void write_png(FILE *out, const picture_t *picture);
void require_json(void);
void write_json(FILE *out, const module_t *module, const dotcell_emu_t *emu);

/* log.c */
void log_event(FILE *out, const dotcell_emu_t *emu, const dotcell_emu_event_t *event);

/* vcd_writer.c */
#define VCD_OPTION_COMMENT "dotcell replay --"

typedef struct {
    FILE *out;
    dotcell_emu_bus_t bus;
    uint64_t bit_ns, time, line_free_at;
    uint32_t levels, wired; /* a bit for each signal_t */
    bool begun, in_transaction;
} vcd_writer_t;

/* Before vcd_begin(): an option that a replay of the file starts from. */
void vcd_note_option(FILE *out, const char *name, const char *value);
void vcd_begin(vcd_writer_t *writer, FILE *out, const dotcell_emu_config_t *config);
void vcd_event(vcd_writer_t *writer, const dotcell_emu_event_t *event);
void vcd_end(vcd_writer_t *writer, uint64_t ns);

#endif
