/* The screen's custom glyphs. A set of slots is a bit for each. */
#ifndef DOTCELL_SCREEN_GLYPHS_H
#define DOTCELL_SCREEN_GLYPHS_H

#include "screen.h"

/* ---- glyphs.c: pictures that change under their cells, as in an animation ---- */

/* Rows of one slot; `first` counts through them all. */
void dotcell_screen_store_rows(dotcell_screen_t *screen, uint8_t first, const uint8_t *rows, uint8_t count);
void dotcell_screen_read_glyph(const dotcell_screen_t *screen, uint8_t slot, uint8_t rows[GLYPH_ROWS]);
bool dotcell_screen_holds_glyph(const dotcell_screen_t *screen, uint8_t slot, const uint8_t rows[GLYPH_ROWS]);
uint8_t dotcell_screen_unsent_slots(const dotcell_screen_t *screen);
/* The slots that cells will name, and that they do on the glass, if that is known. */
uint8_t dotcell_screen_drawn_slots(const dotcell_screen_t *screen);
uint8_t dotcell_screen_shown_slots(const dotcell_screen_t *screen);

/* ---- guard.c: slots that take on another meaning, which no cell may show too soon or too long ---- */

/* Forgets every picture. */
void dotcell_screen_open_slots(dotcell_screen_t *screen, struct dotcell_slots *slots);
/* Lets text and widgets have those of these slots that are empty. */
void dotcell_screen_offer_slots(dotcell_screen_t *screen, uint8_t offered,
                                const dotcell_slot_functions_t *functions);
/* These are `take` and `resend` for shared slots. */
uint8_t dotcell_screen_guard(dotcell_screen_t *screen, dotcell_run_t *run);
void dotcell_screen_resend_shared(dotcell_screen_t *screen, uint8_t slot);
/* With NULL, the picture stays, and it is the module's copy that is out of date. */
void dotcell_screen_replace_glyph(dotcell_screen_t *screen, uint8_t slot, const uint8_t *rows);
/* For a replaced slot that has been given its former picture again. */
void dotcell_screen_cancel_replacement(dotcell_screen_t *screen, uint8_t slot);
/* For a slot that reached the module by other means. */
void dotcell_screen_note_uploaded(dotcell_screen_t *screen, uint8_t slot);

/* ---- Whose they are ---- */

static inline bool dotcell_screen_has_slots(const dotcell_screen_t *screen) {
    return screen->slots;
}

static inline uint8_t dotcell_screen_automatic_slots(const dotcell_screen_t *screen) {
    return screen->slots->automatic;
}

static inline void dotcell_screen_set_automatic_slots(dotcell_screen_t *screen, uint8_t slots) {
    screen->slots->automatic = slots;
}

/* Makes a slot the user's. */
static inline void dotcell_claim_slot(dotcell_t *lcd, uint8_t slot) {
    if (lcd->screen.slots->automatic & dotcell_bit(slot))
        FLASH_POINTER(lcd->screen.slots->functions->release)(lcd, slot);
}

static inline uint8_t dotcell_screen_defined_slots(const dotcell_screen_t *screen) {
    return screen->slots->defined;
}

static inline uint8_t dotcell_screen_replaced_slots(const dotcell_screen_t *screen) {
    return screen->slots->replaced;
}

#endif
