#include "sketch.h"
#include "../controller/hd44780.h"

enum { IN_CGRAM = 0x80, CGRAM_MASK = 0x3F, OFF_SCREEN = 0xFF };

static uint8_t line_length(const dotcell_t *lcd) {
    return lcd->rows > 1 ? HD_LINE_LENGTH : MAX_CELLS;
}

/* The place in sketch->ddram of a position in a line, counted from the window's left edge. */
static uint8_t place_of(const dotcell_t *lcd, bool second_line, uint8_t position) {
    uint8_t start = 0;
    uint8_t width = lcd->cols;
    /* The line is in pieces: a row, on four rows another, then what is out of view. */
    for (uint8_t rows = lcd->rows; rows > 1 && position >= width; rows -= 2) {
        position = (uint8_t)(position - width);
        start = (uint8_t)(start + 2 * width);
        if (rows == 2)
            width = (uint8_t)(MAX_CELLS - start) >> 1;
    }
    return (uint8_t)(start + position + (second_line ? width : 0));
}

static uint8_t counter_place(const dotcell_sketch_t *sketch) {
    uint8_t length = line_length(&sketch->lcd);
    uint8_t position = sketch->counter;
    bool second_line = position >= length;
    if (second_line)
        position = (uint8_t)(position - length);
    if (position < sketch->shift)
        position = (uint8_t)(position + length);
    return place_of(&sketch->lcd, second_line, (uint8_t)(position - sketch->shift));
}

static void store(dotcell_sketch_t *sketch, uint8_t place, uint8_t code) {
    if (place < dotcell_cell_count(&sketch->lcd))
        dotcell_set_cell(&sketch->lcd, place, code);
    else
        sketch->ddram[place] = code;
}

static uint8_t step_round(uint8_t value, bool forwards, uint8_t size) {
    if (forwards)
        return ++value == size ? 0 : value;
    return (uint8_t)((value ? value : size) - 1);
}

static void shift_display(dotcell_sketch_t *sketch, bool left) {
    const dotcell_t *lcd = &sketch->lcd;
    uint8_t length = line_length(lcd);
    sketch->shift = step_round(sketch->shift, left, length);
    for (uint8_t line = lcd->rows > 1 ? 2 : 1; line--;) {
        uint8_t position = 0;
        uint8_t carried = sketch->ddram[place_of(lcd, line, 0)];
        do {
            position = step_round(position, !left, length);
            uint8_t place = place_of(lcd, line, position);
            uint8_t displaced = sketch->ddram[place];
            store(sketch, place, carried);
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
    uint8_t col = (sketch->counter & IN_CGRAM) ? OFF_SCREEN : counter_place(sketch);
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
    sketch->lcd.flags |= FLAG_DRAWN;
}

void dotcell_sketch_define(dotcell_sketch_t *sketch, uint8_t slot, const uint8_t *rows) {
    for (uint8_t row = 0; row < GLYPH_ROWS; row++)
        write_glyph_row(sketch, (uint8_t)(slot << 3 | row) & CGRAM_MASK, rows[row]);
}

void dotcell_sketch_write(dotcell_sketch_t *sketch, const uint8_t *codes, size_t count) {
    bool forwards = sketch->options & HD_ENTRY_INCREMENT;
    for (; count; count--) {
        uint8_t code = *codes++;
        if (sketch->counter & IN_CGRAM) {
            write_glyph_row(sketch, sketch->counter & CGRAM_MASK, code);
        } else {
            store(sketch, counter_place(sketch), code);
            if (sketch->options & HD_ENTRY_SHIFT)
                shift_display(sketch, forwards);
        }
        step_counter(sketch, forwards);
    }
    place_cursor(sketch);
}

/* Addresses past a line's end run on into the next, as they do in the controller. */
static uint8_t counter_for(const dotcell_t *lcd, uint8_t address) {
    if (lcd->rows > 1 && address >= HD_SECOND_LINE)
        address -= HD_SECOND_LINE - HD_LINE_LENGTH;
    return address < MAX_CELLS ? address : (uint8_t)(address - MAX_CELLS);
}

static void go_home(dotcell_sketch_t *sketch, bool clear) {
    if (clear) {
        for (uint8_t place = 0; place < MAX_CELLS; place++)
            store(sketch, place, ' ');
        sketch->options |= HD_ENTRY_INCREMENT;
        sketch->shift = 0;
    }
    while (sketch->shift)
        shift_display(sketch, false);
    sketch->counter = 0;
}

/* A function set is ignored: begin() has settled the bus width, the lines and the font. */
void dotcell_sketch_command(dotcell_sketch_t *sketch, uint8_t instruction) {
    dotcell_t *lcd = &sketch->lcd;
    if (instruction & HD_SET_DDRAM) {
        sketch->counter = counter_for(lcd, instruction & 0x7F);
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
        sketch->options = (sketch->options & DOTCELL_SKETCH_BUFFERED) | (instruction & 3);
    } else if (instruction) {
        go_home(sketch, instruction == HD_CLEAR);
    }
    place_cursor(sketch);
}

int dotcell_sketch_show(dotcell_sketch_t *sketch) {
    if (sketch->options & DOTCELL_SKETCH_BUFFERED)
        return DOTCELL_OK;
    int status = dotcell_flush(&sketch->lcd);
    return status < 0 ? status : dotcell_heal_at_once(&sketch->lcd);
}

void dotcell_sketch_begin(dotcell_sketch_t *sketch, dotcell_config_t *config) {
    dotcell_t *lcd = &sketch->lcd;
    config->rows = config->rows > 2 && config->cols <= MAX_CELLS / 4 ? 4 : config->rows > 1 ? 2 : 1;
    if (config->cols > HD_LINE_LENGTH)
        config->cols = HD_LINE_LENGTH;
    config->tall &= config->rows == 1;
    config->linear = true;
    config->heal_ms = lcd->heal_ms;
    if (!dotcell_attach(lcd, config))
        lcd->bus = NULL;
    /* Glyphs outlast begin(), as CGRAM does. */
    lcd->glyphs = &sketch->glyphs;
    sketch->glyphs.plan = dotcell_plan_glyphs;
    sketch->options &= DOTCELL_SKETCH_BUFFERED;
    dotcell_start(lcd, sketch->ddram);
    dotcell_sketch_command(sketch, HD_CLEAR);
}
