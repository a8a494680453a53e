/* I2C, byte by byte: who is addressed. */
#include "../chip/hd44780.h"
#include "front.h"

enum { CLOCKS_PER_BYTE = 9 };

void dotcell_emu_i2c_power_up(dotcell_emu_t *emu) {
    emu->i2c.selected = false;
    if (emu->light.chip)
        dotcell_emu_light_power_up(emu);
    if (emu->i2c.target && emu->i2c.target->power_up)
        emu->i2c.target->power_up(emu);
}

bool dotcell_emu_i2c_address(dotcell_emu_t *emu, uint8_t first_byte) {
    struct dotcell_emu_i2c *i2c = &emu->i2c;
    i2c->reading = first_byte & 1;
    i2c->expects_control = true;
    i2c->byte_at = emu->world.now;
    i2c->to_light = emu->light.chip && first_byte >> 1 == emu->world.config.light_address;
    bool to_target = i2c->target && first_byte >> 1 == emu->world.config.address && !i2c->in_reset &&
                     (!i2c->reading || i2c->target->read);
    i2c->selected = (to_target || i2c->to_light) && !emu->damage.unplugged;
    emu->bus_bytes += i2c->selected;
    return i2c->selected;
}

bool dotcell_emu_i2c_byte(dotcell_emu_t *emu, uint8_t byte) {
    if (!emu->i2c.selected || emu->i2c.reading)
        return false;
    emu->bus_bytes++;
    if (dotcell_emu_survives(&emu->damage, &emu->world, &byte))
        (emu->i2c.to_light ? dotcell_emu_light_write : emu->i2c.target->write)(emu, byte);
    return true;
}

bool dotcell_emu_i2c_whole_byte(dotcell_emu_t *emu, uint8_t byte) {
    struct dotcell_emu_i2c *i2c = &emu->i2c;
    world_t *world = &emu->world;
    if (i2c->selected) {
        int64_t period =
            dotcell_emu_limit_or(emu->controller.model->i2c.period_ns, i2c->target->shortest_period);
        if (dotcell_emu_too_soon(world, i2c->byte_at, CLOCKS_PER_BYTE * period))
            dotcell_emu_report(world, FOUND_I2C_PERIOD, (world->now - i2c->byte_at) / CLOCKS_PER_BYTE,
                               period);
    }
    i2c->byte_at = world->now;
    EMIT(world, I2C_BYTE, .value = byte, .acknowledged = i2c->selected);
    return dotcell_emu_i2c_byte(emu, byte);
}

uint8_t dotcell_emu_i2c_answer(dotcell_emu_t *emu) {
    bool answers = emu->i2c.selected && emu->i2c.reading;
    emu->bus_bytes += answers;
    return answers ? (emu->i2c.to_light ? dotcell_emu_light_read : emu->i2c.target->read)(emu) : 0xFF;
}
