/* I2C, edge by edge. Timing is judged only in the module's own transactions. */
#include "../chip/hd44780.h"
#include "front.h"

enum { LOW_NS = 1300, HIGH_NS = 600, CONDITION_NS = 600, BUS_FREE_NS = 1300, FAST_MODE_PERIOD_NS = 2500 };
enum { SCL = DOTCELL_EMU_LINE_CLOCK, SDA = DOTCELL_EMU_LINE_DATA };

static void require(dotcell_emu_t *emu, finding_kind_t kind, int64_t since, int64_t fast_mode_limit) {
    struct dotcell_emu_lines *lines = &emu->lines;
    if (!dotcell_emu_too_soon(&emu->world, since, fast_mode_limit))
        return;
    int64_t limit = fast_mode_limit * emu->i2c.target->shortest_period / FAST_MODE_PERIOD_NS;
    if (!lines->active || !dotcell_emu_too_soon(&emu->world, since, limit))
        return;
    if (lines->addressed && emu->i2c.selected)
        dotcell_emu_report(&emu->world, kind, emu->world.now - since, limit);
    else if (!lines->addressed && !lines->doubt.count++)
        lines->doubt = (finding_t){1, emu->world.now, emu->world.now - since, limit, (uint8_t)kind, NULL};
}

static void start(dotcell_emu_t *emu) {
    struct dotcell_emu_lines *lines = &emu->lines;
    lines->active = true;
    lines->addressed = emu->i2c.selected = false;
    lines->bits = 0;
    lines->doubt.count = 0;
    require(emu, FOUND_I2C_BUS_FREE, lines->stop_at, BUS_FREE_NS);
    require(emu, FOUND_I2C_CONDITION, lines->rose_at, CONDITION_NS);
    lines->start_at = emu->world.now;
    lines->rose_at = LONG_AGO;
}

static void stop(dotcell_emu_t *emu) {
    require(emu, FOUND_I2C_CONDITION, emu->lines.rose_at, CONDITION_NS);
    emu->lines.active = emu->i2c.selected = false;
    emu->lines.stop_at = emu->world.now;
}

static void take_byte(dotcell_emu_t *emu, uint8_t byte) {
    struct dotcell_emu_lines *lines = &emu->lines;
    if (lines->addressed) {
        (void)dotcell_emu_i2c_byte(emu, byte);
        return;
    }
    lines->addressed = true;
    if (dotcell_emu_i2c_address(emu, byte) && lines->doubt.count)
        dotcell_emu_record(emu->world.findings, &lines->doubt);
    EMIT(&emu->world, I2C_ADDRESSED, .value = byte, .acknowledged = emu->i2c.selected);
}

static void clock_rises(dotcell_emu_t *emu) {
    struct dotcell_emu_lines *lines = &emu->lines;
    const i2c_limits_t *own = &emu->controller.model->i2c;
    bool low_supply = emu->i2c.target->slow_at_low_supply && emu->world.config.supply_mv < 4500;
    require(emu, FOUND_I2C_PERIOD, lines->rose_at, dotcell_emu_limit_or(own->period_ns, FAST_MODE_PERIOD_NS));
    require(emu, FOUND_I2C_LOW, lines->fell_at, dotcell_emu_limit_or(own->low_ns, LOW_NS));
    require(emu, FOUND_I2C_DATA_SETUP, lines->data_at,
            dotcell_emu_limit_or(own->data_setup_ns, low_supply ? 180 : 100));
    lines->rose_at = emu->world.now;
    if (!lines->active)
        return;
    if (lines->bits++ < 8) {
        lines->shifter = (uint16_t)(lines->shifter << 1 | !!(lines->levels & SDA));
    } else { /* the acknowledge, which is the module's own to give */
        lines->bits = 0;
        take_byte(emu, (uint8_t)lines->shifter);
    }
}

/* SDA changing in the same sample as SCL is data: a start or stop needs SCL high on both sides. */
void dotcell_emu_i2c_edges(dotcell_emu_t *emu, uint8_t before) {
    struct dotcell_emu_lines *lines = &emu->lines;
    uint8_t levels = lines->levels;
    if ((before ^ levels) & SDA) {
        if (!(before & levels & SCL))
            lines->data_at = emu->world.now;
        else if (levels & SDA)
            stop(emu);
        else
            start(emu);
    }
    if (~before & levels & SCL) {
        clock_rises(emu);
    } else if (before & ~levels & SCL) {
        require(emu, FOUND_I2C_HIGH, lines->rose_at, HIGH_NS);
        require(emu, FOUND_I2C_CONDITION, lines->start_at,
                dotcell_emu_limit_or(emu->controller.model->i2c.start_hold_ns, CONDITION_NS));
        lines->fell_at = emu->world.now;
    }
}
