#include "hardware.h"
#include "bus/addresses.h"
#include "bus/rgb_chips.h"

#include <stdlib.h>
#include <string.h>

static uint32_t read_speed(const options_t *options, const bus_entry_t *bus) {
    enum { FASTEST_I2C_HZ = 1700000 };
    int baud_doublings = option_choice(options, OPTION_BAUD, "1200|2400|4800|9600|19200", -1);
    if (bus->link == LINK_SERIAL)
        return baud_doublings < 0 ? 0 : 1200U << baud_doublings;
    return option_number(options, OPTION_BUS_HZ, 1000, bus->fastest_hz ? bus->fastest_hz : FASTEST_I2C_HZ, 0);
}

static const dotcell_rom_t *read_rom(const options_t *options, const module_t *module) {
    const module_entry_t *entry = module->entry;
    const char *name = options->values[OPTION_ROM];
    const dotcell_rom_t *rom = name ? find_rom(entry, name) : NULL;
    if (name && !entry->roms)
        reject(options, OPTION_ROM,
               "%s has only its own ROM; a00, a02 and cyrillic are for the HD44780 family", module->name);
    else if (name && !rom)
        reject(options, OPTION_ROM, "choose from %s", entry->roms);
    return rom ? rom : entry->driver->rom ? entry->driver->rom : &dotcell_rom_a00;
}

static uint8_t read_light_address(const options_t *options) {
    uint8_t address = (uint8_t)option_number(options, OPTION_LIGHT_ADDRESS, 0x08, 0x77, 0);
    for (size_t index = 0; index < LIGHT_CHIPS; index++)
        if (!address || address == dotcell_light_chips[index].address)
            return address;
    reject(options, OPTION_LIGHT_ADDRESS, "give " LIGHT_ADDRESSES_TEXT);
    return address;
}

/* What the other options imply, if none names the bus. */
static const char *implied_bus(const options_t *options, const hardware_t *hardware) {
    pin_names_t pins = read_pins(options, OPTION_PINS, "");
    if (*pins.names[SIGNAL_D0] && module_has_bus(&hardware->module, "parallel8"))
        return "parallel8";
    return hardware->finds_backpack && !options->values[OPTION_DEVICE] &&
                   module_has_bus(&hardware->module, "pcf8574")
               ? "pcf8574"
               : NULL;
}

/* Returns whether --pins places a line that spidev would drive itself, which means that the bus is on GPIO.
 */
static bool names_shift_line(const options_t *options, const bus_entry_t *bus) {
    pin_names_t pins = read_pins(options, OPTION_PINS, "");
    return *pins.names[SIGNAL_CLOCK] || *pins.names[SIGNAL_DATA] ||
           (*pins.names[SIGNAL_SELECT] && bus_needs(bus->emulated, SIGNAL_SELECT));
}

hardware_t read_hardware(const options_t *options, const char *module, const char *bus) {
    const char *const *values = options->values;
    hardware_t hardware = {0};
    if (values[OPTION_MODULE])
        module = values[OPTION_MODULE];
    hardware.module = find_module(module ? module : module_entries[0].name, options->problem);
    const module_entry_t *entry = hardware.module.entry;
    const char *device = options->device_target ? options->device_target : values[OPTION_DEVICE];
    hardware.finds_backpack = values[OPTION_BACKPACK] && find_choice("auto", values[OPTION_BACKPACK],
                                                                     strlen(values[OPTION_BACKPACK])) == 0;
    if (values[OPTION_BUS] || !bus)
        bus = values[OPTION_BUS] ? values[OPTION_BUS] : implied_bus(options, &hardware);
    hardware.bus = find_bus(&hardware.module, bus, device, options->problem);
    if (hardware.finds_backpack && hardware.bus->driver != &dotcell_pcf8574 &&
        hardware.bus->driver != &dotcell_mcp23008)
        reject(options, OPTION_BACKPACK,
               "only a PCF8574 or MCP23008 with one controller can be probed, not %s on %s; drop it",
               hardware.module.name, hardware.bus->name);
    hardware.on_gpio = hardware.bus->link == LINK_PINS ||
                       (hardware.bus->pi_lines && (device ? link_named_by(device) == LINK_PINS
                                                          : names_shift_line(options, hardware.bus)));
    hardware.has_lines = hardware.on_gpio || bus_needs(hardware.bus->emulated, SIGNAL_RS);
    hardware.has_own_map = values[OPTION_BACKPACK] != NULL;
    hardware.light_address = read_light_address(options);
    hardware.glass =
        (dotcell_glass_t)option_choice(options, OPTION_GLASS, "plain|sequential|turned", DOTCELL_GLASS_PLAIN);
    hardware.rom = read_rom(options, &hardware.module);
    hardware.backpack = read_backpack(options, hardware.bus);
    hardware.address = (uint8_t)option_number(options, OPTION_ADDRESS, 0x08, 0x77, 0);
    hardware.bus_hz = read_speed(options, hardware.bus);
    hardware.supply_mv =
        (uint16_t)option_number(options, OPTION_SUPPLY, 2700, 5500, entry->driver->supply_mv);
    int glyphs = option_choice(options, OPTION_GLYPHS, "6|8", -1);
    hardware.glyph_slots = glyphs < 0 || !entry->slots_vary ? 0 : glyphs ? 8 : 6;
    return hardware;
}
