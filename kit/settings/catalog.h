/* This is the catalog of the modules and buses that a user can name. */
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

/* This is the kind of device that the host drives. */
typedef enum { LINK_PINS, LINK_I2C, LINK_SERIAL, LINK_SPI, LINK_COUNT } link_t;

typedef struct {
    const char *name;
    const char *pattern; /* of its part numbers, in lower case, with *, ? and (one|other) */
    const char *description;
    const dotcell_module_t *driver;
    dotcell_emu_chip_t chip;                        /* The emulator says which buses this chip can be on. */
    const char *geometries;                         /* for a family, in words; NULL for one module */
    bool (*comes_in)(unsigned cols, unsigned rows); /* If this is NULL, `geometries` lists every size. */
    const char *roms;                               /* It is sold with these ROMs, if there is a choice. */
    const dotcell_rom_t *rom_maps[4];
    const char *eight_wire_roms;        /* These ROMs can be selected only on eight wires. */
    const char *no_light, *no_contrast; /* why that setting does nothing; NULL if it works */
    bool has_icons, has_eeprom, has_color;
    bool slots_vary; /* Its chip is made with six custom glyphs or with eight. */
    /* If the chip can draw double height on more than two rows, these are its name and the most rows. Such a
     * chip has no tall font for a module with one row. */
    const char *tall_chip;
    uint8_t most_tall_rows;
    const glass_t *glass;
    colours_t colours;
    const variant_t *variants; /* NULL, or a list that ends with a NULL code */
    /* The rest are for code samples. In C, the module with another ROM is dotcell_STEM_ROM, and the stem is
     * the entry's name unless `rom_stem` gives it. */
    const char *rom_stem;
    const char *arduino_classes[LINK_COUNT];
} module_entry_t;

/* The first thirteen signals are in the order of the DOTCELL_PIN_ bits, and the rest in that of the
 * DOTCELL_EMU_LINE_ bits. */
typedef enum {
    SIGNAL_D0,
    SIGNAL_D4 = 4,
    SIGNAL_RS = 8,
    SIGNAL_RW,
    SIGNAL_E,
    SIGNAL_BACKLIGHT,
    SIGNAL_E2,
    SIGNAL_CLOCK,
    SIGNAL_DATA,
    SIGNAL_SELECT,
    SIGNAL_RESET,
    SIGNAL_COUNT
} signal_t;

typedef struct {
    const char *name, *description;
    const dotcell_bus_t *driver, *reading_driver; /* the second reads the busy flag */
    dotcell_emu_bus_t emulated;
    link_t link;
    uint32_t needs, may_have;  /* These have a bit for each signal_t. */
    const char *line_names[3]; /* These name its clock, data and select. NULL stands for scl, sda and cs. */
    const char *pi_lines;      /* This is its usual wiring on GPIO, or NULL if it cannot be on GPIO. */
    const char *uno_pins;      /* This is its usual wiring in `sim`, or NULL for that of the parallel bus. */
    uint32_t fastest_hz;       /* It limits --bus-hz. A 0 stands for I2C's 1.7 MHz. */
    const dotcell_backpack_t *backpack; /* NULL for the common one */
    bool has_halves, has_color;
    /* The rest are for code samples. Without arguments there is no sketch for the bus. Without a class, the
     * module's entry names one. */
    const char *driver_name, *arduino_class, *arduino_arguments;
} bus_entry_t;

typedef struct {
    const module_entry_t *entry;
    char name[24];
    uint8_t cols, rows;
    bool linear, has_halves;
    colours_t colours;
} module_t;

/* These are in entries.c and buses.c. Each ends with a NULL name. */
extern const module_entry_t module_entries[];
extern const bus_entry_t bus_entries[];

/* A problem lists the valid choices. `bus` and `device` may be NULL. */
module_t find_module(const char *name, problem_t *problem);
const bus_entry_t *find_bus(const module_t *module, const char *bus, const char *device, problem_t *problem);
/* Returns the module that the entry's name alone stands for. */
module_t usual_module(const module_entry_t *entry);
/* Returns the ROM with that name, or NULL if the module is not sold with it. */
const dotcell_rom_t *find_rom(const module_entry_t *module, const char *name);

/* Returns whether the module can select that ROM only on eight wires. `name` may be NULL. */
bool rom_needs_eight_wires(const module_entry_t *module, const char *name);
/* Returns whether a family is made in that size. */
bool module_comes_in(const module_entry_t *entry, unsigned cols, unsigned rows);
/* Returns whether a text such as "8x2 and 16x2" names that size. */
bool names_size(const char *text, unsigned cols, unsigned rows);
/* Returns the module's buses one by one, starting with its own at index 0, and then NULL. */
const bus_entry_t *nth_bus(const module_t *module, size_t index);
bool module_has_bus(const module_t *module, const char *bus);
/* Writes the names of the module's buses, with commas between them. */
void list_buses(const module_t *module, char *text, size_t size);
/* Returns the link that a device's name implies, or -1. */
int link_named_by(const char *device);
const bus_entry_t *entry_of(dotcell_emu_bus_t bus);

static inline link_t link_of(dotcell_emu_bus_t bus) {
    return entry_of(bus)->link;
}

static inline bool is_parallel(dotcell_emu_bus_t bus) {
    return link_of(bus) == LINK_PINS;
}

/* Returns whether the bus carries a CFA634's commands, rather than a controller's instructions. */
static inline bool is_stream(dotcell_emu_bus_t bus) {
    return bus == DOTCELL_EMU_SERIAL || bus == DOTCELL_EMU_SPI;
}

static inline bool is_i2c(dotcell_emu_bus_t bus) {
    return link_of(bus) == LINK_I2C;
}

#endif
