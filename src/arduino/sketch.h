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
    void (*print)(struct dotcell_sketch *sketch, const uint8_t *bytes, size_t count); /* NULL: raw codes */
    dotcell_glyphs_t glyphs;
    uint8_t changed[10];
    uint8_t ddram[80]; /* the screen's cells, then what is out of view */
} dotcell_sketch_t;

enum { DOTCELL_SKETCH_BUFFERED = 0x80 };

/* Makes the configuration's geometry one that the controller has. */
void dotcell_sketch_begin(dotcell_sketch_t *sketch, dotcell_config_t *config);
void dotcell_sketch_command(dotcell_sketch_t *sketch, uint8_t instruction);
void dotcell_sketch_write(dotcell_sketch_t *sketch, const uint8_t *codes, size_t count);
void dotcell_sketch_define(dotcell_sketch_t *sketch, uint8_t slot, const uint8_t *rows);
/* Sends what was drawn and heals, unless the sketch is buffered. */
int dotcell_sketch_show(dotcell_sketch_t *sketch);

/* sketch_text.c */
void dotcell_sketch_print_utf8(dotcell_sketch_t *sketch, const uint8_t *bytes, size_t count);
/* For a ROM that is not in ASCII's order. */
void dotcell_sketch_print_ascii(dotcell_sketch_t *sketch, const uint8_t *bytes, size_t count);
/* Lets text and widgets have the slots that createChar() has not taken. */
void dotcell_sketch_share_slots(dotcell_sketch_t *sketch);
/* Moves the address counter to the screen's cursor, after something was drawn there. */
void dotcell_sketch_follow_cursor(dotcell_sketch_t *sketch);

#ifdef __cplusplus
}
#endif
#endif
