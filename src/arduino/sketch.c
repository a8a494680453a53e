/* What every sketch does: begin, clear, move and write. */
#include "sketch.h"
#include "../controller/hd44780.h"

uint8_t dotcell_sketch_place(const dotcell_t *lcd, bool second_line, uint8_t position) {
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

uint8_t dotcell_sketch_counter_place(const dotcell_sketch_t *sketch) {
    uint8_t length = dotcell_sketch_line_length(&sketch->lcd);
    uint8_t position = sketch->counter;
    bool second_line = position >= length;
    if (second_line)
        position = (uint8_t)(position - length);
    if (position < sketch->shift)
        position = (uint8_t)(position + length);
    return dotcell_sketch_place(&sketch->lcd, second_line, (uint8_t)(position - sketch->shift));
}

void dotcell_sketch_store(dotcell_sketch_t *sketch, uint8_t place, uint8_t code) {
    if (place < dotcell_cell_count(&sketch->lcd))
        dotcell_set_cell(&sketch->lcd, place, code);
    else
        sketch->ddram[place] = code;
}

static void write_run(dotcell_sketch_t *sketch, uint8_t place, const uint8_t *codes, uint8_t count) {
    uint8_t *cell = &sketch->ddram[place];
    uint8_t *bits = dotcell_changed_bits(&sketch->lcd, place);
    uint8_t bit = dotcell_bit(place);
    for (; count; count--, cell++) {
        uint8_t code = dotcell_stored_code(*codes++);
        if (*cell != code) {
            *cell = code;
            *bits |= bit;
            sketch->lcd.flags |= FLAG_DRAWN;
        }
        bit = (uint8_t)(bit << 1);
        if (!bit) {
            bit = 1;
            bits--;
        }
    }
}

/* What is in view and not shifted goes a row at a time, as neighbours need not be looked for. */
void dotcell_sketch_write(dotcell_sketch_t *sketch, const uint8_t *codes, size_t count) {
    while (count) {
        uint8_t place = dotcell_sketch_counter_place(sketch);
        uint8_t run = 1;
        if (sketch->shift || place >= dotcell_cell_count(&sketch->lcd)) {
            dotcell_sketch_store(sketch, place, *codes);
        } else {
            for (run = place; run >= sketch->lcd.cols;)
                run = (uint8_t)(run - sketch->lcd.cols);
            run = (uint8_t)(sketch->lcd.cols - run);
            run = count < run ? (uint8_t)count : run;
            write_run(sketch, place, codes, run);
        }
        codes += run;
        count -= run;
        sketch->counter = sketch->counter + run < MAX_CELLS ? (uint8_t)(sketch->counter + run) : 0;
    }
}

/* Addresses past a line's end run on into the next, as they do in the controller. */
void dotcell_sketch_move(dotcell_sketch_t *sketch, uint8_t address) {
    address &= (uint8_t)~HD_SET_DDRAM;
    if (sketch->lcd.rows > 1 && address >= HD_SECOND_LINE)
        address -= HD_SECOND_LINE - HD_LINE_LENGTH;
    sketch->counter = address < MAX_CELLS ? address : (uint8_t)(address - MAX_CELLS);
    if (sketch->print)
        sketch->print(sketch, NULL, 0); /* which brings the cursor along */
}

void dotcell_sketch_clear(dotcell_sketch_t *sketch) {
    for (uint8_t place = 0; place < MAX_CELLS; place++)
        dotcell_sketch_store(sketch, place, ' ');
    sketch->options |= HD_ENTRY_INCREMENT;
    sketch->shift = 0;
    dotcell_sketch_move(sketch, 0);
}

int dotcell_sketch_show(dotcell_sketch_t *sketch) {
    if ((sketch->options & DOTCELL_SKETCH_BUFFERED) || !sketch->lcd.cells)
        return DOTCELL_OK;
    int status = dotcell_flush(&sketch->lcd);
    return status < 0 ? status : dotcell_heal_at_once(&sketch->lcd);
}

/* Glyphs outlast this, as CGRAM does. A geometry that the controller does not have becomes one that it has.
 */
void dotcell_sketch_begin(dotcell_sketch_t *sketch, uint8_t cols, uint8_t rows, bool tall) {
    dotcell_t *lcd = &sketch->lcd;
    lcd->cols = (uint8_t)(cols - 1) < HD_LINE_LENGTH ? cols : HD_LINE_LENGTH;
    lcd->rows = rows > 2 && lcd->cols <= MAX_CELLS / 4 ? 4 : rows > 1 ? 2 : 1;
    dotcell_choose_function(lcd, tall && rows <= 1, true);
    dotcell_set_healing(lcd, lcd->heal_ms);
    lcd->cells = sketch->ddram;
    dotcell_start(lcd);
    sketch->options &= DOTCELL_SKETCH_BUFFERED;
    dotcell_sketch_clear(sketch);
}
