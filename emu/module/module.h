/* A module is put together from two rows of data: a part, and a way to wire it. */
#ifndef DOTCELL_EMU_MODULE_MODULE_H
#define DOTCELL_EMU_MODULE_MODULE_H

#include "../chip/hd44780.h"
#include "../front/front.h"
#include "../glass/glass.h"
#include "../inspect.h"

/* What the parts with one kind of chip share. */
typedef struct {
    /* Returns false for an EEPROM image that it cannot take. May be NULL. */
    bool (*open)(dotcell_emu_t *emu);
    void (*power_up)(dotcell_emu_t *emu, bool brown_out);
    /* For a start other than DOTCELL_EMU_POWER_ON. */
    void (*skip_start)(dotcell_emu_t *emu);
    typeface_t (*typeface)(const dotcell_emu_t *emu);
    void (*view)(const dotcell_emu_t *emu, dotcell_emu_view_t *view);
    const meaning_t *meanings;
    /* For a chip that does things by itself; or NULL. */
    int64_t (*due)(const dotcell_emu_t *emu);
    void (*work)(dotcell_emu_t *emu);
} family_t;

/* These are the ways into a controller. A part can be on each bus that ends in one of those that it has. */
enum {
    BY_PINS = 0x01,
    BY_EXPANDER = 0x02,
    BY_TWO_ENABLES = 0x04,
    BY_OWN_I2C = 0x08,
    BY_STREAM = 0x10,
    BY_SPI_RS = 0x20
};

typedef struct dotcell_emu_part {
    const family_t *family;
    const model_t *model;    /* This is NULL for a chip that lacks the HD44780's instructions. */
    const i2c_target_t *i2c; /* This answers on BY_OWN_I2C. */
    uint8_t interfaces;      /* These are BY_ bits. */
    /* The first of these is its default bus. Lists of its buses start with these. */
    dotcell_emu_bus_t first_buses[DOTCELL_EMU_LAST_RANK];
    uint8_t addresses[4]; /* Its pins choose among these I2C addresses, and the first is the default. */
    uint8_t most_cols[5]; /* This limits the columns for each count of rows. */
    bool has_one_size;
    uint16_t power_on_ms;
    /* The rest are defaults for the configuration. */
    const dotcell_rom_t *rom;
    uint8_t cols, rows, glyph_slots, light_address;
    uint16_t osc_khz, supply_mv, glass_mv;
} part_t;

typedef enum {
    CARRIES_PINS,
    CARRIES_I2C,
    CARRIES_SERIAL,
    CARRIES_SPI,
    CARRIES_SHIFTS,
    CARRIES_SPI_RS
} carrier_t;

typedef struct dotcell_emu_wiring {
    carrier_t carrier; /* what the host drives */
    uint8_t wires;     /* of data at the controller's parallel pins, or 0 if those are not used */
    uint8_t interface; /* This is the BY_ bit of the way in which the bus reaches the controller. */
    const i2c_target_t *i2c;
    void (*edges)(dotcell_emu_t *emu, uint8_t before); /* NULL for pins */
    void (*byte)(dotcell_emu_t *emu, uint8_t byte);    /* for dotcell_emu_serial(); or NULL */
    void (*noise)(dotcell_emu_t *emu);
    void (*color)(const dotcell_emu_t *emu, uint8_t color[3]); /* or NULL */
    uint8_t address;                                           /* this and the two below are defaults */
    const dotcell_backpack_t *backpack;
    uint32_t bus_hz;
} wiring_t;

/* parts.c and wirings.c: NULL if there is no such one. */
const part_t *dotcell_emu_part(dotcell_emu_chip_t chip);
const wiring_t *dotcell_emu_wiring(dotcell_emu_bus_t bus);

static inline void dotcell_emu_power_up(dotcell_emu_t *emu, bool brown_out) {
    emu->part->family->power_up(emu, brown_out);
    emu->parallel.half = emu->lower_parallel.half = false;
    if (emu->wiring->carrier == CARRIES_SHIFTS)
        dotcell_emu_backpack_start_at(emu, 0x00);
    dotcell_emu_i2c_power_up(emu);
}

/* faults.c */
int64_t dotcell_emu_next_fault(const dotcell_emu_t *emu);
void dotcell_emu_strike(dotcell_emu_t *emu);

/* time.c */
void dotcell_emu_run_timers(dotcell_emu_t *emu, int64_t until);

static inline void dotcell_emu_move_to(dotcell_emu_t *emu, uint64_t ns) {
    int64_t time = ns < (uint64_t)LATEST ? (int64_t)ns : LATEST;
    if (time >= emu->world.next_timer)
        dotcell_emu_run_timers(emu, time);
    if (time > emu->world.now)
        emu->world.now = time;
}

#endif
