/* Time: when the bus may be used, when healing is due, and what follows an error. */
#include "core.h"

#define RETRY_US UINT32_C(100000)
#define HEAL_UNIT_GAP_US UINT32_C(16000)
enum {
    HEAL_MS = 1000,
    CFA634_HEAL_MS = 1700, /* its rounds are longer, and so is the time allowed for a repair */
};

void dotcell_hold(dotcell_t *lcd, uint32_t us) {
    lcd->hold_us = us;
    lcd->hold_from_us = lcd->now_us(lcd->context);
}

uint32_t dotcell_hold_left(const dotcell_t *lcd) {
    uint32_t passed = lcd->now_us(lcd->context) - lcd->hold_from_us;
    return passed < lcd->hold_us ? lcd->hold_us - passed : 0;
}

void dotcell_wait_out_hold(const dotcell_t *lcd) {
    for (uint32_t left; (left = dotcell_hold_left(lcd)) != 0;)
        if (lcd->delay_us)
            lcd->delay_us(lcd->context, left);
}

/* Nobody knows how much arrived, or whether the module kept its power, so everything starts over. */
int dotcell_fail(dotcell_t *lcd, int error) {
    lcd->op = 0;
    lcd->flags |= FLAG_COLD | FLAG_FAILED | FLAG_TIMED;
    dotcell_repair(lcd);
    dotcell_hold(lcd, RETRY_US);
    return error;
}

static int pump(dotcell_t *lcd) {
    if (!lcd->bus)
        return DOTCELL_ERROR_CONFIG;
    int status = FLASH_POINTER(lcd->bus->pump)(lcd);
    if (status < 0)
        return dotcell_fail(lcd, status);
    if (status == PUMP_SENT)
        lcd->flags &= (uint8_t)~FLAG_FAILED;
    return status;
}

int dotcell_flush(dotcell_t *lcd) {
    int status;
    if (lcd->flags & FLAG_FAILED)
        lcd->hold_us = 0; /* a missing module must not cost its caller the pause between retries */
    lcd->flags |= FLAG_FLUSHING;
    while ((status = pump(lcd)) >= 0 && status != PUMP_DONE)
        if (status == PUMP_WAITING)
            dotcell_wait_out_hold(lcd);
    lcd->flags &= (uint8_t)~FLAG_FLUSHING;
    return status < 0 ? status : DOTCELL_OK;
}

/* 1024 us to the millisecond: near enough, and no 32-bit multiplication on AVR. */
static uint32_t heal_pause_us(const dotcell_t *lcd) {
    return (uint32_t)lcd->heal_ms << 10;
}

void dotcell_set_healing(dotcell_t *lcd, uint16_t heal_ms) {
    if (!lcd->bus)
        return;
    if (!heal_ms)
        heal_ms = dotcell_controller(lcd) == DOTCELL_CFA634 ? CFA634_HEAL_MS : HEAL_MS;
    lcd->heal_ms = heal_ms;
    lcd->heal_at_us = lcd->now_us(lcd->context) + heal_pause_us(lcd);
}

/* Lets the next unit of healing go if its time has come. Returns the time until one does. */
static uint32_t schedule_healing(dotcell_t *lcd) {
    if (!lcd->bus || lcd->heal_ms == DOTCELL_HEAL_OFF || (lcd->flags & FLAG_DIRECT))
        return DOTCELL_IDLE;
    uint32_t now = lcd->now_us(lcd->context);
    uint32_t pause = heal_pause_us(lcd);
    uint32_t left = lcd->heal_at_us - now;
    /* A time that has passed wraps round to further ahead than any that was set. */
    if (left - 1 < (pause | HEAL_UNIT_GAP_US))
        return left;
    if (!(lcd->flags & FLAG_HEAL_DUE)) {
        lcd->flags |= FLAG_HEAL_DUE;
        lcd->heal_at_us = now + (lcd->heal_unit + 1 < dotcell_heal_units(lcd) ? HEAL_UNIT_GAP_US : pause);
    }
    return 0;
}

int32_t dotcell_poll(dotcell_t *lcd) {
    uint32_t until_healing = schedule_healing(lcd);
    int status = pump(lcd);
    if (status < 0)
        return status;
    return (int32_t)(status == PUMP_DONE ? until_healing : dotcell_hold_left(lcd));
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
