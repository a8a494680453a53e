/* Prints UTF-8 at the cursor. */
#include "lettering.h"
#include "slots.h"

enum { MOST_COUNTED = INT16_MAX - UINT8_MAX };

static void start_row(dotcell_t *lcd, uint16_t line_end) {
    uint8_t row = dotcell_row(lcd);
    dotcell_move(lcd, 0, line_end == '\n' && row < dotcell_rows(lcd) ? (uint8_t)(row + 1) : row);
}

int dotcell_print_n(dotcell_t *lcd, const char *text, size_t length) {
    if (!length)
        return 0;
    reader_t reader = {text, text + length, lcd->text.decoder, 0};
    int substituted = 0;
    bool line_begins = true;
    for (;;) {
        if (line_begins && dotcell_screen_has_slots(&lcd->screen) &&
            dotcell_screen_defined_slots(&lcd->screen))
            dotcell_vacate(lcd, dotcell_cells_in_line(reader, MAX_CELLS));
        uint16_t character = dotcell_read(&reader);
        if (character == END_OF_TEXT)
            break;
        line_begins = character < ' ';
        if (line_begins)
            start_row(lcd, character);
        else
            substituted += dotcell_cells_short(dotcell_put_character(lcd, character));
        if (substituted > MOST_COUNTED)
            substituted = MOST_COUNTED;
    }
    lcd->text.decoder = reader.state;
    return substituted;
}

int dotcell_print(dotcell_t *lcd, const char *text) {
    return dotcell_print_n(lcd, text, (size_t)(dotcell_reader(text).end - text));
}

void dotcell_clear(dotcell_t *lcd) {
    dotcell_blank_canvas(lcd);
    dotcell_restart_text(lcd);
}
