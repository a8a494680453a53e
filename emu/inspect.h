/* What the project's own front ends and tests may know of an emulator, beyond its public calls. */
#ifndef DOTCELL_EMU_INSPECT_H
#define DOTCELL_EMU_INSPECT_H

#include "dotcell_emu.h"

/* With its defaults filled in. */
static inline const dotcell_emu_config_t *dotcell_emu_config(const dotcell_emu_t *emu) {
    return &emu->world.config;
}

static inline void dotcell_emu_listen(dotcell_emu_t *emu,
                                      void (*listener)(void *, const dotcell_emu_event_t *)) {
    emu->world.config.listener = listener;
    emu->parallel.calm = false;
}

/* `look` is called now, and then whenever the time reaches what it last returned. It must only look.
 * NULL ends the watching. */
static inline void dotcell_emu_watch(dotcell_emu_t *emu, uint64_t (*look)(void *context)) {
    emu->world.on_alarm = look;
    emu->world.alarm = emu->world.next_timer = emu->world.now;
    emu->parallel.calm = false;
}

/* Returns -1 if the part cannot be on the bus. Otherwise it returns 0 for the part's default bus, and up to
 * DOTCELL_EMU_LAST_RANK for those that come later in a list of its buses. */
#define DOTCELL_EMU_LAST_RANK 2
int dotcell_emu_bus_rank(dotcell_emu_chip_t chip, dotcell_emu_bus_t bus);

/* Returns the I2C address that the part has on the bus unless it is given another, or 0 if it has none. */
uint8_t dotcell_emu_usual_address(dotcell_emu_chip_t chip, dotcell_emu_bus_t bus);
/* Returns whether the part has an I2C interface of its own that can be wired to answer at the address. */
bool dotcell_emu_can_be_at(dotcell_emu_chip_t chip, uint8_t address);
/* Returns whether the part has an I2C interface of its own that acknowledges reads. */
bool dotcell_emu_answers_reads(dotcell_emu_chip_t chip);

/* Returns the words for an INSTRUCTION, EXTENDED or COMMAND event. Braces in them stand for some bits of the
 * event's value, and start with the mask of those bits in hex. {0F} stands for the bits as a decimal number,
 * {7F:hex} for them as two hex digits, and {08:off|on} for the word that they select. */
const char *dotcell_emu_meaning(const dotcell_emu_t *emu, const dotcell_emu_event_t *event);

/* NULL past the last. */
const char *dotcell_emu_rule_name(size_t rule);

static inline void dotcell_emu_ignore(dotcell_emu_t *emu, size_t rule) {
    emu->world.ignored_rules |= UINT32_C(1) << rule;
}

static inline uint64_t dotcell_emu_bits_ns(uint32_t hz, unsigned bits) {
    return (bits * UINT64_C(1000000000) + hz - 1) / hz;
}

static inline uint64_t dotcell_emu_bus_bytes(const dotcell_emu_t *emu) {
    return emu->bus_bytes;
}

static inline uint16_t dotcell_emu_pin_levels(const dotcell_emu_t *emu) {
    return emu->parallel.levels;
}

static inline uint8_t dotcell_emu_line_levels(const dotcell_emu_t *emu) {
    return emu->lines.levels;
}

/* The dots come from the ROM that the controller has selected now, as dotcell_emu_character()'s answer does.
 */
void dotcell_emu_rom_dots(const dotcell_emu_t *emu, uint8_t code, uint8_t dots[DOTCELL_EMU_MAX_DOT_ROWS]);

static inline bool dotcell_emu_eeprom_was_written(const dotcell_emu_t *emu) {
    return emu->cfa634.eeprom_writes;
}

/* Whether it has bytes that it has still to carry out. */
static inline bool dotcell_emu_has_backlog(const dotcell_emu_t *emu) {
    return emu->cfa634.buffered;
}

/* Whether a byte has begun on the lines. */
static inline bool dotcell_emu_is_in_frame(const dotcell_emu_t *emu) {
    return emu->lines.active;
}

/* Whether it is part of the way through a write, a command or a transaction. */
static inline bool dotcell_emu_awaits_more(const dotcell_emu_t *emu) {
    return emu->parallel.half || emu->lower_parallel.half || emu->cfa634.missing || emu->i2c.selected;
}

/* The time of the last fault that has still to strike, or 0. */
static inline uint64_t dotcell_emu_last_fault_ns(const dotcell_emu_t *emu) {
    return emu->faults.count ? (uint64_t)emu->faults.at[0] : 0;
}

/* A lost or flipped byte strikes only when there is a byte. */
static inline bool dotcell_emu_faults_are_waiting(const dotcell_emu_t *emu) {
    return emu->faults.count || emu->damage.strobes_to_lose || emu->damage.bytes_to_lose ||
           emu->damage.bits_to_flip;
}

#endif
