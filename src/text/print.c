/* Prints UTF-8 at the cursor. */
#include "text.h"

static void start_row(dotcell_t *lcd, uint16_t line_end) {
    dotcell_move(lcd, 0, line_end == '\n' && lcd->row < lcd->rows ? (uint8_t)(lcd->row + 1) : lcd->row);
}

int dotcell_print_n(dotcell_t *lcd, const char *text, size_t length) {
    if (!length)
        return 0;
    reader_t reader = {text, text + length, lcd->decoder, 0};
    int substituted = 0;
    bool line_begins = true;
    for (;;) {
        if (line_begins && lcd->glyphs && lcd->glyphs->defined)
            dotcell_vacate(lcd, dotcell_cells_in_line(reader, MAX_CELLS));
        uint16_t character = dotcell_read(&reader);
        if (character == END_OF_TEXT)
            break;
        line_begins = character < ' ';
        if (line_begins)
            start_row(lcd, character);
        else if (dotcell_put_character(lcd, character) && substituted < INT16_MAX)
            substituted++;
    }
    lcd->decoder = reader.state;
    return substituted;
}

int dotcell_print(dotcell_t *lcd, const char *text) {
    return dotcell_print_n(lcd, text, (size_t)(dotcell_reader(text).end - text));
}
