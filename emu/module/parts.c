/* This table has a row for each part that can be emulated. */
#include "module.h"

extern const family_t dotcell_emu_hd44780_family, dotcell_emu_us2066_family, dotcell_emu_cfa634_family;
extern const model_t dotcell_emu_ks0066u, dotcell_emu_nt7605, dotcell_emu_aip31068, dotcell_emu_st7032,
    dotcell_emu_ws0010, dotcell_emu_us2066, dotcell_emu_st7036;

#define LIKE_AN_HD44780 .family = &dotcell_emu_hd44780_family, .rows = 2
/* The memory has 80 cells, which a glass shows in one, two or four rows. */
#define UP_TO_80_CELLS .most_cols = {[1] = 80, [2] = 40, [4] = 20}
#define ON_ANY_STROBES                                                                            \
    .interfaces = BY_PINS | BY_EXPANDER | BY_TWO_ENABLES, .first_buses = {DOTCELL_EMU_PARALLEL4}, \
    .power_on_ms = 40

static const part_t parts[] = {
    [DOTCELL_EMU_KS0066U] = {LIKE_AN_HD44780, .model = &dotcell_emu_ks0066u, ON_ANY_STROBES, UP_TO_80_CELLS,
                             .cols = 16, .glyph_slots = 8, .rom = &dotcell_rom_a00, .osc_khz = 270},
    [DOTCELL_EMU_NT7605] = {LIKE_AN_HD44780, .model = &dotcell_emu_nt7605, ON_ANY_STROBES, UP_TO_80_CELLS,
                            .cols = 20, .glyph_slots = 8, .rom = &dotcell_rom_a00, .osc_khz = 250},
    [DOTCELL_EMU_ST7032I] = {LIKE_AN_HD44780, .model = &dotcell_emu_st7032, .interfaces = BY_OWN_I2C,
                             .first_buses = {DOTCELL_EMU_I2C}, .i2c = &dotcell_emu_control_bytes,
                             .addresses = {0x3E}, .power_on_ms = 40, .most_cols = {[1] = 80, [2] = 40},
                             .cols = 16, .glyph_slots = 6, .rom = &dotcell_rom_st7032, .osc_khz = 380},
    [DOTCELL_EMU_CFA634] = {.family = &dotcell_emu_cfa634_family,
                            .interfaces = BY_STREAM,
                            .first_buses = {DOTCELL_EMU_SERIAL},
                            .power_on_ms = 40,
                            .has_one_size = true,
                            .cols = 20,
                            .rows = 4,
                            .glyph_slots = 8,
                            .rom = &dotcell_rom_cfa634,
                            .osc_khz = 270},
    [DOTCELL_EMU_WS0010] = {LIKE_AN_HD44780, .model = &dotcell_emu_ws0010,
                            .interfaces = BY_PINS | BY_EXPANDER, .first_buses = {DOTCELL_EMU_PARALLEL4},
                            .power_on_ms = 500, UP_TO_80_CELLS, .cols = 16, .glyph_slots = 8,
                            .rom = &dotcell_rom_a00, .osc_khz = 250},
    [DOTCELL_EMU_US2066] = {.family = &dotcell_emu_us2066_family,
                            .model = &dotcell_emu_us2066,
                            .interfaces = BY_OWN_I2C | BY_PINS,
                            .first_buses = {DOTCELL_EMU_I2C, DOTCELL_EMU_PARALLEL8},
                            .i2c = &dotcell_emu_readable_control_bytes,
                            .addresses = {0x3C, 0x3D},
                            .most_cols = {[1] = 20, [2] = 20, [4] = 20},
                            .cols = 16,
                            .rows = 2,
                            .glyph_slots = 8,
                            .rom = &dotcell_rom_cfa634,
                            .osc_khz = 250},
    [DOTCELL_EMU_AIP31068] = {LIKE_AN_HD44780, .model = &dotcell_emu_aip31068, .interfaces = BY_OWN_I2C,
                              .first_buses = {DOTCELL_EMU_I2C}, .i2c = &dotcell_emu_control_bytes,
                              .addresses = {0x3E}, .light_address = 0x62, .power_on_ms = 30, UP_TO_80_CELLS,
                              .cols = 16, .glyph_slots = 8, .rom = &dotcell_rom_a00, .osc_khz = 270},
    [DOTCELL_EMU_ST7036] = {LIKE_AN_HD44780, .model = &dotcell_emu_st7036,
                            .interfaces = BY_OWN_I2C | BY_PINS | BY_SPI_RS,
                            .first_buses = {DOTCELL_EMU_I2C, DOTCELL_EMU_SPI_RS},
                            .i2c = &dotcell_emu_control_bytes, .addresses = {0x3C, 0x3D, 0x3E, 0x3F},
                            .power_on_ms = 40, .most_cols = {[1] = 20, [2] = 20, [3] = 16}, .cols = 16,
                            .glyph_slots = 8, .rom = &dotcell_rom_st7032, .osc_khz = 380, .supply_mv = 3300,
                            .glass_mv = 4950},
};

const part_t *dotcell_emu_part(dotcell_emu_chip_t chip) {
    return (size_t)chip < COUNT_OF(parts) ? &parts[chip] : NULL;
}
