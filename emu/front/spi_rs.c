/* This is a controller's own serial interface. While CS is low, the chip takes a bit as the clock rises, bit
 * 7 first. With the eighth bit it takes RS. A fall of CS starts a new byte. */
#include "../chip/hd44780.h"
#include "front.h"

enum {
    CLOCK = DOTCELL_EMU_LINE_CLOCK,
    DATA = DOTCELL_EMU_LINE_DATA,
    SELECT = DOTCELL_EMU_LINE_SELECT,
    RS = DOTCELL_EMU_LINE_RS
};

static void require(dotcell_emu_t *emu, int64_t since, uint16_t limit_ns, const char *text) {
    if (dotcell_emu_too_soon(&emu->world, since, limit_ns))
        dotcell_emu_report_as(&emu->world, FOUND_SPI_PERIOD, text, emu->world.now - since, limit_ns);
}

void dotcell_emu_spi_rs_byte(dotcell_emu_t *emu, uint8_t byte) {
    emu->bus_bytes++;
    if (!emu->damage.unplugged && !emu->i2c.in_reset &&
        dotcell_emu_survives(&emu->damage, &emu->world, &byte) &&
        dotcell_emu_controller_accepts(&emu->controller, &emu->world, byte))
        dotcell_emu_controller_execute(&emu->controller, &emu->world, emu->lines.levels & RS, byte);
}

static void clock_rises(dotcell_emu_t *emu, const spi_limits_t *limits) {
    struct dotcell_emu_lines *lines = &emu->lines;
    require(emu, lines->rose_at, limits->period_ns,
            "the clock period was %t, and the limit is %t; slow the clock");
    require(emu, lines->fell_at, limits->low_ns,
            "the clock was low for %t, and the limit is %t; slow the clock");
    require(emu, lines->start_at, limits->select_setup_ns,
            "CS fell %t before the clock rose, and the limit is %t; lower CS earlier");
    require(emu, lines->data_at, limits->data_setup_ns,
            "the data changed %t before the clock rose, and the limit is %t; use SPI mode 0 or 3");
    lines->rose_at = emu->world.now;
    lines->shifter = (uint8_t)(lines->shifter << 1 | !!(lines->levels & DATA));
    if (++lines->bits < 8)
        return;
    lines->bits = 0;
    require(emu, lines->rs_at, limits->rs_setup_ns,
            "RS changed %t before a byte's last clock, and the limit is %t; set RS before the byte");
    dotcell_emu_spi_rs_byte(emu, (uint8_t)lines->shifter);
}

/* This takes a change of the lines, whose earlier levels are `before`. Edges of the clock count only while
 * CS stays low. `start_at` keeps the time at which CS last fell. */
void dotcell_emu_spi_rs_edges(dotcell_emu_t *emu, uint8_t before) {
    struct dotcell_emu_lines *lines = &emu->lines;
    const spi_limits_t *limits = &emu->controller.model->spi;
    uint8_t changed = before ^ lines->levels;
    if (changed & DATA) {
        require(emu, lines->rose_at, limits->data_hold_ns,
                "the data was held for %t after the clock rose, and the limit is %t; use SPI mode 0 or 3");
        lines->data_at = emu->world.now;
    }
    if (changed & RS) {
        if (lines->bits == 0)
            require(emu, lines->rose_at, limits->rs_hold_ns,
                    "RS was held for %t after a byte's last clock, and the limit is %t; wait for the byte to "
                    "end");
        lines->rs_at = emu->world.now;
    }
    if (changed & before & SELECT) {
        lines->start_at = emu->world.now;
        lines->bits = 0;
    } else if (changed & SELECT) {
        require(emu, lines->rose_at, limits->select_hold_ns,
                "CS rose %t after the clock did, and the limit is %t; pause before raising CS");
    } else if ((changed & CLOCK) && !(before & SELECT) && (before & CLOCK)) {
        require(emu, lines->rose_at, limits->high_ns,
                "the clock was high for %t, and the limit is %t; slow the clock");
        lines->fell_at = emu->world.now;
    } else if ((changed & CLOCK) && !(before & SELECT)) {
        clock_rises(emu, limits);
    }
}
