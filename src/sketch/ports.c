#include "../bus/transfer.h"
#include "inside.h"

void dotcell_sketch_connect(dotcell_sketch_t *sketch, const dotcell_config_t *config) {
    dotcell_set_8_bit(&sketch->lcd, false);
    (void)dotcell_connect(&sketch->lcd, config, config->cols, config->rows);
    sketch->options &= (uint8_t)~SKETCH_PORT_BEGUN;
}

void dotcell_sketch_connect_i2c(dotcell_sketch_t *sketch, dotcell_config_t *config) {
    const dotcell_t *lcd = &sketch->lcd;
    config->max_transfer = dotcell_max_transfer(lcd);
    config->port.context = sketch;
    if (!config->port.write) {
        config->port.write = dotcell_writer(lcd);
        config->address = dotcell_i2c_address(lcd);
    }
    dotcell_sketch_connect(sketch, config);
}

void dotcell_sketch_set_context(dotcell_sketch_t *sketch, void *context) {
    dotcell_bus_set_context(&sketch->lcd, context);
}

bool dotcell_sketch_port_is_begun(const dotcell_sketch_t *sketch) {
    return sketch->options & SKETCH_PORT_BEGUN;
}

void dotcell_sketch_note_port_begun(dotcell_sketch_t *sketch) {
    sketch->options |= SKETCH_PORT_BEGUN;
}

void dotcell_sketch_set_byte_time(dotcell_sketch_t *sketch, uint16_t us) {
    dotcell_change_i2c_speed(&sketch->lcd, us);
}

void dotcell_sketch_set_max_transfer(dotcell_sketch_t *sketch, uint8_t bytes) {
    dotcell_set_max_transfer(&sketch->lcd, bytes);
}

bool dotcell_sketch_is_lit(const dotcell_sketch_t *sketch) {
    return dotcell_screen_backlight(&sketch->lcd.screen);
}
