/* What sketches expect of LiquidCrystal, on top of the screen.
 *
 * They think in the controller's terms: 80 cells, an address counter and a display shift. The screen mirrors
 * all three, the counter being its cursor. So the controller decides what shows, whatever size was declared.

 *
 * This is all that the Arduino classes see of the inside, as any name here is one that a sketch cannot have.
 */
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

/* ---- ports.c: only the search for an address touches the hardware ---- */

/* Takes the module, the bus and the port. The second keeps the transfer size that it has, and also the
 * address and the port if the configuration has no port. */
void dotcell_sketch_connect(dotcell_sketch_t *sketch, const dotcell_config_t *config);
void dotcell_sketch_connect_i2c(dotcell_sketch_t *sketch, dotcell_config_t *config);
/* This connects a sketch that has just been opened to an HD44780 on a PCF8574, and links less than those two.
 * An `address` of 0 and a `map` of NULL mean the common backpack's. */
void dotcell_sketch_connect_pcf8574(dotcell_sketch_t *sketch, uint8_t address, const dotcell_backpack_t *map,
                                    int (*write)(void *, uint8_t, const uint8_t *, size_t));
/* Makes a configuration keep the module and its time. */
void dotcell_sketch_keep_module(const dotcell_sketch_t *sketch, dotcell_config_t *config);
/* A module that cannot be on this bus is passed over. */
void dotcell_sketch_use_module(dotcell_sketch_t *sketch, const dotcell_module_t *module);
void dotcell_sketch_set_execution_time(dotcell_sketch_t *sketch, uint8_t us);
void dotcell_sketch_use_writer(dotcell_sketch_t *sketch,
                               int (*write)(void *, uint8_t, const uint8_t *, size_t));
void dotcell_sketch_set_context(dotcell_sketch_t *sketch, void *context);
/* Since it was last connected. */
bool dotcell_sketch_port_is_begun(const dotcell_sketch_t *sketch);
void dotcell_sketch_note_port_begun(dotcell_sketch_t *sketch);
void dotcell_sketch_set_byte_time(dotcell_sketch_t *sketch, uint16_t us);
void dotcell_sketch_set_max_transfer(dotcell_sketch_t *sketch, uint8_t bytes);
bool dotcell_sketch_is_lit(const dotcell_sketch_t *sketch);
void dotcell_sketch_set_blinking(dotcell_sketch_t *sketch, bool blinks);
uint8_t dotcell_sketch_address(const dotcell_sketch_t *sketch);
const dotcell_backpack_t *dotcell_sketch_backpack(const dotcell_sketch_t *sketch);
void dotcell_sketch_use_backpack(dotcell_sketch_t *sketch, const dotcell_backpack_t *map);
bool dotcell_sketch_is_on(const dotcell_sketch_t *sketch, const dotcell_bus_t *bus);
/* Fills in the address of the one chip that answers. Returns DOTCELL_ERROR_UNSURE if there are several, or if
 * it is not of the kind that the configuration's bus names, and DOTCELL_ERROR_NO_ACK if there is none. */
int dotcell_sketch_find_address(dotcell_config_t *config);

/* Until it is next connected, this is called in place of each send. */
typedef int dotcell_sketch_diversion_t(dotcell_t *lcd, struct dotcell_feed *feed);
void dotcell_sketch_divert(dotcell_sketch_t *sketch, dotcell_sketch_diversion_t *diversion);
bool dotcell_sketch_is_diverted(const dotcell_sketch_t *sketch, dotcell_sketch_diversion_t *diversion);
dotcell_sketch_t *dotcell_sketch_of(dotcell_t *lcd);

/* ---- halves.c: a 40x4, whose cells are in reading order in memory of its own ---- */

typedef struct {
    uint8_t bytes[DOTCELL_SKETCH_MEMORY(2 * DOTCELL_SKETCH_CELLS)];
} dotcell_sketch_halves_t;

/* These follow dotcell_sketch_open(), dotcell_sketch_rebind() and dotcell_sketch_declare(). */
void dotcell_sketch_open_halves(dotcell_sketch_t *sketch, dotcell_sketch_halves_t *memory);
void dotcell_sketch_rebind_halves(dotcell_sketch_t *sketch, dotcell_sketch_halves_t *memory);
void dotcell_sketch_declare_halves(dotcell_sketch_t *sketch);
void dotcell_sketch_move_in_halves(dotcell_sketch_t *sketch, uint8_t col, uint8_t row);

/* ---- dialects.c ---- */

void dotcell_sketch_interpret_cfa634(dotcell_sketch_t *sketch, uint16_t op);

typedef struct {
    uint8_t bits[16];
    uint8_t address;
    uint8_t counter; /* in the cells, to which a sketch returns from the icons */
} dotcell_sketch_icons_t;

/* While the second instruction table is selected. */
void dotcell_sketch_interpret_st7032(dotcell_sketch_t *sketch, dotcell_sketch_icons_t *icons, uint16_t op);
void dotcell_sketch_set_alpha(dotcell_sketch_t *sketch, uint8_t alpha);
/* For icons that have moved in memory. */
void dotcell_sketch_follow_icons(dotcell_sketch_t *sketch, const dotcell_sketch_icons_t *icons);

#ifdef __cplusplus
}
#endif
#endif
