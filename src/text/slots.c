#include "slots.h"
#include "../controller/bars.h"

static NEVER_INLINE uint16_t tenant_of(const dotcell_t *lcd, uint8_t slot) {
    return lcd->text.lettering ? lcd->text.lettering->tenants[slot] : NO_TENANT;
}

/* Only text ever returns to a slot, so a widget's picture ends the memory of what was there. */
static void set_tenant(dotcell_t *lcd, uint8_t slot, uint16_t tenant) {
    struct dotcell_lettering *lettering = lcd->text.lettering;
    if (!lettering)
        return;
    if (tenant == NO_TENANT)
        lettering->formers[slot] = NO_TENANT;
    else if (!(dotcell_screen_replaced_slots(&lcd->screen) & dotcell_bit(slot)))
        lettering->formers[slot] = lettering->tenants[slot];
    lettering->tenants[slot] = tenant;
}

uint8_t dotcell_free_slots(const dotcell_t *lcd) {
    return dotcell_screen_automatic_slots(&lcd->screen) & (uint8_t)~dotcell_screen_drawn_slots(&lcd->screen);
}

/* A slot that a widget draws from has no tenant, even if text shares it, so that it is not taken away. */
int dotcell_find_picture(dotcell_t *lcd, const uint8_t rows[GLYPH_ROWS], uint16_t tenant) {
    const dotcell_screen_t *screen = &lcd->screen;
    uint8_t shareable = dotcell_screen_automatic_slots(screen) & dotcell_screen_defined_slots(screen) &
                        (uint8_t)~dotcell_lent_slots(lcd);
    for (uint8_t slot = 0; slot < GLYPH_SLOTS; slot++) {
        if (!(shareable & dotcell_bit(slot)) || !dotcell_screen_holds_glyph(screen, slot, rows))
            continue;
        if (tenant != tenant_of(lcd, slot) &&
            (tenant == NO_TENANT || (dotcell_free_slots(lcd) & dotcell_bit(slot))))
            set_tenant(lcd, slot, tenant);
        return slot;
    }
    return NO_CODE;
}

/* Of the free slots, an empty one keeps old pictures for reuse, and one that is off the glass saves writes.
 * Failing those, text and widgets each keep to their own, which the other is likely to draw again. */
int dotcell_choose_slot(dotcell_t *lcd, uint16_t tenant) {
    uint8_t free = dotcell_free_slots(lcd);
    uint8_t unseen = free & (uint8_t)~dotcell_screen_shown_slots(&lcd->screen);
    uint8_t empty = unseen & (uint8_t)~dotcell_screen_defined_slots(&lcd->screen);
    uint8_t alike = 0;
    for (uint8_t slot = 0; slot < GLYPH_SLOTS; slot++)
        if ((tenant_of(lcd, slot) == NO_TENANT) == (tenant == NO_TENANT))
            alike |= free & dotcell_bit(slot);
    uint8_t best = empty ? empty : unseen ? unseen : alike ? alike : free;
    for (uint8_t slot = 0; slot < GLYPH_SLOTS; slot++) {
        if (best & dotcell_bit(slot)) {
            dotcell_take_pair_back(lcd, slot);
            return slot;
        }
    }
    return NO_CODE;
}

void dotcell_fill_slot(dotcell_t *lcd, uint8_t slot, const uint8_t rows[GLYPH_ROWS], uint16_t tenant) {
    dotcell_screen_t *screen = &lcd->screen;
    set_tenant(lcd, slot, tenant);
    if (!(dotcell_screen_defined_slots(screen) & dotcell_bit(slot)) ||
        !dotcell_screen_holds_glyph(screen, slot, rows))
        dotcell_screen_replace_glyph(screen, slot, rows);
    if (tenant != NO_TENANT && lcd->text.lettering->formers[slot] == tenant)
        dotcell_screen_cancel_replacement(screen, slot);
}

uint8_t dotcell_relabel(dotcell_t *lcd, uint8_t slot, uint8_t code) {
    uint8_t count = 0;
    for (uint8_t cell = dotcell_screen_count(&lcd->screen); cell--;) {
        if (dotcell_screen_code(&lcd->screen, cell) == slot) {
            dotcell_screen_put(&lcd->screen, cell, code);
            count++;
        }
    }
    return count;
}

void dotcell_move_slot(dotcell_t *lcd, uint8_t slot, uint8_t to) {
    uint8_t rows[GLYPH_ROWS];
    dotcell_screen_read_glyph(&lcd->screen, slot, rows);
    dotcell_fill_slot(lcd, to, rows, tenant_of(lcd, slot));
    (void)dotcell_relabel(lcd, slot, to);
}

void dotcell_put_picture(dotcell_t *lcd, const uint8_t rows[GLYPH_ROWS], uint8_t fallback) {
    if (!dotcell_cursor_inside(lcd))
        return;
    int slot = NO_CODE;
    if (rows && dotcell_screen_has_slots(&lcd->screen)) {
        slot = dotcell_find_picture(lcd, rows, NO_TENANT);
        if (slot == NO_CODE && (slot = dotcell_choose_slot(lcd, NO_TENANT)) != NO_CODE)
            dotcell_fill_slot(lcd, (uint8_t)slot, rows, NO_TENANT);
    }
    dotcell_put(lcd, slot == NO_CODE ? fallback : (uint8_t)slot);
}

/* What a widget's picture becomes when it loses its slot: a mark if most of it is lit. */
static uint8_t stand_in_for_picture(const dotcell_t *lcd, uint8_t slot) {
    uint8_t rows[GLYPH_ROWS];
    uint8_t lit = 0;
    dotcell_screen_read_glyph(&lcd->screen, slot, rows);
    for (uint8_t row = 0; row < GLYPH_ROWS; row++)
        for (; rows[row]; rows[row] >>= 1)
            lit += rows[row] & 1;
    return lit >= FONT_COLUMNS * GLYPH_ROWS / 2 ? '#' : '?';
}

static void release(dotcell_t *lcd, uint8_t slot) {
    dotcell_screen_t *screen = &lcd->screen;
    uint16_t tenant = tenant_of(lcd, slot);
    dotcell_screen_set_automatic_slots(screen, dotcell_screen_automatic_slots(screen) ^ dotcell_bit(slot));
    if (!(dotcell_screen_defined_slots(screen) & dotcell_bit(slot)))
        return;
    dotcell_take_pair_back(lcd, slot);
    if (dotcell_screen_drawn_slots(screen) & dotcell_bit(slot)) {
        int to = dotcell_choose_slot(lcd, tenant);
        if (to != NO_CODE)
            dotcell_move_slot(lcd, slot, (uint8_t)to);
        else
            (void)dotcell_relabel(lcd, slot,
                                  tenant == NO_TENANT ? stand_in_for_picture(lcd, slot)
                                                      : lcd->text.lettering->stand_in(lcd, tenant));
    }
    set_tenant(lcd, slot, NO_TENANT);
    dotcell_screen_replace_glyph(screen, slot, NULL);
}

void dotcell_share_slots(dotcell_t *lcd, uint8_t count) {
    static const dotcell_slot_functions_t shared DOTCELL_FLASH = {
        .take = dotcell_screen_guard, .resend = dotcell_screen_resend_shared, .release = release};
    dotcell_screen_offer_slots(&lcd->screen, dotcell_usable_slots(lcd, count), &shared);
}
