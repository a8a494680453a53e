/* The custom glyphs' pictures, and the order of writes that keeps a wrong one off the glass:
 * cells leave a slot, the slot is uploaded, and only then do its new cells arrive. */
#include "core.h"

uint8_t dotcell_slots_in(const dotcell_t *lcd, const uint8_t *cells) {
    uint8_t slots = 0;
    for (uint8_t cell = cells ? dotcell_cell_count(lcd) : 0; cell--;)
        if (cells[cell] < GLYPH_SLOTS)
            slots |= dotcell_bit(cells[cell]);
    return slots;
}

/* Makes an ordinary pair of slots out of one that the CFA634 filled by itself, with pictures unknown here. */
void dotcell_end_native_bar(dotcell_t *lcd, uint8_t slot) {
    dotcell_glyphs_t *glyphs = lcd->glyphs;
    uint8_t pair = glyphs->bars & dotcell_pair_of(slot);
    glyphs->bars ^= pair;
    glyphs->unsent |= pair & glyphs->defined;
    glyphs->replaced |= pair & glyphs->defined;
    lcd->flags |= FLAG_DRAWN;
}

static bool is_replaced(const dotcell_glyphs_t *glyphs, uint8_t code) {
    return code < GLYPH_SLOTS && (glyphs->replaced & dotcell_bit(code));
}

static int plan_cell(dotcell_t *lcd) {
    uint8_t cell = lcd->scan;
    if (!is_replaced(lcd->glyphs, lcd->cells[cell]))
        return lcd->cells[cell];
    *dotcell_changed_bits(lcd, cell) |= dotcell_bit(cell);
    if (lcd->shown && is_replaced(lcd->glyphs, lcd->shown[cell]))
        return ' ';
    if (lcd->forced)
        lcd->forced--;
    lcd->scan++;
    return PLAN_AGAIN;
}

/* Marks those cells in one eighth of the screen that still show a slot. Returns whether there are any. */
static bool evict_from_glass(dotcell_t *lcd, uint8_t slot, uint8_t eighth) {
    enum { CELLS = MAX_CELLS / GLYPH_ROWS };
    if (!lcd->shown)
        return false;
    uint8_t count = dotcell_cell_count(lcd);
    uint8_t cell = (uint8_t)(eighth * CELLS);
    bool found = false;
    for (uint8_t left = CELLS; left && cell < count; left--, cell++) {
        if (lcd->shown[cell] == slot) {
            *dotcell_changed_bits(lcd, cell) |= dotcell_bit(cell);
            found = true;
        }
    }
    return found;
}

/* Before an upload, the row in next_row counts the eighths searched, which keeps each step short. */
static int plan_upload(dotcell_t *lcd) {
    dotcell_glyphs_t *glyphs = lcd->glyphs;
    uint8_t slot = glyphs->next_row >> 3;
    uint8_t row = glyphs->next_row & 7;
    if (lcd->forced)
        return glyphs->rows[slot][row];
    uint8_t bit = dotcell_bit(slot);
    bool replaced = glyphs->replaced & bit;
    if (replaced)
        lcd->flags |= FLAG_DRAWN; /* its cells are waiting for another pass */
    if (glyphs->unsent < bit || slot >= GLYPH_SLOTS) {
        glyphs->next_row = 0;
        lcd->scan++;
    } else if (!(glyphs->unsent & bit) || (replaced && evict_from_glass(lcd, slot, row))) {
        glyphs->next_row = (uint8_t)((slot + 1) * GLYPH_ROWS);
    } else if (replaced && row < GLYPH_ROWS - 1) {
        glyphs->next_row++;
    } else {
        glyphs->next_row = (uint8_t)(slot * GLYPH_ROWS);
        glyphs->unsent ^= bit;
        glyphs->replaced &= (uint8_t)~bit;
        lcd->forced = GLYPH_ROWS;
    }
    return PLAN_AGAIN;
}

int dotcell_plan_glyphs(dotcell_t *lcd) {
    return lcd->scan == PHASE_GLYPHS ? plan_upload(lcd) : plan_cell(lcd);
}

/* A bit for each. The 5x11 font has other, fewer slots, which the 5x8 pictures do not fit. */
uint8_t dotcell_usable_slots(const dotcell_t *lcd, uint8_t count) {
    if ((lcd->function & FUNCTION_TALL) && dotcell_controller(lcd) == DOTCELL_HD44780)
        return 0;
    if (!count)
        count = FLASH_BYTE(lcd->module->glyph_slots);
    return count < GLYPH_SLOTS ? (uint8_t)(dotcell_bit(count) - 1) : 0xFF;
}

void dotcell_use_glyphs(dotcell_t *lcd, dotcell_glyphs_t *glyphs, const dotcell_font_t *const *fonts,
                        uint8_t slots) {
    if (!lcd->pump)
        return;
    if (lcd->scan == PHASE_GLYPHS)
        lcd->forced = 0;
    *glyphs = (dotcell_glyphs_t){0};
    glyphs->plan = dotcell_plan_glyphs;
    glyphs->fonts = fonts;
    glyphs->automatic = dotcell_usable_slots(lcd, slots);
    lcd->glyphs = glyphs;
}

void dotcell_store_glyph(dotcell_t *lcd, uint8_t slot, const uint8_t rows[GLYPH_ROWS]) {
    dotcell_glyphs_t *glyphs = lcd->glyphs;
    uint8_t bit = dotcell_bit(slot);
    bool differs = !(glyphs->defined & bit);
    for (uint8_t row = 0; row < GLYPH_ROWS; row++) {
        differs |= glyphs->rows[slot][row] != rows[row];
        glyphs->rows[slot][row] = rows[row];
    }
    if (!differs)
        return;
    /* Only a glyph that the user redraws, as in an animation, may change under its cells. */
    glyphs->replaced |= bit & (uint8_t)(glyphs->automatic | ~glyphs->defined);
    glyphs->defined |= bit;
    glyphs->unsent |= bit;
    lcd->flags |= FLAG_DRAWN;
}
