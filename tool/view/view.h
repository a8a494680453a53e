/* The ways of looking at an emulated module. */
#ifndef TOOL_VIEW_VIEW_H
#define TOOL_VIEW_VIEW_H

#include "picture/picture.h"
#include "support/support.h"

/* terminal.c */
terminal_t this_terminal(void);
bool is_live_terminal(void);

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
void write_frame(FILE *out, const frame_t *frame);

/* gif.c. A frame is written when the next one says how long it lasted. */
typedef struct gif gif_t;
void require_gif(void);
gif_t *gif_begin(FILE *out, const module_t *module, const frame_t *first);
void gif_add(gif_t *gif, const frame_t *frame);
void gif_end(gif_t *gif, uint64_t ns);

/* vcd_writer.c */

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
