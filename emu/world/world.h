/* What every part of the emulator is given: the time, the configuration, and somewhere to report.
 * The emulator's numbers come from the datasheets, never from the driver. */
#ifndef DOTCELL_EMU_WORLD_WORLD_H
#define DOTCELL_EMU_WORLD_WORLD_H

#include "../dotcell_emu.h"
#include "base/flash.h"

#define MICROSECOND INT64_C(1000)
#define MILLISECOND INT64_C(1000000)
#define SECOND INT64_C(1000000000)
#define LONG_AGO (INT64_MIN / 4)
#define NEVER (INT64_MAX / 2)
#define LATEST (INT64_MAX / 4)

typedef struct dotcell_emu_world world_t;
typedef struct dotcell_emu_finding finding_t;

/* What can go wrong. Several kinds may fall under one rule; violations.c has their words. */
typedef enum {
    FOUND_BUSY,
    FOUND_BUSY_RELEASE,
    FOUND_POWER_ON,
    FOUND_ENABLE_WIDTH,
    FOUND_ENABLE_CYCLE,
    FOUND_ENABLE_LOW,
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
    FOUND_DARK,
    FOUND_BAD_LINE_ADDRESS,
    FOUND_RESERVED_BITS,
    FOUND_FONT_TABLE,
    FOUND_BAD_SETTING,
    FOUND_FUNCTION_WHILE_ON,
    FOUND_MARQUEE_ROW,
    FOUND_MARQUEE_HIDDEN
} finding_kind_t;

/* violations.c */
void dotcell_emu_report(world_t *world, finding_kind_t kind, int64_t measured, int64_t limit);
/* This reports under the kind's rule, but in the caller's own words. violations.c explains their % marks. */
void dotcell_emu_report_as(world_t *world, finding_kind_t kind, const char *text, int64_t measured,
                           int64_t limit);
void dotcell_emu_record(finding_t *findings, const finding_t *found);
/* `lasting` is one more that has not ended yet, if its count is not 0. */
bool dotcell_emu_describe(const world_t *world, const finding_t *lasting, size_t index,
                          dotcell_emu_violation_t *violation);

static inline bool dotcell_emu_too_soon(const world_t *world, int64_t since, int64_t limit) {
    return world->now - since + world->slack < limit;
}

static inline void dotcell_emu_require(world_t *world, finding_kind_t kind, int64_t since, int64_t limit) {
    if (dotcell_emu_too_soon(world, since, limit))
        dotcell_emu_report(world, kind, world->now - since, limit);
}

static inline void dotcell_emu_wake_at(world_t *world, int64_t time) {
    if (time < world->next_timer)
        world->next_timer = time;
}

/* 0 to 255, for a darkness. */
static inline uint8_t dotcell_emu_ramp(int value, int zero_at, int full_at) {
    return (uint8_t)(value <= zero_at   ? 0
                     : value >= full_at ? 255
                                        : 255 * (value - zero_at) / (full_at - zero_at));
}

/* events.c */
void dotcell_emu_tell(const world_t *world, dotcell_emu_event_t event);

#define EMIT(world, event_kind, ...)                                                                      \
    do {                                                                                                  \
        if ((world)->config.listener)                                                                     \
            dotcell_emu_tell(world,                                                                       \
                             (dotcell_emu_event_t){.kind = DOTCELL_EMU_EVENT_##event_kind, __VA_ARGS__}); \
    } while (0)

#endif
