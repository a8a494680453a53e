/* What only the emulator has: a glass to look at, faults, and time that can be skipped. */
#include "native.h"
#include "picture/picture.h"

#include <stdlib.h>

#define HANDLE "dotcell.glass"

typedef struct {
    module_t module;
    frame_t frame;
    dotcell_emu_t emu;
} snapshot_t;

static int to_emulated(PyObject *handle, void *worker) {
    if (!to_worker(handle, worker))
        return false;
    bool is_emulated = (*(worker_t **)worker)->sender.emu != NULL;
    if (!is_emulated)
        PyErr_SetString(PyExc_ValueError,
                        "that needs the emulator, and this is a real display; open one with no device");
    return is_emulated;
}

static int to_snapshot(PyObject *handle, void *snapshot) {
    return (*(snapshot_t **)snapshot = PyCapsule_GetPointer(handle, HANDLE)) != NULL;
}

static void release(PyObject *handle) {
    free(PyCapsule_GetPointer(handle, HANDLE));
}

NATIVE(wait) {
    worker_t *worker = NULL;
    unsigned microseconds = 0;
    if (!PyArg_ParseTuple(arguments, "O&I", to_emulated, &worker, &microseconds))
        return NULL;
    worker_catch_up(worker, microseconds * UINT64_C(1000));
    Py_RETURN_NONE;
}

static void settle(worker_t *worker) {
    (void)worker_ask(worker, false);
    worker_catch_up(worker, 0);
}

NATIVE(inject) {
    worker_t *worker = NULL;
    const char *kind = NULL;
    problem_t problem = {0};
    if (!PyArg_ParseTuple(arguments, "O&s", to_emulated, &worker, &kind))
        return NULL;
    settle(worker);
    inject_fault(&worker->emu, kind, &problem);
    return has_problem(&problem) ? raise_problem(&problem) : Py_BuildValue("");
}

NATIVE(press) {
    worker_t *worker = NULL;
    const char *text = NULL;
    problem_t problem = {0};
    if (!PyArg_ParseTuple(arguments, "O&s", to_emulated, &worker, &text))
        return NULL;
    key_press_t press = read_key(text, &problem);
    settle(worker);
    uint64_t now = dotcell_emu_now(&worker->emu);
    if (!has_problem(&problem) &&
        dotcell_emu_press(&worker->emu, press.button, now, now + press.until_ns) < 0)
        complain(&problem, "only Adafruit's shield has buttons, of which %d can be down; add bus='mcp23017'",
                 DOTCELL_EMU_MAX_PRESSES);
    return has_problem(&problem) ? raise_problem(&problem) : Py_BuildValue("");
}

/* Takes `item` over. A list that could not take it is given up. */
static PyObject *with(PyObject *list, PyObject *item) {
    if (list && (!item || PyList_Append(list, item) < 0))
        Py_CLEAR(list);
    Py_XDECREF(item);
    return list;
}

static PyObject *describe(const snapshot_t *snapshot) {
    const dotcell_emu_view_t *view = &snapshot->frame.view;
    picture_t picture = picture_of(&snapshot->module, view);
    PyObject *rows = PyList_New(0);
    PyObject *dots = PyList_New(0);
    PyObject *violations = PyList_New(0);
    char text[ROW_TEXT_SIZE];
    dotcell_emu_violation_t found;
    for (size_t row = 0; row < view->rows; row++)
        rows = with(rows, PyUnicode_FromString(frame_row(&snapshot->frame, row, text)));
    for (size_t y = 0; y < picture.rows * picture.cell_height; y++)
        dots = with(dots, PyUnicode_FromString(dot_row_text(&picture, y, text)));
    for (size_t index = 0; dotcell_emu_violation(&snapshot->emu, index, &found); index++)
        violations = with(violations, Py_BuildValue("(sKds)", found.rule, (unsigned long long)found.count,
                                                    (double)found.first_ns / 1000, found.message));
    return Py_BuildValue(
        "(NNNy#Niy#(iiNN)K)", rows, dots, violations, view->codes, (Py_ssize_t)view->cols * view->rows,
        PyBool_FromLong(view->display_on), view->backlight, view->has_color ? view->color : NULL,
        (Py_ssize_t)sizeof view->color, view->cursor_col, view->cursor_row, PyBool_FromLong(view->underline),
        PyBool_FromLong(view->blink), (unsigned long long)view->bus_bytes);
}

NATIVE(look) {
    worker_t *worker = NULL;
    if (!PyArg_ParseTuple(arguments, "O&", to_emulated, &worker))
        return NULL;
    settle(worker);
    while (dotcell_emu_has_backlog(&worker->emu))
        worker_catch_up(worker, NS_PER_MS);
    snapshot_t *snapshot = malloc(sizeof *snapshot);
    if (!snapshot)
        return PyErr_NoMemory();
    *snapshot = (snapshot_t){.module = worker->panel.hardware.module, .emu = worker->emu};
    take_frame(&snapshot->frame, &snapshot->emu, NULL);
    PyObject *description = describe(snapshot);
    PyObject *handle = PyCapsule_New(snapshot, HANDLE, release);
    if (!handle)
        free(snapshot);
    return Py_BuildValue("(NN)", handle, description);
}

/* Dot by dot if that fits in so many columns, and else as framed text. */
NATIVE(draw) {
    snapshot_t *snapshot = NULL;
    unsigned columns = 0;
    unsigned char depth = 0;
    if (!PyArg_ParseTuple(arguments, "O&Ib", to_snapshot, &snapshot, &columns, &depth))
        return NULL;
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    picture_t picture = picture_of(&snapshot->module, &snapshot->frame.view);
    if (out &&
        !print_dots(out, &picture,
                    (terminal_t){.columns = columns, .depth = (depth_t)sooner(depth, TRUE_COLOUR)}, true))
        (void)print_frame(out, &snapshot->emu, &snapshot->frame.view);
    PyObject *drawn = out && fclose(out) == 0 ? PyUnicode_FromString(text) : PyErr_NoMemory();
    free(text);
    return drawn;
}

NATIVE(paint) {
    snapshot_t *snapshot = NULL;
    if (!PyArg_ParseTuple(arguments, "O&", to_snapshot, &snapshot))
        return NULL;
    picture_t picture = picture_of(&snapshot->module, &snapshot->frame.view);
    image_t image = paint(&picture);
    if (!image.pixels)
        return PyErr_NoMemory();
    PyObject *painted = Py_BuildValue("(iiy#)", image.width, image.height, image.pixels,
                                      (Py_ssize_t)4 * image.width * image.height);
    free(image.pixels);
    return painted;
}

PyMethodDef glass_methods[] = {
    METHOD(wait), METHOD(inject), METHOD(press), METHOD(look), METHOD(draw), METHOD(paint), {0}};
