/* What a host with an unsure clock offers to counted.c. */
#ifndef DOTCELL_CORE_CLOCK_H
#define DOTCELL_CORE_CLOCK_H

#include <stdbool.h>
#include <stdint.h>

#define DOTCELL_TICK_US 4

typedef void dotcell_wait_t(uint16_t ticks);

typedef struct {
    dotcell_wait_t *wait;
    uint16_t (*now_ticks)(void);
    uint16_t leap_ticks; /* how far it may have jumped ahead between two readings */
    bool races;          /* it may run up to 256 times too fast */
} dotcell_clock_t;

#endif
