#include "native.h"
#include "text/text.h"

#include <string.h>

PyObject *raise_problem(const problem_t *problem) {
    PyObject *text = PyUnicode_DecodeUTF8(problem->text, (Py_ssize_t)strlen(problem->text), "replace");
    /* With a number, OSError picks its subclass, such as PermissionError. */
    PyObject *details = problem->error_number ? Py_BuildValue("(iN)", problem->error_number, text) : text;
    if (details)
        PyErr_SetObject(problem->is_the_devices ? PyExc_OSError : PyExc_ValueError, details);
    Py_XDECREF(details);
    return NULL;
}

/* Those of `dotcell show`, but for its input and its output files. */
static bool is_setting(option_t option) {
    bool is_for_show = (option_specs[option].uses & SHOW) && option != OPTION_ENCODING;
    return ((option_specs[option].uses & STORABLE) && is_for_show) || option == OPTION_DISPLAY ||
           option == OPTION_SCREEN || option == OPTION_PRIORITY || option == OPTION_FOR ||
           option == OPTION_OSC_KHZ || option == OPTION_JPK || option == OPTION_IGNORE;
}

static option_t setting_called(const char *name, problem_t *problem) {
    char choices[768] = "";
    for (option_t option = 0; option < OPTION_COUNT; option++) {
        if (is_setting(option) && strcmp(name, option_specs[option].name) == 0)
            return option;
        if (is_setting(option))
            append(choices, sizeof choices, " %s", option_specs[option].name);
    }
    for (char *dash = choices; (dash = strchr(dash, '-')) != NULL;)
        *dash = '_';
    complain(problem, "there is no setting '%.100s'; choose from%s", name, choices);
    return OPTION_COUNT;
}

bool read_settings(PyObject *settings, options_t *options) {
    for (Py_ssize_t index = 0; index < PyList_Size(settings); index++) {
        const char *name = NULL;
        const char *value = NULL;
        if (!PyArg_Parse(PyList_GetItem(settings, index), "(ss)", &name, &value))
            return false;
        option_t option = setting_called(name, options->problem);
        if (option == OPTION_COUNT)
            return raise_problem(options->problem);
        options->values[option] = value;
    }
    return true;
}

NATIVE(rom_code) {
    const char *name = NULL;
    const char *rom = NULL;
    int character = 0;
    if (!PyArg_ParseTuple(arguments, "ssC", &name, &rom, &character))
        return NULL;
    problem_t problem = {0};
    const dotcell_module_t module = {.rom = find_rom(find_module(name, &problem).entry, rom)};
    dotcell_t lcd = {0};
    dotcell_controller_use(&lcd, NULL, &module);
    uint16_t filed = character == BELL                                        ? BELL_IN_16_BITS
                     : character > UINT16_MAX || character == BELL_IN_16_BITS ? 0
                                                                              : (uint16_t)character;
    return PyLong_FromLong(dotcell_look_alike_code(&lcd, filed));
}

PyMODINIT_FUNC PyInit__native(void); // NOLINT(readability-identifier-naming)

PyMODINIT_FUNC PyInit__native(void) { // NOLINT(readability-identifier-naming)
    static PyMethodDef methods[] = {METHOD(rom_code), {0}};
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "dotcell._native",
                                     .m_methods = methods};
    /* This runs after all of the program's exit handlers, and also before Python dies of a Ctrl-C. */
    if (Py_AtExit(process_end) < 0)
        (void)atexit(process_end);
    PyObject *module = PyModule_Create(&definition);
    if (module && (PyModule_AddFunctions(module, display_methods) < 0 ||
                   PyModule_AddFunctions(module, glass_methods) < 0 ||
                   PyModule_AddStringConstant(module, "VERSION", DOTCELL_VERSION) < 0))
        Py_CLEAR(module);
    return module;
}
