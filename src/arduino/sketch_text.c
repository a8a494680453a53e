/* Text that has to be looked up in the ROM, for the sketches that ask. */
#include "../text/text.h"
#include "sketch.h"

void dotcell_sketch_prepare_drawing(dotcell_sketch_t *sketch) {
    if (!sketch->lcd.cells)
        return;
    sketch->glyphs.plan = dotcell_plan_glyphs;
    sketch->glyphs.automatic |= dotcell_usable_slots(&sketch->lcd, 0) & (uint8_t)~sketch->glyphs.defined;
    sketch->lcd.glyphs = &sketch->glyphs;
    dotcell_sketch_command(sketch, 0);
}

void dotcell_sketch_follow_cursor(dotcell_sketch_t *sketch) {
    const dotcell_t *lcd = &sketch->lcd;
    uint8_t length = dotcell_sketch_line_length(lcd);
    uint8_t position = (uint8_t)((lcd->col + (lcd->row >> 1) * lcd->cols + sketch->shift) % length);
    if (lcd->row < lcd->rows)
        sketch->counter = (lcd->row & 1) ? (uint8_t)(position + length) : position;
}

void dotcell_sketch_print_utf8(dotcell_sketch_t *sketch, const uint8_t *bytes, size_t count) {
    if (!count || sketch->counter >= MAX_CELLS || (count == 1 && *bytes < GLYPH_SLOTS)) {
        dotcell_sketch_print_codes(sketch, bytes, count);
        return;
    }
    (void)dotcell_print_n(&sketch->lcd, (const char *)bytes, count);
    dotcell_sketch_follow_cursor(sketch);
}

void dotcell_sketch_print_ascii(dotcell_sketch_t *sketch, const uint8_t *bytes, size_t count) {
    for (; count; count--, bytes++) {
        int code =
            *bytes < 0x7F && sketch->counter < MAX_CELLS ? dotcell_rom_code(&sketch->lcd, *bytes) : NO_CODE;
        uint8_t sent = code != NO_CODE ? (uint8_t)code : *bytes == '`' ? '\'' : *bytes;
        dotcell_sketch_print_codes(sketch, &sent, 1);
    }
    dotcell_sketch_print_codes(sketch, NULL, 0);
}
