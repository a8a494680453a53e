/* Hands the edges of a serial bus to its decoder, and watches the ST7032i's reset line. */
#include "front.h"

#define RESET_WIDTH (100 * MICROSECOND)

void dotcell_emu_lines_init(dotcell_emu_t *emu) {
    struct dotcell_emu_lines *lines = &emu->lines;
    lines->rose_at = lines->fell_at = lines->data_at = lines->start_at = lines->stop_at = LONG_AGO;
    lines->levels = DOTCELL_EMU_LINES_IDLE;
}

static void watch_reset(dotcell_emu_t *emu) {
    bool in_reset = !(emu->lines.levels & DOTCELL_EMU_LINE_RESET);
    if (in_reset == emu->in_reset)
        return;
    emu->in_reset = in_reset;
    if (in_reset) {
        emu->reset_at = emu->now ? emu->now : LONG_AGO;
        dotcell_emu_power_up(emu);
    } else {
        dotcell_emu_require(emu, FOUND_RESET_WIDTH, emu->reset_at, RESET_WIDTH);
    }
}

void dotcell_emu_lines(dotcell_emu_t *emu, uint64_t ns, uint8_t levels) {
    dotcell_emu_move_to(emu, ns);
    /* Levels at time 0 are where the lines stood; later ones are edges, starting from idle. */
    uint8_t before = emu->lines.known || emu->now ? emu->lines.levels : levels;
    emu->lines.levels = levels;
    emu->lines.known = true;
    EMIT(emu, LINES, .value = levels);
    if (emu->config.bus == DOTCELL_EMU_I2C)
        watch_reset(emu);
    if (emu->config.bus == DOTCELL_EMU_SERIAL)
        dotcell_emu_uart_edges(emu, before);
    else if (emu->config.bus == DOTCELL_EMU_SPI)
        dotcell_emu_spi_edges(emu, before);
    else if (emu->config.bus >= DOTCELL_EMU_PCF8574)
        dotcell_emu_i2c_edges(emu, before);
}
