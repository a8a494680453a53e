/* The cells: noting those that change, and handing them out in runs. */
#include "marks.h"

/* Walks the bits that mark changed cells. */
typedef struct {
    uint8_t *byte;
    uint8_t bit;
} mark_t;

ALWAYS_INLINE mark_t mark_of(const dotcell_screen_t *screen, uint8_t cell) {
    return (mark_t){dotcell_changed_bits(screen, cell), dotcell_quick_bit(cell)};
}

ALWAYS_INLINE void step(mark_t *mark) {
    mark->bit = (uint8_t)(mark->bit << 1);
    if (!mark->bit) {
        mark->bit = 1;
        mark->byte--;
    }
}

static NEVER_INLINE void cancel_blanks(dotcell_screen_t *screen, uint8_t cell, uint8_t count) {
    for (; count; count--, cell++)
        *dotcell_blank_bits(screen, cell) &= (uint8_t)~dotcell_bit(cell);
}

NEVER_INLINE void dotcell_screen_write(dotcell_screen_t *screen, uint8_t first, const uint8_t *codes,
                                       uint8_t count) {
    if (screen->blanking)
        cancel_blanks(screen, first, count);
    uint8_t *stored = screen->cells + first;
    for (; count && *stored == *codes; count--, first++, stored++)
        codes++; /* most of what is drawn is there already */
    if (!count)
        return;
    mark_t mark = mark_of(screen, first);
    uint8_t end = first;
    for (uint8_t cell = first; count; count--, stored++, step(&mark)) {
        uint8_t code = *codes++;
        cell++;
        if (*stored != code) {
            *stored = code;
            *mark.byte |= mark.bit;
            end = cell;
        }
    }
    dotcell_screen_ask_for_cells(screen, first, end);
}

/* A cell that was changed and then changed back needs no write. */
void dotcell_screen_put(dotcell_screen_t *screen, uint8_t cell, uint8_t code) {
    mark_t mark = mark_of(screen, cell);
    if (screen->blanking)
        *dotcell_blank_bits(screen, cell) &= (uint8_t)~mark.bit;
    if (screen->cells[cell] == code)
        return;
    screen->cells[cell] = code;
    *mark.byte |= mark.bit;
    if (screen->shown && screen->shown[cell] == code && code != CODE_UNKNOWN)
        *mark.byte ^= mark.bit;
    dotcell_screen_ask(screen, WORK_CELLS);
}

/* The first changed cell from `cell` on, which may be `end` or beyond. */
static uint8_t first_changed(const dotcell_screen_t *screen, uint8_t cell, uint8_t end) {
    mark_t mark = mark_of(screen, cell);
    for (; !(*mark.byte & (uint8_t)-mark.bit); mark = (mark_t){mark.byte - 1, 1}) {
        cell = (uint8_t)((cell | 7) + 1);
        if (cell >= end)
            return cell;
    }
    for (uint8_t bits = *mark.byte; !(bits & mark.bit); bits >>= 1)
        cell++;
    return cell;
}

uint8_t dotcell_screen_find_cell(dotcell_screen_t *screen) {
    uint8_t cell = screen->scan;
    if (cell < screen->end && !screen->forced)
        cell = first_changed(screen, cell, screen->end);
    if (cell < screen->end)
        return screen->scan = cell;
    dotcell_screen_finish(screen, WORK_CELLS);
    return NOWHERE;
}

static NEVER_INLINE void copy_to_shown(dotcell_screen_t *screen, uint8_t cell, uint8_t end) {
    for (; cell < end; cell++)
        screen->shown[cell] = screen->cells[cell];
}

/* Takes the first cell, and those before `stop` that changed or that bridge a gap. Returns where they end. */
static uint8_t take_marks(dotcell_screen_t *screen, uint8_t cell, uint8_t stop, uint8_t bridge) {
    mark_t mark = mark_of(screen, cell);
    uint8_t end = screen->forced ? stop : (uint8_t)(cell + 1);
    for (; cell < stop && cell <= (uint8_t)(end + bridge); step(&mark)) {
        cell++;
        if (*mark.byte & mark.bit) {
            *mark.byte ^= mark.bit;
            end = cell > end ? cell : end;
        }
    }
    return end;
}

uint8_t dotcell_screen_take_cells(dotcell_screen_t *screen, dotcell_run_t *run) {
    USE_AS_BASE(run);
    uint8_t room = run->room;
    uint8_t bridge = run->bridge;
    uint8_t place = run->place;
    uint8_t first = dotcell_screen_find_cell(screen);
    if (first == NOWHERE)
        return NOWHERE;
    uint8_t line_end = screen->line_length;
    while (first >= line_end)
        line_end = (uint8_t)(line_end + screen->line_length);
    uint8_t jump = NOWHERE;
    if ((uint8_t)(first - place) <= bridge && place < line_end &&
        (uint8_t)(line_end - place) <= screen->line_length) {
        first = place;
    } else {
        jump = first;
        room--;
    }
    room = dotcell_least(room, (uint8_t)(dotcell_least(line_end, screen->end) - first));
    uint8_t end = room ? take_marks(screen, first, (uint8_t)(first + room), bridge) : first;
    USE_AS_BASE(run);
    run->data = screen->cells + first;
    run->count = (uint8_t)(end - first);
    run->place = end == line_end ? NOWHERE : end;
    screen->scan = end;
    if (end == screen->end)
        dotcell_screen_finish(screen, WORK_CELLS);
    if (screen->shown)
        copy_to_shown(screen, first, end);
    return jump;
}

void dotcell_screen_note_sent(dotcell_screen_t *screen, uint8_t first, uint8_t end) {
    if (screen->shown)
        copy_to_shown(screen, first, end);
    for (; first < end; first++)
        *dotcell_changed_bits(screen, first) &= (uint8_t)~dotcell_quick_bit(first);
}

void dotcell_screen_wipe(dotcell_screen_t *screen) {
    uint8_t *changed = screen->cells;
    uint8_t *cell = screen->cells;
    for (uint8_t left = screen->count; left; left--)
        *cell++ = ' ';
    uint8_t *blanks = cell;
    for (uint8_t left = screen->count / 8; left; left--)
        *--changed = *blanks++ = 0;
    if (screen->shown)
        copy_to_shown(screen, 0, screen->count);
    screen->blanking = false;
    screen->forced = false;
    screen->turn |= WORK_CLEAR; /* ahead of any cell that is drawn from now on */
}

void dotcell_screen_mark(dotcell_screen_t *screen, uint8_t first, uint8_t end) {
    for (uint8_t cell = first; cell < end; cell++) {
        *dotcell_changed_bits(screen, cell) |= dotcell_bit(cell);
        if (screen->shown)
            screen->shown[cell] = CODE_UNKNOWN;
    }
    dotcell_screen_ask(screen, WORK_CELLS);
}

bool dotcell_screen_has_unsent(const dotcell_screen_t *screen, uint8_t first, uint8_t end) {
    for (uint8_t cell = first; cell < end; cell++)
        if (*dotcell_changed_bits(screen, cell) & dotcell_bit(cell))
            return true;
    return false;
}
