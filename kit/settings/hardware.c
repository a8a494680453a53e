#include "hardware.h"

#include <stdlib.h>
#include <string.h>

static dotcell_backpack_t read_backpack(const options_t *options, const bus_entry_t *bus) {
    static const dotcell_backpack_t *const known[] = {&dotcell_backpack_common, &dotcell_backpack_lcm1602,
                                                      &dotcell_backpack_mjkdz, &dotcell_backpack_adafruit};
    const char *text = options->values[OPTION_BACKPACK];
    if (!text)
        return bus->backpack ? *bus->backpack : dotcell_backpack_common;
    if (!strchr(text, '='))
        return *known[option_choice(options, OPTION_BACKPACK, "common|lcm1602|mjkdz|adafruit", 0)];

    pin_names_t pins = read_pins(options, OPTION_BACKPACK, "");
    char *backlight = pins.names[SIGNAL_BACKLIGHT];
    bool active_low = *backlight == '-';
    if (active_low)
        memmove(backlight, backlight + 1, strlen(backlight));
    int numbers[SIGNAL_COUNT];
    uint8_t pin[SIGNAL_COUNT];
    number_pins(options, OPTION_BACKPACK, &pins, DOTCELL_NO_PIN, numbers);
    for (signal_t signal = 0; signal < SIGNAL_COUNT; signal++) {
        if (numbers[signal] == NOT_WIRED && bus_needs(DOTCELL_EMU_PARALLEL4, signal))
            reject(options, OPTION_BACKPACK,
                   "give rs, e and d4 to d7; also rw and bl, as bl=-3 if low lights it");
        pin[signal] = numbers[signal] == NOT_WIRED ? DOTCELL_NO_PIN : (uint8_t)numbers[signal];
    }
    return (dotcell_backpack_t){pin[SIGNAL_RS],        pin[SIGNAL_RW],
                                pin[SIGNAL_E],         {pin[4], pin[5], pin[6], pin[7]},
                                pin[SIGNAL_BACKLIGHT], active_low};
}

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
        reject(options, OPTION_ROM, "%s has only its own ROM; a00 and a02 are for the HD44780 family",
               module->name);
    else if (name && !rom)
        reject(options, OPTION_ROM, "choose from %s", entry->roms);
    return rom ? rom : entry->driver->rom ? entry->driver->rom : &dotcell_rom_a00;
}

hardware_t read_hardware(const options_t *options, const char *module, const char *bus) {
    const char *const *values = options->values;
    hardware_t hardware = {0};
    if (values[OPTION_MODULE])
        module = values[OPTION_MODULE];
    hardware.module = find_module(module ? module : module_entries[0].name, options->problem);
    const module_entry_t *entry = hardware.module.entry;
    pin_names_t pins = read_pins(options, OPTION_PINS, "");
    if (!bus && *pins.names[SIGNAL_D0] && strstr(entry->buses, "parallel8"))
        bus = "parallel8";
    hardware.bus =
        find_bus(&hardware.module, values[OPTION_BUS] ? values[OPTION_BUS] : bus,
                 options->device_target ? options->device_target : values[OPTION_DEVICE], options->problem);
    hardware.rom = read_rom(options, &hardware.module);
    hardware.backpack = read_backpack(options, hardware.bus);
    hardware.address = (uint8_t)option_number(options, OPTION_ADDRESS, 0x08, 0x77, 0);
    hardware.bus_hz = read_speed(options, hardware.bus);
    hardware.supply_mv =
        (uint16_t)option_number(options, OPTION_SUPPLY, 2700, 5500, entry->driver->supply_mv);
    int glyphs = option_choice(options, OPTION_GLYPHS, "6|8", -1);
    hardware.glyph_slots = glyphs < 0 || entry->driver->glyph_slots == 8 ? 0 : glyphs ? 8 : 6;
    return hardware;
}
