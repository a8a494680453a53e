#include "../dotcell.h"

#ifdef ARDUINO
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
#endif
