/* The controllers that have the HD44780's instructions. Each is a model_t: its limits, and what it adds. */
#ifndef DOTCELL_EMU_CHIP_HD44780_H
#define DOTCELL_EMU_CHIP_HD44780_H

#include "../world/world.h"
#include "meanings.h"

typedef struct dotcell_emu_controller controller_t;

/* A model that needs state of its own declares a MAY_ALIAS struct for it, and checks that it fits.
 * MODEL_STATE gives a pointer to that struct, which a reset fills with zeros. `type` may be const. */
#define MODEL_STATE(type, chip) ((type *)&(chip)->own)
#define CHECK_MODEL_STATE(type) \
    _Static_assert(sizeof(type) <= sizeof(((controller_t *)0)->own), #type " must fit in `own`")

enum { IN_DDRAM, IN_CGRAM, IN_ICON_RAM };

typedef struct {
    uint16_t at_khz;
    uint32_t instruction_ns, data_ns, clear_ns;
} speed_t;

typedef struct {
    uint16_t enable_width_ns, enable_low_ns, enable_cycle_ns, address_hold_ns, data_hold_ns, reset_width_us;
    uint16_t address_setup_ns, address_setup_on_8_wires_ns, data_setup_ns, read_delay_ns;
    bool rests_after_busy; /* E may not fall for half a clock after the busy flag has */
    bool unwired_are_low, syncs_on_zeros;
} pin_limits_t;

/* These are the least times on a controller's own I2C. A 0 leaves the limit of I2C's fast mode. */
typedef struct {
    uint16_t period_ns, low_ns, data_setup_ns, start_hold_ns;
} i2c_limits_t;

/* Returns one of those limits, or `usual_limit` if the controller has none of its own. */
static inline int64_t dotcell_emu_limit_or(uint16_t own_limit, int64_t usual_limit) {
    return own_limit ? own_limit : usual_limit;
}

/* These are the least times on a controller's own serial interface. */
typedef struct {
    uint16_t period_ns, high_ns, low_ns;
    uint16_t rs_setup_ns, rs_hold_ns, data_setup_ns, data_hold_ns, select_setup_ns, select_hold_ns;
} spi_limits_t;

typedef enum { NO_TALL_FONT, ELEVEN_ROWS, DOUBLE_HEIGHT } tall_font_t;

typedef struct dotcell_emu_model {
    speed_t speeds[3]; /* by rising oscillator frequency; times scale from the nearest below */
    pin_limits_t pins;
    i2c_limits_t i2c;
    spi_limits_t spi;
    const struct dotcell_emu_model *at_5_volts; /* If this is not NULL, it is the model from 4.5 V up. */
    tall_font_t tall_font;
    uint8_t one_line_cells;             /* 0 for 80 */
    const dotcell_rom_t *rom_tables[4]; /* if an instruction picks one */
    bool always_two_lines;
    bool may_fail_to_reset;
    bool needs_dummy_read; /* Only a read fetches from the RAM, and the next read gives that byte out. */
    /* One with instructions of its own hands the rest on to dotcell_emu_plain_instruction(). */
    void (*instruction)(controller_t *chip, world_t *world, uint8_t instruction);
    /* These may be NULL. */
    const meaning_t *meanings; /* These come before those of the HD44780. */
    void (*parameter)(controller_t *chip, world_t *world, uint8_t data);
    void (*reset)(controller_t *chip);
    void (*assume_running)(controller_t *chip, const world_t *world);
    /* What is wrong now, and counts if it lasts. */
    finding_t (*lasting_finding)(const controller_t *chip);
    /* The contrast and icons. */
    void (*show)(const controller_t *chip, const world_t *world, dotcell_emu_view_t *view);
} model_t;

void dotcell_emu_controller_reset(controller_t *chip, const world_t *world, const model_t *model);
void dotcell_emu_controller_fail_to_reset(controller_t *chip);
void dotcell_emu_controller_assume_running(controller_t *chip, const world_t *world, bool wide);
/* One line to four. The counter keeps its address, if there still is such a one. */
void dotcell_emu_controller_set_lines(controller_t *chip, uint8_t lines);
void dotcell_emu_controller_execute(controller_t *chip, world_t *world, bool data, uint8_t byte);
void dotcell_emu_plain_instruction(controller_t *chip, world_t *world, uint8_t instruction);
void dotcell_emu_controller_refuse(const controller_t *chip, world_t *world, uint8_t byte);
void dotcell_emu_controller_finish_read(controller_t *chip, const world_t *world);

/* Returns whether the instruction is a shift or a CGRAM address on an HD44780. Controllers with more than one
 * table of instructions give these codes other meanings. */
static inline bool dotcell_emu_is_shift_or_cgram(uint8_t instruction) {
    return (instruction & 0xF0) == 0x10 || (instruction & 0xC0) == 0x40;
}

static inline bool dotcell_emu_controller_busy(const controller_t *chip, const world_t *world) {
    return world->now + world->slack < chip->busy_until;
}

/* The busy flag and the address. */
static inline uint8_t dotcell_emu_controller_status(const controller_t *chip, const world_t *world) {
    enum { BUSY_FLAG = 0x80 };
    return (uint8_t)((world->now < chip->busy_until || chip->resets_missing ? BUSY_FLAG : 0) | chip->counter);
}

/* Returns whether the chip takes an access now; if not, the byte is lost and reported. */
static inline bool dotcell_emu_controller_accepts(const controller_t *chip, world_t *world, uint8_t byte) {
    if (dotcell_emu_too_soon(world, 0, world->ready_at))
        dotcell_emu_report(world, FOUND_POWER_ON, world->now, world->ready_at);
    if (!dotcell_emu_controller_busy(chip, world))
        return true;
    dotcell_emu_controller_refuse(chip, world, byte);
    return false;
}

/* Where in the memory an address is. Addresses past a line's end run on into the next. */
static inline uint8_t dotcell_emu_ddram_index(const controller_t *chip, uint8_t address) {
    address = (uint8_t)(address - (address >> chip->line_bits) * chip->line_gap);
    while (address >= chip->ddram_size)
        address = (uint8_t)(address - chip->ddram_size);
    return address;
}

#endif
