/* What the page shows: pixels, and JSON whose keys engine.js describes. */
#include "screen/glyphs.h"
#include "web.h"
#include "widget/widget.h"

#include <inttypes.h>
#include <stdlib.h>

/* NULL if it looks as it did, unless it is wanted anyway. */
EXPORT(paint) const image_t *web_paint(bool anyway) {
    static frame_t painted;
    static image_t image;
    frame_t frame;
    take_frame(&frame, &bench.emu, &painted);
    if (!anyway && frames_look_alike(&frame, &painted))
        return NULL;
    painted = frame;
    picture_t picture = picture_of(&bench.module, &frame.view);
    free(image.pixels);
    image = paint(&picture);
    return image.pixels ? &image : NULL;
}

static void write_member(FILE *out, const char *before, const char *key, const char *text) {
    (void)fprintf(out, "%s\"%s\":", before, key);
    write_quoted(out, text ? text : "", false);
}

static void write_cells(FILE *out) {
    static const char *const kinds[] = {[CELL_COVERED] = "", [CELL_BAR] = "bar",   [CELL_COLUMN] = "bar",
                                        [CELL_BIG] = "big",  [CELL_ICON] = "icon", [CELL_GLYPH] = "glyph"};
    dotcell_t *lcd = &bench.panel.lcd;
    const char *comma = "";
    for (size_t place = 0; place < MOST_CELLS && !bench.is_replay; place++) {
        const cell_t *cell = bench.scene.layout.placed[place];
        if (!cell || cell->kind == CELL_COVERED || cell->original == ' ' || cell->original == '\t')
            continue;
        uint8_t code = code_at(lcd, place);
        bool has_slot = code < GLYPH_SLOTS && (dotcell_screen_drawn_slots(&lcd->screen) >> code & 1) &&
                        dotcell_look_alike_code(lcd, cell->character) != code;
        bool stands_in = cell->kind == CELL_TEXT
                             ? layout_is_missing(&bench.scene.layout, cell->original) ||
                                   (!has_slot && dotcell_look_alike_code(lcd, cell->character) != code)
                             : cell->kind == CELL_GLYPH && !has_slot;
        char text[5] = "";
        if (cell->kind != CELL_TEXT && !has_slot && !stands_in)
            continue;
        (void)encode_utf8(cell->original, text);
        write_member(out, *comma ? ",{" : "{", "text",
                     cell->kind == CELL_TEXT   ? text
                     : cell->kind == CELL_ICON ? cell->text
                                               : kinds[cell->kind]);
        write_member(out, ",", "shown", cell_text(&bench.emu, code, false, text));
        (void)fprintf(out, ",\"code\":%u,\"source\":\"%s\"}", code,
                      stands_in  ? "stand-in"
                      : has_slot ? "slot"
                                 : "rom");
        comma = ",";
    }
}

EXPORT(look) const char *web_look(void) {
    FILE *out = begin_answer();
    frame_t frame;
    dotcell_emu_violation_t violation;
    char text[ROW_TEXT_SIZE];
    take_frame(&frame, &bench.emu, NULL);
    write_member(out, "{", "notice", bench.notice);
    (void)fprintf(out, ",\"isOn\":%s,\"usedSlots\":%d,\"rows\":[", frame.view.display_on ? "true" : "false",
                  bench.is_replay ? 0
                                  : __builtin_popcount(dotcell_screen_drawn_slots(&bench.panel.lcd.screen)));
    for (size_t row = 0; row < frame.view.rows; row++) {
        (void)fputs(row ? "," : "", out);
        write_quoted(out, frame_row(&frame, row, text), false);
    }
    (void)fputs("],\"cells\":[", out);
    write_cells(out);
    (void)fputs("],\"violations\":[", out);
    for (size_t index = 0; dotcell_emu_violation(&bench.emu, index, &violation); index++) {
        write_member(out, index ? ",{" : "{", "rule", violation.rule);
        write_member(out, ",", "message", violation.message);
        (void)fprintf(out, ",\"count\":%" PRIu64 "}", violation.count);
    }
    (void)fputs("]}", out);
    return end_answer();
}

