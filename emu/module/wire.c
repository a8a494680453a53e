/* What crosses the wire comes in here, and goes to the front that the module has for it. */
#include "../front/calm.h"
#include "module.h"

static NEVER_INLINE void change_pins(dotcell_emu_t *emu, uint64_t ns, uint16_t levels) {
    dotcell_emu_move_to(emu, ns);
    if (emu->wiring->carrier != CARRIES_PINS)
        return;
    dotcell_emu_parallel_change(emu, levels);
    EMIT(&emu->world, PINS,
         .value = dotcell_emu_parallel_is_driving(emu) ? (levels & 0xFF00) | dotcell_emu_parallel_output(emu)
                                                       : levels);
    dotcell_emu_judge_calm(emu, !emu->faults.count);
}

void dotcell_emu_pins(dotcell_emu_t *emu, uint64_t ns, uint16_t levels) {
    if (!dotcell_emu_calm_edge(emu, ns, levels))
        change_pins(emu, ns, levels);
}

uint8_t dotcell_emu_read_pins(dotcell_emu_t *emu, uint64_t ns) {
    dotcell_emu_move_to(emu, ns);
    return dotcell_emu_parallel_read(emu);
}

bool dotcell_emu_i2c_start(dotcell_emu_t *emu, uint64_t ns, uint8_t first_byte) {
    dotcell_emu_move_to(emu, ns);
    bool answered = dotcell_emu_i2c_address(emu, first_byte);
    EMIT(&emu->world, I2C_START, .value = first_byte, .acknowledged = answered);
    return answered;
}

bool dotcell_emu_i2c_write(dotcell_emu_t *emu, uint64_t ns, uint8_t byte) {
    dotcell_emu_move_to(emu, ns);
    return dotcell_emu_i2c_whole_byte(emu, byte);
}

uint8_t dotcell_emu_i2c_read(dotcell_emu_t *emu, uint64_t ns) {
    dotcell_emu_move_to(emu, ns);
    uint8_t byte = dotcell_emu_i2c_answer(emu);
    EMIT(&emu->world, I2C_BYTE, .value = byte);
    return byte;
}

void dotcell_emu_i2c_stop(dotcell_emu_t *emu, uint64_t ns) {
    dotcell_emu_move_to(emu, ns);
    emu->i2c.selected = false;
    EMIT(&emu->world, I2C_STOP, .value = 0);
}

void dotcell_emu_serial(dotcell_emu_t *emu, uint64_t ns, uint8_t byte) {
    dotcell_emu_move_to(emu, ns);
    EMIT(&emu->world, SERIAL, .value = byte);
    if (emu->wiring->byte)
        emu->wiring->byte(emu, byte);
}

static void watch_reset(dotcell_emu_t *emu) {
    bool in_reset = !(emu->lines.levels & DOTCELL_EMU_LINE_RESET);
    if (in_reset == emu->i2c.in_reset)
        return;
    emu->i2c.in_reset = in_reset;
    if (in_reset) {
        emu->i2c.reset_at = emu->world.now ? emu->world.now : LONG_AGO;
        dotcell_emu_power_up(emu, false);
    } else {
        dotcell_emu_require(&emu->world, FOUND_RESET_WIDTH, emu->i2c.reset_at,
                            emu->part->model->pins.reset_width_us * MICROSECOND);
    }
}

void dotcell_emu_lines(dotcell_emu_t *emu, uint64_t ns, uint8_t levels) {
    dotcell_emu_move_to(emu, ns);
    /* Levels at time 0 are where the lines stood; later ones are edges, starting from idle. */
    uint8_t before = emu->lines.known || emu->world.now ? emu->lines.levels : levels;
    emu->lines.levels = levels;
    emu->lines.known = true;
    EMIT(&emu->world, LINES, .value = levels);
    if ((emu->wiring->interface & (BY_OWN_I2C | BY_SPI_RS)) && emu->part->model->pins.reset_width_us)
        watch_reset(emu);
    if (emu->wiring->edges)
        emu->wiring->edges(emu, before);
}
