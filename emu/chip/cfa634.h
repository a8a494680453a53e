/* The CFA634: its firmware, its EEPROM, and as much of its LCD controller as commands reach. */
#ifndef DOTCELL_EMU_CHIP_CFA634_H
#define DOTCELL_EMU_CHIP_CFA634_H

#include "../world/world.h"

typedef struct dotcell_emu_cfa634 cfa634_t;
typedef struct dotcell_emu_cfa634_screen cfa634_screen_t;

enum { CFA634_COLS = 20, CFA634_ROWS = 4, CFA634_DOTS = 6, CFA634_NO_MARQUEE = 255 };
enum { CFA634_NO_CURSOR = 4, CFA634_UNDERSCORE, CFA634_BLOCK, CFA634_INVERTING };

void dotcell_emu_cfa634_receive(cfa634_t *chip, world_t *world, uint8_t byte);
int64_t dotcell_emu_cfa634_due(const cfa634_t *chip);
void dotcell_emu_cfa634_work(cfa634_t *chip, world_t *world);

void dotcell_emu_cfa634_execute(cfa634_t *chip, world_t *world, uint8_t command, const uint8_t *parameters);
void dotcell_emu_cfa634_print(cfa634_t *chip, world_t *world, uint8_t code);
void dotcell_emu_cfa634_clear(cfa634_t *chip);
void dotcell_emu_cfa634_bar(cfa634_screen_t *screen, const uint8_t *parameters);
void dotcell_emu_cfa634_large_digit(cfa634_screen_t *screen, const uint8_t *parameters);
void dotcell_emu_cfa634_direct(cfa634_t *chip, world_t *world, uint8_t location, uint8_t byte);
int64_t dotcell_emu_cfa634_marquee_dots(const cfa634_t *chip, const world_t *world);

void dotcell_emu_cfa634_power_up(cfa634_t *chip, world_t *world);
void dotcell_emu_cfa634_boot(cfa634_t *chip, world_t *world);
void dotcell_emu_cfa634_end_splash(cfa634_t *chip);
void dotcell_emu_cfa634_outwait_splash(cfa634_t *chip);
void dotcell_emu_cfa634_boot_command(cfa634_t *chip, const world_t *world, uint8_t parameter);
void dotcell_emu_cfa634_information(cfa634_t *chip, const world_t *world);
bool dotcell_emu_cfa634_load_eeprom(cfa634_t *chip, const uint8_t *image);
void dotcell_emu_cfa634_store_eeprom(const cfa634_t *chip, uint8_t image[DOTCELL_EMU_EEPROM_SIZE]);

#endif
