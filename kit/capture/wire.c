#include "wire.h"

void send_levels(dotcell_emu_t *emu, uint64_t ns, uint32_t levels) {
    if (is_parallel(dotcell_emu_config(emu)->bus))
        dotcell_emu_pins(emu, ns, (uint16_t)(levels & ((1U << SIGNAL_CLOCK) - 1)));
    else
        dotcell_emu_lines(emu, ns, (uint8_t)(levels >> SIGNAL_CLOCK));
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
