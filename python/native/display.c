/* Opening a display, handing it things, and waiting for it. */
#include "native.h"

#include "config/config.h"

#include <unistd.h>

#define HANDLE "dotcell.display"
/* A program has this long to finish a screen, so that half of one is not sent. */
#define GATHER_NS (4 * NS_PER_MS)

/* Python calls this only after every __del__ that could still use the display. A weak reference's callback
 * would come before those. */
static void release(PyObject *handle) {
    worker_t *worker = PyCapsule_GetPointer(handle, HANDLE);
    PyThreadState *state = PyEval_SaveThread();
    flush_and_report(worker);
    worker_free(worker);
    PyEval_RestoreThread(state);
}

static bool read_is_closed(worker_t *worker) {
    shared_lock(worker->shared);
    bool is_closed = worker->shared->is_closed;
    shared_unlock(worker->shared);
    return is_closed;
}

int to_worker(PyObject *handle, void *worker) {
    worker_t *found = *(worker_t **)worker = PyCapsule_GetPointer(handle, HANDLE);
    if (!found)
        return false;
    if (found->sender.takes_instructions)
        return true;
    if (found->owner != getpid()) {
        PyErr_SetString(PyExc_RuntimeError,
                        "this display was opened before a fork; open it in the process that uses it");
        return false;
    }
    bool is_closed = read_is_closed(found);
    if (is_closed)
        PyErr_SetString(PyExc_ValueError, "the display is closed");
    return !is_closed;
}

/* Returns the buttons, or NULL with an exception. */
static PyObject *await_answer(worker_t *worker, uint64_t ticket) {
    if (worker->sender.emu)
        worker_catch_up(worker, 0);
    for (bool is_done = false; !is_done;) {
        PyThreadState *state = PyEval_SaveThread();
        is_done = worker_await(worker, ticket);
        PyEval_RestoreThread(state);
        if (PyErr_CheckSignals() < 0)
            return NULL;
    }
    shared_lock(worker->shared);
    problem_t failure = worker->shared->failure;
    int buttons = worker->shared->buttons;
    const char *light_doubt = worker->shared->light_doubt;
    worker->has_warned_of_light |= light_doubt != NULL;
    shared_unlock(worker->shared);
    if (light_doubt && PyErr_WarnEx(PyExc_RuntimeWarning, light_doubt, 1) < 0)
        return NULL;
    return has_problem(&failure) ? raise_problem(&failure) : PyLong_FromLong(buttons);
}

NATIVE(open) {
    problem_t problem = {0};
    options_t options = {.problem = &problem};
    PyObject *settings = NULL;
    const char *screen = NULL;
    int function = UNSET;
    int lone_port = UNSET;
    if (!PyArg_ParseTuple(arguments, "O!s|ii", &PyList_Type, &settings, &screen, &function, &lone_port) ||
        !read_settings(settings, &options))
        return NULL;
    config_t config = {0};
    complete_options(&options, &config, false);
    worker_kind_t kind = {function != UNSET, (uint8_t)(function & 0x0F), screen, lone_port};
    PyThreadState *state = PyEval_SaveThread();
    worker_t *worker = has_problem(&problem) ? NULL : worker_open(&options, kind);
    PyEval_RestoreThread(state);
    config_free(&config);
    if (!worker)
        return raise_problem(&problem);
    PyObject *answer = await_answer(worker, 0);
    PyObject *handle = answer ? PyCapsule_New(worker, HANDLE, release) : NULL;
    Py_XDECREF(answer);
    if (!handle)
        worker_free(worker);
    return handle;
}

NATIVE(size) {
    worker_t *worker = NULL;
    if (!PyArg_ParseTuple(arguments, "O&", to_worker, &worker))
        return NULL;
    const panel_t *panel = &worker->panel;
    return Py_BuildValue("(siiN)", panel->hardware.module.name, panel->config.cols, panel->config.rows,
                         PyBool_FromLong(worker->scene.style.markup));
}

/* The time that passed before a change must not count as having come after it. */
static void begin_change(worker_t *worker) {
    if (worker->sender.emu)
        worker_catch_up(worker, 0);
    shared_lock(worker->shared);
    worker->shared->is_removed = false;
}

static void unlock_after_change(worker_t *worker, bool has_changed) {
    shared_t *shared = worker->shared;
    if (has_changed && shared->draw_at_ns == FOREVER) {
        shared->draw_at_ns = sender_now_ns(&worker->sender) + GATHER_NS;
        shared_notify(shared);
    }
    shared_unlock(shared);
}

static PyObject *end_change(worker_t *worker, const problem_t *problem) {
    unlock_after_change(worker, !has_problem(problem));
    if (has_problem(problem))
        return raise_problem(problem);
    if (process_is_ending() && !worker->sender.takes_instructions) {
        PyThreadState *state = PyEval_SaveThread();
        flush_and_report(worker);
        PyEval_RestoreThread(state);
    }
    Py_RETURN_NONE;
}

NATIVE(show) {
    worker_t *worker = NULL;
    const char *text = NULL;
    int markup = false;
    problem_t problem = {0};
    if (!PyArg_ParseTuple(arguments, "O&sp", to_worker, &worker, &text, &markup))
        return NULL;
    begin_change(worker);
    page_set(&worker->page, text);
    if (markup)
        check_markup(&worker->page, &problem);
    if (!has_problem(&problem)) {
        card_set_text(&worker->shared->card, page_text(&worker->page));
        worker->shared->card.style.markup = markup;
    }
    return end_change(worker, &problem);
}

