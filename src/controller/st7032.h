/* The ST7032, for those who set its registers one by one, as sketches do. */
#ifndef DOTCELL_CONTROLLER_ST7032_H
#define DOTCELL_CONTROLLER_ST7032_H

#include "follower.h"

/* These belong to instruction table 1, like those in follower.h. */
enum { ST_SET_ICON_ADDRESS = 0x40, ST_ICON_ADDRESSES = 16 };

typedef struct MAY_ALIAS {
    const uint8_t *icons;
    unsigned oscillator : 4, follower : 4, alpha : 6;
    bool booster : 1;
} st7032_state_t;
CHECK_OWN_STATE(st7032_state_t);

extern const dotcell_controller_t dotcell_st7032_controller;

/* Makes an instruction of that table, other than an icon address, part of the set-up. */
void dotcell_st7032_configure(dotcell_t *lcd, uint8_t instruction);
void dotcell_st7032_set_alpha(dotcell_t *lcd, uint8_t alpha);

/* For icons that have moved in memory. */
static inline void dotcell_st7032_follow_icons(dotcell_t *lcd, const uint8_t *icons) {
    st7032_state_t *own = OWN_STATE(st7032_state_t, lcd);
    if (own->icons)
        own->icons = icons;
}

#endif
