/* A driver wired to an emulator, in every combination of module, bus and geometry. */
#ifndef TESTS_RIG_H
#define TESTS_RIG_H

#include "base/flash.h"
#include "dotcell_chips.h"
#include "inspect.h"

#ifdef __cplusplus
extern "C" {
#endif

#define US UINT64_C(1000)
#define MS UINT64_C(1000000)

typedef struct {
    const dotcell_module_t *module;
    dotcell_emu_chip_t chip;
    dotcell_emu_bus_t bus;
    uint8_t cols, rows;
    bool linear, readable;
    uint32_t bus_hz;
    uint16_t osc_khz;
    const dotcell_backpack_t *backpack;
    uint8_t execution_us, light_address;
    uint16_t supply_mv;
} setup_t;

typedef struct {
    dotcell_emu_t emu;
    dotcell_t lcd;
    dotcell_config_t config;
    dotcell_glyphs_t glyphs;
    uint8_t buffer[DOTCELL_BUFFER_SIZE(40, 4)];
} rig_t;

extern const setup_t nhd, nhd_backpack, c220, c162, cfa, twin, ws0010, us2066, grove, shield;

/* Returns false past the last. */
bool nth_setup(size_t index, setup_t *setup);
void rig_open(rig_t *rig, const setup_t *setup);
/* Makes a new driver from rig->config, and leaves the module as it is. */
void rig_restart_driver(rig_t *rig);
/* One poll, then time moves on to the next, but not past `until_ns`. Returns what the poll did. */
int32_t rig_step(rig_t *rig, uint64_t until_ns);
void rig_run_for(rig_t *rig, uint64_t ns);

dotcell_emu_view_t view_of(const dotcell_emu_t *emu);
/* Without its trailing blanks. The text lasts until the next call. */
const char *row_of(const dotcell_emu_t *emu, size_t row);
/* The names of the rules broken, with spaces between them. */
const char *rules_broken(const dotcell_emu_t *emu);
/* These give registers that the glass does not show exactly. */
typedef struct {
    uint8_t ratio, alpha, oscillator;
    bool booster;
} power_registers_t;
power_registers_t power_registers_of(const dotcell_emu_t *emu);
uint8_t us2066_brightness_of(const dotcell_emu_t *emu);
bool same_glass(const dotcell_emu_view_t *one, const dotcell_emu_view_t *other);
uint32_t random_below(uint64_t *seed, uint32_t limit);

#ifdef __cplusplus
}
#endif
#endif
