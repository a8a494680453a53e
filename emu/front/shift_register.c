/* The 74HC595, whose outputs are taken to be low after power. It is faster than any host that drives it. */
#include "front.h"

void dotcell_emu_shift_byte(dotcell_emu_t *emu, uint8_t byte) {
    emu->lines.shifter = byte;
}

void dotcell_emu_shift_edges(dotcell_emu_t *emu, uint8_t before) {
    struct dotcell_emu_lines *lines = &emu->lines;
    uint8_t rose = ~before & lines->levels;
    uint8_t byte = (uint8_t)lines->shifter; /* a latch along with the clock is one bit behind */
    if (rose & DOTCELL_EMU_LINE_CLOCK)
        lines->shifter = (uint8_t)(lines->shifter << 1 | !!(lines->levels & DOTCELL_EMU_LINE_DATA));
    if (!(rose & DOTCELL_EMU_LINE_SELECT))
        return;
    emu->bus_bytes++;
    if (!emu->damage.unplugged && dotcell_emu_survives(&emu->damage, &emu->world, &byte))
        dotcell_emu_backpack_drive(emu, byte);
}
