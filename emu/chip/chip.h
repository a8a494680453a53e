/* The chips, as the bus fronts and the glass see them. */
#ifndef DOTCELL_EMU_CHIP_CHIP_H
#define DOTCELL_EMU_CHIP_CHIP_H

#include "../emu.h"

typedef struct dotcell_emu_controller controller_t;
typedef struct dotcell_emu_cfa634 cfa634_t;
typedef struct dotcell_emu_cfa634_screen cfa634_screen_t;

/* ---- hd44780.c: the KS0066U and NT7605, and what the ST7032i has in common with them ---- */

enum { IN_DDRAM, IN_CGRAM, IN_ICON_RAM };
enum { DDRAM_SIZE = 80, DDRAM_LINE = 40, DDRAM_LINE_2 = 0x40 };

void dotcell_emu_controller_reset(dotcell_emu_t *emu);
void dotcell_emu_controller_assume_running(dotcell_emu_t *emu);
void dotcell_emu_controller_execute(dotcell_emu_t *emu, bool data, uint8_t byte);
void dotcell_emu_controller_refuse(dotcell_emu_t *emu, uint8_t byte);
void dotcell_emu_controller_finish_read(dotcell_emu_t *emu);

static inline bool dotcell_emu_controller_busy(const dotcell_emu_t *emu) {
    return emu->now + emu->slack < emu->controller.busy_until;
}

/* Returns whether the chip takes an access now; if not, the byte is lost and reported. */
static inline bool dotcell_emu_controller_accepts(dotcell_emu_t *emu, uint8_t byte) {
    if (dotcell_emu_too_soon(emu, 0, emu->ready_at))
        dotcell_emu_report(emu, FOUND_POWER_ON, emu->now, emu->ready_at);
    if (!dotcell_emu_controller_busy(emu))
        return true;
    dotcell_emu_controller_refuse(emu, byte);
    return false;
}

/* Where in the 80 bytes an address is. Addresses past a line's end run on into the next. */
static inline uint8_t dotcell_emu_ddram_index(const controller_t *chip, uint8_t address) {
    if (chip->two_lines && address >= DDRAM_LINE_2)
        address = (uint8_t)(address - DDRAM_LINE_2 + DDRAM_LINE);
    return address < DDRAM_SIZE ? address : (uint8_t)(address - DDRAM_SIZE);
}

/* ---- st7032.c ---- */

void dotcell_emu_st7032_function_set(dotcell_emu_t *emu, uint8_t instruction);
void dotcell_emu_st7032_extended(dotcell_emu_t *emu, uint8_t instruction);
void dotcell_emu_st7032_check_contrast(dotcell_emu_t *emu);
void dotcell_emu_st7032_assume_powered_glass(dotcell_emu_t *emu);
bool dotcell_emu_st7032_bad_contrast(const dotcell_emu_t *emu, finding_t *finding);
/* V0, in percent of what the glass wants. */
int dotcell_emu_st7032_drive(const dotcell_emu_t *emu);

/* ---- cfa634*.c ---- */

enum { CFA634_COLS = 20, CFA634_ROWS = 4, CFA634_DOTS = 6, CFA634_NO_MARQUEE = 255 };
enum { CFA634_NO_CURSOR = 4, CFA634_UNDERSCORE, CFA634_BLOCK, CFA634_INVERTING };

void dotcell_emu_cfa634_receive(dotcell_emu_t *emu, uint8_t byte);
int64_t dotcell_emu_cfa634_due(const dotcell_emu_t *emu);
void dotcell_emu_cfa634_work(dotcell_emu_t *emu);

void dotcell_emu_cfa634_execute(dotcell_emu_t *emu, uint8_t command, const uint8_t *parameters);
void dotcell_emu_cfa634_print(dotcell_emu_t *emu, uint8_t code);
void dotcell_emu_cfa634_clear(cfa634_t *chip);
void dotcell_emu_cfa634_bar(cfa634_screen_t *screen, const uint8_t *parameters);
void dotcell_emu_cfa634_large_digit(cfa634_screen_t *screen, const uint8_t *parameters);
void dotcell_emu_cfa634_direct(dotcell_emu_t *emu, uint8_t location, uint8_t byte);
int64_t dotcell_emu_cfa634_marquee_dots(const dotcell_emu_t *emu);

void dotcell_emu_cfa634_power_up(dotcell_emu_t *emu);
void dotcell_emu_cfa634_boot(dotcell_emu_t *emu);
void dotcell_emu_cfa634_end_splash(dotcell_emu_t *emu);
void dotcell_emu_cfa634_outwait_splash(dotcell_emu_t *emu);
void dotcell_emu_cfa634_boot_command(dotcell_emu_t *emu, uint8_t parameter);
void dotcell_emu_cfa634_information(dotcell_emu_t *emu);
bool dotcell_emu_cfa634_load_eeprom(dotcell_emu_t *emu, const uint8_t *image);

#endif
