/* What the screen offers to the controllers and buses below it and to the text above it. */
#ifndef DOTCELL_CORE_CORE_H
#define DOTCELL_CORE_CORE_H

#include "../dotcell.h"
#include "flash.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { MAX_CELLS = 80, GLYPH_SLOTS = 8, GLYPH_ROWS = 8, NOMINAL_CONTRAST = 50 };

/* Codes 8-15 repeat 0-7 and are never stored, which frees one to stand for "not known". */
enum { CODE_UNKNOWN = 8, NO_ADDRESS = 0xFF, MODE_UNKNOWN = 0xFF };

/* lcd->flags */
enum {
    FLAG_DRAWN = 0x01,    /* something changed since the current pass began */
    FLAG_HEAL_DUE = 0x02, /* one unit of healing may follow the current pass */
    FLAG_DIRECT = 0x04,   /* the user went past the screen, so healing rests */
    FLAG_COLD = 0x08,     /* the module may just have been powered */
    FLAG_FAILED = 0x10,
    FLAG_WRAP = 0x20,
    FLAG_FLUSHING = 0x40,
    FLAG_TIMED = 0x80 /* the busy flag says nothing about the last write */
};

enum { MODE_CURSOR = 0x03, MODE_DISPLAY = 0x04 }; /* lcd->mode; the cursor bits are a dotcell_cursor_t */
enum { FUNCTION_TALL = 0x04 };                    /* lcd->function */
enum { SETUP_DONE = 0xFF };                       /* lcd->setup_step */

/* lcd->scan runs through the cells, then through these. */
enum { PHASE_GLYPHS = 0xF0, PHASE_MODES, PHASE_HEAL, PHASE_IDLE };

/* What a bus's pump returns, besides errors. */
enum { PUMP_SENT, PUMP_WAITING, PUMP_DONE };

/* What dotcell_plan() returns, besides the byte for the cell or glyph row that lcd->scan names. */
enum { PLAN_NOTHING = -1, PLAN_MODES = -2, PLAN_SETUP = -3, PLAN_AGAIN = -4 };

static inline uint8_t dotcell_stored_code(uint8_t code) {
    return code < 2 * GLYPH_SLOTS ? code & (GLYPH_SLOTS - 1) : code;
}

static inline uint8_t dotcell_cell_count(const dotcell_t *lcd) {
    return (uint8_t)(lcd->cols * lcd->rows);
}

static inline bool dotcell_cursor_inside(const dotcell_t *lcd) {
    return lcd->col < lcd->cols && lcd->row < lcd->rows;
}

static inline uint8_t dotcell_cursor_cell(const dotcell_t *lcd) {
    return (uint8_t)(lcd->row * lcd->cols + lcd->col);
}

/* A cursor that has left the screen would turn up on another row, so it is hidden. */
static inline uint8_t dotcell_visible_mode(const dotcell_t *lcd) {
    return dotcell_cursor_inside(lcd) ? lcd->mode : (uint8_t)(lcd->mode & MODE_DISPLAY);
}

static inline uint8_t dotcell_controller(const dotcell_t *lcd) {
    return FLASH_BYTE(lcd->module->controller);
}

/* 1 << (index % 8), without the loop that a variable shift costs on AVR. */
ALWAYS_INLINE uint8_t dotcell_bit(uint8_t index) {
    uint8_t bit = (index & 2) ? 4 : 1;
    if (index & 1)
        bit = (uint8_t)(bit << 1);
    if (index & 4)
        bit = (uint8_t)(bit << 4);
    return bit;
}

/* The bits of a slot and its partner, as the CFA634's bar command uses them. */
static inline uint8_t dotcell_pair_of(uint8_t slot) {
    return dotcell_bit(slot) | dotcell_bit(slot ^ 1);
}

static inline uint8_t *dotcell_changed_bits(const dotcell_t *lcd, uint8_t cell) {
    return lcd->cells - 1 - (uint8_t)(cell >> 3);
}

/* init.c: takes everything from a configuration but its buffer. If that fails, lcd->pump is NULL. */
void dotcell_attach(dotcell_t *lcd, const dotcell_config_t *config);

/* screen.c */
void dotcell_start(dotcell_t *lcd);
void dotcell_set_cell(dotcell_t *lcd, uint8_t cell, uint8_t code);
void dotcell_wrap_cursor(dotcell_t *lcd);
void dotcell_put(dotcell_t *lcd, uint8_t code);

/* plan.c: dotcell_plan() takes one short step, and gives the same byte until dotcell_sent() says that it has
 * gone. */
int dotcell_plan(dotcell_t *lcd);
void dotcell_sent(dotcell_t *lcd, uint8_t code);
bool dotcell_back_up(dotcell_t *lcd, uint8_t cells);
bool dotcell_is_last_heal_unit(const dotcell_t *lcd);

/* poll.c: the bus is left alone while a hold lasts. Holds count in ticks, and 16 bits of those. */
#define TICKS_FOR_US(us) ((uint16_t)(((us) + 2 * TICK_US - 1) / TICK_US)) /* the first may pass at once */
#define LONGEST_HOLD_US UINT32_C(250000)
enum { TICK_US = 4 };
void dotcell_hold(dotcell_t *lcd, uint16_t ticks);
uint16_t dotcell_hold_left(dotcell_t *lcd);
void dotcell_wait_out_hold(dotcell_t *lcd);
int dotcell_fail(dotcell_t *lcd, int error);
int dotcell_heal_at_once(dotcell_t *lcd);
int dotcell_begin_direct(dotcell_t *lcd);

/* glyphs.c */
uint8_t dotcell_usable_slots(const dotcell_t *lcd, uint8_t count);
int dotcell_plan_glyphs(dotcell_t *lcd);
void dotcell_store_glyph(dotcell_t *lcd, uint8_t slot, const uint8_t rows[GLYPH_ROWS]);
uint8_t dotcell_slots_in(const dotcell_t *lcd, const uint8_t *cells);
void dotcell_end_native_bar(dotcell_t *lcd, uint8_t slot);

#ifdef __cplusplus
}
#endif
#endif
