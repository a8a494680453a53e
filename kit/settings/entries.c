/* The catalog's rows. Measurements are in millimetres, from the datasheets. */
#include "catalog.h"

static const glass_t nhd_glass = {.dot = {0.56, 0.61},
                                  .dot_pitch = {0.61, 0.66},
                                  .cell_pitch = {3.55, 5.95},
                                  .window = {64.5, 16.4},
                                  .outline = {80, 36},
                                  .on_board = true};
static const glass_t c220_glass = {.dot = {0.45, 0.65},
                                   .dot_pitch = {0.50, 0.70},
                                   .cell_pitch = {2.95, 6.05},
                                   .window = {61.0, 15.1},
                                   .outline = {69.5, 25.1}};
static const glass_t c162_glass = {.dot = {0.41, 0.55},
                                   .dot_pitch = {0.45, 0.59},
                                   .cell_pitch = {2.71, 6.64},
                                   .window = {45.7, 14.3},
                                   .outline = {49.7, 25.3}};
static const glass_t cfa_glass = {.dot = {0.72, 0.86},
                                  .dot_pitch = {0.78, 0.92},
                                  .cell_pitch = {4.68, 8.90},
                                  .window = {102, 41.5},
                                  .outline = {130, 63},
                                  .on_board = true};
static const glass_t usual_board = {
    .dot = {0.55, 0.65}, .dot_pitch = {0.60, 0.70}, .cell_pitch = {3.55, 5.95}, .on_board = true};
static const glass_t usual_glass = {
    .dot = {0.41, 0.55}, .dot_pitch = {0.45, 0.59}, .cell_pitch = {2.71, 5.20}};

#define YELLOW_GREEN .lit = 0xB4D432, .unlit = 0x8C9C50, .ink = 0x14240C
#define WHITE .lit = 0xE4ECF0, .unlit = 0xA8B0A8, .ink = 0x14181E

static const variant_t cfa634_variants[] = {
    {"-nfg", {.lit = 0xBCC2B8, .unlit = 0xBCC2B8, .ink = 0x1C2028}},
    {"-tfh", {WHITE}},
    {"-tmi", {.lit = 0x1C3CDC, .unlit = 0x101850, .ink = 0xECF4FF, .negative = true}},
    {"-ydi", {.lit = 0x121810, .unlit = 0x0C0E0C, .ink = 0xBCE034, .negative = true}},
    {0},
};

#define AN_HD44780                                                      \
    .buses = "parallel4|parallel8|pcf8574|mcp23008", .roms = "a00|a02", \
    .no_contrast = "turn its potentiometer"
#define AN_ST7032                                                                                       \
    .chip = DOTCELL_EMU_ST7032I, .buses = "i2c", .no_light = "its LED is wired straight to the supply", \
    .has_icons = true

const module_entry_t module_entries[] = {
    {.name = "nhd-0216k1z",
     .pattern = "nhd-0216k1z(|-*)",
     .description = "Newhaven, KS0066U",
     .driver = &dotcell_nhd_0216k1z,
     .chip = DOTCELL_EMU_KS0066U,
     AN_HD44780,
     .glass = &nhd_glass,
     .colours = {.lit = 0xF0503C, .unlit = 0xA0A8A0, .ink = 0x28080C}},
    {.name = "c220x04",
     .pattern = "c220?04*",
     .description = "Crystal Clear, NT7605",
     .driver = &dotcell_c220x04,
     .chip = DOTCELL_EMU_NT7605,
     AN_HD44780,
     .glass = &c220_glass,
     .colours = {YELLOW_GREEN}},
    {.name = "c162n",
     .pattern = "c162n(|l*|-*)",
     .description = "FocusLCDs, ST7032i",
     .driver = &dotcell_c162n,
     AN_ST7032,
     .glass = &c162_glass,
     .colours = {WHITE}},
    {.name = "cfa634",
     .pattern = "cfa(|-)634(|-yfh|-nfg|-tfh|-tmi|-ydi)(|-ks|-ku)",
     .description = "Crystalfontz; -nfg, -tfh, -tmi, -ydi for its colours",
     .driver = &dotcell_cfa634,
     .chip = DOTCELL_EMU_CFA634,
     .buses = "serial|spi",
     .has_eeprom = true,
     .glass = &cfa_glass,
     .colours = {YELLOW_GREEN},
     .variants = cfa634_variants},
    {.name = "hd44780",
     .pattern = "hd44780(|-*)",
     .description = "any HD44780 or clone",
     .driver = &dotcell_hd44780,
     .chip = DOTCELL_EMU_KS0066U,
     AN_HD44780,
     .geometries = "8x1 8x2 16x1 16x1-linear 16x2 16x4 20x2 20x4 24x2 40x2",
     .glass = &usual_board,
     .colours = {YELLOW_GREEN}},
    {.name = "st7032",
     .pattern = "st7032(|i)(|-*)",
     .description = "any ST7032i",
     .driver = &dotcell_st7032,
     AN_ST7032,
     .geometries = "8x2 16x2",
     .glass = &usual_glass,
     .colours = {WHITE}},
    {0},
};

const bus_entry_t bus_entries[] = {
    {.name = "parallel4",
     .driver = &dotcell_parallel4,
     .reading_driver = &dotcell_parallel4_rw,
     .emulated = DOTCELL_EMU_PARALLEL4,
     .link = LINK_PINS},
    {.name = "parallel8",
     .driver = &dotcell_parallel8,
     .reading_driver = &dotcell_parallel8_rw,
     .emulated = DOTCELL_EMU_PARALLEL8,
     .link = LINK_PINS},
    {.name = "pcf8574", .driver = &dotcell_pcf8574, .emulated = DOTCELL_EMU_PCF8574, .link = LINK_I2C},
    {.name = "mcp23008",
     .driver = &dotcell_mcp23008,
     .emulated = DOTCELL_EMU_MCP23008,
     .link = LINK_I2C,
     .backpack = &dotcell_backpack_adafruit},
    {.name = "i2c",
     .driver = &dotcell_i2c,
     .emulated = DOTCELL_EMU_I2C,
     .link = LINK_I2C,
     .fastest_hz = 400000},
    {.name = "serial", .driver = &dotcell_serial, .emulated = DOTCELL_EMU_SERIAL, .link = LINK_SERIAL},
    {.name = "spi",
     .driver = &dotcell_spi,
     .emulated = DOTCELL_EMU_SPI,
     .link = LINK_SPI,
     .fastest_hz = 18181},
    {0},
};

const rom_entry_t rom_entries[] = {{"a00", &dotcell_rom_a00}, {"a02", &dotcell_rom_a02}, {0}};
