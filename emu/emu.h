/* What the emulator's layers share. Its numbers come from the datasheets, never from the driver. */
#ifndef DOTCELL_EMU_EMU_H
#define DOTCELL_EMU_EMU_H

#include "core/flash.h"
#include "dotcell_emu.h"

#define MICROSECOND INT64_C(1000)
#define MILLISECOND INT64_C(1000000)
#define SECOND INT64_C(1000000000)
#define LONG_AGO (INT64_MIN / 4)
#define NEVER (INT64_MAX / 2)
#define LATEST (INT64_MAX / 4)

typedef struct dotcell_emu_finding finding_t;

/* What can go wrong. Several kinds may fall under one rule; violations.c has their words. */
typedef enum {
    FOUND_BUSY,
    FOUND_BUSY_RELEASE,
    FOUND_POWER_ON,
    FOUND_ENABLE_WIDTH,
    FOUND_ENABLE_CYCLE,
    FOUND_ADDRESS_SETUP,
    FOUND_ADDRESS_HOLD,
    FOUND_DATA_SETUP,
    FOUND_DATA_HOLD,
    FOUND_READ_DELAY,
    FOUND_RESET_WIDTH,
    FOUND_BAD_ADDRESS,
    FOUND_BAD_FUNCTION,
    FOUND_BAD_PARAMETER,
    FOUND_OVERFLOW,
    FOUND_FRAMING,
    FOUND_I2C_PERIOD,
    FOUND_I2C_LOW,
    FOUND_I2C_HIGH,
    FOUND_I2C_DATA_SETUP,
    FOUND_I2C_CONDITION,
    FOUND_I2C_BUS_FREE,
    FOUND_SPI_PERIOD,
    FOUND_SPI_HOLD,
    FOUND_SPI_SELECT,
    FOUND_FAINT,
    FOUND_DARK
} finding_kind_t;

/* violations.c */
void dotcell_emu_report(dotcell_emu_t *emu, finding_kind_t kind, int64_t measured, int64_t limit);
void dotcell_emu_record(finding_t *findings, const finding_t *found);

static inline bool dotcell_emu_too_soon(const dotcell_emu_t *emu, int64_t since, int64_t limit) {
    return emu->now - since + emu->slack < limit;
}

static inline void dotcell_emu_require(dotcell_emu_t *emu, finding_kind_t kind, int64_t since,
                                       int64_t limit) {
    if (dotcell_emu_too_soon(emu, since, limit))
        dotcell_emu_report(emu, kind, emu->now - since, limit);
}

/* emu.c */
void dotcell_emu_power_up(dotcell_emu_t *emu);
void dotcell_emu_run_timers(dotcell_emu_t *emu, int64_t until);
void dotcell_emu_tell(const dotcell_emu_t *emu, dotcell_emu_event_t event);

static inline void dotcell_emu_move_to(dotcell_emu_t *emu, uint64_t ns) {
    int64_t time = ns < (uint64_t)LATEST ? (int64_t)ns : LATEST;
    if (time >= emu->next_timer)
        dotcell_emu_run_timers(emu, time);
    if (time > emu->now)
        emu->now = time;
}

static inline void dotcell_emu_wake_at(dotcell_emu_t *emu, int64_t time) {
    if (time < emu->next_timer)
        emu->next_timer = time;
}

#define EMIT(emu, event_kind, ...)                                                                        \
    do {                                                                                                  \
        if ((emu)->config.listener)                                                                       \
            dotcell_emu_tell(emu,                                                                         \
                             (dotcell_emu_event_t){.kind = DOTCELL_EMU_EVENT_##event_kind, __VA_ARGS__}); \
    } while (0)

/* faults.c */
int64_t dotcell_emu_next_fault(const dotcell_emu_t *emu);
void dotcell_emu_strike(dotcell_emu_t *emu);
uint8_t dotcell_emu_flip(dotcell_emu_t *emu, uint8_t value, uint8_t wired);

/* Returns whether the byte arrives at all. */
static inline bool dotcell_emu_survives(dotcell_emu_t *emu, uint8_t *byte) {
    if (emu->faults.bytes_to_lose) {
        emu->faults.bytes_to_lose--;
        return false;
    }
    if (emu->faults.bits_to_flip)
        *byte = dotcell_emu_flip(emu, *byte, 0xFF);
    return true;
}

#endif
