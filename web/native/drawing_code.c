/* The screen as calls of the driver, for C and for Arduino. */
#include "screen/glyphs.h"
#include "web.h"
#include "widget/widget.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_MARQUEE = 240 /* bytes; an Uno keeps them in its RAM */ };

/* The bench's own screen may have scrolled, so it is drawn afresh on a driver that sends nothing. */
static panel_t panel;
static layout_t layout;

static void draw_afresh(void) {
    panel_configure(&panel, &bench.options);
    panel.config.port = bench.panel.config.port;
    panel_start(&panel, &bench.options);
    layout = bench.scene.layout;
    (void)layout_draw(&layout, &panel.lcd, 0);
}

static void add_character(char *text, size_t size, const cell_t *cell) {
    char utf8[5] = "";
    (void)encode_utf8(cell->character == BELL_IN_16_BITS ? BELL : cell->character, utf8);
    if (strlen(text) + strlen(utf8) < size)
        append(text, size, "%s", utf8);
}

/* `format` has a %s for the text, and may have a %u after it. */
static void write_call(FILE *out, const char *format, const char *text, unsigned number) {
    const char *place = strstr(format, "%s");
    (void)fprintf(out, "%.*s", (int)(place - format), format);
    write_quoted(out, text, true);
    (void)fprintf(out, place + 2, number);
}

static bool is_split(const dialect_t *dialect) {
    return dialect->has_halves && panel.config.cols == 16 && panel.config.rows == 1 && !panel.config.linear;
}

static void write_move(FILE *out, const dialect_t *dialect, size_t place) {
    size_t cols = is_split(dialect) ? 8 : panel.config.cols;
    (void)fprintf(out, dialect->move, (unsigned)(place % cols), (unsigned)(place / cols));
}

static void write_definition(FILE *out, const dialect_t *dialect, unsigned slot, const uint8_t *rows) {
    (void)fprintf(out, "    static const uint8_t glyph%u[] = {", slot);
    for (size_t row = 0; row < GLYPH_ROWS; row++)
        (void)fprintf(out, "%s0x%02x", row ? ", " : "", rows[row]);
    (void)fputs("};\n", out);
    (void)fprintf(out, dialect->define, slot, slot);
}

/* Every cell by its code: for a screen whose slots the calls would share out differently. */
static void write_codes(FILE *out, const dialect_t *dialect) {
    const dotcell_screen_t *screen = &panel.lcd.screen;
    size_t cols = is_split(dialect) ? 8 : panel.config.cols;
    for (uint8_t slot = 0; slot < panel.module.glyph_slots; slot++) {
        uint8_t rows[GLYPH_ROWS];
        dotcell_screen_read_glyph(screen, slot, rows);
        if (dotcell_screen_drawn_slots(screen) >> slot & 1)
            write_definition(out, dialect, slot, rows);
    }
    for (size_t place = 0; place < (size_t)panel.config.cols * panel.config.rows; place += cols) {
        char codes[4 * MOST_CELLS] = "";
        for (size_t col = 0; col < cols; col++) {
            uint8_t code = code_at(&panel.lcd, place + col);
            append(codes, sizeof codes, code < ' ' || code > '~' || strchr("\"\\?", code) ? "\\%03o" : "%c",
                   code);
        }
        write_move(out, dialect, place);
        (void)fprintf(out, dialect->write, codes, (unsigned)cols);
    }
}

bool plan_drawing(const dialect_t *dialect) {
    bool has_glyph = false;
    draw_afresh();
    for (size_t place = 0; place < MOST_CELLS; place++)
        has_glyph |= layout.placed[place] && layout.placed[place]->kind == CELL_GLYPH;
    return is_split(dialect) ||
           (has_glyph &&
            __builtin_popcount(dotcell_screen_drawn_slots(&panel.lcd.screen)) >= panel.module.glyph_slots);
}

static void write_glyph_cell(FILE *out, const dialect_t *dialect, size_t place) {
    char code[8] = "";
    append(code, sizeof code, "\\%o", code_at(&panel.lcd, place));
    (void)fprintf(out, dialect->write, code, 1U);
}

