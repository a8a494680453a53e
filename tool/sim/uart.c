/* The AVR's first UART, at the baud rate that the firmware really set. */
#include "board.h"
#include "capture/wire.h"

enum { TOLERANCE_PERCENT = 3 };

void board_end_line(board_t *board) {
    if (board->printed_length)
        say("serial: %.*s", (int)board->printed_length, board->printed);
    board->printed_length = 0;
}

static void print(board_t *board, uint8_t byte) {
    bool continues_character = (byte & 0xC0) == 0x80;
    if (byte == '\n' || byte == '\r' ||
        board->printed_length >= SERIAL_LINE_SIZE - (continues_character ? 0U : 4U))
        board_end_line(board);
    if (byte != '\n' && byte != '\r')
        board->printed[board->printed_length++] = (char)(byte == '\t' ? ' ' : byte ? byte : '?');
}

static void on_byte(avr_irq_t *irq, uint32_t value, void *context) {
    board_t *board = context;
    avr_t *avr = board->avr;
    (void)irq;
    board->used_uart = true;
    if (dotcell_emu_config(board->emu)->bus != DOTCELL_EMU_SERIAL || board->wires[SIGNAL_DATA].pin_register) {
        print(board, (uint8_t)value);
        return;
    }
    uint32_t divisor =
        (uint32_t)avr_regbit_get(avr, board->uart->ubrrh) << 8 | avr_regbit_get(avr, board->uart->ubrrl);
    uint32_t baud = (uint32_t)later(
        1, avr->frequency / ((divisor + 1) * (avr_regbit_get(avr, board->uart->u2x) ? 8 : 16)));
    uint32_t wanted = dotcell_emu_config(board->emu)->bus_hz;
    if (100 * (later(baud, wanted) - sooner(baud, wanted)) <= (uint64_t)TOLERANCE_PERCENT * wanted)
        baud = wanted;
    board->line_free_ns =
        send_serial(board->emu, later(board_ns(board), board->line_free_ns), baud, (uint8_t)value);
}

void board_attach_uart(board_t *board) {
    for (avr_io_t *io = board->avr->io_port; io; io = io->next) {
        if (io->irq_ioctl_get >> 8 == AVR_IOCTL_UART_GETIRQ(0) >> 8)
            ((avr_uart_t *)io)->flags = 0; /* or simavr prints its bytes, and sleeps when it is polled */
    }
    board->uart = (avr_uart_t *)board_peripheral(board, "uart");
    if (board->uart)
        avr_irq_register_notify(board->uart->io.irq + UART_IRQ_OUTPUT, on_byte, board);
}
