/* Hands out glyph slots. A slot is in use for as long as a drawn cell names it; there are no counts to keep.
 */
#include "text.h"

static bool holds(const dotcell_glyphs_t *glyphs, uint8_t slot, const uint8_t rows[GLYPH_ROWS]) {
    for (uint8_t row = 0; row < GLYPH_ROWS; row++)
        if (glyphs->rows[slot][row] != rows[row])
            return false;
    return true;
}

/* Of the free slots, an empty one keeps old pictures for reuse, and one that is off the glass saves writes.
 */
static int free_slot(const dotcell_t *lcd) {
    const dotcell_glyphs_t *glyphs = lcd->glyphs;
    uint8_t free = glyphs->automatic & (uint8_t)~dotcell_slots_in(lcd, lcd->cells);
    uint8_t unseen = free & (uint8_t)~dotcell_slots_in(lcd, lcd->shown);
    uint8_t empty = unseen & (uint8_t)~glyphs->defined;
    uint8_t best = empty ? empty : unseen ? unseen : free;
    for (uint8_t slot = 0; slot < GLYPH_SLOTS; slot++)
        if (best & dotcell_bit(slot))
            return slot;
    return NO_CODE;
}

int dotcell_slot_for(dotcell_t *lcd, const uint8_t rows[GLYPH_ROWS]) {
    dotcell_glyphs_t *glyphs = lcd->glyphs;
    if (!glyphs)
        return NO_CODE;
    uint8_t shareable = glyphs->automatic & glyphs->defined & (uint8_t)~glyphs->bars;
    for (uint8_t slot = 0; slot < GLYPH_SLOTS; slot++)
        if ((shareable & dotcell_bit(slot)) && holds(glyphs, slot, rows))
            return slot;
    int slot = free_slot(lcd);
    if (slot != NO_CODE) {
        dotcell_end_native_bar(lcd, (uint8_t)slot);
        dotcell_store_glyph(lcd, (uint8_t)slot, rows);
    }
    return slot;
}

/* Stays on its row, whether or not text wraps. */
void dotcell_put_picture(dotcell_t *lcd, const uint8_t rows[GLYPH_ROWS], uint8_t fallback) {
    if (!dotcell_cursor_inside(lcd))
        return;
    int slot = rows ? dotcell_slot_for(lcd, rows) : NO_CODE;
    dotcell_put(lcd, slot == NO_CODE ? fallback : (uint8_t)slot);
}

/* Blanks the cells about to be drawn over, so that what replaces them can have their slots. */
void dotcell_vacate(dotcell_t *lcd, size_t cells) {
    uint8_t col = lcd->col;
    uint8_t row = lcd->row;
    for (; cells; cells--)
        dotcell_put(lcd, ' ');
    dotcell_move(lcd, col, row);
}