static void write_widget(FILE *out, const dialect_t *dialect, size_t place) {
    const cell_t *cell = layout.placed[place];
    uint8_t height = layout.heights[place / panel.config.cols];
    if (cell->kind == CELL_BAR)
        (void)fprintf(out, dialect->bar, cell->width, cell->permille, FULL_PERMILLE);
    else if (cell->kind == CELL_COLUMN)
        (void)fprintf(out, dialect->column, (unsigned)sooner(cell->height, height), cell->permille,
                      FULL_PERMILLE);
    else if (cell->kind == CELL_ICON)
        write_call(out, dialect->icon, cell->text, 0);
    else if (cell->kind == CELL_GLYPH)
        write_glyph_cell(out, dialect, place);
    else if (height < 2)
        write_call(out, dialect->field, cell->text, cell->width);
    else
        write_call(out, dialect->big, cell->text, height >= 4 && cell->height != 2 ? 4 : 2);
}

static void write_own_glyphs(FILE *out, const dialect_t *dialect) {
    unsigned defined = 0;
    for (size_t place = 0; place < MOST_CELLS; place++) {
        if (!layout.placed[place] || layout.placed[place]->kind != CELL_GLYPH)
            continue;
        unsigned slot = code_at(&panel.lcd, place);
        if (slot < GLYPH_SLOTS && !(defined >> slot & 1))
            write_definition(out, dialect, slot, (const uint8_t *)layout.placed[place]->text);
        defined |= slot < GLYPH_SLOTS ? 1U << slot : 0;
    }
}

static void write_calls(FILE *out, const dialect_t *dialect) {
    size_t cols = panel.config.cols;
    bool follows = false; /* what was drawn last, so the cursor is right */
    write_own_glyphs(out, dialect);
    for (size_t place = 0; place < cols * panel.config.rows;) {
        const cell_t *cell = layout.placed[place];
        char text[4 * MOST_CELLS] = "";
        if (cell && cell->kind != CELL_COVERED && (!follows || place % cols == 0))
            write_move(out, dialect, place);
        follows = cell;
        if (cell && cell->kind != CELL_TEXT && cell->kind != CELL_COVERED)
            write_widget(out, dialect, place);
        if (!cell || cell->kind != CELL_TEXT) {
            place++;
            continue;
        }
        do
            add_character(text, sizeof text, layout.placed[place++]);
        while (place % cols && layout.placed[place] && layout.placed[place]->kind == CELL_TEXT);
        write_call(out, dialect->print, text, 0);
    }
}

void write_drawing(FILE *out, const dialect_t *dialect) {
    (plan_drawing(dialect) ? write_codes : write_calls)(out, dialect);
    if (panel.looks.cursor > DOTCELL_CURSOR_OFF)
        write_move(out, dialect,
                   dotcell_row(&panel.lcd) * (size_t)panel.config.cols + dotcell_col(&panel.lcd));
}

static bool is_plain(const row_t *row) {
    for (size_t index = 0; row && index < row->count; index++)
        if (row->cells[index].kind != CELL_TEXT)
            return false;
    return row;
}

/* The driver's marquee is for text, so a row with widgets stands still. */
bool has_marquees(void) {
    bool any = false;
    for (size_t row = 0; row < PAGE_LINES; row++)
        any |= is_plain(bench.scene.layout.scrolling[row]);
    return any;
}

void write_marquees(FILE *out, const dialect_t *dialect) {
    for (size_t row = 0; row < PAGE_LINES && !is_split(dialect); row++) {
        const row_t *cells = layout.scrolling[row];
        char text[LONGEST_MARQUEE + 1] = "";
        if (!is_plain(cells))
            continue;
        for (size_t index = 0; index < cells->count; index++)
            add_character(text, sizeof text, &cells->cells[index]);
        (void)fputs("    ", out);
        write_move(out, dialect, row * panel.config.cols);
        write_call(out, dialect->marquee, text, panel.config.cols);
    }
}
