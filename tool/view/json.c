/* The module's state as JSON. Scripts depend on these keys: add to them, and change none. */
#include "view.h"

#ifdef HAVE_JANSSON
#include <jansson.h>

static json_t *rows_of(const frame_t *frame) {
    json_t *rows = json_array();
    char text[ROW_TEXT_SIZE];
    for (size_t row = 0; row < frame->view.rows; row++)
        json_array_append_new(rows, json_string(frame_row(frame, row, text)));
    return rows;
}

static json_t *numbers_of(const uint8_t *bytes, size_t count) {
    json_t *numbers = json_array();
    for (size_t index = 0; index < count; index++)
        json_array_append_new(numbers, json_integer(bytes[index]));
    return numbers;
}

static json_t *dots_of(const picture_t *picture) {
    json_t *dots = json_array();
    char text[ROW_TEXT_SIZE];
    for (size_t y = 0; y < picture->rows * picture->cell_height; y++)
        json_array_append_new(dots, json_string(dot_row_text(picture, y, text)));
    return dots;
}

static json_t *violations_of(const dotcell_emu_t *emu) {
    json_t *violations = json_array();
    dotcell_emu_violation_t found;
    for (size_t index = 0; dotcell_emu_violation(emu, index, &found); index++)
        json_array_append_new(violations, json_pack("{s:s, s:I, s:f, s:s}", "rule", found.rule, "count",
                                                    (json_int_t)found.count, "first_us",
                                                    (double)found.first_ns / 1000, "message", found.message));
    return violations;
}

static json_t *cursor_of(const dotcell_emu_view_t *view) {
    return json_pack("{s:i, s:i, s:b, s:b}", "col", view->cursor_col, "row", view->cursor_row, "underline",
                     view->underline, "blink", view->blink);
}

static void write_line(FILE *out, json_t *object, const dotcell_emu_view_t *view) {
    if (!object)
        fail(STATUS_IO, "out of memory");
    if (view->has_color)
        json_object_set_new(object, "color",
                            json_sprintf("%02x%02x%02x", view->color[0], view->color[1], view->color[2]));
    (void)json_dumpf(object, out, JSON_REAL_PRECISION(15));
    (void)fputc('\n', out);
    json_decref(object);
}

void write_json(FILE *out, const module_t *module, const dotcell_emu_t *emu) {
    frame_t frame;
    take_frame(&frame, emu, NULL);
    const dotcell_emu_view_t *view = &frame.view;
    picture_t picture = picture_of(module, view);
    json_t *codes = json_array();
    for (size_t row = 0; row < view->rows; row++)
        json_array_append_new(codes, numbers_of(&view->codes[row * view->cols], view->cols));
    json_t *state = json_pack("{s:s, s:o, s:o, s:o, s:b, s:o, s:i, s:I, s:I, s:o}", "module", module->name,
                              "rows", rows_of(&frame), "codes", codes, "dots", dots_of(&picture),
                              "display_on", view->display_on, "cursor", cursor_of(view), "backlight",
                              view->backlight, "time_us", (json_int_t)(frame.ns / 1000), "bus_bytes",
                              (json_int_t)view->bus_bytes, "violations", violations_of(emu));
    if (state && module->entry->has_icons)
        json_object_set_new(state, "icons", numbers_of(view->icons, sizeof view->icons));
    write_line(out, state, view);
}

void write_frame(FILE *out, const frame_t *frame) {
    const dotcell_emu_view_t *view = &frame->view;
    json_t *line = json_pack("{s:I, s:o, s:b, s:i}", "time_us", (json_int_t)(frame->ns / 1000), "rows",
                             rows_of(frame), "display_on", view->display_on, "backlight", view->backlight);
    if (line && (view->underline || view->blink))
        json_object_set_new(line, "cursor", cursor_of(view));
    write_line(out, line, view);
    (void)fflush(out);
}

void require_json(void) {}
#else
void require_json(void) {
    fail_without("JSON output", "libjansson-dev");
}

void write_json(FILE *out, const module_t *module, const dotcell_emu_t *emu) {
    (void)out;
    (void)module;
    (void)emu;
    require_json();
}

void write_frame(FILE *out, const frame_t *frame) {
    (void)out;
    (void)frame;
    require_json();
}
#endif
