/* The cycle of work, and the units into which healing is cut. */
#include "marks.h"

/* Few enough that a visible cursor is back in its place before an eye could follow it. */
enum { CELLS_PER_UNIT = 8 };
enum { UNIT_RESET, UNIT_SETUP, UNIT_FIRST_GLYPH, UNIT_FIRST_CELLS = UNIT_FIRST_GLYPH + GLYPH_SLOTS };
/* The reset holds the bus for over 4 ms and is seldom needed, so most rounds leave it out. */
enum { ROUNDS_PER_RESET = 7 };

void dotcell_screen_open(dotcell_screen_t *screen, uint8_t *cells, uint8_t count) {
    screen->cells = cells;
    screen->count = count;
    screen->mode = MODE_DISPLAY | MODE_LIGHT;
    screen->backlight = 100;
    screen->contrast = NOMINAL_CONTRAST;
}

static uint8_t first_cell_of(uint8_t unit) {
    return (uint8_t)((unit - UNIT_FIRST_CELLS) * CELLS_PER_UNIT);
}

static uint8_t cells_to_heal(const dotcell_screen_t *screen) {
    return screen->half_hidden && !screen->shift ? screen->count / 2 : screen->count;
}

static bool is_last(const dotcell_screen_t *screen, uint8_t unit) {
    return unit >= UNIT_FIRST_CELLS && first_cell_of((uint8_t)(unit + 1)) >= cells_to_heal(screen);
}

dotcell_heal_unit_t dotcell_screen_heal(dotcell_screen_t *screen) {
    uint8_t unit = screen->heal_unit;
    screen->due |= WORK_HEALING;
    return unit < UNIT_FIRST_GLYPH ? HEALS_SLOWLY : is_last(screen, unit) ? HEALS_LAST : HEALS_QUICKLY;
}

static uint8_t unit_after(dotcell_screen_t *screen, uint8_t unit) {
    if (!is_last(screen, unit))
        return (uint8_t)(unit + 1);
    uint8_t round = dotcell_step_round(screen->heal_round, true, ROUNDS_PER_RESET);
    screen->heal_round = round & 7U;
    return round == ROUNDS_PER_RESET - 1 ? UNIT_RESET : UNIT_SETUP;
}

static void resend_glyphs(dotcell_screen_t *screen, uint8_t slot) {
    const dotcell_slot_functions_t *functions = dotcell_slot_functions(screen);
    if (functions)
        FLASH_POINTER(functions->resend)(screen, slot);
}

/* Returns the work that it is. */
static NEVER_INLINE uint8_t begin_healing(dotcell_screen_t *screen) {
    uint8_t unit = screen->heal_unit;
    screen->heal_unit = unit_after(screen, unit) & 31U;
    screen->healing = true;
    if (unit < UNIT_FIRST_GLYPH) {
        if (!dotcell_screen_heals_gently(screen))
            return unit == UNIT_RESET ? WORK_RESET | WORK_MODES : WORK_SETUP | WORK_MODES;
        screen->mode |= MODE_RESEND;
        return WORK_MODES;
    }
    if (unit >= UNIT_FIRST_CELLS) {
        screen->scan = first_cell_of(unit);
        screen->end = dotcell_least(screen->count, (uint8_t)(screen->scan + CELLS_PER_UNIT));
        screen->forced = true;
        return WORK_CELLS;
    }
    resend_glyphs(screen, (uint8_t)(unit - UNIT_FIRST_GLYPH));
    return WORK_GLYPHS;
}

static void begin(dotcell_screen_t *screen, uint8_t work) {
    screen->turn = (screen->mode & MODE_CURSOR) ? work | WORK_MODES : work; /* any write moves the cursor */
}

static void cover_all_cells(dotcell_screen_t *screen, bool forced) {
    screen->scan = 0;
    screen->end = screen->count;
    screen->forced = forced;
    screen->healing = false;
}

void dotcell_screen_begin_turn(dotcell_screen_t *screen) {
    uint8_t work = screen->due;
    cover_all_cells(screen, false);
    if (screen->turn)
        work = begin_healing(screen);
    else
        screen->due = 0;
    begin(screen, work);
}

/* An idle screen starts on just those cells, which saves looking for them. */
void dotcell_screen_ask_for_cells(dotcell_screen_t *screen, uint8_t first, uint8_t end) {
    if (dotcell_screen_work(screen)) {
        screen->due |= WORK_CELLS;
        return;
    }
    screen->scan = first;
    screen->end = end;
    screen->forced = screen->healing = false;
    begin(screen, WORK_CELLS);
}

uint8_t dotcell_screen_heal_cell(dotcell_screen_t *screen, uint8_t cell) {
    if (cell >= cells_to_heal(screen))
        cell = 0;
    dotcell_screen_ask_for_cells(screen, cell, (uint8_t)(cell + 1));
    screen->forced = screen->healing = true;
    return (uint8_t)(cell + 1);
}

void dotcell_screen_repair(dotcell_screen_t *screen, uint8_t scripts) {
    /* A module that has not been started yet still needs that. */
    screen->turn = (screen->turn & WORK_SCRIPTS) | scripts | WORK_CELLS | WORK_GLYPHS | WORK_MODES;
    screen->due = 0;
    screen->resting = false;
    screen->heal_unit = UNIT_SETUP;
    screen->heal_round = 0;
    cover_all_cells(screen, true);
    for (uint8_t cell = screen->shown ? screen->count : 0; cell--;)
        screen->shown[cell] = CODE_UNKNOWN;
    resend_glyphs(screen, ALL_SLOTS);
}
