/* What sketches expect of LiquidCrystal, on top of the screen.
 *
 * They think in the controller's terms: 80 cells, an address counter and a display shift. The screen mirrors
 * all three, the counter being its cursor. So the controller decides what shows, whatever size was declared.
 *
 * The Arduino classes see only this header, ports.h, halves.h and dialects.h, because a sketch cannot use any
 * name that they declare. */
#ifndef DOTCELL_SKETCH_SKETCH_H
#define DOTCELL_SKETCH_SKETCH_H

#include "../core/clock.h"
#include "../dotcell.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DOTCELL_SKETCH_CELLS 80
#define DOTCELL_SKETCH_MEMORY(cells) ((cells) + 2 * (cells) / 8)

typedef struct dotcell_sketch dotcell_sketch_t;
typedef void dotcell_sketch_interpreter_t(dotcell_sketch_t *sketch, uint16_t op);

struct dotcell_sketch {
    /* Given every instruction and byte of data, or NULL while data simply fills an HD44780's cells. */
    dotcell_sketch_interpreter_t *interpret;
    uint8_t options;
    uint8_t passing; /* This says why writes go straight to the module, while they do. */
    dotcell_t lcd;
    uint8_t memory[DOTCELL_SKETCH_MEMORY(DOTCELL_SKETCH_CELLS)];
    struct dotcell_slots slots;
};

typedef struct dotcell_sketch_utf8 {
    struct dotcell_lettering lettering;
    /* Returns false for bytes that are not text. */
    bool (*print)(dotcell_sketch_t *sketch, const uint8_t *bytes, size_t count);
    uint8_t shown[DOTCELL_SKETCH_CELLS];
} dotcell_sketch_utf8_t;

/* ---- sketch.c ---- */

/* For one that is zeroed. */
void dotcell_sketch_open(dotcell_sketch_t *sketch);
/* After it has been copied to another place in memory. */
void dotcell_sketch_rebind(dotcell_sketch_t *sketch);
/* Only text and widgets heed the size. */
void dotcell_sketch_declare(dotcell_sketch_t *sketch, uint8_t cols, uint8_t rows);
/* Glyphs outlast this, as CGRAM does. */
void dotcell_sketch_begin(dotcell_sketch_t *sketch, uint8_t function);
void dotcell_sketch_write(dotcell_sketch_t *sketch, const uint8_t *bytes, size_t count);
/* Unlike the instructions that it stands for, this leaves the counter where it was. */
void dotcell_sketch_define(dotcell_sketch_t *sketch, uint8_t slot, const uint8_t rows[8]);

/* ---- commands.c: any instruction for the screen to interpret, and then single ones, which link less ---- */

void dotcell_sketch_command(dotcell_sketch_t *sketch, uint8_t instruction);
void dotcell_sketch_clear(dotcell_sketch_t *sketch);
void dotcell_sketch_home(dotcell_sketch_t *sketch);
void dotcell_sketch_scroll(dotcell_sketch_t *sketch, bool left);
void dotcell_sketch_control(dotcell_sketch_t *sketch, uint8_t bits);
/* Returns whether there is anything to send. */
bool dotcell_sketch_move(dotcell_sketch_t *sketch, uint8_t address);

/* ---- passing.c: what command() does ---- */

/* Puts the instruction on the wire as it is, and waits for it. `passer` becomes the sketch's `interpret`, and
 * must call dotcell_sketch_pass(). Returns false for a 40x4 or a CFA634, on which the screen interprets the
 * instruction instead, and has still to be shown. */
bool dotcell_sketch_send_command(dotcell_sketch_t *sketch, uint8_t instruction,
                                 dotcell_sketch_interpreter_t *passer);
/* `extended` interprets the controller's second instruction table, and is NULL unless the class knows it. */
void dotcell_sketch_pass(dotcell_sketch_t *sketch, uint16_t op, dotcell_wait_t *wait,
                         dotcell_sketch_interpreter_t *extended);

/* ---- sending.c ---- */

/* Nothing is sent from now until it is begun or written to. */
void dotcell_sketch_lie_dormant(dotcell_sketch_t *sketch);
/* These record and tell whether the user's code has called begin(). */
void dotcell_sketch_note_begun(dotcell_sketch_t *sketch);
bool dotcell_sketch_is_begun(const dotcell_sketch_t *sketch);
void dotcell_sketch_set_buffered(dotcell_sketch_t *sketch, bool buffered);
bool dotcell_sketch_is_buffered(const dotcell_sketch_t *sketch);
void dotcell_sketch_set_healing(dotcell_sketch_t *sketch, uint16_t heal_ms);
void dotcell_sketch_set_gentle_healing(dotcell_sketch_t *sketch, bool gentle);
void dotcell_sketch_put_off_healing(dotcell_sketch_t *sketch, uint16_t now_ms);
/* Sends what was drawn, and heals, unless the sketch is buffered. Returns whether it did. Unless it may take
 * long, it heals one cell at most. */
bool dotcell_sketch_show(dotcell_sketch_t *sketch, dotcell_wait_t *wait, uint16_t now_ms, bool may_take_long);
void dotcell_sketch_flush(dotcell_sketch_t *sketch, dotcell_wait_t *wait);
/* One short piece of sending or healing. Returns false if that failed. */
bool dotcell_sketch_poll(dotcell_sketch_t *sketch, const dotcell_clock_t *clock, uint16_t now_ms);
bool dotcell_sketch_pending(const dotcell_sketch_t *sketch);

/* ---- drawing.c: text and widgets ---- */

/* Brings the canvas to the counter, and lets them have the slots that createChar() left. The result is for
 * the second, which brings the counter to the canvas. */
uint8_t dotcell_sketch_begin_drawing(dotcell_sketch_t *sketch);
void dotcell_sketch_end_drawing(dotcell_sketch_t *sketch, uint8_t counter);
void dotcell_sketch_use_utf8(dotcell_sketch_t *sketch, dotcell_sketch_utf8_t *memory,
                             const dotcell_font_t *const *fonts);

#ifdef __cplusplus
}
#endif
#endif
