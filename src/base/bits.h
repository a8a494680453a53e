/* Small arithmetic that every layer needs, written to be cheap on an 8-bit machine. */
#ifndef DOTCELL_BASE_BITS_H
#define DOTCELL_BASE_BITS_H

#include "flash.h"

#include <stdbool.h>
#include <stdint.h>

/* 1 << (index % 8), without the loop that a variable shift costs on AVR. */
ALWAYS_INLINE uint8_t dotcell_quick_bit(uint8_t index) {
    uint8_t bit = (index & 2) ? 4 : 1;
    if (index & 1)
        bit = (uint8_t)(bit << 1);
    if (index & 4)
        bit = (uint8_t)(bit << 4);
    return bit;
}

/* The same in less flash, where time matters little. */
uint8_t dotcell_bit(uint8_t index);

static inline uint8_t dotcell_least(uint8_t one, uint8_t other) {
    return one < other ? one : other;
}

static inline uint8_t dotcell_step_round(uint8_t value, bool forwards, uint8_t size) {
    if (forwards)
        return ++value == size ? 0 : value;
    return (uint8_t)((value ? value : size) - 1);
}

/* Waits are counted in ticks, so that a quarter of a second fits in 16 bits. */
enum { TICK_US = 4 };
#define TICKS_FOR_US(us) ((uint16_t)(((us) + TICK_US - 1) / TICK_US))
#define LONGEST_WAIT_US UINT32_C(250000)

#endif
