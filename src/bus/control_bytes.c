/* A controller's own I2C interface, where a control byte says what follows it. */
#include "control_bytes.h"
#include "../controller/st7032.h"
#include "transaction.h"

enum { CONTROL_MORE = 0x80, CONTROL_DATA = 0x40 };
enum { BRIDGE_CELLS = 3 }; /* a jump out of a stream costs a new transaction: four bytes */

/* At 400 kHz a byte is shorter than an instruction. A control byte before each one makes the time up. */
static bool can_stream(const transaction_t *transaction) {
    return transaction->bridge;
}

static uint8_t room_left(const transaction_t *transaction) {
    uint8_t left = dotcell_at_most_255((dotcell_transfer_size_t)(transaction->end - transaction->next));
    return can_stream(transaction) && left > 2 ? (uint8_t)(left - 2) : left / 2;
}

static void add_pair(transaction_t *transaction, uint8_t control, uint8_t byte) {
    uint8_t *next = transaction->next;
    if (next != transaction->start)
        next[-2] |= CONTROL_MORE;
    *next++ = control;
    *next++ = byte;
    transaction->next = next;
}

static void add(dotcell_t *lcd, transaction_t *transaction, uint16_t op, const dotcell_run_t *run) {
    (void)lcd;
    if (op)
        add_pair(transaction, (op & OP_DATA) ? CONTROL_DATA : 0, (uint8_t)op);
    for (uint8_t index = 0; index < run->count; index++) {
        if (index && can_stream(transaction))
            *transaction->next++ = run->data[index];
        else
            add_pair(transaction, CONTROL_DATA, run->data[index]);
    }
    if (run->count > 1 && can_stream(transaction))
        transaction->end = transaction->next; /* a stream lasts to the end */
}

int dotcell_control_bytes_answer(dotcell_t *lcd) {
    const uint8_t control = 0;
    return dotcell_transfer(lcd, &control, 1);
}

int dotcell_control_bytes_send(dotcell_t *lcd, dotcell_feed_t *feed, uint8_t chores_to_check,
                               uint8_t chores_to_start) {
    enum { PAIR = 2 };
    uint8_t bytes[TRANSFER_LIMIT];
    uint16_t byte_us = dotcell_byte_us(lcd);
    bool pairs_are_slow_enough = byte_us >= (dotcell_execution_us(lcd) + 1) / PAIR;
    transaction_t transaction = {.start = bytes,
                                 .next = bytes,
                                 .end = bytes +
                                        (pairs_are_slow_enough ? lcd->bus.port.bytes.max_transfer : PAIR),
                                 .bridge = byte_us >= dotcell_execution_us(lcd) ? BRIDGE_CELLS : 0,
                                 .chores = {[PORT_CHECK] = chores_to_check, [PORT_START] = chores_to_start}};
    return dotcell_transact(lcd, feed, &transaction, room_left, add);
}

static int send(dotcell_t *lcd, dotcell_feed_t *feed) {
    if (!lcd->bus.port.bytes.chores)
        return dotcell_control_bytes_send(lcd, feed, 0, 1);
    lcd->bus.port.bytes.chores = 0;
    return dotcell_control_bytes_answer(lcd);
}

/* These controllers are rated for 400 kHz. A faster clock is refused if it would overrun the module even with
 * a control byte before each byte. */
int dotcell_control_bytes_attach(dotcell_t *lcd, const dotcell_config_t *config) {
    enum { BYTE_US_AT_400_KHZ = 22 };
    dotcell_set_8_bit(lcd, true);
    int status = dotcell_attach_i2c(lcd, config, dotcell_usual_address(lcd));
    uint16_t byte_us = dotcell_byte_us(lcd);
    bool is_too_fast =
        byte_us < BYTE_US_AT_400_KHZ && byte_us < (FLASH_BYTE(config->module->execution_us) + 1U) / 2;
    return is_too_fast ? DOTCELL_ERROR_CONFIG : status;
}

const dotcell_bus_t dotcell_i2c DOTCELL_FLASH = {.usual = &dotcell_st7032_controller,
                                                 .interface = INTERFACE_CONTROL_BYTES,
                                                 .port_use = USES_I2C_CONTROL_BYTES,
                                                 .attach = dotcell_control_bytes_attach,
                                                 .send = send};
