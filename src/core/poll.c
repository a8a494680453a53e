/* Time: when the bus may be used, when healing is due, and what follows an error. */
#include "core.h"

#define RETRY_US UINT32_C(100000)
enum {
    HEAL_MS = 1000,
    HEAL_UNIT_GAP_MS = 10,
    MS_SHIFT = 10 /* 1024 us to the millisecond: near enough, and no division */
};

static uint16_t now_ticks(const dotcell_t *lcd) {
    return (uint16_t)(lcd->now_us(lcd->context) / TICK_US);
}

static NEVER_INLINE uint16_t now_ms(const dotcell_t *lcd) {
#if defined(__AVR__) && !defined(__clang__)
    /* Bytes move for nothing, and each further bit is a turn of a loop. */
    __extension__ __uint24 quarters = lcd->now_us(lcd->context) >> 8;
    return (uint16_t)(quarters >> (MS_SHIFT - 8));
#else
    return (uint16_t)(lcd->now_us(lcd->context) >> MS_SHIFT);
#endif
}

void dotcell_hold(dotcell_t *lcd, uint16_t ticks) {
    lcd->hold_ticks = ticks;
    lcd->hold_from = now_ticks(lcd);
}

/* The ticks wrap round, which can make a hold that nobody saw end last longer, but never shorter. */
uint16_t dotcell_hold_left(dotcell_t *lcd) {
    uint16_t passed = lcd->hold_ticks ? (uint16_t)(now_ticks(lcd) - lcd->hold_from) : 0;
    if (passed < lcd->hold_ticks)
        return (uint16_t)(lcd->hold_ticks - passed);
    return lcd->hold_ticks = 0;
}

void dotcell_wait_out_hold(dotcell_t *lcd) {
    for (uint16_t left; (left = dotcell_hold_left(lcd)) != 0;)
        if (lcd->delay_us)
            lcd->delay_us(lcd->context, (uint32_t)left * TICK_US);
}

/* Nobody knows how much arrived, or whether the module kept its power, so everything starts over. */
int dotcell_fail(dotcell_t *lcd, int error) {
    lcd->op = 0;
    lcd->flags |= FLAG_COLD | FLAG_FAILED | FLAG_TIMED;
    dotcell_repair(lcd);
    dotcell_hold(lcd, TICKS_FOR_US(RETRY_US));
    return error;
}

static int pump(dotcell_t *lcd) {
    if (!lcd->pump)
        return DOTCELL_ERROR_CONFIG;
    int status = lcd->pump(lcd);
    if (status < 0)
        return dotcell_fail(lcd, status);
    if (status == PUMP_SENT)
        lcd->flags &= (uint8_t)~FLAG_FAILED;
    return status;
}

int dotcell_flush(dotcell_t *lcd) {
    int status;
    if (lcd->flags & FLAG_FAILED)
        lcd->hold_ticks = 0; /* a missing module must not cost its caller the pause between retries */
    lcd->flags |= FLAG_FLUSHING;
    while ((status = pump(lcd)) >= 0 && status != PUMP_DONE)
        if (status == PUMP_WAITING)
            dotcell_wait_out_hold(lcd);
    lcd->flags &= (uint8_t)~FLAG_FLUSHING;
    return status < 0 ? status : DOTCELL_OK;
}

void dotcell_set_healing(dotcell_t *lcd, uint16_t heal_ms) {
    if (!lcd->now_us)
        return;
    if (!heal_ms)
        heal_ms = HEAL_MS;
    lcd->heal_ms = heal_ms;
    lcd->heal_at_ms = (uint16_t)(now_ms(lcd) + heal_ms);
}

/* Lets the next unit of healing go if its time has come. Returns the milliseconds until one does. */
static uint16_t schedule_healing(dotcell_t *lcd) {
    if (!lcd->pump || lcd->heal_ms == DOTCELL_HEAL_OFF || (lcd->flags & FLAG_DIRECT))
        return DOTCELL_HEAL_OFF;
    uint16_t now = now_ms(lcd);
    uint16_t left = (uint16_t)(lcd->heal_at_ms - now);
    /* A time that has passed wraps round to further ahead than any that was set. */
    if ((uint16_t)(left - 1) < (lcd->heal_ms | HEAL_UNIT_GAP_MS))
        return left;
    lcd->flags |= FLAG_HEAL_DUE;
    lcd->heal_at_ms = (uint16_t)(now + (dotcell_is_last_heal_unit(lcd) ? lcd->heal_ms : HEAL_UNIT_GAP_MS));
    return 0;
}

int32_t dotcell_poll(dotcell_t *lcd) {
    uint16_t until_healing = 0;
    /* Looking at the clock and planning a unit of healing are too much for one poll on an AVR. */
    if (!(lcd->flags & FLAG_HEAL_DUE) && lcd->setup_step == SETUP_DONE) {
        until_healing = schedule_healing(lcd);
        if (!until_healing)
            return 0;
    }
    int status = pump(lcd);
    if (status < 0)
        return status;
    if (status != PUMP_DONE)
        return (int32_t)dotcell_hold_left(lcd) * TICK_US;
    return until_healing == DOTCELL_HEAL_OFF ? DOTCELL_IDLE : (int32_t)until_healing << MS_SHIFT;
}

/* For callers that come too seldom to heal piece by piece: the rest of a round, if it is due. */
int dotcell_heal_at_once(dotcell_t *lcd) {
    if (schedule_healing(lcd))
        return DOTCELL_OK;
    int status = DOTCELL_OK;
    do {
        lcd->flags |= FLAG_HEAL_DUE;
        status = dotcell_flush(lcd);
    } while (lcd->heal_unit);
    dotcell_set_healing(lcd, lcd->heal_ms);
    return status;
}

int dotcell_begin_direct(dotcell_t *lcd) {
    lcd->flags &= (uint8_t)~FLAG_HEAL_DUE;
    int status = dotcell_flush(lcd);
    if (status == DOTCELL_OK) {
        lcd->flags |= FLAG_DIRECT;
        lcd->address = NO_ADDRESS;
    }
    return status;
}
