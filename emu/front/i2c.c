/* I2C, byte by byte: who is addressed, and the ST7032i's control bytes. */
#include "../chip/chip.h"
#include "front.h"

enum { CONTROL_CO = 0x80, CONTROL_RS = 0x40, CLOCKS_PER_BYTE = 9 };

static bool has_expander(const dotcell_emu_t *emu) {
    return emu->config.bus == DOTCELL_EMU_PCF8574 || emu->config.bus == DOTCELL_EMU_MCP23008;
}

/* 400 kHz, and the MCP23008's 1.7 MHz. The PCF8574 is rated for 100 kHz, but is widely run at 400. */
int64_t dotcell_emu_i2c_shortest_period(const dotcell_emu_t *emu) {
    return emu->config.bus == DOTCELL_EMU_MCP23008 ? 588 : 2500;
}

void dotcell_emu_i2c_power_up(dotcell_emu_t *emu) {
    emu->i2c = (struct dotcell_emu_i2c){0};
    if (has_expander(emu))
        dotcell_emu_expander_power_up(emu);
}

bool dotcell_emu_i2c_address(dotcell_emu_t *emu, uint8_t first_byte) {
    struct dotcell_emu_i2c *i2c = &emu->i2c;
    i2c->reading = first_byte & 1;
    i2c->expects_control = true;
    i2c->byte_at = emu->now;
    i2c->selected = first_byte >> 1 == emu->config.address && !emu->faults.unplugged && !emu->in_reset &&
                    (has_expander(emu) || (emu->config.bus == DOTCELL_EMU_I2C && !i2c->reading));
    emu->bus_bytes += i2c->selected;
    return i2c->selected;
}

static inline void st7032_write(dotcell_emu_t *emu, uint8_t byte) {
    struct dotcell_emu_i2c *i2c = &emu->i2c;
    if (i2c->expects_control) {
        i2c->streaming = !(byte & CONTROL_CO);
        i2c->data_follows = byte & CONTROL_RS;
        i2c->expects_control = false;
        return;
    }
    i2c->expects_control = !i2c->streaming;
    if (dotcell_emu_controller_accepts(emu, byte))
        dotcell_emu_controller_execute(emu, i2c->data_follows, byte);
}

bool dotcell_emu_i2c_byte(dotcell_emu_t *emu, uint8_t byte) {
    if (!emu->i2c.selected || emu->i2c.reading)
        return false;
    emu->bus_bytes++;
    if (!dotcell_emu_survives(emu, &byte))
        return true;
    if (has_expander(emu))
        dotcell_emu_expander_write(emu, byte);
    else
        st7032_write(emu, byte);
    return true;
}

bool dotcell_emu_i2c_start(dotcell_emu_t *emu, uint64_t ns, uint8_t first_byte) {
    dotcell_emu_move_to(emu, ns);
    bool answered = dotcell_emu_i2c_address(emu, first_byte);
    EMIT(emu, I2C_START, .value = first_byte, .acknowledged = answered);
    return answered;
}

bool dotcell_emu_i2c_write(dotcell_emu_t *emu, uint64_t ns, uint8_t byte) {
    dotcell_emu_move_to(emu, ns);
    int64_t shortest = dotcell_emu_i2c_shortest_period(emu);
    if (emu->i2c.selected && dotcell_emu_too_soon(emu, emu->i2c.byte_at, CLOCKS_PER_BYTE * shortest))
        dotcell_emu_report(emu, FOUND_I2C_PERIOD, (emu->now - emu->i2c.byte_at) / CLOCKS_PER_BYTE, shortest);
    emu->i2c.byte_at = emu->now;
    EMIT(emu, I2C_BYTE, .value = byte, .acknowledged = emu->i2c.selected);
    return dotcell_emu_i2c_byte(emu, byte);
}

uint8_t dotcell_emu_i2c_read(dotcell_emu_t *emu, uint64_t ns) {
    dotcell_emu_move_to(emu, ns);
    bool answers = emu->i2c.selected && emu->i2c.reading;
    uint8_t byte = answers ? dotcell_emu_expander_read(emu) : 0xFF;
    emu->bus_bytes += answers;
    EMIT(emu, I2C_BYTE, .value = byte);
    return byte;
}

void dotcell_emu_i2c_stop(dotcell_emu_t *emu, uint64_t ns) {
    dotcell_emu_move_to(emu, ns);
    emu->i2c.selected = false;
    EMIT(emu, I2C_STOP, .value = 0);
}
