#include "picture.h"

#include <string.h>

void take_frame(frame_t *frame, const dotcell_emu_t *emu, const frame_t *before) {
    dotcell_emu_view_t *view = &frame->view;
    *frame = (frame_t){.ns = dotcell_emu_now(emu)};
    dotcell_emu_view(emu, view);
    for (size_t cell = 0; cell < (size_t)view->cols * view->rows; cell++) {
        bool is_same = before && before->view.display_on && view->codes[cell] == before->view.codes[cell] &&
                       memcmp(view->dots[cell], before->view.dots[cell], sizeof view->dots[cell]) == 0;
        frame->characters[cell] =
            is_same ? before->characters[cell] : dotcell_emu_character(emu, view->codes[cell]);
    }
}

const char *frame_row(const frame_t *frame, size_t row, char text[ROW_TEXT_SIZE]) {
    char *next = text;
    for (size_t col = 0; col < frame->view.cols; col++)
        next += encode_utf8(frame->characters[row * frame->view.cols + col], next);
    *next = '\0';
    return text;
}

bool frame_is_blank(const frame_t *frame) {
    for (size_t cell = 0; cell < (size_t)frame->view.cols * frame->view.rows; cell++)
        if (frame->characters[cell] != ' ')
            return false;
    return true;
}

static bool shows_cursor(const dotcell_emu_view_t *view) {
    return (view->underline || view->blink) && view->cursor_row >= 0;
}

bool frames_read_alike(const frame_t *one, const frame_t *other) {
    const dotcell_emu_view_t *first = &one->view;
    const dotcell_emu_view_t *second = &other->view;
    bool is_same_cursor = shows_cursor(first)
                              ? shows_cursor(second) && first->cursor_col == second->cursor_col &&
                                    first->cursor_row == second->cursor_row
                              : !shows_cursor(second);
    return memcmp(one->characters, other->characters, sizeof one->characters) == 0 &&
           first->display_on == second->display_on && first->backlight == second->backlight &&
           memcmp(first->color, second->color, sizeof first->color) == 0 && is_same_cursor;
}

bool frames_look_alike(const frame_t *one, const frame_t *other) {
    return frames_read_alike(one, other) &&
           memcmp(one->view.dots, other->view.dots, sizeof one->view.dots) == 0 &&
           one->view.lit_darkness == other->view.lit_darkness &&
           one->view.unlit_darkness == other->view.unlit_darkness;
}
