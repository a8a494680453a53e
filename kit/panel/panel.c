#include "panel.h"

#include <string.h>

enum { LEAST_TRANSFER = 12, MOST_TRANSFER = 8192 }; /* the driver's limit, and i2c-dev's */

static uint16_t read_healing(const options_t *options) {
    const char *text = options->values[OPTION_HEAL];
    int word = text ? find_choice("on|off", text, strlen(text)) : 0;
    uint64_t ns = 0;
    if (word >= 0)
        return word ? DOTCELL_HEAL_OFF : 0;
    if (!parse_time(text, &ns) || ns < NS_PER_MS || ns > 30 * NS_PER_S)
        reject(options, OPTION_HEAL, "give on, off, or a time from 1ms to 30s");
    return (uint16_t)(ns / NS_PER_MS);
}

static const dotcell_bus_t *read_driver_bus(const options_t *options, const hardware_t *hardware) {
    const bus_entry_t *bus = hardware->bus;
    bool reads = option_flag(options, OPTION_BUSY_FLAG);
    if (reads && !bus->reading_driver)
        complain(options->problem, "--busy-flag is for parallel4 and parallel8%s, not %s; drop it",
                 bus->has_halves ? " with one controller" : "",
                 bus->has_halves ? hardware->module.name : bus->name);
    if (hardware->module.entry->has_color)
        return &dotcell_i2c_rgb;
    return reads && bus->reading_driver ? bus->reading_driver : bus->driver;
}

static void read_tall(dotcell_config_t *config, const options_t *options, const module_t *module) {
    const module_entry_t *own = module->entry;
    char others[128] = "";
    config->tall = option_flag(options, OPTION_TALL);
    if (!config->tall)
        return;
    for (const module_entry_t *entry = module_entries; entry->name; entry++)
        if (entry->tall_chip)
            append(others, sizeof others, ", or %u on the %s", entry->most_tall_rows, entry->tall_chip);
    if (own->tall_chip && module->rows == 1)
        complain(options->problem, "--tall needs two rows for each one, and %s has only one; drop it",
                 module->name);
    else if (module->rows > 2 && module->rows > own->most_tall_rows)
        complain(options->problem, "--tall does not work on %s, so drop it; it takes one row or two%s",
                 module->name, others);
    config->rows = (uint8_t)((module->rows + 1) / 2);
}

void panel_configure(panel_t *panel, const options_t *options) {
    const hardware_t *hardware = &panel->hardware;
    panel->hardware = read_hardware(options, NULL, NULL);
    panel->module = *hardware->module.entry->driver;
    panel->module.rom = hardware->rom;
    panel->config = (dotcell_config_t){.module = &panel->module,
                                       .bus = read_driver_bus(options, hardware),
                                       .buffer = panel->buffer,
                                       .buffer_size = sizeof panel->buffer,
                                       .cols = hardware->module.cols,
                                       .rows = hardware->module.rows,
                                       .linear = hardware->module.linear,
                                       .address = hardware->address,
                                       .bus_hz = hardware->bus_hz,
                                       .backpack = &hardware->backpack,
                                       .supply_mv = hardware->supply_mv,
                                       .light_address = hardware->light_address,
                                       .glass = hardware->glass};
    panel->config.execution_us = (uint8_t)option_number(options, OPTION_EXECUTION_US, 1, UINT8_MAX, 0);
    if (hardware->bus->has_color && hardware->has_own_map)
        reject(options, OPTION_BACKPACK,
               "dotcell drives an MCP23017 only as Adafruit's shield wires it; drop it");
    read_tall(&panel->config, options, &hardware->module);
    if (rom_needs_eight_wires(hardware->module.entry, options->values[OPTION_ROM]) &&
        !has_eight_wires(hardware->bus->emulated))
        reject(options, OPTION_ROM, "%s has that ROM only on eight wires; add --bus parallel8, or drop it",
               hardware->module.name);
    panel->config.max_transfer =
        (uint16_t)option_number(options, OPTION_MAX_TRANSFER, LEAST_TRANSFER, MOST_TRANSFER, 0);
    panel->config.heal_ms = read_healing(options);
    panel->config.gentle_healing = option_flag(options, OPTION_GENTLE_HEALING);
}

void panel_use_emulator(panel_t *panel, const options_t *options, dotcell_emu_t *emu) {
    panel->config.port = dotcell_emu_port(emu);
    panel->config.bus_hz = dotcell_emu_config(emu)->bus_hz;
    if (!panel->config.max_transfer)
        panel->config.max_transfer = MOST_TRANSFER;
    if (panel->hardware.finds_backpack)
        (void)find_backpack(&panel->config, &panel->hardware.backpack, panel->found, options->problem);
}

void panel_start(panel_t *panel, const options_t *options) {
    int status = dotcell_init(&panel->lcd, &panel->config);
    if (status < 0)
        complain(options->problem, "%s", dotcell_strerror(status));
    dotcell_use_glyphs(&panel->lcd, &panel->glyphs, dotcell_font_all, panel->hardware.glyph_slots);
    panel->looks = read_looks(options);
    panel_apply_looks(panel, panel->looks);
}
