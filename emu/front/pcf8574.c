/* The PCF8574 starts with every pin high, which is only a weak pull-up. It is rated for 100 kHz, but is
 * widely run at 400. */
#include "front.h"

static void power_up(dotcell_emu_t *emu) {
    dotcell_emu_backpack_start_at(emu, 0xFF);
}

static void assume_running(dotcell_emu_t *emu) {
    emu->parallel.known = emu->parallel.untouched = false;
    emu->lower_parallel.known = emu->lower_parallel.untouched = false;
}

static uint8_t read_port(dotcell_emu_t *emu) {
    return dotcell_emu_backpack_pins(emu, emu->expander.port);
}

const i2c_target_t dotcell_emu_pcf8574 = {.shortest_period = 2500,
                                          .write = dotcell_emu_backpack_drive,
                                          .read = read_port,
                                          .power_up = power_up,
                                          .assume_running = assume_running};
