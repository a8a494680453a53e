/* This is the state that an ST7032 has besides that of an HD44780. */
#ifndef DOTCELL_EMU_CHIP_ST7032_H
#define DOTCELL_EMU_CHIP_ST7032_H

#include "hd44780.h"

typedef struct MAY_ALIAS {
    bool extended; /* Instruction table 1 is selected. */
    bool icons_on, booster, follower;
    uint8_t ratio, alpha, oscillator;
    finding_t contrast_finding; /* Its count is 1 while the voltage is wrong for the glass. */
} st7032_t;
CHECK_MODEL_STATE(st7032_t);

#endif
