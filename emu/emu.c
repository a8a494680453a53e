/* Puts a module together from a configuration, and moves its time on. */
#include "chip/chip.h"
#include "front/front.h"
#include "glass/glass.h"

typedef struct {
    uint8_t cols, rows;
    dotcell_emu_bus_t first_bus, last_bus;
    const dotcell_rom_t *rom;
    uint16_t osc_khz;
} part_t;

static const part_t parts[] = {
    [DOTCELL_EMU_KS0066U] = {16, 2, DOTCELL_EMU_PARALLEL4, DOTCELL_EMU_MCP23008, &dotcell_rom_a00, 270},
    [DOTCELL_EMU_NT7605] = {20, 2, DOTCELL_EMU_PARALLEL4, DOTCELL_EMU_MCP23008, &dotcell_rom_a00, 250},
    [DOTCELL_EMU_ST7032I] = {16, 2, DOTCELL_EMU_I2C, DOTCELL_EMU_I2C, &dotcell_rom_st7032, 380},
    [DOTCELL_EMU_CFA634] = {20, 4, DOTCELL_EMU_SERIAL, DOTCELL_EMU_SPI, &dotcell_rom_cfa634, 270},
};

#define POWER_ON_WAIT (40 * MILLISECOND)
#define DEFAULT_TO(field, value) ((field) = (field) ? (field) : (value))

static void fill_defaults(dotcell_emu_config_t *config, const part_t *part) {
    DEFAULT_TO(config->bus, part->first_bus);
    DEFAULT_TO(config->cols, part->cols);
    DEFAULT_TO(config->rows, part->rows);
    DEFAULT_TO(config->rom, part->rom);
    DEFAULT_TO(config->osc_khz, part->osc_khz);
    DEFAULT_TO(config->supply_mv, 3000);
    DEFAULT_TO(config->glass_mv, 5500);
    DEFAULT_TO(config->glyph_slots, config->chip == DOTCELL_EMU_ST7032I ? 6 : 8);
    bool mcp23008 = config->bus == DOTCELL_EMU_MCP23008;
    DEFAULT_TO(config->backpack, mcp23008 ? &dotcell_backpack_adafruit : &dotcell_backpack_common);
    DEFAULT_TO(config->address, config->bus == DOTCELL_EMU_I2C ? 0x3E : mcp23008 ? 0x20 : 0x27);
    DEFAULT_TO(config->bus_hz, config->bus == DOTCELL_EMU_SERIAL ? 19200
                               : config->bus == DOTCELL_EMU_SPI  ? 18000
                                                                 : 100000);
}

static bool is_possible(const dotcell_emu_config_t *config, const part_t *part) {
    if (config->bus < part->first_bus || config->bus > part->last_bus || config->address > 0x7F ||
        config->glyph_slots > 8)
        return false;
    if (config->chip == DOTCELL_EMU_CFA634)
        return config->cols == part->cols && config->rows == part->rows;
    return (config->rows <= 2 || (config->rows == 4 && config->chip != DOTCELL_EMU_ST7032I)) &&
           config->cols * config->rows <= DOTCELL_EMU_MAX_CELLS;
}

void dotcell_emu_power_up(dotcell_emu_t *emu) {
    if (emu->config.chip == DOTCELL_EMU_CFA634)
        dotcell_emu_cfa634_power_up(emu);
    else
        dotcell_emu_controller_reset(emu);
    emu->parallel.half = false;
    dotcell_emu_i2c_power_up(emu);
}

int dotcell_emu_init(dotcell_emu_t *emu, const dotcell_emu_config_t *config) {
    dotcell_emu_config_t filled = *config;
    if ((size_t)filled.chip >= COUNT_OF(parts))
        return DOTCELL_ERROR_CONFIG;
    fill_defaults(&filled, &parts[filled.chip]);
    if (!is_possible(&filled, &parts[filled.chip]))
        return DOTCELL_ERROR_CONFIG;

    *emu = (dotcell_emu_t){.config = filled, .next_timer = NEVER};
    emu->slack = filled.resolution_ns ? filled.resolution_ns - 1 : 0;
    emu->ready_at = filled.start == DOTCELL_EMU_POWER_ON ? POWER_ON_WAIT : LONG_AGO;
    if (!dotcell_emu_cfa634_load_eeprom(emu, filled.eeprom))
        return DOTCELL_ERROR_ARGUMENT;
    emu->config.eeprom = NULL;
    dotcell_emu_draw_rom(emu);
    dotcell_emu_parallel_init(emu);
    dotcell_emu_lines_init(emu);
    dotcell_emu_power_up(emu);
    if (filled.chip == DOTCELL_EMU_CFA634 && filled.start != DOTCELL_EMU_POWER_ON)
        dotcell_emu_cfa634_outwait_splash(emu);
    if (filled.chip != DOTCELL_EMU_CFA634 && filled.start == DOTCELL_EMU_RUNNING) {
        dotcell_emu_controller_assume_running(emu);
        dotcell_emu_expander_assume_running(emu);
    }
    return DOTCELL_OK;
}

static int64_t earlier(int64_t one, int64_t other) {
    return one < other ? one : other;
}

void dotcell_emu_run_timers(dotcell_emu_t *emu, int64_t until) {
    for (;;) {
        int64_t fault = dotcell_emu_next_fault(emu);
        int64_t frame = dotcell_emu_uart_due(emu);
        emu->next_timer = earlier(earlier(fault, frame), dotcell_emu_cfa634_due(emu));
        if (emu->next_timer > until)
            return;
        if (emu->next_timer > emu->now)
            emu->now = emu->next_timer;
        if (fault <= emu->now)
            dotcell_emu_strike(emu);
        else if (frame <= emu->now)
            dotcell_emu_uart_sample(emu);
        else
            dotcell_emu_cfa634_work(emu);
    }
}

void dotcell_emu_advance(dotcell_emu_t *emu, uint64_t ns) {
    dotcell_emu_move_to(emu, ns);
}

uint64_t dotcell_emu_now(const dotcell_emu_t *emu) {
    return (uint64_t)emu->now;
}

void dotcell_emu_tell(const dotcell_emu_t *emu, dotcell_emu_event_t event) {
    event.ns = (uint64_t)emu->now;
    emu->config.listener(emu->config.context, &event);
}
