#include "hardware.h"

#include <stdlib.h>
#include <string.h>

static dotcell_backpack_t read_backpack(const options_t *options, dotcell_emu_bus_t bus) {
    static const dotcell_backpack_t *const known[] = {&dotcell_backpack_common, &dotcell_backpack_lcm1602,
                                                      &dotcell_backpack_mjkdz, &dotcell_backpack_adafruit};
    const char *text = options->values[OPTION_BACKPACK];
    if (!text || !strchr(text, '='))
        return *known[option_choice(options, OPTION_BACKPACK, "common|lcm1602|mjkdz|adafruit",
                                    bus == DOTCELL_EMU_MCP23008 ? 3 : 0)];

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

static uint32_t read_speed(const options_t *options, dotcell_emu_bus_t bus) {
    int baud_doublings = option_choice(options, OPTION_BAUD, "1200|2400|4800|9600|19200", -1);
    if (bus == DOTCELL_EMU_SERIAL)
        return baud_doublings < 0 ? 0 : 1200U << baud_doublings;
    uint32_t fastest = bus == DOTCELL_EMU_SPI ? 18181 : bus == DOTCELL_EMU_I2C ? 400000 : 1700000;
    return option_number(options, OPTION_BUS_HZ, 1000, fastest, 0);
}

static const dotcell_rom_t *read_rom(const options_t *options, const module_t *module) {
    const dotcell_module_t *driver = module->entry->driver;
    if (!options->values[OPTION_ROM])
        return driver->rom ? driver->rom : &dotcell_rom_a00;
    if (driver->controller != DOTCELL_HD44780)
        reject(options, OPTION_ROM, "%s has only its own ROM; a00 and a02 are for the HD44780 family",
               module->name);
    return option_choice(options, OPTION_ROM, "a00|a02", 0) ? &dotcell_rom_a02 : &dotcell_rom_a00;
}

hardware_t read_hardware(const options_t *options, const char *module, const char *bus) {
    const char *const *values = options->values;
    hardware_t hardware = {0};
    hardware.module = find_module(values[OPTION_MODULE] ? values[OPTION_MODULE]
                                  : module              ? module
                                                        : module_entries[0].name);
    pin_names_t pins = read_pins(options, OPTION_PINS, "");
    if (!bus && *pins.names[SIGNAL_D0] && hardware.module.entry->driver->controller == DOTCELL_HD44780)
        bus = "parallel8";
    hardware.bus =
        find_bus(&hardware.module, values[OPTION_BUS] ? values[OPTION_BUS] : bus, values[OPTION_DEVICE]);
    hardware.rom = read_rom(options, &hardware.module);
    hardware.backpack = read_backpack(options, hardware.bus->emulated);
    hardware.address = (uint8_t)option_number(options, OPTION_ADDRESS, 0x08, 0x77, 0);
    hardware.bus_hz = read_speed(options, hardware.bus->emulated);
    hardware.supply_mv =
        (uint16_t)option_number(options, OPTION_SUPPLY, 2700, 5500, hardware.module.entry->supply_mv);
    int glyphs = option_choice(options, OPTION_GLYPHS, "6|8", -1);
    hardware.glyph_slots = glyphs < 0 || hardware.bus->emulated != DOTCELL_EMU_I2C ? 0 : glyphs ? 8 : 6;
    return hardware;
}
