/* The address counter when it does more than run forwards through the cells. */
#include "inside.h"

static bool in_cells(const dotcell_sketch_t *sketch) {
    return dotcell_screen_cursor(&sketch->lcd.screen) < FIRST_GLYPH_PLACE;
}

void dotcell_sketch_step(dotcell_sketch_t *sketch, bool forwards) {
    uint8_t first = in_cells(sketch) ? 0 : FIRST_GLYPH_PLACE;
    uint8_t size = first ? GLYPH_SLOTS * GLYPH_ROWS : dotcell_screen_count(&sketch->lcd.screen);
    uint8_t address = (uint8_t)(dotcell_screen_cursor(&sketch->lcd.screen) - first);
    dotcell_screen_set_cursor(&sketch->lcd.screen,
                              (uint8_t)(first + dotcell_step_round(address, forwards, size)));
}

void dotcell_sketch_advance(dotcell_sketch_t *sketch) {
    bool forwards = sketch->options & HD_ENTRY_INCREMENT;
    if ((sketch->options & HD_ENTRY_SHIFT) && in_cells(sketch))
        dotcell_screen_step_shift(&sketch->lcd.screen, forwards);
    dotcell_sketch_step(sketch, forwards);
}

void dotcell_sketch_execute(dotcell_sketch_t *sketch, uint16_t op) {
    uint8_t place = dotcell_screen_cursor(&sketch->lcd.screen);
    uint8_t byte = (uint8_t)op;
    if (!(op & OP_DATA)) {
        dotcell_sketch_obey(sketch, byte);
        return;
    }
    if (in_cells(sketch))
        dotcell_screen_write(&sketch->lcd.screen, place, &byte, 1);
    else
        dotcell_sketch_store_rows(sketch, (uint8_t)(place - FIRST_GLYPH_PLACE), &byte, 1);
    dotcell_sketch_advance(sketch);
}

void dotcell_sketch_interpret(dotcell_sketch_t *sketch, uint16_t op) {
    dotcell_sketch_execute(sketch, op);
    bool plain = in_cells(sketch) && (sketch->options & SKETCH_ENTRY) == HD_ENTRY_INCREMENT;
    sketch->interpret = plain ? NULL : dotcell_sketch_interpret;
}
