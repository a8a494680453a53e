/* A 40x4. A sketch's addresses mean the half that its counter is in, and its rows run on into one another. */
#include "halves.h"
#include "inside.h"

enum { CELLS = 2 * SKETCH_CELLS, HEAL_MS = 700 }; /* its rounds have half as many units again */

static void interpret(dotcell_sketch_t *sketch, uint16_t op) {
    dotcell_screen_t *screen = &sketch->lcd.screen;
    uint8_t before = dotcell_screen_cursor(screen);
    if (op >= HD_FUNCTION && op < HD_SET_CGRAM)
        return;
    dotcell_sketch_execute(sketch, op);
    if (op >= HD_SET_DDRAM && op < OP_DATA && before >= SKETCH_CELLS && before < CELLS)
        dotcell_screen_set_cursor(screen, (uint8_t)(dotcell_screen_cursor(screen) + SKETCH_CELLS));
}

void dotcell_sketch_rebind_halves(dotcell_sketch_t *sketch, dotcell_sketch_halves_t *memory) {
    dotcell_screen_use_cells(&sketch->lcd.screen, memory->bytes + SCREEN_BITS_SIZE(CELLS));
}

void dotcell_sketch_open_halves(dotcell_sketch_t *sketch, dotcell_sketch_halves_t *memory) {
    dotcell_screen_open(&sketch->lcd.screen, memory->bytes + SCREEN_BITS_SIZE(CELLS), CELLS);
    dotcell_set_even_healing(&sketch->lcd, HEAL_MS);
    sketch->interpret = interpret;
}

void dotcell_sketch_declare_halves(dotcell_sketch_t *sketch) {
    dotcell_canvas_open(&sketch->lcd, HD_LINE_LENGTH, 4, false);
}

void dotcell_sketch_move_in_halves(dotcell_sketch_t *sketch, uint8_t col, uint8_t row) {
    sketch->options &= (uint8_t)~SKETCH_PLACED;
    dotcell_screen_set_cursor(&sketch->lcd.screen,
                              (uint8_t)((dotcell_least(row, 3) * HD_LINE_LENGTH + col) % CELLS));
}
