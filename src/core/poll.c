/* Time by the port's clock: when the bus may be used, and when healing is due. */
#include "core.h"

enum {
    HEAL_UNIT_GAP_MS = 10,
    MS_SHIFT = 10 /* 1024 us to the millisecond: near enough, and no division */
};

static uint16_t now_ticks(const dotcell_t *lcd) {
    return (uint16_t)(dotcell_bus_now_us(lcd) / TICK_US);
}

static NEVER_INLINE uint16_t now_ms(const dotcell_t *lcd) {
#if defined(__AVR__) && !defined(__clang__)
    /* Bytes move for nothing, and each further bit is a turn of a loop. */
    __extension__ __uint24 quarters = dotcell_bus_now_us(lcd) >> 8;
    return (uint16_t)(quarters >> (MS_SHIFT - 8));
#else
    return (uint16_t)(dotcell_bus_now_us(lcd) >> MS_SHIFT);
#endif
}

/* The first tick may pass at once, so it does not count. The ticks wrap round, which can make a pause that
 * nobody saw end last longer, but never shorter. */
static uint16_t pause_left(dotcell_t *lcd) {
    uint16_t now = now_ticks(lcd);
    uint16_t passed = (uint16_t)(now - lcd->pace.paused_at);
    uint16_t pause = dotcell_bus_pause(lcd);
    if (pause && passed <= pause)
        return (uint16_t)(pause - passed + 1);
    dotcell_bus_set_pause(lcd, 0);
    lcd->pace.paused_at = now;
    return 0;
}

void dotcell_start_pause(dotcell_t *lcd, uint16_t ticks) {
    dotcell_bus_set_pause(lcd, ticks);
    lcd->pace.paused_at = now_ticks(lcd);
}

void dotcell_wait_out_pause(dotcell_t *lcd) {
    for (uint16_t left; (left = pause_left(lcd)) != 0;)
        dotcell_bus_delay_us(lcd, (uint32_t)left * TICK_US);
}

/* A pause for queued bytes starts before the write: that is right whether the port queues them or waits. */
int dotcell_send(dotcell_t *lcd, dotcell_feed_t *feed) {
    int status = dotcell_check(lcd, dotcell_bus_send(lcd, feed));
    if (status != BUS_QUEUED)
        lcd->pace.paused_at = now_ticks(lcd);
    return status;
}

int dotcell_flush(dotcell_t *lcd) {
    if (!dotcell_bus_is_attached(lcd))
        return DOTCELL_ERROR_CONFIG;
    dotcell_feed_t feed;
    dotcell_controller_feed(lcd, &feed, true);
    if (dotcell_controller_is_cold(lcd))
        dotcell_bus_set_pause(lcd,
                              0); /* a missing module must not cost its caller the pause between retries */
    while (dotcell_screen_work(&lcd->screen)) {
        dotcell_wait_out_pause(lcd);
        int status = dotcell_send(lcd, &feed);
        if (status < 0)
            return status;
    }
    return DOTCELL_OK;
}

void dotcell_set_healing(dotcell_t *lcd, uint16_t heal_ms) {
    if (!dotcell_bus_is_attached(lcd))
        return;
    bool has_long_rounds = dotcell_screen_count(&lcd->screen) > MAX_CELLS / 2;
    lcd->pace.heal_ms = heal_ms ? heal_ms : has_long_rounds ? USUAL_HEAL_MS * 3 / 4 : USUAL_HEAL_MS;
    lcd->pace.heal_at_ms = (uint16_t)(now_ms(lcd) + lcd->pace.heal_ms);
}

/* Asks for the next unit of healing if its time has come. Returns the milliseconds until one does. */
static uint16_t schedule_healing(dotcell_t *lcd) {
    uint16_t period = lcd->pace.heal_ms;
    if (period == DOTCELL_HEAL_OFF || !dotcell_screen_may_heal(&lcd->screen))
        return DOTCELL_HEAL_OFF;
    uint16_t now = now_ms(lcd);
    uint16_t left = (uint16_t)(lcd->pace.heal_at_ms - now);
    /* A time that has passed wraps round to further ahead than any that was set. */
    if ((uint16_t)(left - 1) < (period | HEAL_UNIT_GAP_MS))
        return left;
    bool last = dotcell_screen_heal(&lcd->screen) == HEALS_LAST;
    lcd->pace.heal_at_ms = (uint16_t)(now + (last ? period : HEAL_UNIT_GAP_MS));
    return 0;
}

int32_t dotcell_poll(dotcell_t *lcd) {
    if (!dotcell_bus_is_attached(lcd))
        return DOTCELL_ERROR_CONFIG;
    uint16_t until_healing = dotcell_may_schedule_healing(lcd) ? schedule_healing(lcd) : 0;
    if (!dotcell_screen_work(&lcd->screen))
        return until_healing == DOTCELL_HEAL_OFF ? DOTCELL_IDLE : (int32_t)until_healing << MS_SHIFT;
    if (pause_left(lcd))
        return (int32_t)pause_left(lcd) * TICK_US;
    dotcell_feed_t feed;
    dotcell_controller_feed(lcd, &feed, false);
    int status = dotcell_send(lcd, &feed);
    for (; dotcell_controller_is_dark(lcd); status = dotcell_send(lcd, &feed))
        dotcell_wait_out_pause(lcd);
    return status < 0 ? status : (int32_t)pause_left(lcd) * TICK_US;
}
