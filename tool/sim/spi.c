/* This is the AVR's SPI port as a master. simavr's own gives no edges, and takes 100 us for a byte at any
 * clock. */
#include "board.h"
#include "capture/wire.h"

enum { CPHA_SHIFT = 2, LSB_FIRST = 0x20 }; /* These are in SPCR, where CPOL is the bit above CPHA. */

static avr_cycle_count_t end_byte(avr_t *avr, avr_cycle_count_t when, void *context) {
    const board_t *board = context;
    (void)when;
    (void)avr_raise_interrupt(avr, &board->spi->spi);
    return 0;
}

static uint8_t reversed(uint8_t byte) {
    uint8_t result = 0;
    for (unsigned bit = 0; bit < 8; bit++)
        result = (uint8_t)(result << 1 | (byte >> bit & 1));
    return result;
}

/* The module gets all the edges at once, so its time runs ahead of the AVR's until the byte has ended. */
static void start_byte(avr_t *avr, avr_io_addr_t address, uint8_t byte, void *context) {
    static const uint8_t dividers[] = {4, 16, 64, 128, 2, 8, 32, 64}; /* SPI2X, SPR1 and SPR0 select one. */
    board_t *board = context;
    avr_spi_t *spi = board->spi;
    uint8_t control = avr->data[spi->r_spcr];
    uint32_t divider = dividers[(avr->data[spi->r_spsr] & 1) << 2 | (control & 3)];
    avr->data[address] = byte;
    (void)avr_regbit_clear(avr, spi->spi.raised);
    if (!avr_regbit_get(avr, spi->spe) || !avr_regbit_get(avr, spi->mstr))
        return;
    avr_cycle_timer_register(avr, (avr_cycle_count_t)divider * 8, end_byte, board);
    dotcell_emu_advance(board->emu, board_ns(board));
    send_spi(board->emu, (control & LSB_FIRST) ? reversed(byte) : byte, avr->frequency / divider,
             control >> CPHA_SHIFT & 3);
}

void board_attach_spi(board_t *board) {
    dotcell_emu_bus_t bus = dotcell_emu_config(board->emu)->bus;
    if (link_of(bus) == LINK_SPI && !is_stream(bus))
        board->spi = (avr_spi_t *)board_peripheral(board, "spi");
    if (!board->spi)
        return;
    size_t data_register = AVR_DATA_TO_IO((size_t)board->spi->r_spdr);
    board->avr->io[data_register].w.c = start_byte;
    board->avr->io[data_register].w.param = board;
}
