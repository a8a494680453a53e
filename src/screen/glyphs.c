/* The glyphs' pictures, of which only the rows that changed are sent. */
#include "glyphs.h"
#include "marks.h"

void dotcell_screen_mark_slot(struct dotcell_slots *slots, uint8_t slot) {
    if (!(slots->defined & dotcell_bit(slot)))
        return;
    uint8_t *row = &slots->rows[(uint8_t)(slot * GLYPH_ROWS)];
    for (uint8_t left = GLYPH_ROWS; left; left--)
        *row++ |= ROW_UNSENT;
}

void dotcell_screen_resend_rows(dotcell_screen_t *screen, uint8_t slot) {
    if (slot != ALL_SLOTS) {
        screen->scan = (uint8_t)(FIRST_GLYPH_PLACE + slot * GLYPH_ROWS);
        dotcell_screen_mark_slot(screen->slots, slot);
        return;
    }
    while (slot--)
        dotcell_screen_mark_slot(screen->slots, slot);
}

void dotcell_screen_store_rows(dotcell_screen_t *screen, uint8_t first, const uint8_t *rows, uint8_t count) {
    static const dotcell_slot_functions_t unshared DOTCELL_FLASH = {.take = dotcell_screen_take_rows,
                                                                    .resend = dotcell_screen_resend_rows};
    struct dotcell_slots *slots = screen->slots;
    if (!slots->functions)
        slots->functions = &unshared;
    uint8_t slot = first / GLYPH_ROWS;
    uint8_t defined = slots->defined;
    if ((slots->defined |= dotcell_bit(slot)) != defined) /* the module's rows could be anything */
        dotcell_screen_mark_slot(slots, slot);
    for (uint8_t *stored = &slots->rows[first]; count; count--, stored++) {
        uint8_t dots = *rows++ & ROW_DOTS;
        if (*stored != dots) { /* also if it is unsent */
            *stored = dots | ROW_UNSENT;
            dotcell_screen_ask(screen, WORK_GLYPHS);
        }
    }
}

NEVER_INLINE void dotcell_screen_read_glyph(const dotcell_screen_t *screen, uint8_t slot,
                                            uint8_t rows[GLYPH_ROWS]) {
    for (uint8_t row = 0; row < GLYPH_ROWS; row++)
        rows[row] = screen->slots->rows[slot * GLYPH_ROWS + row] & ROW_DOTS;
}

NEVER_INLINE bool dotcell_screen_holds_glyph(const dotcell_screen_t *screen, uint8_t slot,
                                             const uint8_t rows[GLYPH_ROWS]) {
    for (uint8_t row = 0; row < GLYPH_ROWS; row++)
        if ((screen->slots->rows[slot * GLYPH_ROWS + row] & ROW_DOTS) != rows[row])
            return false;
    return true;
}

uint8_t dotcell_screen_unsent_slots(const dotcell_screen_t *screen) {
    uint8_t unsent = screen->slots->replaced;
    for (uint8_t row = 0; row < GLYPH_SLOTS * GLYPH_ROWS; row++)
        if (screen->slots->rows[row] & ROW_UNSENT)
            unsent |= dotcell_bit(row / GLYPH_ROWS);
    return unsent;
}

uint8_t dotcell_screen_drawn_slots(const dotcell_screen_t *screen) {
    uint8_t slots = 0;
    for (uint8_t cell = screen->count; cell--;)
        if (screen->cells[cell] < GLYPH_SLOTS && dotcell_screen_code(screen, cell) != ' ')
            slots |= dotcell_bit(screen->cells[cell]);
    return slots;
}

uint8_t dotcell_screen_shown_slots(const dotcell_screen_t *screen) {
    uint8_t slots = 0;
    for (uint8_t cell = screen->shown ? screen->count : 0; cell--;)
        if (screen->shown[cell] < GLYPH_SLOTS)
            slots |= dotcell_bit(screen->shown[cell]);
    return slots;
}

static uint8_t find_row(const dotcell_screen_t *screen) {
    uint8_t place = screen->scan < FIRST_GLYPH_PLACE ? FIRST_GLYPH_PLACE : screen->scan;
    const uint8_t *row = &screen->slots->rows[(uint8_t)(place - FIRST_GLYPH_PLACE)];
    uint8_t left = (uint8_t)(END_OF_GLYPHS - place);
    if (!left)
        return END_OF_GLYPHS;
    while (!(*row++ & ROW_UNSENT) && --left) {
    }
    return (uint8_t)(END_OF_GLYPHS - left);
}

/* A run ends with its slot. */
uint8_t dotcell_screen_take_rows(dotcell_screen_t *screen, dotcell_run_t *run) {
    uint8_t place = screen->scan = find_row(screen);
    if (place == END_OF_GLYPHS) {
        dotcell_screen_finish(screen, WORK_GLYPHS);
        return NOWHERE;
    }
    USE_AS_BASE(run);
    uint8_t jump = place == run->place ? NOWHERE : place;
    uint8_t bridge = run->bridge;
    uint8_t room = dotcell_least((uint8_t)(run->room - (jump != NOWHERE)), GLYPH_ROWS - place % GLYPH_ROWS);
    uint8_t *row = &screen->slots->rows[(uint8_t)(place - FIRST_GLYPH_PLACE)];
    uint8_t count = 0;
    run->data = row;
    for (uint8_t seen = 0; seen < room && (uint8_t)(seen - count) <= bridge; row++) {
        seen++;
        if (*row & ROW_UNSENT) {
            *row &= ROW_DOTS;
            count = seen;
        }
    }
    USE_AS_BASE(run);
    run->count = count;
    run->place = screen->scan = (uint8_t)(place + count);
    return jump;
}
