/* Shifts, entry modes, CGRAM and the visible cursor, for the sketches that use them. */
#include "../controller/hd44780.h"
#include "sketch.h"

enum {
    IN_CGRAM = 0x80,
    CGRAM_MASK = 0x3F,
    ENTRY_BITS = HD_ENTRY_INCREMENT | HD_ENTRY_SHIFT,
    OFF_SCREEN = 0xFF
};

static uint8_t step_round(uint8_t value, bool forwards, uint8_t size) {
    if (forwards)
        return ++value == size ? 0 : value;
    return (uint8_t)((value ? value : size) - 1);
}

static void shift_display(dotcell_sketch_t *sketch, bool left) {
    const dotcell_t *lcd = &sketch->lcd;
    uint8_t length = dotcell_sketch_line_length(lcd);
    sketch->shift = step_round(sketch->shift, left, length);
    for (uint8_t line = lcd->rows > 1 ? 2 : 1; line--;) {
        uint8_t position = 0;
        uint8_t carried = sketch->ddram[dotcell_sketch_place(lcd, line, 0)];
        do {
            position = step_round(position, !left, length);
            uint8_t place = dotcell_sketch_place(lcd, line, position);
            uint8_t displaced = sketch->ddram[place];
            dotcell_sketch_store(sketch, place, carried);
            carried = displaced;
        } while (position);
    }
}

static void step_counter(dotcell_sketch_t *sketch, bool forwards) {
    uint8_t counter = sketch->counter;
    if (counter & IN_CGRAM)
        sketch->counter = IN_CGRAM | ((forwards ? counter + 1 : counter - 1) & CGRAM_MASK);
    else
        sketch->counter = step_round(counter, forwards, MAX_CELLS);
}

/* The screen's cursor follows the counter. That is worth a pass over the screen only if it can be seen. */
static void place_cursor(dotcell_sketch_t *sketch) {
    dotcell_t *lcd = &sketch->lcd;
    uint8_t col = (sketch->counter & IN_CGRAM) ? OFF_SCREEN : dotcell_sketch_counter_place(sketch);
    uint8_t row = 0;
    for (; col >= lcd->cols && row < lcd->rows; row++)
        col = (uint8_t)(col - lcd->cols);
    lcd->col = col;
    lcd->row = row;
    if (lcd->mode & MODE_CURSOR)
        lcd->flags |= FLAG_DRAWN;
}

static void write_glyph_row(dotcell_sketch_t *sketch, uint8_t address, uint8_t dots) {
    dotcell_glyphs_t *glyphs = &sketch->glyphs;
    uint8_t bit = dotcell_bit(address >> 3);
    uint8_t *row = &glyphs->rows[address >> 3][address & 7];
    dots &= 0x3F;
    if (*row != dots || !(glyphs->defined & bit))
        glyphs->unsent |= bit;
    *row = dots;
    glyphs->defined |= bit;
    glyphs->automatic &= (uint8_t)~bit;
    glyphs->plan = dotcell_plan_glyphs;
    sketch->lcd.glyphs = glyphs;
    sketch->lcd.flags |= FLAG_DRAWN;
}

void dotcell_sketch_define(dotcell_sketch_t *sketch, uint8_t slot, const uint8_t *rows) {
    for (uint8_t row = 0; row < GLYPH_ROWS; row++)
        write_glyph_row(sketch, (uint8_t)(slot << 3 | row) & CGRAM_MASK, rows[row]);
}

void dotcell_sketch_print_codes(dotcell_sketch_t *sketch, const uint8_t *codes, size_t count) {
    bool forwards = sketch->options & HD_ENTRY_INCREMENT;
    if (!(sketch->counter & IN_CGRAM) && (sketch->options & ENTRY_BITS) == HD_ENTRY_INCREMENT) {
        dotcell_sketch_write(sketch, codes, count);
        count = 0;
    }
    for (; count; count--, codes++) {
        if (sketch->counter & IN_CGRAM) {
            write_glyph_row(sketch, sketch->counter & CGRAM_MASK, *codes);
        } else {
            dotcell_sketch_store(sketch, dotcell_sketch_counter_place(sketch), *codes);
            if (sketch->options & HD_ENTRY_SHIFT)
                shift_display(sketch, forwards);
        }
        step_counter(sketch, forwards);
    }
    place_cursor(sketch);
}

/* A function set is ignored: begin() has settled the bus width, the lines and the font. */
void dotcell_sketch_command(dotcell_sketch_t *sketch, uint8_t instruction) {
    dotcell_t *lcd = &sketch->lcd;
    if (!sketch->print)
        sketch->print = dotcell_sketch_print_codes;
    if (instruction & HD_SET_DDRAM) {
        dotcell_sketch_move(sketch, instruction);
    } else if (instruction & HD_SET_CGRAM) {
        sketch->counter = IN_CGRAM | (instruction & CGRAM_MASK);
    } else if (instruction >= HD_FUNCTION) {
        return;
    } else if (instruction >= (HD_SHIFT | HD_SHIFT_DISPLAY)) {
        shift_display(sketch, !(instruction & HD_SHIFT_RIGHT));
    } else if (instruction >= HD_SHIFT) {
        step_counter(sketch, instruction & HD_SHIFT_RIGHT);
    } else if (instruction >= HD_DISPLAY_CONTROL) {
        lcd->mode = instruction & (MODE_DISPLAY | MODE_CURSOR);
        lcd->flags |= FLAG_DRAWN;
    } else if (instruction >= HD_ENTRY_MODE) {
        sketch->options = (sketch->options & DOTCELL_SKETCH_BUFFERED) | (instruction & ENTRY_BITS);
    } else if (instruction >= HD_HOME) {
        while (sketch->shift)
            shift_display(sketch, false);
        sketch->counter = 0;
    } else if (instruction == HD_CLEAR) {
        dotcell_sketch_clear(sketch);
    }
    place_cursor(sketch);
}
