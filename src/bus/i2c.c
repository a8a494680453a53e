/* The ST7032i's own I2C interface, where a control byte says what follows it. */
#include "../controller/hd44780.h"
#include "transfer.h"

#define VOLTAGE_SETTLING_US UINT32_C(200000)
enum { ADDRESS = 0x3E, CONTROL_MORE = 0x80, CONTROL_DATA = 0x40 };
enum { BRIDGE_CELLS = 3 }; /* a jump out of a stream costs a new transaction: four bytes */

static int pump(dotcell_t *lcd) {
    /* At 400 kHz a byte is shorter than an instruction. A control byte before each one makes the time up. */
    bool can_stream = lcd->link.bytes.byte_us >= FLASH_BYTE(lcd->module->execution_us);
    uint8_t bridge = can_stream ? BRIDGE_CELLS : 0;
    if (!lcd->op)
        lcd->op = dotcell_st7032_next(lcd, bridge);
    if (!lcd->op)
        return PUMP_DONE;
    if (lcd->hold_us && dotcell_hold_left(lcd))
        return PUMP_WAITING;

    uint8_t bytes[TRANSFER_LIMIT];
    transfer_size_t count = 0;
    transfer_size_t room = (transfer_size_t)lcd->link.bytes.max_transfer;
    bool streaming = false;
    uint16_t op = lcd->op;
    uint16_t last_op;
    do {
        if (op & OP_PORT) {
            bytes[count++] = 0; /* a control byte alone does nothing, but needs an answer */
        } else {
            if (!streaming) {
                streaming = can_stream && (op & OP_DATA);
                bytes[count++] = (uint8_t)((streaming ? 0 : CONTROL_MORE) | ((op & OP_DATA) ? CONTROL_DATA : 0));
            }
            bytes[count++] = (uint8_t)op;
        }
        last_op = op;
        op = (op & OP_WAIT) ? 0 : dotcell_st7032_next(lcd, bridge);
    } while (streaming ? (op & OP_DATA) && count < room : op && count + 2 <= room);
    if (!streaming && count >= 2 && !(last_op & OP_PORT))
        bytes[count - 2] &= (uint8_t)~CONTROL_MORE;

    lcd->op = op;
    int status = dotcell_transfer(lcd, bytes, count);
    if (last_op & OP_WAIT)
        dotcell_hold(lcd, (last_op & OP_WAIT) == OP_WAIT_VOLTAGE ? VOLTAGE_SETTLING_US : dotcell_op_us(lcd, last_op));
    else
        lcd->hold_us = 0; /* the next address and control byte outlast any other instruction */
    return status;
}

static int attach(dotcell_t *lcd, const dotcell_config_t *config) {
    int status = dotcell_attach_i2c(lcd, config, ADDRESS);
    if (status < 0 || 2U * lcd->link.bytes.byte_us < FLASH_BYTE(lcd->module->execution_us))
        return DOTCELL_ERROR_CONFIG;
    return dotcell_st7032_attach(lcd, config);
}

const dotcell_bus_t dotcell_i2c DOTCELL_FLASH = {DOTCELL_ST7032, attach, pump};
