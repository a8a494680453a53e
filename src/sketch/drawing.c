/* Text and widgets, for the sketches that ask. */
#include "../text/lettering.h"
#include "../text/slots.h"
#include "inside.h"

uint8_t dotcell_sketch_begin_drawing(dotcell_sketch_t *sketch) {
    dotcell_t *lcd = &sketch->lcd;
    uint8_t counter = dotcell_screen_cursor(&lcd->screen);
    uint8_t rows = !dotcell_sketch_has_two_lines(sketch) ? 1 : dotcell_rows(lcd) > 2 ? 4 : 2;
    dotcell_canvas_open(lcd, dotcell_cols(lcd), rows, dotcell_controller_can(lcd, ABILITY_FOLDED_LINES));
    if (!(sketch->options & SKETCH_PLACED))
        dotcell_find_cursor(lcd);
    sketch->options = (sketch->options & (uint8_t)~SKETCH_DORMANT) | SKETCH_PLACED;
    dotcell_share_slots(lcd, 0);
    return counter;
}

/* After a full row the counter is one further on, where plain codes would follow. */
void dotcell_sketch_end_drawing(dotcell_sketch_t *sketch, uint8_t counter) {
    dotcell_t *lcd = &sketch->lcd;
    if (dotcell_cursor_inside(lcd))
        return;
    if (dotcell_row(lcd) >= dotcell_rows(lcd)) {
        dotcell_screen_set_cursor(&lcd->screen, counter);
        return;
    }
    dotcell_screen_set_cursor(&lcd->screen,
                              dotcell_cell_at(lcd, (uint8_t)(dotcell_cols(lcd) - 1), dotcell_row(lcd)));
    if (!dotcell_controller_speaks(lcd, INTERFACE_STREAM))
        dotcell_sketch_step(sketch, true);
    else
        sketch->interpret(sketch, HD_SHIFT | HD_SHIFT_RIGHT);
}

static bool print_utf8(dotcell_sketch_t *sketch, const uint8_t *bytes, size_t count) {
    if (dotcell_screen_cursor(&sketch->lcd.screen) >= FIRST_GLYPH_PLACE ||
        (count == 1 && *bytes < GLYPH_SLOTS))
        return false;
    uint8_t counter = dotcell_sketch_begin_drawing(sketch);
    (void)dotcell_print_n(&sketch->lcd, (const char *)bytes, count);
    dotcell_sketch_end_drawing(sketch, counter);
    return true;
}

void dotcell_sketch_use_utf8(dotcell_sketch_t *sketch, dotcell_sketch_utf8_t *memory,
                             const dotcell_font_t *const *fonts) {
    memory->print = print_utf8;
    dotcell_use_lettering(&sketch->lcd, &memory->lettering, fonts);
    if (dotcell_screen_count(&sketch->lcd.screen) <= sizeof memory->shown)
        dotcell_screen_use_shown(&sketch->lcd.screen, memory->shown);
    dotcell_share_slots(&sketch->lcd, 0);
    dotcell_controller_restart(&sketch->lcd, WORK_SETUP);
}
