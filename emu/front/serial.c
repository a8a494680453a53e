/* The CFA634's two inputs: 8N1 serial, and SPI with the clock idling high. */
#include "../chip/chip.h"
#include "front.h"

#define SPI_PERIOD (55 * MICROSECOND)
#define SPI_HOLD (50 * MICROSECOND)
#define SPI_DESELECTED (55 * MICROSECOND)
/* A master in mode 3 changes its data just after the clock falls, which is not the end of a hold. */
#define SPI_LAUNCH MICROSECOND
enum { STOP_BIT = 9 };

static void deliver(dotcell_emu_t *emu, uint8_t byte) {
    emu->bus_bytes++;
    if (emu->config.chip == DOTCELL_EMU_CFA634 && !emu->faults.unplugged && dotcell_emu_survives(emu, &byte))
        dotcell_emu_cfa634_receive(emu, byte);
}

void dotcell_emu_serial(dotcell_emu_t *emu, uint64_t ns, uint8_t byte) {
    dotcell_emu_move_to(emu, ns);
    EMIT(emu, SERIAL, .value = byte);
    deliver(emu, byte);
}

int64_t dotcell_emu_uart_due(const dotcell_emu_t *emu) {
    if (emu->config.bus != DOTCELL_EMU_SERIAL || !emu->lines.active)
        return NEVER;
    return emu->lines.start_at + (2 * emu->lines.bits + 1) * SECOND / 2 / emu->config.bus_hz;
}

/* Takes the level in the middle of a bit. */
void dotcell_emu_uart_sample(dotcell_emu_t *emu) {
    struct dotcell_emu_lines *lines = &emu->lines;
    bool high = lines->levels & DOTCELL_EMU_LINE_DATA;
    uint8_t bit = lines->bits++;
    if (bit < STOP_BIT) {
        lines->shifter = (uint8_t)(lines->shifter >> 1 | high << 7);
        lines->active = bit > 0 || !high; /* a start bit that did not last was a glitch */
        return;
    }
    lines->active = false;
    if (!high)
        dotcell_emu_report(emu, FOUND_FRAMING, lines->shifter, emu->config.bus_hz);
    deliver(emu, (uint8_t)lines->shifter);
}

void dotcell_emu_uart_edges(dotcell_emu_t *emu, uint8_t before) {
    struct dotcell_emu_lines *lines = &emu->lines;
    if (lines->active || !(before & ~lines->levels & DOTCELL_EMU_LINE_DATA))
        return;
    lines->active = true;
    lines->bits = 0;
    lines->start_at = emu->now;
    dotcell_emu_wake_at(emu, dotcell_emu_uart_due(emu));
}

void dotcell_emu_spi_edges(dotcell_emu_t *emu, uint8_t before) {
    struct dotcell_emu_lines *lines = &emu->lines;
    uint8_t levels = lines->levels;
    uint8_t rose = ~before & levels;
    uint8_t fell = before & ~levels;
    if (fell & DOTCELL_EMU_LINE_SELECT) {
        dotcell_emu_require(emu, FOUND_SPI_SELECT, lines->stop_at, SPI_DESELECTED);
        lines->bits = 0;
    }
    if (rose & DOTCELL_EMU_LINE_SELECT)
        lines->stop_at = emu->now;
    if (before & levels & DOTCELL_EMU_LINE_SELECT)
        return;
    if (fell & DOTCELL_EMU_LINE_CLOCK) {
        dotcell_emu_require(emu, FOUND_SPI_PERIOD, lines->fell_at, SPI_PERIOD);
        lines->fell_at = emu->now;
    }
    if (((rose | fell) & DOTCELL_EMU_LINE_DATA) && emu->now - lines->fell_at > SPI_LAUNCH + emu->slack)
        dotcell_emu_require(emu, FOUND_SPI_HOLD, lines->fell_at, SPI_HOLD);
    if (rose & DOTCELL_EMU_LINE_CLOCK) {
        lines->shifter = (uint8_t)(lines->shifter << 1 | !!(before & DOTCELL_EMU_LINE_DATA));
        lines->bits = (lines->bits + 1) & 7;
        if (!lines->bits)
            deliver(emu, (uint8_t)lines->shifter);
    }
}
