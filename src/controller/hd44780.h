/* The HD44780 instruction set, which the ST7032 extends, as a stream of operations for a bus to carry. */
#ifndef DOTCELL_CONTROLLER_HD44780_H
#define DOTCELL_CONTROLLER_HD44780_H

#include "../core/core.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    HD_CLEAR = 0x01,
    HD_HOME = 0x02,
    HD_ENTRY_MODE = 0x04,
    HD_ENTRY_INCREMENT = 0x02,
    HD_ENTRY_SHIFT = 0x01,
    HD_DISPLAY_CONTROL = 0x08,
    HD_SHIFT = 0x10,
    HD_SHIFT_DISPLAY = 0x08,
    HD_SHIFT_RIGHT = 0x04,
    HD_FUNCTION = 0x20,
    HD_FUNCTION_8_BIT = 0x10,
    HD_FUNCTION_2_LINES = 0x08,
    HD_SET_CGRAM = 0x40,
    HD_SET_DDRAM = 0x80,
    HD_SECOND_LINE = 0x40,
    HD_LINE_LENGTH = 40
};

/* An operation is a byte and these bits; 0 is none. */
enum {
    OP_AGAIN = 1,     /* none yet: planning has to take another step */
    OP_DATA = 0x0100, /* the same bit as DOTCELL_PIN_RS */
    OP_INSTRUCTION = 0x0200,
    OP_NIBBLE = 0x0400, /* one strobe, whatever the bus width, with no busy flag to trust */
    OP_PORT = 0x0800,   /* no strobe: the byte is a PORT_ step for the bus itself */
    OP_WAIT_HOME = 0x1000,
    OP_WAIT_RESET = 0x2000,
    OP_WAIT_POWER = 0x3000,
    OP_WAIT_VOLTAGE = 0x4000,
    OP_WAIT = 0x7000
};
enum { PORT_IDLE_LEVELS, PORT_KEEP_POINTER, PORT_OUTPUTS };

/* `bridge` is the longest run of unchanged cells that is cheaper to send than to jump over. */
uint16_t dotcell_next_update(dotcell_t *lcd, uint8_t bridge);
uint16_t dotcell_hd44780_step(dotcell_t *lcd, uint8_t bridge);
/* Both make sure that lcd->op is the next operation, and return it. */
uint16_t dotcell_hd44780_peek(dotcell_t *lcd, uint8_t bridge);
uint16_t dotcell_st7032_peek(dotcell_t *lcd, uint8_t bridge);

/* The quick way through a row. After an operation has been taken, the first gives the cell at which its row
 * ends, or 0, and the second then gives the changed cells that follow without a gap, or 0. */
uint8_t dotcell_run_end(const dotcell_t *lcd, uint16_t op);

ALWAYS_INLINE uint16_t dotcell_next_in_run(dotcell_t *lcd, uint8_t end) {
    uint8_t cell = lcd->scan;
    if (cell >= end)
        return 0;
    uint8_t code = lcd->cells[cell];
    uint8_t bit = dotcell_bit(cell);
    uint8_t *bits = dotcell_changed_bits(lcd, cell);
    if (code < GLYPH_SLOTS || !(*bits & bit))
        return 0;
    *bits ^= bit;
    if (lcd->shown)
        lcd->shown[cell] = code;
    lcd->scan++;
    lcd->address++;
    return OP_DATA | code;
}

/* Adds to the bus width in lcd->function. */
void dotcell_choose_function(dotcell_t *lcd, bool tall, bool linear);
void dotcell_end_setup(dotcell_t *lcd);
uint16_t dotcell_op_us(const dotcell_t *lcd, uint16_t op);
int dotcell_hd44780_attach(dotcell_t *lcd, const dotcell_config_t *config);
int dotcell_st7032_attach(dotcell_t *lcd, const dotcell_config_t *config);

#ifdef __cplusplus
}
#endif
#endif
