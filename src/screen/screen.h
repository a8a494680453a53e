/* The screen: what the module should hold, and what of that is unsent or due for healing.
 *
 * It is laid out as the controller's memory is, in lines of cells, and knows no controller. Work goes round
 * in a cycle, so that each kind gets its turn however fast the user draws, and healing comes last. */
#ifndef DOTCELL_SCREEN_SCREEN_H
#define DOTCELL_SCREEN_SCREEN_H

#include "../base/bits.h"
#include "../dotcell.h"

typedef struct dotcell_screen dotcell_screen_t;

enum { MAX_CELLS = 160, GLYPH_SLOTS = 8, GLYPH_ROWS = 8, SHIFT_POSITIONS = 80, NOMINAL_CONTRAST = 50 };

/* A place is a cell, or one of the glyphs' 64 rows. */
enum { FIRST_GLYPH_PLACE = 0xA0, END_OF_GLYPHS = FIRST_GLYPH_PLACE + 64, NOWHERE = 0xFF };

/* The kinds of work, in the order of a cycle. */
enum {
    WORK_POWER = 0x01, /* the module may just have been powered */
    WORK_RESET = 0x02, /* its own reset may have failed */
    WORK_SETUP = 0x04,
    WORK_CLEAR = 0x08,
    WORK_CELLS = 0x10,
    WORK_GLYPHS = 0x20,
    WORK_MODES = 0x40,
    WORK_HEALING = 0x80,
    WORK_SCRIPTS = WORK_POWER | WORK_RESET | WORK_SETUP
};

/* The cursor bits are a dotcell_cursor_t. */
enum {
    MODE_CURSOR = 0x03,
    MODE_DISPLAY = 0x04,
    MODE_LIGHT = 0x08,
    MODE_GENTLE_HEALING = 0x10, /* Healing sends the modes again where it would set the controller up. */
    MODE_RESEND = 0x20,         /* Gentle healing is asking for that now. */
    MODE_UNKNOWN = 0xFF
};

/* Neighbouring places that go to the module one after another. */
typedef struct dotcell_run {
    uint8_t room;   /* how many writes may be made, a jump included; at least 1 */
    uint8_t bridge; /* how many unchanged places are cheaper to send than to jump over */
    uint8_t place;  /* where the controller would write next: before the run, and then after it */
    uint8_t count;
    const uint8_t *data;
} dotcell_run_t;

/* This is the code for glyphs. It is reached through the slots, so firmware that defines no glyph links none
 * of it. There is one set for slots that are all the user's, and one for those that text and widgets share.
 */
typedef struct dotcell_slot_functions {
    /* Does dotcell_screen_take() during WORK_GLYPHS, and also during WORK_CELLS while a slot is replaced. */
    uint8_t (*take)(dotcell_screen_t *screen, dotcell_run_t *run);
    /* Makes one slot's rows go again, for healing, or with ALL_SLOTS those of every slot, for a repair. */
    void (*resend)(dotcell_screen_t *screen, uint8_t slot);
    /* Moves text and widgets out of a slot that the user wants. It is NULL unless the slots are shared. */
    void (*release)(dotcell_t *lcd, uint8_t slot);
} dotcell_slot_functions_t;

enum { ALL_SLOTS = GLYPH_SLOTS };

/* Returns NULL until a glyph is defined or the slots are shared. */
static inline const dotcell_slot_functions_t *dotcell_slot_functions(const dotcell_screen_t *screen) {
    return screen->slots ? screen->slots->functions : NULL;
}

/* ---- Setting up: work.c ---- */

/* The screen's memory is a bit for each cell, the cells, and then either a second bit or a second byte each.
 */
#define SCREEN_BITS_SIZE(count) (((count) + 7) / 8)
void dotcell_screen_open(dotcell_screen_t *screen, uint8_t *cells, uint8_t count);

static inline void dotcell_screen_use_cells(dotcell_screen_t *screen, uint8_t *cells) {
    screen->cells = cells;
}

static inline void dotcell_screen_use_shown(dotcell_screen_t *screen, uint8_t *shown) {
    screen->shown = shown;
}

static inline void dotcell_screen_use_blanks(dotcell_screen_t *screen) {
    screen->has_blanks = true;
}

static inline void dotcell_screen_use_slots(dotcell_screen_t *screen, struct dotcell_slots *slots) {
    screen->slots = slots;
}

static inline void dotcell_screen_set_line_length(dotcell_screen_t *screen, uint8_t length) {
    screen->line_length = length;
}

static inline void dotcell_screen_set_half_hidden(dotcell_screen_t *screen, bool hidden) {
    screen->half_hidden = hidden;
}

/* ---- Work: work.c ---- */

