#include "../dotcell.h"

#ifdef ARDUINO
#include "../core/core.h"
#include "port.h"

uint32_t dotcell_arduino_now_us(void *context) {
    (void)context;
    return micros();
}

void dotcell_arduino_delay_us(void *context, uint32_t us) {
    enum { SAFE_US = 1024 }; /* delayMicroseconds() overflows above 16383 */
    (void)context;
    for (; us > SAFE_US; us -= SAFE_US)
        delayMicroseconds(SAFE_US);
    delayMicroseconds((unsigned)us);
}

void dotcell_arduino_attach(dotcell_t *lcd, dotcell_config_t *config) {
    config->port.now_us = dotcell_arduino_now_us;
    config->port.delay_us = dotcell_arduino_delay_us;
    config->heal_ms = lcd->heal_ms;
    dotcell_attach(lcd, config);
}
#endif
