/* Glyph memory, and the slots that the user takes over and gives back. */
#include "../controller/bars.h"
#include "lettering.h"
#include "slots.h"

void dotcell_use_glyphs(dotcell_t *lcd, dotcell_glyphs_t *glyphs, const dotcell_font_t *const *fonts,
                        uint8_t slots) {
    if (!dotcell_module_of(lcd))
        return;
    for (uint8_t slot = 0; slot < GLYPH_SLOTS; slot += 2)
        dotcell_take_pair_back(lcd, slot);
    lcd->text.lettering = NULL;
    dotcell_use_lettering(lcd, &glyphs->lettering, fonts);
    dotcell_screen_open_slots(&lcd->screen, &glyphs->slots);
    dotcell_share_slots(lcd, slots);
}

int dotcell_define_glyph(dotcell_t *lcd, uint8_t slot, const uint8_t rows[8]) {
    dotcell_screen_t *screen = &lcd->screen;
    if (!dotcell_screen_has_slots(screen))
        return DOTCELL_ERROR_CONFIG;
    if (slot >= GLYPH_SLOTS)
        return DOTCELL_ERROR_ARGUMENT;
    uint8_t defined = dotcell_screen_defined_slots(screen) & dotcell_bit(slot);
    if (!rows) { /* one that was never used may not exist */
        dotcell_screen_set_automatic_slots(screen, dotcell_screen_automatic_slots(screen) | defined);
        return DOTCELL_OK;
    }
    dotcell_claim_slot(lcd, slot);
    uint8_t dots = (uint8_t)(dotcell_bit(dotcell_cell_width(lcd)) - 1);
    uint8_t picture[GLYPH_ROWS];
    for (uint8_t row = 0; row < GLYPH_ROWS; row++)
        picture[row] = rows[row] & dots;
    dotcell_screen_store_rows(screen, (uint8_t)(slot * GLYPH_ROWS), picture, GLYPH_ROWS);
    if (!defined) /* only a glyph that is redrawn, as in an animation, may change under its cells */
        dotcell_screen_replace_glyph(screen, slot, NULL);
    return DOTCELL_OK;
}
