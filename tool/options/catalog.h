/* The modules and buses that the command line can name. */
#ifndef TOOL_OPTIONS_CATALOG_H
#define TOOL_OPTIONS_CATALOG_H

#include "dotcell_emu.h"

typedef struct {
    double width, height;
} millimetres_t;

typedef struct {
    millimetres_t dot, dot_pitch, cell_pitch;
    millimetres_t window, outline; /* zero to fit round the cells */
    bool on_board;                 /* a circuit board and a bezel, rather than bare glass */
} glass_t;

typedef struct {
    uint32_t lit, unlit; /* the background, with the backlight on and off */
    uint32_t ink;
    bool negative; /* light comes through the dots */
} colours_t;

typedef struct {
    const char *name;
    const char *pattern; /* of its part numbers, in lower case */
    const char *description;
    const dotcell_module_t *driver;
    dotcell_emu_chip_t chip;
    uint16_t supply_mv, glass_mv;
    const char *geometries; /* for a family; NULL for one module */
    const glass_t *glass;
    colours_t colours;
} module_entry_t;

typedef struct {
    const char *name;
    const dotcell_bus_t *driver;
    dotcell_emu_bus_t emulated;
    const char *device_hint; /* in the names of the device files that imply it */
} bus_entry_t;

typedef struct {
    const module_entry_t *entry;
    char name[24];
    uint8_t cols, rows;
    bool linear;
    colours_t colours;
} module_t;

extern const module_entry_t module_entries[];
extern const bus_entry_t bus_entries[]; /* both end with a NULL name */

/* These fail() with the valid choices. `bus` and `device` may be NULL. */
module_t find_module(const char *name);
const bus_entry_t *find_bus(const module_t *module, const char *bus, const char *device);

bool module_has_bus(const module_entry_t *module, const bus_entry_t *bus);
void list_buses(const module_entry_t *module, char *text, size_t size);

static inline bool is_parallel(dotcell_emu_bus_t bus) {
    return bus == DOTCELL_EMU_PARALLEL4 || bus == DOTCELL_EMU_PARALLEL8;
}

static inline bool is_i2c(dotcell_emu_bus_t bus) {
    return bus >= DOTCELL_EMU_PCF8574 && bus <= DOTCELL_EMU_I2C;
}

#endif
