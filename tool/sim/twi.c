/* The AVR's I2C master. It replaces simavr's, which clocks every bit in 1 us whatever the firmware set. */
#include "board.h"

enum { TWINT = 0x80, TWEA = 0x40, TWSTA = 0x20, TWSTO = 0x10, TWEN = 0x04, TWIE = 0x01, PRESCALER = 0x03 };
enum {
    STARTED = 0x08,
    RESTARTED = 0x10,
    WRITE_ACCEPTED = 0x18,
    SENT = 0x28,
    READ_ACCEPTED = 0x40,
    RECEIVED = 0x50,
    NOT_ACKNOWLEDGED = 0x08, /* added to each of the four above */
    IDLE = 0xF8
};

static avr_cycle_count_t bit_cycles(const board_t *board) {
    const uint8_t *data = board->avr->data;
    return 16 +
           ((avr_cycle_count_t)2 * data[board->twi->r_twbr] << 2 * (data[board->twi->r_twsr] & PRESCALER));
}

static void set_status(board_t *board, unsigned status) {
    uint8_t *twsr = &board->avr->data[board->twi->r_twsr];
    board->twi_status = (uint8_t)status;
    *twsr = (uint8_t)(status | (*twsr & PRESCALER));
}

static unsigned transfer_byte(board_t *board) {
    uint8_t *twdr = &board->avr->data[board->twi->r_twdr];
    uint64_t now = board_ns(board);
    if (board->twi_status <= RESTARTED) {
        board->called_address = *twdr >> 1;
        if (board->bit_ns)
            *board->bit_ns = bit_cycles(board) * NS_PER_S / board->avr->frequency;
        return ((*twdr & 1) ? READ_ACCEPTED : WRITE_ACCEPTED) +
               (dotcell_emu_i2c_start(board->emu, now, *twdr) ? 0U : NOT_ACKNOWLEDGED);
    }
    if (board->twi_status < READ_ACCEPTED)
        return SENT + (dotcell_emu_i2c_write(board->emu, now, *twdr) ? 0U : NOT_ACKNOWLEDGED);
    *twdr = dotcell_emu_i2c_read(board->emu, now);
    return RECEIVED + ((board->avr->data[board->twi->r_twcr] & TWEA) ? 0U : NOT_ACKNOWLEDGED);
}

static avr_cycle_count_t on_done(avr_t *avr, avr_cycle_count_t when, void *context) {
    board_t *board = context;
    uint8_t *twcr = &avr->data[board->twi->r_twcr];
    if (*twcr & TWSTO) {
        if (board->twi_status != IDLE)
            dotcell_emu_i2c_stop(board->emu, board_ns(board));
        set_status(board, IDLE);
        *twcr &= (uint8_t)~TWSTO;
        return (*twcr & TWSTA) ? when + bit_cycles(board) : 0;
    }
    if (!(*twcr & TWSTA) && board->twi_status == IDLE)
        return 0;
    set_status(board, !(*twcr & TWSTA)            ? transfer_byte(board)
                      : board->twi_status == IDLE ? STARTED
                                                  : RESTARTED);
    (void)avr_raise_interrupt(avr, &board->twi->twi);
    return 0;
}

static void on_control_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    board_t *board = context;
    bool goes_on = value & TWINT;
    bool waiting = !goes_on && (avr->data[address] & TWINT);
    if (goes_on || !(value & TWIE))
        avr_clear_interrupt(avr, &board->twi->twi);
    avr->data[address] = (uint8_t)((value & ~TWINT) | (waiting ? TWINT : 0));
    if (!(value & TWEN)) {
        avr_cycle_timer_cancel(avr, on_done, board);
        set_status(board, IDLE);
    } else if (goes_on) {
        avr_cycle_timer_register(avr, bit_cycles(board) * ((value & (TWSTA | TWSTO)) ? 1 : 9), on_done,
                                 board);
    } else if (waiting && (value & TWIE)) {
        (void)avr_raise_interrupt(avr, &board->twi->twi);
    }
}

void board_attach_twi(board_t *board) {
    board->twi = (avr_twi_t *)board_peripheral(board, "twi");
    if (!board->twi)
        return;
    size_t control = AVR_DATA_TO_IO((size_t)board->twi->r_twcr);
    board->avr->io[control].w.c = on_control_write;
    board->avr->io[control].w.param = board;
    board->twi->twi.raise_sticky = 1;
    set_status(board, IDLE);
}

void board_reset_twi(board_t *board) {
    if (board->twi && board->twi_status != IDLE)
        dotcell_emu_i2c_stop(board->emu, board_ns(board));
    if (board->twi)
        set_status(board, IDLE);
}
