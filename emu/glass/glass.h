/* From a chip's memory to the dots on the glass. */
#ifndef DOTCELL_EMU_GLASS_GLASS_H
#define DOTCELL_EMU_GLASS_GLASS_H

#include "../chip/chip.h"

/* rom.c */
void dotcell_emu_draw_rom(dotcell_emu_t *emu);
/* The rows of a custom glyph, or NULL if the code is the ROM's. */
const uint8_t *dotcell_emu_custom_rows(const dotcell_emu_t *emu, uint8_t code);

void dotcell_emu_view_controller(const dotcell_emu_t *emu, dotcell_emu_view_t *view);
void dotcell_emu_view_cfa634(const dotcell_emu_t *emu, dotcell_emu_view_t *view);

/* view.c */
bool dotcell_emu_blink_phase(const dotcell_emu_t *emu);
uint8_t dotcell_emu_ramp(int value, int zero_at, int full_at);

static inline bool dotcell_emu_has_11_rows(const dotcell_emu_t *emu) {
    return emu->controller.tall && emu->config.chip == DOTCELL_EMU_KS0066U;
}

static inline void dotcell_emu_cell_dots(const dotcell_emu_t *emu, uint8_t code, uint8_t width,
                                         uint8_t *restrict dots) {
    const uint8_t *restrict rom = emu->rom_dots[code];
    for (size_t row = 0; row < DOTCELL_EMU_MAX_DOT_ROWS; row++)
        dots[row] = rom[row];
    const uint8_t *custom = code < 16 ? dotcell_emu_custom_rows(emu, code) : NULL;
    for (size_t row = 0; custom && row < (dotcell_emu_has_11_rows(emu) ? 11U : 8U); row++)
        dots[row] = custom[row] & (uint8_t)((1U << width) - 1);
}

#endif
