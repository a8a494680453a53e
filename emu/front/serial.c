/* The CFA634's two inputs: 8N1 serial, and SPI with the clock idling high. */
#include "../chip/cfa634.h"
#include "front.h"

#define SPI_PERIOD (55 * MICROSECOND)
#define SPI_HOLD (50 * MICROSECOND)
#define SPI_DESELECTED (55 * MICROSECOND)
/* The datasheet's notes have the data valid from before the clock falls, and its mode 3 has it change just
 * after. Half-way through the hold time it is valid for both. */
#define SPI_SAMPLE (SPI_HOLD / 2)
enum { STOP_BIT = 9 };

void dotcell_emu_serial_byte(dotcell_emu_t *emu, uint8_t byte) {
    emu->bus_bytes++;
    if (!emu->damage.unplugged && dotcell_emu_survives(&emu->damage, &emu->world, &byte))
        dotcell_emu_cfa634_receive(&emu->cfa634, &emu->world, byte);
}

void dotcell_emu_stray_byte(dotcell_emu_t *emu) {
    dotcell_emu_cfa634_receive(&emu->cfa634, &emu->world, dotcell_emu_random_byte(&emu->damage, &emu->world));
}

int64_t dotcell_emu_uart_due(const dotcell_emu_t *emu) {
    if (!emu->lines.active)
        return NEVER;
    return emu->lines.start_at + (2 * emu->lines.bits + 1) * SECOND / 2 / emu->world.config.bus_hz;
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
        dotcell_emu_report(&emu->world, FOUND_FRAMING, lines->shifter, emu->world.config.bus_hz);
    dotcell_emu_serial_byte(emu, (uint8_t)lines->shifter);
}

void dotcell_emu_uart_edges(dotcell_emu_t *emu, uint8_t before) {
    struct dotcell_emu_lines *lines = &emu->lines;
    if (lines->active || !(before & ~lines->levels & DOTCELL_EMU_LINE_DATA))
        return;
    lines->active = true;
    lines->bits = 0;
    lines->start_at = emu->world.now;
    dotcell_emu_wake_at(&emu->world, dotcell_emu_uart_due(emu));
}

static void take_bit(struct dotcell_emu_lines *lines, uint8_t levels) {
    lines->shifter = (uint8_t)(lines->shifter << 1 | !!(levels & DOTCELL_EMU_LINE_DATA));
    lines->bits++;
    lines->bit_is_open = false;
}

void dotcell_emu_spi_edges(dotcell_emu_t *emu, uint8_t before) {
    struct dotcell_emu_lines *lines = &emu->lines;
    uint8_t levels = lines->levels;
    uint8_t rose = ~before & levels;
    uint8_t fell = before & ~levels;
    if (fell & DOTCELL_EMU_LINE_SELECT) {
        dotcell_emu_require(&emu->world, FOUND_SPI_SELECT, lines->stop_at, SPI_DESELECTED);
        lines->bits = 0;
        lines->bit_is_open = false;
    }
    if (rose & DOTCELL_EMU_LINE_SELECT)
        lines->stop_at = emu->world.now;
    if (before & levels & DOTCELL_EMU_LINE_SELECT)
        return;
    if (fell & DOTCELL_EMU_LINE_CLOCK) {
        dotcell_emu_require(&emu->world, FOUND_SPI_PERIOD, lines->fell_at, SPI_PERIOD);
        lines->fell_at = emu->world.now;
        lines->bit_is_open = true;
    }
    bool clock_rose = rose & DOTCELL_EMU_LINE_CLOCK;
    if (lines->bit_is_open && (clock_rose || emu->world.now - lines->fell_at > SPI_SAMPLE))
        take_bit(lines, before);
    if (((rose | fell) & DOTCELL_EMU_LINE_DATA) && !lines->bit_is_open)
        dotcell_emu_require(&emu->world, FOUND_SPI_HOLD, lines->fell_at, SPI_HOLD);
    if (lines->bits == 8) {
        lines->bits = 0;
        dotcell_emu_serial_byte(emu, (uint8_t)lines->shifter);
    }
}