EXPORT(log) const char *web_log(void) {
    FILE *out = begin_answer();
    for (size_t index = bench.logged - (size_t)sooner(bench.logged, LOG_LINES); index < bench.logged; index++)
        (void)fprintf(out, "%s\n", bench.log[index % LOG_LINES]);
    return end_answer();
}

EXPORT(seconds) double web_seconds(void) {
    return (double)dotcell_emu_now(&bench.emu) / 1e9;
}

/* The module that is open, and its ROM from 0x10 on. */
EXPORT(module) const char *web_module(void) {
    const module_t *module = &bench.module;
    uint8_t slots = bench.panel.module.glyph_slots;
    char text[5];
    FILE *out = begin_answer();
    write_member(out, "{", "name", module->name);
    write_member(out, ",", "roms", module->entry->roms);
    (void)fprintf(out, ",\"rows\":%u,\"slots\":%u,\"buses\":[", module->rows, slots);
    for (size_t index = 0; nth_bus(module, index); index++) {
        const bus_entry_t *bus = nth_bus(module, index);
        if (index && !arduino_class(module, bus))
            continue;
        write_member(out, index ? ",{" : "{", "name", bus->name);
        write_member(out, ",", "description", bus->description);
        (void)fputc('}', out);
    }
    (void)fputs("],\"chart\":[", out);
    for (unsigned code = 0x10; code <= UINT8_MAX; code++) {
        write_member(out, code > 0x10 ? ",{" : "{", "text",
                     cell_text(&bench.emu, (uint8_t)code, false, text));
        (void)fprintf(out, ",\"code\":%u,\"dots\":[", code);
        uint8_t dots[DOTCELL_EMU_MAX_DOT_ROWS];
        dotcell_emu_rom_dots(&bench.emu, (uint8_t)code, dots);
        for (size_t row = 0; row < 10; row++)
            (void)fprintf(out, "%s%u", row ? "," : "", dots[row]);
        (void)fputs("]}", out);
    }
    (void)fputs("]}", out);
    return end_answer();
}

static void write_names(FILE *out, const module_entry_t *entry) {
    static const char common_sizes[] = "8x1 8x2 12x2 16x1 16x2 16x4 20x2 20x4 24x2 40x2 40x4";
    const char *comma = "";
    if (!entry->geometries)
        write_quoted(out, entry->name, false);
    for (unsigned cols = 1; entry->geometries && cols <= 40; cols++) {
        for (unsigned rows = 1; rows <= 4; rows++) {
            if (module_comes_in(entry, cols, rows) &&
                (!entry->comes_in || names_size(common_sizes, cols, rows))) {
                (void)fprintf(out, "%s\"%s-%ux%u\"", comma, entry->name, cols, rows);
                comma = ",";
            }
        }
    }
    for (const variant_t *variant = entry->variants; variant && variant->code; variant++)
        (void)fprintf(out, ",\"%s%s\"", entry->name, variant->code);
}

EXPORT(catalog) const char *web_catalog(void) {
    FILE *out = begin_answer();
    (void)fputs("{\"version\":\"" DOTCELL_VERSION "\",\"families\":[", out);
    for (const module_entry_t *entry = module_entries; entry->name; entry++) {
        write_member(out, entry == module_entries ? "{" : ",{", "description", entry->description);
        write_member(out, ",", "eightWireRoms", entry->eight_wire_roms);
        (void)fputs(",\"names\":[", out);
        write_names(out, entry);
        (void)fputs("]}", out);
    }
    (void)fputs("],\"icons\":[", out);
    for (uint8_t index = 0; dotcell_icon_name(index); index++)
        (void)fprintf(out, "%s\"%s\"", index ? "," : "", dotcell_icon_name(index));
    (void)fputs("]}", out);
    return end_answer();
}
