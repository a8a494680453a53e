/* Glyph slots that the user takes over and gives back. */
#include "text.h"

/* Text that had the slot moves to another one, if there is one. */
static void rehouse(dotcell_t *lcd, uint8_t slot) {
    if (!(dotcell_slots_in(lcd, lcd->cells) & dotcell_bit(slot)))
        return;
    int code = dotcell_slot_for(lcd, lcd->glyphs->rows[slot]);
    for (uint8_t cell = dotcell_cell_count(lcd); cell--;)
        if (lcd->cells[cell] == slot)
            dotcell_set_cell(lcd, cell, code == NO_CODE ? '?' : (uint8_t)code);
}

int dotcell_define_glyph(dotcell_t *lcd, uint8_t slot, const uint8_t rows[8]) {
    dotcell_glyphs_t *glyphs = lcd->glyphs;
    if (!glyphs)
        return DOTCELL_ERROR_CONFIG;
    if (slot >= GLYPH_SLOTS)
        return DOTCELL_ERROR_ARGUMENT;
    uint8_t bit = dotcell_bit(slot);
    if (!rows) {
        glyphs->automatic |= bit & glyphs->defined; /* one never used may not exist */
        return DOTCELL_OK;
    }
    if (glyphs->automatic & glyphs->defined & bit) {
        glyphs->automatic &= (uint8_t)~bit;
        dotcell_end_native_bar(lcd, slot);
        rehouse(lcd, slot);
        glyphs->defined &= (uint8_t)~bit;
    }
    glyphs->automatic &= (uint8_t)~bit;
    uint8_t picture[GLYPH_ROWS];
    for (uint8_t row = 0; row < GLYPH_ROWS; row++)
        picture[row] = rows[row] & (uint8_t)((1U << dotcell_cell_width(lcd)) - 1);
    dotcell_store_glyph(lcd, slot, picture);
    return DOTCELL_OK;
}
