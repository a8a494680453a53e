/* The order of writes that keeps a wrong glyph off the glass when a slot takes on another meaning:
 * its cells leave the glass, it is uploaded, and only then do its new cells arrive. */
#include "glyphs.h"
#include "marks.h"

static void set_replaced(dotcell_screen_t *screen, uint8_t replaced) {
    screen->slots->replaced = replaced;
    screen->holding = replaced != 0;
}

static bool is_replaced(const dotcell_screen_t *screen, uint8_t code) {
    return code < GLYPH_SLOTS && (screen->slots->replaced & dotcell_bit(code));
}

/* The cell stays marked for a later pass. Until then it is blank, if it shows a replaced slot now. */
static uint8_t hold_back(dotcell_screen_t *screen, dotcell_run_t *run, uint8_t cell) {
    *dotcell_changed_bits(screen, cell) |= dotcell_bit(cell);
    if (screen->shown && is_replaced(screen, screen->shown[cell])) {
        if (run->place != cell)
            return run->place = cell;
        screen->shown[cell] = ' ';
        run->data = &screen->shown[cell];
        run->count = 1;
        run->place = (uint8_t)(cell + 1) % screen->line_length ? (uint8_t)(cell + 1) : NOWHERE;
    }
    screen->scan++;
    return NOWHERE;
}

static uint8_t guard_cells(dotcell_screen_t *screen, dotcell_run_t *run) {
    uint8_t cell = dotcell_screen_find_cell(screen);
    if (cell == NOWHERE)
        return NOWHERE;
    uint8_t free = 0;
    while (free < run->room && (uint8_t)(cell + free) < screen->end &&
           !is_replaced(screen, screen->cells[cell + free]))
        free++;
    if (!free)
        return hold_back(screen, run, cell);
    run->room = dotcell_least(run->room, (uint8_t)(free + (run->place != cell)));
    run->bridge = 0;
    return dotcell_screen_take_cells(screen, run);
}

/* Marks the cells that still show a slot. Returns whether there are any. On its own, its loop has the AVR's
 * pointer registers. */
static NEVER_INLINE bool evict_from_glass(dotcell_screen_t *screen, uint8_t slot) {
    const uint8_t *shown = screen->shown;
    if (!shown)
        return false;
    bool found = false;
    uint8_t cell = screen->count;
    shown += cell;
    do {
        if (*--shown == slot) {
            *dotcell_changed_bits(screen, (uint8_t)(cell - 1)) |= dotcell_quick_bit((uint8_t)(cell - 1));
            found = true;
        }
    } while (--cell);
    return found;
}

static bool has_unsent_rows(const dotcell_screen_t *screen, uint8_t place, uint8_t end) {
    for (; place < end; place++)
        if (screen->slots->rows[place - FIRST_GLYPH_PLACE] & ROW_UNSENT)
            return true;
    return false;
}

/* Goes slot by slot. One that is replaced after its upload has begun waits for the next cycle. */
static uint8_t guard_rows(dotcell_screen_t *screen, dotcell_run_t *run) {
    uint8_t place = screen->scan < FIRST_GLYPH_PLACE ? FIRST_GLYPH_PLACE : screen->scan;
    uint8_t slot = (uint8_t)(place - FIRST_GLYPH_PLACE) / GLYPH_ROWS;
    uint8_t next_slot = (uint8_t)((place | (GLYPH_ROWS - 1)) + 1);
    if (is_replaced(screen, slot)) {
        bool ready = place % GLYPH_ROWS == 0 && !evict_from_glass(screen, slot);
        dotcell_screen_ask(screen, ready ? WORK_CELLS : WORK_CELLS | WORK_GLYPHS);
        if (ready) {
            set_replaced(screen, screen->slots->replaced ^ dotcell_bit(slot));
            dotcell_screen_mark_slot(screen->slots, slot);
            next_slot = place; /* that search was step enough */
        }
    } else if (place == END_OF_GLYPHS || has_unsent_rows(screen, place, next_slot)) {
        return dotcell_screen_take_rows(screen, run);
    }
    screen->scan = next_slot;
    return NOWHERE;
}

uint8_t dotcell_screen_guard(dotcell_screen_t *screen, dotcell_run_t *run) {
    if (!screen->holding)
        return dotcell_screen_take_rows(screen, run);
    return (screen->turn & WORK_CELLS) ? guard_cells(screen, run) : guard_rows(screen, run);
}

/* In a repair the module's pictures may be anything, so every slot counts as replaced. */
void dotcell_screen_resend_shared(dotcell_screen_t *screen, uint8_t slot) {
    if (slot == ALL_SLOTS)
        set_replaced(screen, screen->slots->defined);
    dotcell_screen_resend_rows(screen, slot);
}

void dotcell_screen_open_slots(dotcell_screen_t *screen, struct dotcell_slots *slots) {
    *slots = (struct dotcell_slots){0};
    screen->slots = slots;
    screen->holding = false;
    dotcell_screen_ask(screen, WORK_CELLS); /* any that were held back */
}

void dotcell_screen_offer_slots(dotcell_screen_t *screen, uint8_t offered,
                                const dotcell_slot_functions_t *functions) {
    screen->slots->functions = functions;
    screen->slots->automatic |= offered & (uint8_t)~screen->slots->defined;
}

void dotcell_screen_replace_glyph(dotcell_screen_t *screen, uint8_t slot, const uint8_t *rows) {
    struct dotcell_slots *slots = screen->slots;
    uint8_t *stored = &slots->rows[(uint8_t)(slot * GLYPH_ROWS)];
    for (uint8_t row = 0; rows && row < GLYPH_ROWS; row++)
        stored[row] = (stored[row] & ROW_UNSENT) | (rows[row] & ROW_DOTS);
    slots->defined |= dotcell_bit(slot);
    set_replaced(screen, slots->replaced | dotcell_bit(slot));
    dotcell_screen_ask(screen, WORK_GLYPHS);
}

void dotcell_screen_cancel_replacement(dotcell_screen_t *screen, uint8_t slot) {
    for (uint8_t row = 0; row < GLYPH_ROWS; row++)
        if (screen->slots->rows[slot * GLYPH_ROWS + row] & ROW_UNSENT)
            return; /* the module never had all of it */
    set_replaced(screen, screen->slots->replaced & (uint8_t)~dotcell_bit(slot));
    dotcell_screen_ask(screen, WORK_CELLS);
}

void dotcell_screen_note_uploaded(dotcell_screen_t *screen, uint8_t slot) {
    for (uint8_t row = 0; row < GLYPH_ROWS; row++)
        screen->slots->rows[slot * GLYPH_ROWS + row] &= ROW_DOTS;
    set_replaced(screen, screen->slots->replaced & (uint8_t)~dotcell_bit(slot));
}
