/* Finds the best that a module can show for a character. */
#include "slots.h"

/* From the ROM, or from a font through a slot. */
static int true_code(dotcell_t *lcd, uint16_t character, shortfall_t *shortfall) {
    const struct dotcell_lettering *lettering = lcd->text.lettering;
    uint8_t rows[FONT_ROWS];
    int code = dotcell_look_alike_code(lcd, character);
    if (code == NO_CODE && lettering &&
        (dotcell_font_rows(lettering->fonts, character, rows) ||
         dotcell_font_rows(lettering->fonts, dotcell_look_alike(character), rows)))
        code = dotcell_house(lcd, character, rows, shortfall);
    return code;
}

shortfall_t dotcell_put_character(dotcell_t *lcd, uint16_t character) {
    shortfall_t shortfall = {false, 0, 0};
    dotcell_wrap_cursor(lcd);
    if (!dotcell_cursor_inside(lcd))
        return shortfall;
    int code = true_code(lcd, character, &shortfall);
    shortfall.itself = code == NO_CODE;
    uint16_t nearest = shortfall.itself ? dotcell_nearest(character) : 0;
    if (nearest)
        code = true_code(lcd, character = nearest, &shortfall);
    dotcell_put(lcd, code == NO_CODE ? dotcell_stand_in(lcd, character) : (uint8_t)code);
    return shortfall;
}
