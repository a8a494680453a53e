/* The AVR's SPI port, for a 74HC595. simavr gives a byte when it has gone, without its edges. */
#include "board.h"

#include <avr_spi.h>

static void on_byte(avr_irq_t *irq, uint32_t value, void *context) {
    const board_t *board = context;
    uint8_t before = dotcell_emu_line_levels(board->emu);
    (void)irq;
    for (unsigned edge = 0; edge < 16; edge++)
        dotcell_emu_lines(board->emu, board_ns(board),
                          (uint8_t)((before & ~(DOTCELL_EMU_LINE_CLOCK | DOTCELL_EMU_LINE_DATA)) |
                                    (edge % 2 ? DOTCELL_EMU_LINE_CLOCK : 0) |
                                    ((value << edge / 2 & 0x80) ? DOTCELL_EMU_LINE_DATA : 0)));
}

void board_attach_spi(board_t *board) {
    avr_io_t *spi = board_peripheral(board, "spi");
    if (spi && dotcell_emu_config(board->emu)->bus == DOTCELL_EMU_74HC595)
        avr_irq_register_notify(spi->irq + SPI_IRQ_OUTPUT, on_byte, board);
}
