/* What all the glasses have in common: blinking, and going blank or black. */
#include "glass.h"

enum { BLINK_CLOCKS = 102400 }; /* in each phase: 409.6 ms at 250 kHz */

bool dotcell_emu_blink_phase(const dotcell_emu_t *emu) {
    return emu->now / (BLINK_CLOCKS * MILLISECOND / emu->config.osc_khz) % 2 == 0;
}

uint8_t dotcell_emu_ramp(int value, int zero_at, int full_at) {
    return (uint8_t)(value <= zero_at   ? 0
                     : value >= full_at ? 255
                                        : 255 * (value - zero_at) / (full_at - zero_at));
}

static void fill(dotcell_emu_view_t *view, bool lit) {
    for (size_t cell = 0; cell < (size_t)view->cols * view->rows; cell++)
        for (size_t row = 0; row < view->cell_height; row++)
            view->dots[cell][row] = (uint8_t)(lit ? (1U << view->cell_width) - 1 : 0);
    for (size_t icon = 0; icon < sizeof view->icons; icon++)
        view->icons[icon] = 0;
}

void dotcell_emu_view(const dotcell_emu_t *emu, dotcell_emu_view_t *view) {
    *view = (dotcell_emu_view_t){.cols = emu->config.cols,
                                 .rows = emu->config.rows,
                                 .cell_height = 8,
                                 .lit_darkness = 255,
                                 .bus_bytes = emu->bus_bytes,
                                 .eeprom_writes = emu->cfa634.eeprom_writes};
    if (emu->config.chip == DOTCELL_EMU_CFA634)
        dotcell_emu_view_cfa634(emu, view);
    else
        dotcell_emu_view_controller(emu, view);
    if (emu->faults.unplugged) {
        view->display_on = false;
        view->backlight = 0;
    }
    if (!view->display_on)
        view->unlit_darkness = 0;
    if (!view->display_on || view->lit_darkness == 0 || view->unlit_darkness == 255)
        fill(view, view->unlit_darkness == 255);
}
