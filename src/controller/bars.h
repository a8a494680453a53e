/* For controllers with ABILITY_BARS, which draw a whole bar from one command, given a pair of slots.
 *
 * Nothing says what the command puts in which of the two, so while a pair is lent, nothing else writes those
 * slots or their cells. If the cells stop looking like one bar, the pair becomes ordinary again. */
#ifndef DOTCELL_CONTROLLER_BARS_H
#define DOTCELL_CONTROLLER_BARS_H

#include "../screen/glyphs.h"
#include "controller.h"

static inline uint8_t dotcell_pair_of(uint8_t slot) {
    return dotcell_bit(slot) | dotcell_bit(slot ^ 1);
}

static inline uint8_t dotcell_lent_slots(const dotcell_t *lcd) {
    return dotcell_controller_can(lcd, ABILITY_BARS) ? lcd->controller.bar_slots : 0;
}

/* The even slot is for whole cells, and the odd one for the last. */
static inline void dotcell_lend_pair(dotcell_t *lcd, uint8_t slot) {
    lcd->controller.bar_slots |= dotcell_pair_of(slot);
}

/* Does nothing unless the slot is lent. */
static inline void dotcell_take_pair_back(dotcell_t *lcd, uint8_t slot) {
    if (!(dotcell_lent_slots(lcd) & dotcell_bit(slot)))
        return;
    lcd->controller.bar_slots ^= dotcell_pair_of(slot);
    dotcell_screen_replace_glyph(&lcd->screen, slot, NULL);
    dotcell_screen_replace_glyph(&lcd->screen, slot ^ 1, NULL);
}

#endif
