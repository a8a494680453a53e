/* Checks a configuration and sets a display up from it. */
#include "core.h"

static bool geometry_fits(const dotcell_t *lcd) {
    uint8_t rows = lcd->rows;
    return (rows == 1 || rows == 2 || rows == 4) && lcd->cols * rows <= MAX_CELLS;
}

bool dotcell_attach(dotcell_t *lcd, const dotcell_config_t *config) {
    const dotcell_module_t *module = config->module;
    const dotcell_bus_t *bus = config->bus;
    if (!module || !bus || !config->port.now_us || FLASH_BYTE(module->controller) != FLASH_BYTE(bus->controller))
        return false;
    lcd->module = module;
    lcd->pump = FLASH_POINTER(bus->pump);
    lcd->context = config->port.context;
    lcd->now_us = config->port.now_us;
    lcd->delay_us = config->port.delay_us;
    lcd->cols = config->cols ? config->cols : FLASH_BYTE(module->cols);
    lcd->rows = config->rows ? config->rows : config->tall ? 1 : FLASH_BYTE(module->rows);
    dotcell_set_healing(lcd, config->heal_ms);
    return geometry_fits(lcd) && FLASH_POINTER(bus->attach)(lcd, config) == DOTCELL_OK;
}

int dotcell_init(dotcell_t *lcd, const dotcell_config_t *config) {
    *lcd = (dotcell_t){0};
    bool attached = dotcell_attach(lcd, config);
    uint8_t count = dotcell_cell_count(lcd);
    uint8_t bitmap_size = (uint8_t)(count + 7) >> 3;
    if (!attached || !config->buffer || config->buffer_size < (uint8_t)(2 * count + bitmap_size)) {
        lcd->pump = NULL; /* so that later calls are harmless if the caller ignores the error */
        lcd->rows = 0;
        return DOTCELL_ERROR_CONFIG;
    }
    lcd->shown = config->buffer + bitmap_size + count;
    dotcell_start(lcd, config->buffer + bitmap_size);
    return DOTCELL_OK;
}

const char *dotcell_strerror(int error) {
    switch (error) {
    case DOTCELL_ERROR_CONFIG: return FLASH_TEXT("module, bus, geometry, buffer and port do not fit together");
    case DOTCELL_ERROR_ARGUMENT: return FLASH_TEXT("a value is out of range");
    case DOTCELL_ERROR_UNSUPPORTED: return FLASH_TEXT("this module or wiring cannot do that");
    case DOTCELL_ERROR_IO: return FLASH_TEXT("the bus failed or took only part of a write");
    case DOTCELL_ERROR_NO_ACK: return FLASH_TEXT("nothing answers at this I2C address");
    case DOTCELL_ERROR_STUCK: return FLASH_TEXT("the busy flag is stuck: check power, R/W and DB7");
    default: return error >= 0 ? FLASH_TEXT("no error") : FLASH_TEXT("the port reported an error");
    }
}
