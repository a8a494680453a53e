/* Decides what to send next, for any controller.
 *
 * Work goes round in a cycle: changed cells, glyphs, modes and cursor, one unit of healing. Each gets its
 * turn however fast the user draws, and what the user drew goes before healing. */
#include "core.h"

/* Few enough that a visible cursor is back in its place before an eye could follow it. */
enum { CELLS_PER_HEAL_UNIT = 8 };
enum { UNIT_SETUP, UNIT_FIRST_GLYPH, UNIT_FIRST_CELLS = UNIT_FIRST_GLYPH + GLYPH_SLOTS };

bool dotcell_is_last_heal_unit(const dotcell_t *lcd) {
    uint8_t last_cell = (uint8_t)(dotcell_cell_count(lcd) - 1);
    return lcd->heal_unit == (uint8_t)(UNIT_FIRST_CELLS + last_cell / CELLS_PER_HEAL_UNIT);
}

static void begin_heal_unit(dotcell_t *lcd) {
    uint8_t unit = lcd->heal_unit;
    lcd->scan = PHASE_GLYPHS;
    if (unit == UNIT_SETUP) {
        lcd->setup_step = 0;
    } else if (unit >= UNIT_FIRST_CELLS) {
        lcd->scan = (uint8_t)((unit - UNIT_FIRST_CELLS) * CELLS_PER_HEAL_UNIT);
        lcd->forced = CELLS_PER_HEAL_UNIT;
    } else if (lcd->glyphs) {
        lcd->glyphs->unsent |= lcd->glyphs->defined & dotcell_bit((uint8_t)(unit - UNIT_FIRST_GLYPH));
    }
    lcd->heal_unit = dotcell_is_last_heal_unit(lcd) ? UNIT_SETUP : (uint8_t)(unit + 1);
}

/* Moves lcd->scan on to a cell that has to be sent, or to the glyphs. */
static void find_cell(dotcell_t *lcd) {
    uint8_t count = dotcell_cell_count(lcd);
    uint8_t cell = lcd->scan;
    if (!lcd->forced && cell < count) {
        const uint8_t *byte = dotcell_changed_bits(lcd, cell);
        uint8_t bits = (uint8_t)(*byte >> (cell & 7));
        while (!bits && (cell = (uint8_t)((cell | 7) + 1)) < count)
            bits = *--byte;
        for (; bits && !(bits & 1); bits >>= 1)
            cell++;
    }
    if (cell >= count) {
        cell = PHASE_GLYPHS;
        lcd->forced = 0;
    }
    lcd->scan = cell;
}

int dotcell_plan(dotcell_t *lcd) {
    if (lcd->setup_step != SETUP_DONE)
        return PLAN_SETUP;
    if (lcd->scan < PHASE_GLYPHS)
        find_cell(lcd);
    uint8_t scan = lcd->scan;
    if (scan < PHASE_GLYPHS && (lcd->cells[scan] >= GLYPH_SLOTS || !lcd->glyphs))
        return lcd->cells[scan];
    if (scan <= PHASE_GLYPHS && lcd->glyphs)
        return lcd->glyphs->plan(lcd);
    if (scan == PHASE_MODES)
        return PLAN_MODES; /* the controller moves lcd->scan on when they are right */

    if (scan == PHASE_IDLE && (lcd->flags & FLAG_DRAWN)) {
        lcd->flags &= (uint8_t)~FLAG_DRAWN;
        lcd->scan = 0;
    } else if (scan != PHASE_GLYPHS && (lcd->flags & FLAG_HEAL_DUE)) {
        lcd->flags &= (uint8_t)~FLAG_HEAL_DUE;
        begin_heal_unit(lcd);
    } else if (scan == PHASE_IDLE) {
        return PLAN_NOTHING;
    } else {
        lcd->scan++;
    }
    return PLAN_AGAIN;
}

void dotcell_sent(dotcell_t *lcd, uint8_t code) {
    uint8_t cell = lcd->scan;
    if (lcd->forced)
        lcd->forced--;
    if (cell == PHASE_GLYPHS) {
        lcd->glyphs->next_row++;
        return;
    }
    lcd->scan++;
    if (lcd->shown)
        lcd->shown[cell] = code;
    if (lcd->cells[cell] == code)
        *dotcell_changed_bits(lcd, cell) &= (uint8_t)~dotcell_bit(cell);
}

/* Plans to send unchanged cells again, where that is cheaper than a jump over them. */
bool dotcell_back_up(dotcell_t *lcd, uint8_t cells) {
    if (lcd->forced || (lcd->glyphs && lcd->glyphs->replaced))
        return false;
    lcd->scan = (uint8_t)(lcd->scan - cells);
    lcd->forced = cells;
    return true;
}

void dotcell_repair(dotcell_t *lcd) {
    uint8_t count = dotcell_cell_count(lcd);
    lcd->flags &= (uint8_t) ~(FLAG_DIRECT | FLAG_HEAL_DUE);
    lcd->setup_step = 0;
    lcd->heal_unit = UNIT_SETUP;
    lcd->scan = 0;
    lcd->forced = count;
    while (lcd->shown && count--)
        lcd->shown[count] = CODE_UNKNOWN;
    if (lcd->glyphs) {
        lcd->glyphs->unsent = lcd->glyphs->replaced = lcd->glyphs->defined;
        lcd->glyphs->next_row = 0;
    }
}

bool dotcell_pending(const dotcell_t *lcd) {
    if (lcd->op || lcd->setup_step != SETUP_DONE || lcd->scan < PHASE_HEAL)
        return true;
    return lcd->flags & FLAG_DRAWN;
}