void dotcell_screen_begin_turn(dotcell_screen_t *screen);
/* Asks for every setting, glyph and cell again, after those of WORK_SCRIPTS that are given. */
void dotcell_screen_repair(dotcell_screen_t *screen, uint8_t scripts);

typedef enum { HEALS_QUICKLY, HEALS_SLOWLY, HEALS_LAST } dotcell_heal_unit_t;
/* Asks for the next unit of healing, and says what kind it is: a slow one includes milliseconds of waiting.
 */
dotcell_heal_unit_t dotcell_screen_heal(dotcell_screen_t *screen);
/* Asks an idle screen to send one cell again, or its first if there is no such cell. Returns the next cell.
 */
uint8_t dotcell_screen_heal_cell(dotcell_screen_t *screen, uint8_t cell);

static inline uint8_t dotcell_screen_work(const dotcell_screen_t *screen) {
    return screen->turn | screen->due;
}

/* The work left in this cycle, of which the lowest bit is next. */
static inline uint8_t dotcell_screen_turn(dotcell_screen_t *screen) {
    if (!(screen->turn & (uint8_t)~WORK_HEALING))
        dotcell_screen_begin_turn(screen);
    return screen->turn;
}

static inline void dotcell_screen_finish(dotcell_screen_t *screen, uint8_t work) {
    screen->turn &= (uint8_t)~work;
}

static inline void dotcell_screen_ask(dotcell_screen_t *screen, uint8_t work) {
    screen->due |= work;
}

static inline void dotcell_screen_ask_first(dotcell_screen_t *screen, uint8_t scripts) {
    screen->turn |= scripts;
}

/* For a program that leaves the glass to another. */
static inline void dotcell_screen_drop_work(dotcell_screen_t *screen) {
    screen->turn = screen->due = 0;
}

static inline bool dotcell_screen_may_heal(const dotcell_screen_t *screen) {
    return !screen->resting;
}

static inline void dotcell_screen_rest(dotcell_screen_t *screen) {
    screen->resting = true;
}

static inline bool dotcell_screen_is_sluggish(const dotcell_screen_t *screen) {
    return screen->sluggish;
}

static inline void dotcell_screen_set_sluggish(dotcell_screen_t *screen, bool sluggish) {
    screen->sluggish = sluggish;
}

/* Whether the cells now going out are sent whether they changed or not. */
static inline bool dotcell_screen_is_forced(const dotcell_screen_t *screen) {
    return screen->forced;
}

static inline bool dotcell_screen_is_healing(const dotcell_screen_t *screen) {
    return screen->healing;
}

/* Returns whether this cycle sends everything again, as after dotcell_screen_repair(). */
static inline bool dotcell_screen_is_repairing(const dotcell_screen_t *screen) {
    return screen->forced && !screen->healing;
}

/* ---- Cells: cells.c ---- */

/* The first is quicker for a run; the second also notices a change that undoes another. */
void dotcell_screen_write(dotcell_screen_t *screen, uint8_t first, const uint8_t *codes, uint8_t count);
void dotcell_screen_put(dotcell_screen_t *screen, uint8_t cell, uint8_t code);
/* Blanks every cell of a screen that has blanks, and leaves it to WORK_CLEAR to do so in the module. */
void dotcell_screen_wipe(dotcell_screen_t *screen);
/* Makes the cells from `first` up to `end` go again in the next cycle. */
void dotcell_screen_mark(dotcell_screen_t *screen, uint8_t first, uint8_t end);
/* Returns whether any of those cells is waiting to be sent. */
bool dotcell_screen_has_unsent(const dotcell_screen_t *screen, uint8_t first, uint8_t end);

static inline void dotcell_screen_mark_all(dotcell_screen_t *screen) {
    dotcell_screen_mark(screen, 0, screen->count);
}

/* During WORK_CELLS: the next cell to be sent, or NOWHERE. */
uint8_t dotcell_screen_find_cell(dotcell_screen_t *screen);
uint8_t dotcell_screen_take_cells(dotcell_screen_t *screen, dotcell_run_t *run);
/* For cells that reached the module by other means. */
void dotcell_screen_note_sent(dotcell_screen_t *screen, uint8_t first, uint8_t end);

/* During WORK_CELLS or WORK_GLYPHS: fills in the next run, which may be empty and counts as sent from now on.
 * Returns the place to jump to before it, or NOWHERE. */
static inline uint8_t dotcell_screen_take(dotcell_screen_t *screen, dotcell_run_t *run) {
    if ((screen->turn & WORK_CELLS) && !screen->holding)
        return dotcell_screen_take_cells(screen, run);
    const dotcell_slot_functions_t *functions = dotcell_slot_functions(screen);
    if (functions)
        return FLASH_POINTER(functions->take)(screen, run);
    dotcell_screen_finish(screen, WORK_GLYPHS);
    return NOWHERE;
}

