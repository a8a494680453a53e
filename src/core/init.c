/* Checks a configuration and sets a display up from it. */
#include "../canvas/canvas.h"
#include "../controller/hd44780.h"
#include "core.h"

/* These call little, so that for a constant configuration the compiler can do most of it. */

ALWAYS_INLINE const dotcell_controller_t *controller_for(const dotcell_config_t *config) {
    const dotcell_controller_t *type = FLASH_POINTER(config->module->driver);
    return type ? type : FLASH_POINTER(config->bus->usual);
}

ALWAYS_INLINE bool fits_bus(const dotcell_controller_t *type, const dotcell_config_t *config) {
    return type && FLASH_BYTE(type->kind) == FLASH_BYTE(config->module->controller) &&
           (FLASH_BYTE(type->interfaces) & FLASH_BYTE(config->bus->interface));
}

ALWAYS_INLINE int connect(dotcell_t *lcd, const dotcell_config_t *config, uint8_t cols, uint8_t rows) {
    const dotcell_controller_t *type = controller_for(config);
    dotcell_controller_use(lcd, type, config->module);
    if (config->execution_us)
        dotcell_set_execution_us(lcd, config->execution_us);
    int status = dotcell_bus_attach(lcd, config);
    return status < 0 || !FLASH_POINTER(type->attach) ? status
                                                      : FLASH_POINTER(type->attach)(lcd, config, cols, rows);
}

int dotcell_connect(dotcell_t *lcd, const dotcell_config_t *config, uint8_t cols, uint8_t rows) {
    return connect(lcd, config, cols, rows);
}

ALWAYS_INLINE bool set_up(dotcell_t *lcd, const dotcell_config_t *config) {
    if (!config->module || !config->bus || !config->port.now_us || !fits_bus(controller_for(config), config))
        return false;
    uint8_t cols = config->cols ? config->cols : FLASH_BYTE(config->module->cols);
    uint8_t rows = config->rows ? config->rows : config->tall ? 1 : FLASH_BYTE(config->module->rows);
    if (!rows || rows > 4 || cols * rows > MAX_CELLS || !config->buffer ||
        config->buffer_size < (size_t)DOTCELL_BUFFER_SIZE(cols, rows) || connect(lcd, config, cols, rows) < 0)
        return false;
    bool folded = dotcell_controller_can(lcd, ABILITY_FOLDED_LINES);
    if (folded && !dotcell_fold_lines(lcd, config, cols, rows))
        return false;
    uint8_t count = (uint8_t)(cols * rows);
    uint8_t *cells = config->buffer + SCREEN_BITS_SIZE(count);
    for (uint8_t *byte = config->buffer; byte != cells + count; byte++)
        *byte = ' '; /* the bits too, which the first pass clears */
    dotcell_screen_open(&lcd->screen, cells, count);
    dotcell_screen_set_gentle_healing(&lcd->screen, config->gentle_healing);
    dotcell_screen_use_shown(&lcd->screen, cells + count);
    dotcell_canvas_open(lcd, cols, rows, folded && rows > 2);
    dotcell_controller_restart(lcd, WORK_SCRIPTS);
    dotcell_set_healing(lcd, config->heal_ms);
    return true;
}

int dotcell_init(dotcell_t *lcd, const dotcell_config_t *config) {
    *lcd = (dotcell_t){0};
    if (set_up(lcd, config))
        return DOTCELL_OK;
    *lcd = (dotcell_t){0}; /* so that drawing is harmless if the caller ignores the error */
    return DOTCELL_ERROR_CONFIG;
}
