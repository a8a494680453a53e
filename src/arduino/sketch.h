/* What sketches expect of LiquidCrystal, on top of the screen.
 *
 * They think in the controller's terms: 80 bytes of DDRAM, an address counter and a display shift. All three
 * are kept here, in memory, and the screen gets the part that is in view. So the real controller is never
 * shifted, and diffing and healing work as they do for any other program. */
#ifndef DOTCELL_ARDUINO_SKETCH_H
#define DOTCELL_ARDUINO_SKETCH_H

#include "../dotcell.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct dotcell_sketch {
    dotcell_t lcd;
    uint8_t counter; /* 0-79 in DDRAM, or 0x80 and an address in CGRAM */
    uint8_t shift;
    uint8_t options; /* the entry mode's two bits, and DOTCELL_SKETCH_BUFFERED */
    /* NULL until a sketch needs more than plain codes at a hidden cursor, so that most link no more. */
    void (*print)(struct dotcell_sketch *sketch, const uint8_t *bytes, size_t count);
    dotcell_glyphs_t glyphs;
    uint8_t changed[10];
    uint8_t ddram[80]; /* the screen's cells, then what is out of view */
} dotcell_sketch_t;

enum { DOTCELL_SKETCH_BUFFERED = 0x80 };

/* sketch.c. Before the first, the display is attached to its bus. */
void dotcell_sketch_begin(dotcell_sketch_t *sketch, uint8_t cols, uint8_t rows, bool tall);
void dotcell_sketch_clear(dotcell_sketch_t *sketch);
void dotcell_sketch_move(dotcell_sketch_t *sketch, uint8_t address);
void dotcell_sketch_write(dotcell_sketch_t *sketch, const uint8_t *codes, size_t count);
/* Sends what was drawn and heals, unless the sketch is buffered. */
int dotcell_sketch_show(dotcell_sketch_t *sketch);
/* The place in `ddram` of a position in a line, counted from the window's left edge. */
uint8_t dotcell_sketch_place(const dotcell_t *lcd, bool second_line, uint8_t position);
uint8_t dotcell_sketch_counter_place(const dotcell_sketch_t *sketch);
void dotcell_sketch_store(dotcell_sketch_t *sketch, uint8_t place, uint8_t code);

static inline uint8_t dotcell_sketch_line_length(const dotcell_t *lcd) {
    return lcd->rows > 1 ? 40 : 80;
}

/* sketch_commands.c: the rest of the instruction set. */
void dotcell_sketch_command(dotcell_sketch_t *sketch, uint8_t instruction);
void dotcell_sketch_define(dotcell_sketch_t *sketch, uint8_t slot, const uint8_t *rows);
void dotcell_sketch_print_codes(dotcell_sketch_t *sketch, const uint8_t *codes, size_t count);

/* sketch_text.c */
void dotcell_sketch_print_utf8(dotcell_sketch_t *sketch, const uint8_t *bytes, size_t count);
/* For a ROM that is not in ASCII's order. */
void dotcell_sketch_print_ascii(dotcell_sketch_t *sketch, const uint8_t *bytes, size_t count);
/* Brings the screen's cursor to the counter, and lets text and widgets have the slots that createChar() left.
 */
void dotcell_sketch_prepare_drawing(dotcell_sketch_t *sketch);
/* Moves the address counter to the screen's cursor, after something was drawn there. */
void dotcell_sketch_follow_cursor(dotcell_sketch_t *sketch);

#ifdef __cplusplus
}
#endif
#endif
