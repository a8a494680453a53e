/* The ST7032i's own I2C interface, where a control byte says what follows it. */
#include "../controller/hd44780.h"
#include "transfer.h"

#define VOLTAGE_SETTLING_US UINT32_C(200000)
enum { ADDRESS = 0x3E, CONTROL_MORE = 0x80, CONTROL_DATA = 0x40 };
enum { BRIDGE_CELLS = 3 }; /* a jump out of a stream costs a new transaction: four bytes */

/* Adds the data that goes on along the row, each byte after a control byte unless they are streaming. */
static uint8_t *add_run(dotcell_t *lcd, uint16_t op, uint8_t *next, const uint8_t *last, bool streaming) {
    uint8_t end = dotcell_run_end(lcd, op);
    if (!streaming)
        last--;
    while (next <= last && (op = dotcell_next_in_run(lcd, end)) != 0) {
        if (!streaming)
            *next++ = CONTROL_MORE | CONTROL_DATA;
        *next++ = (uint8_t)op;
    }
    return next;
}

static int pump(dotcell_t *lcd) {
    /* At 400 kHz a byte is shorter than an instruction. A control byte before each one makes the time up. */
    bool can_stream = lcd->link.bytes.byte_us >= FLASH_BYTE(lcd->module->execution_us);
    uint8_t bridge = can_stream ? BRIDGE_CELLS : 0;
    uint16_t op = dotcell_st7032_peek(lcd, bridge);
    if (!op)
        return PUMP_DONE;
    if (lcd->hold_ticks && dotcell_hold_left(lcd))
        return PUMP_WAITING;

    uint8_t bytes[TRANSFER_LIMIT];
    uint8_t *next = bytes;
    const uint8_t *last = bytes + lcd->link.bytes.max_transfer - 1;
    bool streaming = false;
    uint16_t sent;
    do {
        sent = op;
        lcd->op = 0;
        if (!streaming && !(op & OP_PORT)) {
            streaming = can_stream && (op & OP_DATA);
            *next++ = (uint8_t)((streaming ? 0 : CONTROL_MORE) | ((op & OP_DATA) ? CONTROL_DATA : 0));
        }
        *next++ = (uint8_t)op; /* for OP_PORT a control byte alone, which does nothing but needs an answer */
        next = add_run(lcd, op, next, last, streaming);
        op = (op & OP_WAIT) ? 0 : dotcell_st7032_peek(lcd, bridge);
    } while (streaming ? (op & OP_DATA) && next <= last : op && next < last);
    if (!streaming && !(sent & OP_PORT))
        next[-2] &= (uint8_t)~CONTROL_MORE;

    int status = dotcell_transfer(lcd, bytes, (size_t)(next - bytes));
    /* The next address and control byte outlast any ordinary instruction. */
    if ((sent & OP_WAIT) == OP_WAIT_VOLTAGE)
        dotcell_hold(lcd, TICKS_FOR_US(VOLTAGE_SETTLING_US));
    else if (sent & OP_WAIT)
        dotcell_hold(lcd, TICKS_FOR_US(dotcell_op_us(lcd, sent)));
    return status;
}

static int attach(dotcell_t *lcd, const dotcell_config_t *config) {
    int status = dotcell_attach_i2c(lcd, config, ADDRESS);
    if (status < 0 || 2U * lcd->link.bytes.byte_us < FLASH_BYTE(lcd->module->execution_us))
        return DOTCELL_ERROR_CONFIG;
    return dotcell_st7032_attach(lcd, config);
}

const dotcell_bus_t dotcell_i2c DOTCELL_FLASH = {DOTCELL_ST7032, attach, pump};
