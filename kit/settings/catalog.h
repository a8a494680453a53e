/* The modules and buses that have names. */
#ifndef KIT_SETTINGS_CATALOG_H
#define KIT_SETTINGS_CATALOG_H

#include "base/problem.h"
#include "inspect.h"

typedef struct {
    double width, height;
} millimetres_t;

typedef struct {
    millimetres_t dot, dot_pitch, cell_pitch;
    millimetres_t window, outline; /* zero to fit round the cells */
    uint32_t board;                /* the colour of its circuit board; 0 for bare glass */
} glass_t;

typedef struct {
    uint32_t lit, unlit; /* the background, with the backlight on and off */
    uint32_t ink;
    bool negative; /* light comes through the dots */
    bool glows;    /* the dots are the light */
} colours_t;

typedef struct {
    const char *code; /* in a part number */
    colours_t colours;
} variant_t;

typedef struct {
    const char *name;
    const char *pattern; /* of its part numbers, in lower case, with *, ? and (one|other) */
    const char *description;
    const dotcell_module_t *driver;
    dotcell_emu_chip_t chip;
    const char *buses;      /* its own first, with '|' between */
    const char *geometries; /* for a family, in words; NULL for one module */
    bool (*comes_in)(unsigned cols, unsigned rows);
    const char *roms; /* that it is sold with, if there is a choice */
    const dotcell_rom_t *rom_maps[4];
    const char *no_light, *no_contrast; /* why that setting does nothing; NULL if it works */
    bool has_icons, has_eeprom, has_color;
    const glass_t *glass;
    colours_t colours;
    const variant_t *variants; /* NULL, or a list that ends with a NULL code */
} module_entry_t;

/* What the host drives. */
typedef enum { LINK_PINS, LINK_I2C, LINK_SERIAL, LINK_SPI } link_t;

typedef struct {
    const char *name;
    const dotcell_bus_t *driver, *reading_driver; /* the second reads the busy flag */
    dotcell_emu_bus_t emulated;
    link_t link;
    uint32_t fastest_hz;                /* 0 for I2C's 1.7 MHz */
    const dotcell_backpack_t *backpack; /* NULL for the common one */
    bool has_halves, has_color;
} bus_entry_t;

typedef struct {
    const module_entry_t *entry;
    char name[24];
    uint8_t cols, rows;
    bool linear, has_halves;
    colours_t colours;
} module_t;

/* entries.c: each ends with a NULL name. */
extern const module_entry_t module_entries[];
extern const bus_entry_t bus_entries[];

/* A problem lists the valid choices. `bus` and `device` may be NULL. */
module_t find_module(const char *name, problem_t *problem);
const bus_entry_t *find_bus(const module_t *module, const char *bus, const char *device, problem_t *problem);
/* Of those that the module is sold with, or NULL. */
const dotcell_rom_t *find_rom(const module_entry_t *module, const char *name);

bool module_has_bus(const module_t *module, const char *bus);
/* What a device's name implies, or -1. */
int link_named_by(const char *device);
void list_buses(const module_entry_t *module, char *text, size_t size);
const bus_entry_t *entry_of(dotcell_emu_bus_t bus);

static inline link_t link_of(dotcell_emu_bus_t bus) {
    return entry_of(bus)->link;
}

static inline bool is_parallel(dotcell_emu_bus_t bus) {
    return link_of(bus) == LINK_PINS;
}

static inline bool is_i2c(dotcell_emu_bus_t bus) {
    return link_of(bus) == LINK_I2C;
}

#endif
