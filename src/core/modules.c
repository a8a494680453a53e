/* The modules that the library knows. */
#include "core.h"

enum {
    KS0066U_EXECUTION_US = 62, /* 43 us at 270 kHz, slowed to 190 kHz */
    NT7605_EXECUTION_US = 53,  /* 40 us at 250 kHz, slowed to 190 kHz */
    ST7032_EXECUTION_US = 27,  /* 26.3 us at its slowest, 380 kHz */
    ST7032_SAFE_SLOTS = 6      /* it is bonded with six or eight, and cannot be asked which */
};

/* A00 goes unnamed, so that a firmware which prints no UTF-8 does not link its map. */
const dotcell_module_t dotcell_nhd_0216k1z DOTCELL_FLASH = {DOTCELL_HD44780,      16,   2, GLYPH_SLOTS,
                                                            KS0066U_EXECUTION_US, NULL, 0, 0};
const dotcell_module_t dotcell_c220x04 DOTCELL_FLASH = {DOTCELL_HD44780,     20,   2, GLYPH_SLOTS,
                                                        NT7605_EXECUTION_US, NULL, 0, 0};
const dotcell_module_t dotcell_hd44780 DOTCELL_FLASH = {DOTCELL_HD44780,      16,   2, GLYPH_SLOTS,
                                                        KS0066U_EXECUTION_US, NULL, 0, 0};
const dotcell_module_t dotcell_hd44780_a02 DOTCELL_FLASH = {
    DOTCELL_HD44780, 16, 2, GLYPH_SLOTS, KS0066U_EXECUTION_US, &dotcell_rom_a02, 0, 0};
const dotcell_module_t dotcell_c162n DOTCELL_FLASH = {
    DOTCELL_ST7032, 16, 2, ST7032_SAFE_SLOTS, ST7032_EXECUTION_US, &dotcell_rom_st7032, 3000, 5500};
const dotcell_module_t dotcell_st7032 DOTCELL_FLASH = {
    DOTCELL_ST7032, 16, 2, ST7032_SAFE_SLOTS, ST7032_EXECUTION_US, &dotcell_rom_st7032, 3300, 4500};
const dotcell_module_t dotcell_cfa634 DOTCELL_FLASH = {DOTCELL_CFA634,      20, 4, GLYPH_SLOTS, 0,
                                                       &dotcell_rom_cfa634, 0,  0};
