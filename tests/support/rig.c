#include "rig.h"
#include "chip/st7032.h"
#include "chip/us2066.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const setup_t nhd = {.module = &dotcell_nhd_0216k1z, .bus = DOTCELL_EMU_PARALLEL4};
const setup_t nhd_backpack = {.module = &dotcell_nhd_0216k1z, .bus = DOTCELL_EMU_PCF8574};
const setup_t c220 = {.module = &dotcell_c220x04, .chip = DOTCELL_EMU_NT7605, .bus = DOTCELL_EMU_PARALLEL4};
const setup_t c162 = {.module = &dotcell_c162n, .chip = DOTCELL_EMU_ST7032I, .bus = DOTCELL_EMU_I2C};
const setup_t cfa = {.module = &dotcell_cfa634, .chip = DOTCELL_EMU_CFA634, .bus = DOTCELL_EMU_SERIAL};

#define TWIN .module = &dotcell_hd44780, .cols = 40, .rows = 4
#define WS0010(name) .module = &(name), .chip = DOTCELL_EMU_WS0010
#define US2066(name) .module = &(name), .chip = DOTCELL_EMU_US2066
#define ST7036(across, down) \
    .module = &dotcell_st7036, .chip = DOTCELL_EMU_ST7036, .cols = (across), .rows = (down), .osc_khz = 350
#define AIP31068(name) .module = &(name), .chip = DOTCELL_EMU_AIP31068, .bus = DOTCELL_EMU_I2C
const setup_t twin = {TWIN, .bus = DOTCELL_EMU_PARALLEL4_E2};
const setup_t ws0010 = {WS0010(dotcell_ws0010), .bus = DOTCELL_EMU_PARALLEL4};
const setup_t us2066 = {US2066(dotcell_us2066), .bus = DOTCELL_EMU_I2C};
const setup_t grove = {AIP31068(dotcell_aip31068)};
const setup_t shield = {.module = &dotcell_hd44780, .bus = DOTCELL_EMU_MCP23017};

static const dotcell_backpack_t scrambled = {7, 3, 0, {6, 1, 5, 2}, 4, false};

static const setup_t hd44780_wirings[] = {
    {.bus = DOTCELL_EMU_PARALLEL4, .osc_khz = 190},
    {.bus = DOTCELL_EMU_PARALLEL8, .osc_khz = 190},
    {.bus = DOTCELL_EMU_PARALLEL4, .readable = true},
    {.bus = DOTCELL_EMU_PARALLEL8, .readable = true, .osc_khz = 190},
    {.bus = DOTCELL_EMU_PCF8574, .osc_khz = 190},
    {.bus = DOTCELL_EMU_PCF8574, .osc_khz = 190, .bus_hz = 400000, .backpack = &dotcell_backpack_mjkdz},
    {.bus = DOTCELL_EMU_PCF8574, .backpack = &dotcell_backpack_lcm1602},
    {.bus = DOTCELL_EMU_MCP23008, .osc_khz = 190},
    {.bus = DOTCELL_EMU_MCP23008, .osc_khz = 190, .bus_hz = 1000000, .backpack = &scrambled},
};

#define GENERIC(across, down) \
    { .module = &dotcell_hd44780, .cols = (across), .rows = (down) }
static const setup_t hd44780_modules[] = {
    {.module = &dotcell_nhd_0216k1z},
    {.module = &dotcell_c220x04, .chip = DOTCELL_EMU_NT7605},
    {.module = &dotcell_hd44780, .cols = 16, .rows = 1, .linear = true},
    {.module = &dotcell_hd44780_a02},
    GENERIC(8, 1),
    GENERIC(8, 2),
    GENERIC(16, 1),
    GENERIC(16, 4),
    GENERIC(20, 2),
    GENERIC(20, 4),
    GENERIC(24, 2),
    GENERIC(40, 2),
};

