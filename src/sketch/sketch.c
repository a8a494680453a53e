#include "../text/lettering.h"
#include "inside.h"

static uint8_t line_length(const dotcell_sketch_t *sketch) {
    return dotcell_sketch_has_two_lines(sketch) ? HD_LINE_LENGTH : SKETCH_CELLS;
}

void dotcell_sketch_rebind(dotcell_sketch_t *sketch) {
    dotcell_screen_use_cells(&sketch->lcd.screen, sketch->memory + SCREEN_BITS_SIZE(SKETCH_CELLS));
    dotcell_screen_use_slots(&sketch->lcd.screen, &sketch->slots);
}

void dotcell_sketch_open(dotcell_sketch_t *sketch) {
    dotcell_screen_open(&sketch->lcd.screen, NULL, SKETCH_CELLS);
    dotcell_screen_use_blanks(&sketch->lcd.screen);
    dotcell_sketch_rebind(sketch);
    dotcell_set_even_healing(&sketch->lcd, 0);
}

/* Some controllers have two lines whatever they are told, and no addresses for the second half of one. */
static void lay_out(dotcell_sketch_t *sketch, uint8_t function) {
    dotcell_screen_set_half_hidden(&sketch->lcd.screen, !(function & HD_FUNCTION_2_LINES));
    dotcell_set_function(&sketch->lcd, function);
    if (dotcell_controller_can(&sketch->lcd, ABILITY_FOLDED_LINES))
        dotcell_screen_set_line_length(&sketch->lcd.screen, line_length(sketch));
}

/* A size that the controller does not have becomes one that it has. */
void dotcell_sketch_declare(dotcell_sketch_t *sketch, uint8_t cols, uint8_t rows) {
    if ((uint8_t)(cols - 1) >= HD_LINE_LENGTH)
        cols = HD_LINE_LENGTH;
    dotcell_canvas_open(&sketch->lcd, cols, rows > 2 && cols <= SKETCH_CELLS / 4 ? 4 : 2, false);
}

void dotcell_sketch_begin(dotcell_sketch_t *sketch, uint8_t function) {
    dotcell_screen_t *screen = &sketch->lcd.screen;
    lay_out(sketch, function);
    dotcell_controller_restart(&sketch->lcd, WORK_SCRIPTS);
    dotcell_screen_wipe(screen);
    dotcell_screen_undo_shift(screen);
    dotcell_screen_set_mode(screen, MODE_DISPLAY | MODE_CURSOR, MODE_DISPLAY);
    dotcell_screen_set_cursor(screen, 0);
    sketch->options = (sketch->options & (SKETCH_BUFFERED | SKETCH_PORT_BEGUN)) | HD_ENTRY_INCREMENT;
}

/* The counter keeps its address, which in the other layout may be another cell. */
void dotcell_sketch_set_function(dotcell_sketch_t *sketch, uint8_t function) {
    dotcell_t *lcd = &sketch->lcd;
    uint8_t address = dotcell_screen_cursor(&lcd->screen);
    if (function == (dotcell_function(lcd) & HD_FUNCTION_OPTIONS))
        return;
    bool in_cells = address < SKETCH_CELLS;
    if (address >= line_length(sketch))
        address += HD_SECOND_LINE - HD_LINE_LENGTH;
    lay_out(sketch, function);
    dotcell_controller_set_up_again(lcd);
    if (in_cells)
        dotcell_sketch_set_address(sketch, address);
}

/* Addresses past a line's end run on into the next, as they do in the controller. */
void dotcell_sketch_set_address(dotcell_sketch_t *sketch, uint8_t address) {
    if (dotcell_sketch_has_two_lines(sketch) && address >= HD_SECOND_LINE)
        address -= HD_SECOND_LINE - HD_LINE_LENGTH;
    dotcell_screen_set_cursor(&sketch->lcd.screen,
                              address < SKETCH_CELLS ? address : (uint8_t)(address - SKETCH_CELLS));
}

/* Buffered, the cells are only blanked, so that those which are drawn the same again are never sent. */
void dotcell_sketch_blank(dotcell_sketch_t *sketch) {
    dotcell_screen_t *screen = &sketch->lcd.screen;
    if (dotcell_screen_blank_all(screen) > dotcell_clear_cost(&sketch->lcd) &&
        !(sketch->options & SKETCH_BUFFERED))
        dotcell_screen_wipe(screen);
    dotcell_screen_undo_shift(screen);
    dotcell_screen_set_cursor(screen, 0);
    sketch->options |= HD_ENTRY_INCREMENT;
}

void dotcell_sketch_store_rows(dotcell_sketch_t *sketch, uint8_t first, const uint8_t *rows, uint8_t count) {
    dotcell_claim_slot(&sketch->lcd, first / GLYPH_ROWS);
    dotcell_screen_store_rows(&sketch->lcd.screen, first, rows, count);
}

void dotcell_sketch_define(dotcell_sketch_t *sketch, uint8_t slot, const uint8_t rows[8]) {
    dotcell_sketch_store_rows(sketch, (uint8_t)(slot % GLYPH_SLOTS * GLYPH_ROWS), rows, GLYPH_ROWS);
}

static NEVER_INLINE void write_one_by_one(dotcell_sketch_t *sketch, const uint8_t *bytes, size_t count) {
    dotcell_screen_t *screen = &sketch->lcd.screen;
    const dotcell_sketch_utf8_t *utf8 = (const dotcell_sketch_utf8_t *)dotcell_lettering(&sketch->lcd);
    if (utf8 && utf8->print(sketch, bytes, count))
        return;
    for (; count; count--, bytes++) {
        sketch->options &= (uint8_t) ~(SKETCH_DORMANT | SKETCH_PLACED);
        if (sketch->interpret) {
            sketch->interpret(sketch, OP_DATA | *bytes);
            continue;
        }
        uint8_t cell = dotcell_screen_cursor(screen);
        dotcell_screen_set_cursor(screen, dotcell_step_round(cell, true, SKETCH_CELLS));
        dotcell_screen_write(screen, cell, bytes, 1);
    }
}

NEVER_INLINE void dotcell_sketch_write(dotcell_sketch_t *sketch, const uint8_t *bytes, size_t count) {
    bool takes_utf8 = dotcell_lettering(&sketch->lcd);
    USE_AS_BASE(sketch);
    dotcell_screen_t *screen = &sketch->lcd.screen;
    uint8_t cell = dotcell_screen_cursor(screen);
    if (takes_utf8 || sketch->interpret || count >= (uint8_t)(SKETCH_CELLS - cell)) {
        write_one_by_one(sketch, bytes, count);
        return;
    }
    sketch->options &= (uint8_t) ~(SKETCH_DORMANT | SKETCH_PLACED);
    dotcell_screen_set_cursor(screen, (uint8_t)(cell + count));
    dotcell_screen_write(screen, cell, bytes, (uint8_t)count);
}
