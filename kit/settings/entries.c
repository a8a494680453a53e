/* This table has a row for each module or family that has a name. Measurements are in millimetres, from the
 * datasheets. */
#include "catalog.h"

enum { GREEN_BOARD = 0x176B3A, BLUE_BOARD = 0x14508C, DARK_BOARD = 0x123426 };

static const glass_t nhd_glass = {.dot = {0.56, 0.61},
                                  .dot_pitch = {0.61, 0.66},
                                  .cell_pitch = {3.55, 5.95},
                                  .window = {64.5, 16.4},
                                  .outline = {80, 36},
                                  .board = GREEN_BOARD};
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
                                  .board = GREEN_BOARD};
static const glass_t usual_board = {
    .dot = {0.55, 0.65}, .dot_pitch = {0.60, 0.70}, .cell_pitch = {3.55, 5.95}, .board = GREEN_BOARD};
static const glass_t rgb_board = {
    .dot = {0.55, 0.65}, .dot_pitch = {0.60, 0.70}, .cell_pitch = {3.55, 5.95}, .board = BLUE_BOARD};
static const glass_t oled_board = {
    .dot = {0.55, 0.65}, .dot_pitch = {0.60, 0.70}, .cell_pitch = {3.60, 6.30}, .board = DARK_BOARD};
static const glass_t usual_glass = {
    .dot = {0.41, 0.55}, .dot_pitch = {0.45, 0.59}, .cell_pitch = {2.71, 5.20}};

#define YELLOW_GREEN .lit = 0xB4D432, .unlit = 0x8C9C50, .ink = 0x14240C
#define WHITE .lit = 0xE4ECF0, .unlit = 0xA8B0A8, .ink = 0x14181E

#define OLED(colour) .lit = 0x08090A, .unlit = 0x08090A, .ink = (colour), .negative = true, .glows = true

static bool fits_one_controller(unsigned cols, unsigned rows) {
    return (rows == 1 || rows == 2 || rows == 4) && cols * rows <= 80;
}

static bool fits_two_controllers(unsigned cols, unsigned rows) {
    return fits_one_controller(cols, rows == 4 ? 2 : rows);
}

static bool fits_us2066(unsigned cols, unsigned rows) {
    return rows == 4 ? cols == 20 : rows == 2 && cols <= 20;
}

static const variant_t cfa634_variants[] = {
    {"-nfg", {.lit = 0xBCC2B8, .unlit = 0xBCC2B8, .ink = 0x1C2028}},
    {"-tfh", {WHITE}},
    {"-tmi", {.lit = 0x1C3CDC, .unlit = 0x101850, .ink = 0xECF4FF, .negative = true}},
    {"-ydi", {.lit = 0x121810, .unlit = 0x0C0E0C, .ink = 0xBCE034, .negative = true}},
    {0},
};

#define AN_HD44780                                                                                       \
    .roms = "a00|a02|cyrillic", .rom_maps = {&dotcell_rom_a00, &dotcell_rom_a02, &dotcell_rom_cyrillic}, \
    .no_contrast = "turn its potentiometer", .rom_stem = "hd44780",                                      \
    .arduino_classes = {[LINK_PINS] = "DotcellLCD"}
#define UP_TO_80_CELLS \
    .geometries = "16x2, 20x4 and all others up to 80x1, 40x2 and 20x4", .comes_in = fits_one_controller
