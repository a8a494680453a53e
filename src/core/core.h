/* The core joins a screen, a controller and a bus, and decides when they work. It knows no particular one. */
#ifndef DOTCELL_CORE_CORE_H
#define DOTCELL_CORE_CORE_H

#include "../bus/bus.h"

enum { USUAL_HEAL_MS = 1000 };
#define RETRY_TICKS TICKS_FOR_US(UINT32_C(100000))

/* init.c: takes the module and the bus from a configuration in which they are known to go together. */
int dotcell_connect(dotcell_t *lcd, const dotcell_config_t *config, uint8_t cols, uint8_t rows);

/* Nobody knows how much arrived, or whether the module kept its power, so everything starts over. */
static inline int dotcell_check(dotcell_t *lcd, int status) {
    if (status < 0) {
        dotcell_controller_restart(lcd, WORK_SCRIPTS);
        dotcell_bus_set_pause(lcd, RETRY_TICKS);
    }
    return status;
}

static inline bool dotcell_may_schedule_healing(const dotcell_t *lcd) {
    return !(dotcell_screen_work(&lcd->screen) & (WORK_HEALING | WORK_SCRIPTS));
}

/* ---- poll.c: by the port's clock ---- */

void dotcell_start_pause(dotcell_t *lcd, uint16_t ticks);
void dotcell_wait_out_pause(dotcell_t *lcd);
/* One send, for which the pause must be over. */
int dotcell_send(dotcell_t *lcd, dotcell_feed_t *feed);

#endif