static const setup_t others[] = {
    {.module = &dotcell_c162n, .chip = DOTCELL_EMU_ST7032I, .bus = DOTCELL_EMU_I2C},
    {.module = &dotcell_c162n, .chip = DOTCELL_EMU_ST7032I, .bus = DOTCELL_EMU_I2C, .bus_hz = 400000},
    {.module = &dotcell_st7032, .chip = DOTCELL_EMU_ST7032I, .bus = DOTCELL_EMU_I2C, .cols = 8, .rows = 2},
    {.module = &dotcell_st7032, .chip = DOTCELL_EMU_ST7032I, .bus = DOTCELL_EMU_I2C, .bus_hz = 340000},
    {.module = &dotcell_cfa634, .chip = DOTCELL_EMU_CFA634, .bus = DOTCELL_EMU_SERIAL},
    {.module = &dotcell_cfa634, .chip = DOTCELL_EMU_CFA634, .bus = DOTCELL_EMU_SPI},
    {TWIN, .bus = DOTCELL_EMU_PARALLEL4_E2, .osc_khz = 190},
    {TWIN, .bus = DOTCELL_EMU_PARALLEL8_E2, .osc_khz = 190},
    {TWIN, .bus = DOTCELL_EMU_PCF8574_E2, .osc_khz = 190},
    {.module = &dotcell_hd44780,
     .cols = 27,
     .rows = 4,
     .bus = DOTCELL_EMU_PCF8574_E2,
     .bus_hz = 400000,
     .backpack = &scrambled},
    {.module = &dotcell_hd44780, .bus = DOTCELL_EMU_MCP23017, .osc_khz = 190},
    {.module = &dotcell_hd44780_cyrillic,
     .bus = DOTCELL_EMU_MCP23017,
     .cols = 20,
     .rows = 4,
     .bus_hz = 1000000},
    {.module = &dotcell_hd44780, .bus = DOTCELL_EMU_74HC595, .osc_khz = 190},
    {.module = &dotcell_hd44780, .bus = DOTCELL_EMU_74HC595, .cols = 12, .rows = 2, .bus_hz = 8000000},
    {.module = &dotcell_hd44780, .bus = DOTCELL_EMU_PARALLEL4, .osc_khz = 50, .execution_us = 235},
    {.module = &dotcell_hd44780,
     .bus = DOTCELL_EMU_PCF8574,
     .osc_khz = 50,
     .execution_us = 235,
     .bus_hz = 400000},
    {WS0010(dotcell_ws0010), .bus = DOTCELL_EMU_PARALLEL4},
    {WS0010(dotcell_ws0010_cyrillic), .bus = DOTCELL_EMU_PARALLEL4, .readable = true, .cols = 20, .rows = 4},
    {WS0010(dotcell_ws0010_western2), .bus = DOTCELL_EMU_PARALLEL8, .cols = 20, .rows = 2},
    {WS0010(dotcell_ws0010), .bus = DOTCELL_EMU_PCF8574},
    {US2066(dotcell_us2066), .bus = DOTCELL_EMU_I2C},
    {US2066(dotcell_us2066_b), .bus = DOTCELL_EMU_I2C, .cols = 20, .rows = 4, .bus_hz = 400000},
    {US2066(dotcell_us2066_c), .bus = DOTCELL_EMU_PARALLEL8, .cols = 20, .rows = 4},
    {US2066(dotcell_us2066_c), .bus = DOTCELL_EMU_PARALLEL4},
    {AIP31068(dotcell_aip31068), .osc_khz = 190},
    {AIP31068(dotcell_aip31068_cyrillic), .light_address = 0x30, .osc_khz = 190, .bus_hz = 400000},
    {AIP31068(dotcell_aip31068), .light_address = 0x6B, .osc_khz = 100, .execution_us = 110,
     .bus_hz = 400000},
    {AIP31068(dotcell_aip31068), .light_address = 0x2D, .osc_khz = 190, .bus_hz = 200000},
    {ST7036(20, 2), .bus = DOTCELL_EMU_I2C},
    {ST7036(16, 3), .bus = DOTCELL_EMU_I2C, .supply_mv = 5000, .bus_hz = 400000},
    {ST7036(16, 3), .bus = DOTCELL_EMU_SPI_RS, .bus_hz = 3000000},
    {ST7036(8, 1), .bus = DOTCELL_EMU_SPI_RS},
    {ST7036(16, 2), .bus = DOTCELL_EMU_SPI_RS, .supply_mv = 5000},
    {ST7036(16, 3), .bus = DOTCELL_EMU_PARALLEL4},
    {ST7036(8, 1), .bus = DOTCELL_EMU_PARALLEL4, .supply_mv = 5000, .readable = true},
    {ST7036(16, 2), .bus = DOTCELL_EMU_PARALLEL4, .supply_mv = 5000},
    {ST7036(16, 3), .bus = DOTCELL_EMU_PARALLEL8, .supply_mv = 5000},
    {ST7036(16, 2), .bus = DOTCELL_EMU_PARALLEL8},
};

bool nth_setup(size_t index, setup_t *setup) {
    if (index < COUNT_OF(others)) {
        *setup = others[index];
        return true;
    }
    index -= COUNT_OF(others);
    if (index >= COUNT_OF(hd44780_modules) * COUNT_OF(hd44780_wirings))
        return false;
    const setup_t *module = &hd44780_modules[index / COUNT_OF(hd44780_wirings)];
    *setup = hd44780_wirings[index % COUNT_OF(hd44780_wirings)];
    setup->module = module->module;
    setup->chip = module->chip;
    setup->cols = module->cols;
    setup->rows = module->rows;
    setup->linear = module->linear;
    return true;
}

void rig_restart_driver(rig_t *rig) {
    if (dotcell_init(&rig->lcd, &rig->config) != DOTCELL_OK)
        abort();
    dotcell_use_glyphs(&rig->lcd, &rig->glyphs, dotcell_font_all, 0);
}

