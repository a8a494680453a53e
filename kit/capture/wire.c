#include "wire.h"

void send_levels(dotcell_emu_t *emu, uint64_t ns, uint32_t levels) {
    if (is_parallel(dotcell_emu_config(emu)->bus))
        dotcell_emu_pins(emu, ns, (uint16_t)(levels & ((1U << SIGNAL_CLOCK) - 1)));
    else
        dotcell_emu_lines(
            emu, ns,
            (uint8_t)(levels >> SIGNAL_CLOCK | ((levels & DOTCELL_PIN_RS) ? DOTCELL_EMU_LINE_RS : 0)));
}

uint32_t levels_of_lines(unsigned lines) {
    return (lines & DOTCELL_EMU_LINES_IDLE) << SIGNAL_CLOCK |
           ((lines & DOTCELL_EMU_LINE_RS) ? DOTCELL_PIN_RS : 0U);
}

void set_emulated_line(dotcell_emu_t *emu, uint64_t after_ns, uint8_t line, bool high) {
    uint8_t levels = dotcell_emu_line_levels(emu);
    dotcell_emu_lines(emu, dotcell_emu_now(emu) + after_ns, (uint8_t)(high ? levels | line : levels & ~line));
}

void send_spi(dotcell_emu_t *emu, uint8_t byte, uint32_t hz, unsigned mode) {
    uint64_t half_bit = (NS_PER_S / 2 + hz - 1) / hz;
    bool idles_high = mode & 2;
    bool is_taken_late = mode & 1; /* The bit is taken on the second edge. */
    for (int bit = 7; bit >= 0; bit--) {
        set_emulated_line(emu, 0, DOTCELL_EMU_LINE_CLOCK, idles_high != is_taken_late);
        set_emulated_line(emu, 0, DOTCELL_EMU_LINE_DATA, byte >> bit & 1);
        set_emulated_line(emu, half_bit, DOTCELL_EMU_LINE_CLOCK, idles_high == is_taken_late);
        set_emulated_line(emu, half_bit, DOTCELL_EMU_LINE_CLOCK, idles_high);
    }
}

uint64_t send_serial(dotcell_emu_t *emu, uint64_t start_ns, uint32_t baud, uint8_t byte) {
    uint64_t end = start_ns + 10 * NS_PER_S / baud;
    if (baud == dotcell_emu_config(emu)->bus_hz) {
        dotcell_emu_serial(emu, end, byte);
        return end;
    }
    unsigned bits = 0x200U | (unsigned)byte << 1;
    for (unsigned bit = 0; bit < 10; bit++)
        dotcell_emu_lines(emu, later(1, start_ns + bit * NS_PER_S / baud),
                          (bits >> bit & 1) ? DOTCELL_EMU_LINES_IDLE
                                            : DOTCELL_EMU_LINES_IDLE & ~DOTCELL_EMU_LINE_DATA);
    return end;
}