#define UNSWITCHED_LIGHT .no_light = "its LED is wired straight to the supply"
#define AN_ST7032                                                                         \
    .chip = DOTCELL_EMU_ST7032I, UNSWITCHED_LIGHT, .has_icons = true, .slots_vary = true, \
    .arduino_classes = {[LINK_I2C] = "DotcellLCD_ST7032"}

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
     .arduino_classes = {[LINK_SERIAL] = "DotcellLCD_CFA634"},
     .has_eeprom = true,
     .glass = &cfa_glass,
     .colours = {YELLOW_GREEN},
     .variants = cfa634_variants},
    {.name = "hd44780",
     .pattern = "hd44780(|-*)",
     .description = "any HD44780 or clone; also as 20x4 or 2004",
     .driver = &dotcell_hd44780,
     .chip = DOTCELL_EMU_KS0066U,
     AN_HD44780,
     .geometries = "16x2, 20x4, 16x1-linear and all others up to 80x1, 40x2 and 40x4",
     .comes_in = fits_two_controllers,
     .glass = &usual_board,
     .colours = {YELLOW_GREEN}},
    {.name = "st7032",
     .pattern = "st7032(|i)(|-*)",
     .description = "any ST7032i",
     .driver = &dotcell_st7032,
     AN_ST7032,
     .geometries = "8x2 and 16x2",
     .glass = &usual_glass,
     .colours = {WHITE}},
    {.name = "ws0010",
     .pattern = "(ws|rs)0010(|-*)",
     .description = "Winstar and Raystar OLEDs",
     .driver = &dotcell_ws0010,
     .chip = DOTCELL_EMU_WS0010,
     .arduino_classes = {[LINK_PINS] = "DotcellLCD_WS0010"},
     UP_TO_80_CELLS,
     .roms = "a00|cyrillic|western1|western2",
     .rom_maps = {&dotcell_rom_a00, &dotcell_rom_ws0010_cyrillic, &dotcell_rom_western1,
                  &dotcell_rom_western2},
     .eight_wire_roms = "western1|western2",
     .no_contrast = "it has one brightness",
     .glass = &oled_board,
     .colours = {OLED(0xFFD23C)}},
    {.name = "us2066",
     .pattern = "(us2066|ssd1311)(|-*)",
     .description = "Newhaven and other slim OLEDs; SSD1311",
     .driver = &dotcell_us2066,
     .chip = DOTCELL_EMU_US2066,
     .arduino_classes = {[LINK_I2C] = "DotcellLCD_US2066", [LINK_PINS] = "DotcellLCD_US2066_Pins"},
     .geometries = "16x2, 20x4 and all others up to 20x2",
     .comes_in = fits_us2066,
     .roms = "a|b|c",
     .rom_maps = {&dotcell_rom_cfa634, &dotcell_rom_us2066_b, &dotcell_rom_us2066_c},
     .tall_chip = "US2066",
     .most_tall_rows = 4,
     .glass = &oled_board,
     .colours = {OLED(0x8CE6FF)}},
    {.name = "aip31068",
     .pattern = "aip31068(|l)(|-*)",
     .description = "Grove, Waveshare and DFRobot, with an RGB light",
     .driver = &dotcell_aip31068,
     .chip = DOTCELL_EMU_AIP31068,
     .arduino_classes = {[LINK_I2C] = "DotcellLCD_RGB"},
     UP_TO_80_CELLS,
     .roms = "a00|cyrillic",
     .rom_maps = {&dotcell_rom_a00, &dotcell_rom_cyrillic},
     .no_contrast = "it has one contrast",
     .has_color = true,
     .glass = &rgb_board,
     .colours = {WHITE}},
    {.name = "st7036",
     .pattern = "st7036(|i)(|-*)",
     .description = "Electronic Assembly DOG-M, and Newhaven's I2C 20x2",
     .driver = &dotcell_st7036,
     .chip = DOTCELL_EMU_ST7036,
     .geometries = "8x1, 16x2, 20x2 and 16x3",
     UNSWITCHED_LIGHT,
     .slots_vary = true,
     .tall_chip = "ST7036",
     .most_tall_rows = 3,
     .arduino_classes = {[LINK_I2C] = "DotcellLCD_ST7036_I2C",
                         [LINK_SPI] = "DotcellLCD_ST7036",
                         [LINK_PINS] = "DotcellLCD_ST7036"},
     .glass = &usual_glass,
     .colours = {WHITE}},
    {0},
};
