/* Checks a configuration and sets a display up from it. */
#include "core.h"

static bool geometry_fits(const dotcell_t *lcd) {
    uint8_t rows = lcd->rows;
    return (rows == 1 || rows == 2 || rows == 4) && lcd->cols * rows <= MAX_CELLS;
}

/* Calls nothing, so that for a constant configuration the compiler can do it all. */
ALWAYS_INLINE bool describe(dotcell_t *lcd, const dotcell_config_t *config) {
    const dotcell_module_t *module = config->module;
    const dotcell_bus_t *bus = config->bus;
    if (!module || !bus || !config->port.now_us ||
        FLASH_BYTE(module->controller) != FLASH_BYTE(bus->controller))
        return false;
    lcd->module = module;
    lcd->context = config->port.context;
    lcd->now_us = config->port.now_us;
    lcd->delay_us = config->port.delay_us;
    lcd->cols = config->cols ? config->cols : FLASH_BYTE(module->cols);
    lcd->rows = config->rows ? config->rows : config->tall ? 1 : FLASH_BYTE(module->rows);
    return geometry_fits(lcd);
}

ALWAYS_INLINE bool take_buffer(dotcell_t *lcd, const dotcell_config_t *config) {
    uint8_t count = dotcell_cell_count(lcd);
    uint8_t bitmap_size = (uint8_t)(count + 7) >> 3;
    uint8_t *buffer = config->buffer;
    if (!buffer || config->buffer_size < (uint8_t)(2 * count + bitmap_size))
        return false;
    lcd->cells = buffer + bitmap_size;
    lcd->shown = buffer + bitmap_size + count;
    for (uint8_t index = (uint8_t)(bitmap_size + count); index--;)
        *buffer++ = ' '; /* the bitmap too, which the first pass clears */
    return true;
}

ALWAYS_INLINE bool connect(dotcell_t *lcd, const dotcell_config_t *config) {
    const dotcell_bus_t *bus = config->bus;
    dotcell_set_healing(lcd, config->heal_ms);
    if (FLASH_POINTER(bus->attach)(lcd, config) < 0)
        return false;
    lcd->pump = FLASH_POINTER(bus->pump);
    return true;
}

void dotcell_attach(dotcell_t *lcd, const dotcell_config_t *config) {
    if (!describe(lcd, config) || !connect(lcd, config))
        lcd->pump = NULL;
}

int dotcell_init(dotcell_t *lcd, const dotcell_config_t *config) {
    *lcd = (dotcell_t){0};
    if (!describe(lcd, config) || !take_buffer(lcd, config) || !connect(lcd, config)) {
        lcd->rows = 0; /* so that drawing is harmless if the caller ignores the error */
        return DOTCELL_ERROR_CONFIG;
    }
    dotcell_start(lcd);
    return DOTCELL_OK;
}

const char *dotcell_strerror(int error) {
    switch (error) {
    case DOTCELL_ERROR_CONFIG:
        return FLASH_TEXT("module, bus, geometry, buffer and port do not fit together");
    case DOTCELL_ERROR_ARGUMENT: return FLASH_TEXT("a value is out of range");
    case DOTCELL_ERROR_UNSUPPORTED: return FLASH_TEXT("this module or wiring cannot do that");
    case DOTCELL_ERROR_IO: return FLASH_TEXT("the bus failed or took only part of a write");
    case DOTCELL_ERROR_NO_ACK: return FLASH_TEXT("nothing answers at this I2C address");
    case DOTCELL_ERROR_STUCK: return FLASH_TEXT("the busy flag is stuck: check power, R/W and DB7");
    default: return error >= 0 ? FLASH_TEXT("no error") : FLASH_TEXT("the port reported an error");
    }
}
