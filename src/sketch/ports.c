#include "ports.h"
#include "../bus/expander.h"
#include "../bus/light.h"
#include "../bus/probe.h"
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

void dotcell_sketch_connect_pcf8574(dotcell_sketch_t *sketch, uint8_t address, const dotcell_backpack_t *map,
                                    dotcell_writer_t *write) {
    dotcell_controller_use(&sketch->lcd, &dotcell_hd44780_controller, &dotcell_hd44780);
    dotcell_bus_set_context(&sketch->lcd, sketch);
    dotcell_attach_pcf8574(&sketch->lcd, address, map, write);
}

void dotcell_sketch_use_writer(dotcell_sketch_t *sketch, dotcell_writer_t *write) {
    dotcell_use_writer(&sketch->lcd, write);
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

void dotcell_sketch_set_blinking(dotcell_sketch_t *sketch, bool blinks) {
    dotcell_bus_set_blinking(&sketch->lcd, blinks);
}

void dotcell_sketch_keep_module(const dotcell_sketch_t *sketch, dotcell_config_t *config) {
    if (!dotcell_module_of(&sketch->lcd))
        return;
    config->module = dotcell_module_of(&sketch->lcd);
    config->execution_us = (uint8_t)dotcell_execution_us(&sketch->lcd);
}

void dotcell_sketch_use_module(dotcell_sketch_t *sketch, const dotcell_module_t *module) {
    dotcell_t *lcd = &sketch->lcd;
    const dotcell_controller_t *type = FLASH_POINTER(module->driver);
    if (!type)
        type = dotcell_controller_of(lcd);
    if (FLASH_BYTE(type->kind) != FLASH_BYTE(module->controller) ||
        !dotcell_controller_speaks(lcd, FLASH_BYTE(type->interfaces)))
        return;
    dotcell_controller_use(lcd, type, module);
    dotcell_controller_restart(lcd, WORK_SETUP);
}

bool dotcell_sketch_describe_glass(dotcell_sketch_t *sketch, dotcell_config_t *config) {
    dotcell_t *lcd = &sketch->lcd;
    config->module = dotcell_module_of(lcd);
    const dotcell_controller_t *type = dotcell_controller_of(lcd);
    if (!FLASH_POINTER(type->attach) ||
        FLASH_POINTER(type->attach)(lcd, config, config->cols, config->rows) < 0)
        return false;
    dotcell_screen_ask(&lcd->screen, WORK_SETUP);
    return true;
}

void dotcell_sketch_set_execution_time(dotcell_sketch_t *sketch, uint8_t us) {
    dotcell_set_execution_us(&sketch->lcd, us);
}

uint8_t dotcell_sketch_address(const dotcell_sketch_t *sketch) {
    return dotcell_i2c_address(&sketch->lcd);
}

const dotcell_backpack_t *dotcell_sketch_backpack(const dotcell_sketch_t *sketch) {
    return dotcell_backpack_of(&sketch->lcd);
}

void dotcell_sketch_use_backpack(dotcell_sketch_t *sketch, const dotcell_backpack_t *map) {
    dotcell_use_backpack(&sketch->lcd, map);
    dotcell_controller_set_up_again(&sketch->lcd);
}

bool dotcell_sketch_is_on(const dotcell_sketch_t *sketch, const dotcell_bus_t *bus) {
    return dotcell_bus_sends_through(&sketch->lcd, FLASH_POINTER(bus->send));
}

int dotcell_sketch_find_address(dotcell_config_t *config) {
    const dotcell_bus_t *wanted = config->bus;
    int status = dotcell_identify_expander(config);
    return status == DOTCELL_OK && config->bus != wanted ? DOTCELL_ERROR_UNSURE : status;
}

void dotcell_sketch_divert(dotcell_sketch_t *sketch, dotcell_sketch_diversion_t *diversion) {
    dotcell_bus_send_through(&sketch->lcd, diversion);
}

bool dotcell_sketch_is_diverted(const dotcell_sketch_t *sketch, dotcell_sketch_diversion_t *diversion) {
    return dotcell_bus_sends_through(&sketch->lcd, diversion);
}

dotcell_sketch_t *dotcell_sketch_of(dotcell_t *lcd) {
    return dotcell_bus_context(lcd);
}