static inline uint8_t dotcell_screen_count(const dotcell_screen_t *screen) {
    return screen->count;
}

static inline uint8_t dotcell_screen_line_length(const dotcell_screen_t *screen) {
    return screen->line_length;
}

/* What is to be sent, and what was; the second may be NULL. */
static inline const uint8_t *dotcell_screen_cells(const dotcell_screen_t *screen) {
    return screen->cells;
}

static inline const uint8_t *dotcell_screen_shown(const dotcell_screen_t *screen) {
    return screen->shown;
}

/* ---- Blanking: blanks.c ----
 * Without a copy of what was sent, a blanked cell keeps its code until it is swept, so that drawing the same
 * again in between costs nothing. */

void dotcell_screen_blank(dotcell_screen_t *screen, uint8_t cell);
/* These two are for a screen that has blanks. The first returns how many cells were not blank. */
uint8_t dotcell_screen_blank_all(dotcell_screen_t *screen);
/* Carries out the blanks of a few cells. */
void dotcell_screen_sweep_some(dotcell_screen_t *screen);
void dotcell_screen_sweep(dotcell_screen_t *screen);
/* What a cell will show. */
uint8_t dotcell_screen_code(const dotcell_screen_t *screen, uint8_t cell);

static inline bool dotcell_screen_is_blanking(const dotcell_screen_t *screen) {
    return screen->blanking;
}

/* ---- Modes ---- */

static inline uint8_t dotcell_screen_mode(const dotcell_screen_t *screen) {
    return screen->mode;
}

/* A cursor that is in no cell would turn up wherever the last write went, so it is hidden. */
static inline uint8_t dotcell_screen_visible_mode(const dotcell_screen_t *screen) {
    return screen->cursor < screen->count ? screen->mode : (uint8_t)(screen->mode & ~MODE_CURSOR);
}

static inline void dotcell_screen_set_mode(dotcell_screen_t *screen, uint8_t mask, uint8_t bits) {
    screen->mode = (uint8_t)((screen->mode & ~mask) | (bits & mask));
    screen->due |= WORK_MODES;
}

static inline bool dotcell_screen_heals_gently(const dotcell_screen_t *screen) {
    return screen->mode & MODE_GENTLE_HEALING;
}

static inline void dotcell_screen_set_gentle_healing(dotcell_screen_t *screen, bool gentle) {
    screen->mode =
        (uint8_t)(gentle ? screen->mode | MODE_GENTLE_HEALING : screen->mode & ~MODE_GENTLE_HEALING);
}

/* During WORK_MODES, this returns true once if gentle healing wants every mode to be sent again. */
static inline bool dotcell_screen_take_resend(dotcell_screen_t *screen) {
    if (!(screen->mode & MODE_RESEND))
        return false;
    screen->mode ^= MODE_RESEND;
    return true;
}

static inline uint8_t dotcell_screen_cursor(const dotcell_screen_t *screen) {
    return screen->cursor;
}

ALWAYS_INLINE void dotcell_screen_set_cursor(dotcell_screen_t *screen, uint8_t place) {
    screen->cursor = place;
    if (screen->mode & MODE_CURSOR)
        screen->due |= WORK_MODES;
}

/* The position in each line at which the glass begins. */
static inline uint8_t dotcell_screen_shift(const dotcell_screen_t *screen) {
    uint8_t shift = screen->shift;
    while (shift >= screen->line_length)
        shift = (uint8_t)(shift - screen->line_length);
    return shift;
}

/* It counts round all 80 cells, however many lines they are. */
static inline void dotcell_screen_step_shift(dotcell_screen_t *screen, bool left) {
    screen->shift = dotcell_step_round(screen->shift, left, SHIFT_POSITIONS);
    screen->due |= WORK_MODES;
}

static inline void dotcell_screen_undo_shift(dotcell_screen_t *screen) {
    screen->shift = 0;
    screen->due |= WORK_MODES;
}

static inline uint8_t dotcell_screen_backlight(const dotcell_screen_t *screen) {
    return screen->backlight;
}

static inline void dotcell_screen_set_backlight(dotcell_screen_t *screen, uint8_t percent) {
    screen->backlight = percent;
    dotcell_screen_set_mode(screen, MODE_LIGHT, percent ? MODE_LIGHT : 0);
}

static inline uint8_t dotcell_screen_contrast(const dotcell_screen_t *screen) {
    return screen->contrast;
}

static inline void dotcell_screen_set_contrast(dotcell_screen_t *screen, uint8_t percent) {
    screen->contrast = percent;
    screen->due |= WORK_MODES;
}

#endif
