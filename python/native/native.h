/* dotcell._native: functions on opaque handles, which the package's classes wrap. _native.pyi has their
 * types. */
#ifndef PYTHON_NATIVE_NATIVE_H
#define PYTHON_NATIVE_NATIVE_H

#define PY_SSIZE_T_CLEAN
#define Py_LIMITED_API 0x03090000
#include <Python.h>

#include "worker.h"

/* The first begins a function of the module, and the second enters it in its file's list. */
#define NATIVE(name) \
    static PyObject *native_##name(PyObject *self __attribute__((unused)), PyObject *arguments)
#define METHOD(name) \
    { #name, native_##name, METH_VARARGS, NULL }

extern PyMethodDef display_methods[], glass_methods[];

/* module.c: the first raises, and returns NULL. */
PyObject *raise_problem(const problem_t *problem);
/* From a list of (name, value). The options last as long as the list. */
bool read_settings(PyObject *settings, options_t *options);

/* display.c: a converter for "O&", which refuses a handle that is closed. */
int to_worker(PyObject *handle, void *worker);

#endif
