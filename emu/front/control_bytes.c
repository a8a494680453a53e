/* A controller's own I2C interface, where a control byte says what follows it. */
#include "../chip/hd44780.h"
#include "front.h"

enum { CONTROL_CO = 0x80, CONTROL_RS = 0x40 };

static void take(dotcell_emu_t *emu, uint8_t byte) {
    struct dotcell_emu_i2c *i2c = &emu->i2c;
    if (i2c->expects_control) {
        i2c->streaming = !(byte & CONTROL_CO);
        i2c->data_follows = byte & CONTROL_RS;
        i2c->expects_control = false;
        return;
    }
    i2c->expects_control = !i2c->streaming;
    if (dotcell_emu_controller_accepts(&emu->controller, &emu->world, byte))
        dotcell_emu_controller_execute(&emu->controller, &emu->world, i2c->data_follows, byte);
}

void dotcell_emu_stray_access(dotcell_emu_t *emu) {
    bool data = dotcell_emu_random_byte(&emu->damage, &emu->world) & 1;
    dotcell_emu_controller_execute(&emu->controller, &emu->world, data,
                                   dotcell_emu_random_byte(&emu->damage, &emu->world));
}

const i2c_target_t dotcell_emu_control_bytes = {
    .shortest_period = 2500, .slow_at_low_supply = true, .write = take};

/* The last control byte says which register is read. */
static uint8_t give(dotcell_emu_t *emu) {
    uint8_t data = emu->controller.data_register;
    if (!emu->i2c.data_follows)
        return dotcell_emu_controller_status(&emu->controller, &emu->world);
    dotcell_emu_controller_finish_read(&emu->controller, &emu->world);
    return data;
}

const i2c_target_t dotcell_emu_readable_control_bytes = {
    .shortest_period = 2500, .write = take, .read = give};
