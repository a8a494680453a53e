/* This is the state that an ST7032 has besides that of an HD44780. A relative with the same voltage
 * circuit starts its own state with an st7032_t, and can then use the functions here. */
#ifndef DOTCELL_EMU_CHIP_ST7032_H
#define DOTCELL_EMU_CHIP_ST7032_H

#include "hd44780.h"

typedef struct MAY_ALIAS {
    bool extended; /* Instruction table 1 is selected. */
    bool icons_on, booster, follower;
    uint8_t ratio, alpha, oscillator;
    uint8_t glass_percent;      /* This is the V0 that the glass needs, in percent of `glass_mv`. */
    finding_t contrast_finding; /* Its count is 1 while the voltage is wrong for the glass. */
} st7032_t;
CHECK_MODEL_STATE(st7032_t);

/* Carries out an instruction of table 1, which takes the codes of the shifts and the CGRAM addresses. */
void dotcell_emu_st7032_table_1(controller_t *chip, uint8_t instruction);
/* Notes whether V0 suits the glass. It is to be called after each instruction. */
void dotcell_emu_st7032_check_contrast(controller_t *chip, world_t *world);
/* These four are the ST7032's entries in its model_t. */
void dotcell_emu_st7032_reset(controller_t *chip);
void dotcell_emu_st7032_assume_running(controller_t *chip, const world_t *world);
finding_t dotcell_emu_st7032_lasting_finding(const controller_t *chip);
void dotcell_emu_st7032_show(const controller_t *chip, const world_t *world, dotcell_emu_view_t *view);

/* These are the log's words for the instructions from 0x40 to 0x7F in table 1. */
// clang-format off
#define VOLTAGE_AND_ICON_MEANINGS \
    {1, 0xF0, 0x40, "set icon address {0F}"}, \
    {1, 0xF0, 0x50, "icons {08:off|on}, booster {04:off|on}, contrast high bits {03}"}, \
    {1, 0xF0, 0x60, "follower {08:off|on}, ratio setting {07}"}, \
    {1, 0xF0, 0x70, "contrast low bits {0F}"}
// clang-format on

#endif
