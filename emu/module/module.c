/* Puts a module together from a configuration. */
#include "module.h"

#define DEFAULT_TO(field, value) ((field) = (field) ? (field) : (value))
enum {
    USUAL_I2C_HZ = 100000,
    USUAL_SUPPLY_MV = 3000,
    USUAL_GLASS_MV = 5500,
    HALF_CELLS = DOTCELL_EMU_MAX_CELLS / 2
};

static void fill_defaults(dotcell_emu_config_t *config, const part_t *part, const wiring_t *wiring) {
    bool has_halves = wiring->interface == BY_TWO_ENABLES;
    DEFAULT_TO(config->cols, has_halves ? HALF_CELLS / 2 : part->cols);
    DEFAULT_TO(config->rows, has_halves ? 4 : part->rows);
    DEFAULT_TO(config->rom, part->rom);
    DEFAULT_TO(config->osc_khz, part->osc_khz);
    DEFAULT_TO(config->glyph_slots, part->glyph_slots);
    DEFAULT_TO(config->supply_mv, part->supply_mv ? part->supply_mv : USUAL_SUPPLY_MV);
    DEFAULT_TO(config->glass_mv, part->glass_mv ? part->glass_mv : USUAL_GLASS_MV);
    DEFAULT_TO(config->backpack, wiring->backpack);
    DEFAULT_TO(config->address, dotcell_emu_usual_address(config->chip, config->bus));
    DEFAULT_TO(config->light_address, part->light_address);
    DEFAULT_TO(config->bus_hz, wiring->bus_hz ? wiring->bus_hz : USUAL_I2C_HZ);
}

static bool is_possible(const dotcell_emu_config_t *config, const part_t *part, const wiring_t *wiring) {
    if (!(part->interfaces & wiring->interface) || config->address > 0x7F || config->glyph_slots > 8 ||
        config->glass > DOTCELL_GLASS_TURNED ||
        (part->light_address && !dotcell_emu_light_chip(config->light_address)))
        return false;
    if (wiring->interface == BY_TWO_ENABLES)
        return config->rows == 4 && config->cols <= HALF_CELLS / 2;
    if (part->has_one_size)
        return config->cols == part->cols && config->rows == part->rows;
    return config->rows < COUNT_OF(part->most_cols) && config->cols <= part->most_cols[config->rows];
}

int dotcell_emu_init(dotcell_emu_t *emu, const dotcell_emu_config_t *config) {
    dotcell_emu_config_t filled = *config;
    const part_t *part = dotcell_emu_part(filled.chip);
    const wiring_t *wiring = part ? dotcell_emu_wiring(DEFAULT_TO(filled.bus, part->first_buses[0])) : NULL;
    if (!wiring)
        return DOTCELL_ERROR_CONFIG;
    fill_defaults(&filled, part, wiring);
    if (!is_possible(&filled, part, wiring))
        return DOTCELL_ERROR_CONFIG;

    *emu = (dotcell_emu_t){.world = {.config = filled, .next_timer = NEVER},
                           .part = part,
                           .wiring = wiring,
                           .has_halves = wiring->interface == BY_TWO_ENABLES};
    emu->world.slack = filled.resolution_ns ? filled.resolution_ns - 1 : 0;
    emu->world.ready_at = filled.start == DOTCELL_EMU_POWER_ON ? part->power_on_ms * MILLISECOND : LONG_AGO;
    if (part->family->open && !part->family->open(emu))
        return DOTCELL_ERROR_ARGUMENT;
    emu->world.config.eeprom = NULL;
    emu->i2c.target = wiring->interface == BY_OWN_I2C ? part->i2c : wiring->i2c;
    emu->light.chip = part->light_address ? dotcell_emu_light_chip(filled.light_address) : NULL;
    emu->lines = (struct dotcell_emu_lines){.rose_at = LONG_AGO,
                                            .fell_at = LONG_AGO,
                                            .data_at = LONG_AGO,
                                            .start_at = LONG_AGO,
                                            .stop_at = LONG_AGO,
                                            .rs_at = LONG_AGO,
                                            .levels = DOTCELL_EMU_LINES_IDLE};
    dotcell_emu_draw_rom(&emu->rom, filled.chip, filled.rom);
    dotcell_emu_parallel_init(emu, wiring->wires, wiring->carrier == CARRIES_PINS,
                              part->model && part->model->pins.unwired_are_low);
    dotcell_emu_power_up(emu, false);
    if (filled.start != DOTCELL_EMU_POWER_ON)
        part->family->skip_start(emu);
    if (filled.start == DOTCELL_EMU_RUNNING && wiring->i2c && wiring->i2c->assume_running)
        wiring->i2c->assume_running(emu);
    if (filled.start == DOTCELL_EMU_RUNNING && emu->light.chip)
        dotcell_emu_light_assume_running(emu);
    return DOTCELL_OK;
}
