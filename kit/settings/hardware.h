/* The hardware that the options describe: which module, on which bus, wired how. */
#ifndef KIT_SETTINGS_HARDWARE_H
#define KIT_SETTINGS_HARDWARE_H

#include "catalog.h"
#include "dotcell_linux.h"
#include "options.h"

typedef struct {
    module_t module;
    const bus_entry_t *bus;
    const dotcell_rom_t *rom;
    dotcell_backpack_t backpack;
    bool finds_backpack, has_own_map;
    bool on_gpio;   /* Its device is a GPIO chip. */
    bool has_lines; /* It has GPIO lines: either all of its signals, or RS beside spidev. */
    dotcell_glass_t glass;
    uint8_t address, light_address, glyph_slots; /* here and below, 0 is the default */
    uint32_t bus_hz;
    uint16_t supply_mv;
} hardware_t;

/* `module` and `bus` are for when the options name none; they may be NULL too. */
hardware_t read_hardware(const options_t *options, const char *module, const char *bus);

/* backpack.c */
dotcell_backpack_t read_backpack(const options_t *options, const bus_entry_t *bus);
/* Probes the bus of the configuration's port, and fills the configuration in. `found` gets the options that
 * give the same. Returns the driver's status, and unless that is the port's own failure, complains. */
enum { FOUND_SIZE = 128 };
int find_backpack(dotcell_config_t *config, dotcell_backpack_t *map, char found[FOUND_SIZE],
                  problem_t *problem);

/* The emulated module for that hardware, which must outlive it. */
dotcell_emu_config_t read_emulator_config(const options_t *options, const hardware_t *hardware);
/* KIND@TIME. Returns the time. */
uint64_t schedule_fault(dotcell_emu_t *emu, const char *text, problem_t *problem);
/* KIND alone, which strikes now. */
void inject_fault(dotcell_emu_t *emu, const char *kind, problem_t *problem);
/* RULE[,RULE]. */
void ignore_rules(dotcell_emu_t *emu, const char *list, problem_t *problem);

typedef struct {
    uint8_t button; /* a DOTCELL_BUTTON_ bit */
    uint64_t from_ns, until_ns;
} key_press_t;

/* KEY@TIME[+LENGTH]. */
key_press_t read_key(const char *text, problem_t *problem);
/* TIME[+LENGTH], where the length is that of a quick press unless given. */
bool parse_span(const char *text, uint64_t *from_ns, uint64_t *until_ns);

/* pins.c */
enum { NOT_WIRED = -1 };

typedef struct {
    char names[SIGNAL_COUNT][96]; /* empty where none was given */
} pin_names_t;

/* Reads a list such as "rs=12,e=11" over the one in `usual`. */
pin_names_t read_pins(const options_t *options, option_t option, const char *usual);
/* Removes the sign that marks a light which is lit when low, and returns whether it was there. */
bool take_minus(char *pin);
/* For pins that are numbers below `limit`. */
void number_pins(const options_t *options, option_t option, const pin_names_t *pins, int limit,
                 int numbers[SIGNAL_COUNT]);
/* The GPIO lines of a module, real or emulated. */
enum { GPIO_LINE_LIMIT = 512 };
/* Returns whether the light is lit when low. */
bool read_gpio_lines(const options_t *options, const hardware_t *hardware, int lines[SIGNAL_COUNT]);
dotcell_linux_pins_t read_linux_pins(const options_t *options, const hardware_t *hardware);
const char *signal_name(signal_t signal, dotcell_emu_bus_t bus);
bool has_eight_wires(dotcell_emu_bus_t bus);
bool bus_needs(dotcell_emu_bus_t bus, signal_t signal);
bool bus_uses(dotcell_emu_bus_t bus, signal_t signal);
/* SIGNAL_COUNT if no signal goes by that name. */
signal_t signal_called(const char *name, size_t length);

#endif