void rig_open(rig_t *rig, const setup_t *setup) {
    static const dotcell_bus_t *const buses[] = {NULL,
                                                 &dotcell_parallel4,
                                                 &dotcell_parallel8,
                                                 &dotcell_pcf8574,
                                                 &dotcell_mcp23008,
                                                 &dotcell_i2c,
                                                 &dotcell_serial,
                                                 &dotcell_spi,
                                                 &dotcell_parallel4_e2,
                                                 &dotcell_parallel8_e2,
                                                 &dotcell_pcf8574_e2,
                                                 &dotcell_mcp23017,
                                                 &dotcell_74hc595,
                                                 &dotcell_spi_rs};
    bool generic_st7032 = setup->module == &dotcell_st7032;
    dotcell_emu_config_t module = {.chip = setup->chip,
                                   .bus = setup->bus,
                                   .cols = setup->cols,
                                   .rows = setup->rows,
                                   .linear = setup->linear,
                                   .backpack = setup->backpack,
                                   .bus_hz = setup->bus_hz,
                                   .osc_khz = setup->osc_khz,
                                   .supply_mv = generic_st7032 ? 3300 : setup->supply_mv,
                                   .glass_mv = generic_st7032 ? 4500 : 0,
                                   .rom = setup->module->rom,
                                   .light_address = setup->light_address};
    if (dotcell_emu_init(&rig->emu, &module) != DOTCELL_OK)
        abort();
    rig->config = (dotcell_config_t){.module = setup->module,
                                     .bus = !setup->readable                      ? buses[setup->bus]
                                            : setup->bus == DOTCELL_EMU_PARALLEL4 ? &dotcell_parallel4_rw
                                                                                  : &dotcell_parallel8_rw,
                                     .port = dotcell_emu_port(&rig->emu),
                                     .buffer = rig->buffer,
                                     .buffer_size = sizeof rig->buffer,
                                     .cols = setup->cols,
                                     .rows = setup->rows,
                                     .linear = setup->linear,
                                     .bus_hz = dotcell_emu_config(&rig->emu)->bus_hz,
                                     .backpack = setup->backpack,
                                     .supply_mv = setup->supply_mv,
                                     .execution_us = setup->execution_us};
    if (setup->chip == DOTCELL_EMU_AIP31068)
        rig->config.bus = &dotcell_i2c_rgb;
    rig_restart_driver(rig);
}

int32_t rig_step(rig_t *rig, uint64_t until_ns) {
    int32_t wait_us = dotcell_poll(&rig->lcd);
    uint64_t due = dotcell_emu_now(&rig->emu) + (wait_us < 0 ? 0 : (uint64_t)wait_us * US);
    dotcell_emu_advance(&rig->emu, due < until_ns ? due : until_ns);
    return wait_us;
}

void rig_run_for(rig_t *rig, uint64_t ns) {
    for (uint64_t end = dotcell_emu_now(&rig->emu) + ns; dotcell_emu_now(&rig->emu) < end;)
        (void)rig_step(rig, end);
}

dotcell_emu_view_t view_of(const dotcell_emu_t *emu) {
    dotcell_emu_view_t view;
    dotcell_emu_view(emu, &view);
    return view;
}

const char *row_of(const dotcell_emu_t *emu, size_t row) {
    static char text[4 * DOTCELL_EMU_MAX_CELLS + 1];
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    dotcell_emu_view_t view = view_of(emu);
    size_t length = 0;
    for (size_t col = 0; col < view.cols; col++) {
        uint32_t character = dotcell_emu_character(emu, view.codes[row * view.cols + col]);
        int followers = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
        text[length++] = (char)(leads[followers] | character >> 6 * followers);
        while (followers--)
            text[length++] = (char)(0x80 | (character >> 6 * followers & 0x3F));
    }
    while (length && text[length - 1] == ' ')
        length--;
    text[length] = '\0';
    return text;
}

const char *rules_broken(const dotcell_emu_t *emu) {
    static char names[400];
    dotcell_emu_violation_t found;
    int length = 0;
    names[0] = '\0';
    for (size_t index = 0; dotcell_emu_violation(emu, index, &found); index++)
        length +=
            snprintf(names + length, sizeof names - (size_t)length, "%s%s", index ? " " : "", found.rule);
    return names;
}

power_registers_t power_registers_of(const dotcell_emu_t *emu) {
    const st7032_t *own = MODEL_STATE(const st7032_t, &emu->controller);
    return (power_registers_t){own->ratio, own->alpha, own->oscillator, own->booster};
}

uint8_t us2066_brightness_of(const dotcell_emu_t *emu) {
    return MODEL_STATE(const us2066_t, &emu->controller)->brightness;
}

bool same_glass(const dotcell_emu_view_t *one, const dotcell_emu_view_t *other) {
    for (size_t cell = 0; cell < (size_t)one->cols * one->rows; cell++)
        if (memcmp(one->dots[cell], other->dots[cell], one->cell_height) != 0)
            return false;
    return one->cell_height == other->cell_height && one->backlight == other->backlight &&
           one->display_on == other->display_on && one->underline == other->underline &&
           one->blink == other->blink && one->lit_darkness == other->lit_darkness &&
           one->unlit_darkness == other->unlit_darkness &&
           memcmp(one->color, other->color, sizeof one->color) == 0 &&
           memcmp(one->icons, other->icons, sizeof one->icons) == 0;
}

uint32_t random_below(uint64_t *seed, uint32_t limit) {
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)((*seed >> 32) * limit >> 32);
}