NATIVE(remove) {
    worker_t *worker = NULL;
    if (!PyArg_ParseTuple(arguments, "O&", to_worker, &worker))
        return NULL;
    begin_change(worker);
    card_set_text(&worker->shared->card, NULL);
    worker->shared->is_removed = true;
    return end_change(worker, &(problem_t){0});
}

NATIVE(put) {
    worker_t *worker = NULL;
    unsigned char col = 0;
    unsigned char row = 0;
    const char *markup = NULL;
    problem_t problem = {0};
    if (!PyArg_ParseTuple(arguments, "O&bbs", to_worker, &worker, &col, &row, &markup))
        return NULL;
    begin_change(worker);
    card_put(&worker->shared->card, col, row, markup, &problem);
    return end_change(worker, &problem);
}

NATIVE(set) {
    worker_t *worker = NULL;
    PyObject *settings = NULL;
    problem_t problem = {0};
    options_t options = {.problem = &problem};
    if (!PyArg_ParseTuple(arguments, "O&O!", to_worker, &worker, &PyList_Type, &settings) ||
        !read_settings(settings, &options))
        return NULL;
    begin_change(worker);
    worker->shared->card.looks = looks_over(read_looks(&options), worker->shared->card.looks);
    return end_change(worker, &problem);
}

NATIVE(looks) {
    worker_t *worker = NULL;
    if (!PyArg_ParseTuple(arguments, "O&", to_worker, &worker))
        return NULL;
    shared_lock(worker->shared);
    looks_t looks = looks_over(worker->shared->card.looks, USUAL_LOOKS);
    shared_unlock(worker->shared);
    return Py_BuildValue("(iiii)", looks.backlight, looks.contrast, looks.cursor, (int)looks.color);
}

NATIVE(move_cursor) {
    worker_t *worker = NULL;
    int col = 0;
    int row = 0;
    if (!PyArg_ParseTuple(arguments, "O&ii", to_worker, &worker, &col, &row))
        return NULL;
    begin_change(worker);
    worker->shared->card.cursor_col = col;
    worker->shared->card.cursor_row = row;
    return end_change(worker, &(problem_t){0});
}

/* Pairs of bytes: RS, and the instruction or data. Returns how many pairs there was room for. */
NATIVE(obey) {
    worker_t *worker = NULL;
    const uint8_t *bytes = NULL;
    Py_ssize_t length = 0;
    Py_ssize_t taken = 0;
    if (!PyArg_ParseTuple(arguments, "O&y#", to_worker, &worker, &bytes, &length))
        return NULL;
    begin_change(worker);
    for (; taken < length / 2 && worker->shared->op_count < MOST_WAITING_OPS; taken++, bytes += 2)
        worker->shared->ops[worker->shared->op_count++] =
            (uint16_t)((bytes[0] ? DOTCELL_PIN_RS : 0) | bytes[1]);
    unlock_after_change(worker, true);
    return PyLong_FromSsize_t(taken);
}

NATIVE(flush) {
    worker_t *worker = NULL;
    int for_buttons = false;
    if (!PyArg_ParseTuple(arguments, "O&|p", to_worker, &worker, &for_buttons))
        return NULL;
    if (for_buttons && !has_service(&worker->service) && worker->panel.config.bus != &dotcell_mcp23017)
        return PyErr_Format(PyExc_ValueError, "only Adafruit's shield has buttons; add bus='mcp23017'");
    return await_answer(worker, worker_ask(worker, for_buttons));
}

NATIVE(close) {
    PyObject *handle = NULL;
    worker_t *worker =
        PyArg_ParseTuple(arguments, "O", &handle) ? PyCapsule_GetPointer(handle, HANDLE) : NULL;
    if (!worker)
        return NULL;
    if (worker->sender.takes_instructions || worker->owner == getpid()) {
        PyThreadState *state = PyEval_SaveThread();
        worker_end_thread(worker, IN_ANY_PROCESS);
        PyEval_RestoreThread(state);
    }
    Py_RETURN_NONE;
}

NATIVE(is_closed) {
    worker_t *worker = NULL;
    if (!PyArg_ParseTuple(arguments, "O&", to_worker, &worker))
        return NULL;
    return PyBool_FromLong(read_is_closed(worker));
}

/* This is for a display that takes instructions. The next flush starts the module again. */
NATIVE(restart) {
    worker_t *worker = NULL;
    if (!PyArg_ParseTuple(arguments, "O&", to_worker, &worker))
        return NULL;
    shared_lock(worker->shared);
    worker->shared->is_to_restart = worker->sender.takes_instructions;
    shared_unlock(worker->shared);
    Py_RETURN_NONE;
}

/* Flushes every display, and makes each later change wait until the module has it. */
NATIVE(begin_ending) {
    (void)arguments;
    PyThreadState *state = PyEval_SaveThread();
    process_begin_ending();
    PyEval_RestoreThread(state);
    Py_RETURN_NONE;
}

PyMethodDef display_methods[] = {
    METHOD(open),  METHOD(size),      METHOD(show),        METHOD(remove),       METHOD(put),
    METHOD(set),   METHOD(looks),     METHOD(move_cursor), METHOD(obey),         METHOD(flush),
    METHOD(close), METHOD(is_closed), METHOD(restart),     METHOD(begin_ending), {0}};
