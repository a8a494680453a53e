/* What the pictures have in common: dots, colours and characters. */
#include "picture.h"
#include "text/tables.h"

#include "text/generated/kana.inc.h"

#define GHOST 0.07 /* a dot that is off can still just be seen */

void finish_backlog(dotcell_emu_t *emu) {
    while (dotcell_emu_has_backlog(emu))
        dotcell_emu_advance(emu, dotcell_emu_now(emu) + NS_PER_MS);
}

/* The light's hue at full strength, paled as the glass pales it. How bright it is counts separately. */
static uint32_t tint_of(const uint8_t color[3]) {
    uint32_t strongest = (uint32_t)later(later(color[0], color[1]), later(color[2], 1));
    uint32_t tint = 0;
    for (size_t index = 0; index < 3; index++)
        tint = tint << 8 | color[index] * 255U / strongest;
    return mix(tint, 0xE4ECF0, 0.22);
}

picture_t picture_of(const module_t *module, const dotcell_emu_view_t *view) {
    colours_t colours = module->colours;
    if (view->has_color && !colours.glows)
        colours = (colours_t){.lit = tint_of(view->color), .unlit = 0x8C948C, .ink = 0x101218};
    return (picture_t){module->entry->glass,
                       colours,
                       view->cols,
                       view->rows,
                       view->cell_width,
                       view->cell_height,
                       (const uint8_t *)view->dots,
                       view->backlight,
                       view->lit_darkness,
                       view->unlit_darkness};
}

bool dot_is_lit(const picture_t *picture, size_t col, size_t row, size_t x, size_t y) {
    return picture->dots[(row * picture->cols + col) * DOTCELL_EMU_MAX_DOT_ROWS + y] >>
               (picture->cell_width - 1 - x) &
           1;
}

uint32_t mix(uint32_t from, uint32_t to, double share) {
    uint32_t mixed = 0;
    for (unsigned shift = 0; shift < 24; shift += 8)
        mixed |= (uint32_t)((from >> shift & 0xFF) * (1 - share) + (to >> shift & 0xFF) * share + 0.5)
                 << shift;
    return mixed;
}

uint32_t background_colour(const picture_t *picture) {
    return mix(picture->colours.unlit, picture->colours.lit, picture->backlight / 100.0);
}

uint32_t dot_colour(const picture_t *picture, bool lit) {
    double darkness = (lit ? picture->lit_darkness : picture->unlit_darkness) / 255.0;
    double light =
        picture->colours.negative && !picture->colours.glows ? 0.15 + 0.85 * picture->backlight / 100.0 : 1;
    return mix(background_colour(picture), picture->colours.ink, (GHOST + (1 - GHOST) * darkness) * light);
}

const char *cell_text(const dotcell_emu_t *emu, uint8_t code, bool narrow, char text[5]) {
    uint32_t character = dotcell_emu_character(emu, code);
    for (uint32_t index = 0; narrow && index < COUNT_OF(full_width_kana); index++)
        if (character == FULL_WIDTH_PAGE + full_width_kana[index])
            character = HALF_WIDTH_KANA + index;
    text[encode_utf8(character, text)] = '\0';
    return text;
}

const char *dot_row_text(const picture_t *picture, size_t y, char text[ROW_TEXT_SIZE]) {
    size_t x = 0;
    for (; x < picture->cols * picture->cell_width; x++)
        text[x] = dot_is_lit(picture, x / picture->cell_width, y / picture->cell_height,
                             x % picture->cell_width, y % picture->cell_height)
                      ? '#'
                      : '.';
    text[x] = '\0';
    return text;
}
