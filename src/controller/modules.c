/* The modules that the library knows. */
#include "controller.h"

enum {
    KS0066U_EXECUTION_US = 62, /* 43 us at 270 kHz, slowed to 190 kHz */
    NT7605_EXECUTION_US = 53,  /* 40 us at 250 kHz, slowed to 190 kHz */
    ST7032_EXECUTION_US = 27,  /* 26.3 us at its slowest, 380 kHz */
    ST7032_SAFE_SLOTS = 6      /* it is bonded with six or eight, and cannot be asked which */
};

/* A00 goes unnamed, so that a firmware which prints no UTF-8 does not link its map. */
#define AN_HD44780(across, time)                                                            \
    .controller = DOTCELL_HD44780, .cols = (across), .rows = 2, .glyph_slots = GLYPH_SLOTS, \
    .execution_us = (time)
#define AN_ST7032                                                                          \
    .controller = DOTCELL_ST7032, .cols = 16, .rows = 2, .glyph_slots = ST7032_SAFE_SLOTS, \
    .execution_us = ST7032_EXECUTION_US, .rom = &dotcell_rom_st7032

const dotcell_module_t dotcell_nhd_0216k1z DOTCELL_FLASH = {AN_HD44780(16, KS0066U_EXECUTION_US)};
const dotcell_module_t dotcell_c220x04 DOTCELL_FLASH = {AN_HD44780(20, NT7605_EXECUTION_US)};
const dotcell_module_t dotcell_hd44780 DOTCELL_FLASH = {AN_HD44780(16, KS0066U_EXECUTION_US)};
const dotcell_module_t dotcell_hd44780_a02 DOTCELL_FLASH = {AN_HD44780(16, KS0066U_EXECUTION_US),
                                                            .rom = &dotcell_rom_a02};
const dotcell_module_t dotcell_c162n DOTCELL_FLASH = {AN_ST7032, .supply_mv = 3000, .glass_mv = 5500};
const dotcell_module_t dotcell_st7032 DOTCELL_FLASH = {AN_ST7032, .supply_mv = 3300, .glass_mv = 4500};
const dotcell_module_t dotcell_cfa634 DOTCELL_FLASH = {.controller = DOTCELL_CFA634,
                                                       .cols = 20,
                                                       .rows = 4,
                                                       .glyph_slots = GLYPH_SLOTS,
                                                       .rom = &dotcell_rom_cfa634};
