/* The C of the playground. The page sets options and text by name, and reads JSON and pixels back. */
#ifndef WEB_NATIVE_WEB_H
#define WEB_NATIVE_WEB_H

#include "canvas/canvas.h"
#include "picture/picture.h"
#include "screen/screen.h"
#include "sender/sender.h"

#define EXPORT(name) __attribute__((export_name(#name), visibility("default")))

enum { LOG_LINES = 400 };

/* The driver and an emulator, or the emulator alone with a capture. */
typedef struct {
    options_t options;
    problem_t problem;
    const char *notice; /* a fault in the markup, or NULL */
    panel_t panel;
    scene_t scene;
    dotcell_emu_t emu;
    sender_t sender; /* It joins the three above. */
    module_t module;
    bool is_replay;
    char log[LOG_LINES][EVENT_LINE_SIZE]; /* the latest, in a ring */
    size_t logged;
} bench_t;

extern bench_t bench;

/* bench.c */
void start_emulator(dotcell_emu_config_t config);
/* Gives the glass of a module the colour that the options name. */
void take_module(const module_t *module);

/* Of a cell as it is drawn, counting in reading order. */
static inline uint8_t code_at(dotcell_t *lcd, size_t place) {
    size_t cols = dotcell_cols(lcd);
    return dotcell_screen_cells(
        &lcd->screen)[dotcell_cell_at(lcd, (uint8_t)(place % cols), (uint8_t)(place / cols))];
}

/* answer.c: one text at a time, which lasts until the next is begun. */
FILE *begin_answer(void);
const char *end_answer(void);
/* With its quotes, as JSON and Python read it; or as C does. */
void write_quoted(FILE *out, const char *words, bool for_c);

/* script_code.c and program_code.c: a program that shows what the bench does. */
void write_shell(FILE *out);
void write_python(FILE *out);
void write_c(FILE *out);
void write_arduino(FILE *out);
/* The options that `run` and `sim` need for the same module. */
void write_hardware_options(FILE *out);
const char *usual_device(void);
/* Returns the name of the class that a sketch has for the module on that bus, or NULL if there is none. */
const char *arduino_class(const module_t *module, const bus_entry_t *bus);

/* drawing_code.c: the calls that draw the screen, with a format for each. */
typedef struct {
    const char *move, *print, *bar, *column, *big, *field, *icon, *define, *write, *marquee;
    bool has_halves; /* it takes most 16x1 modules for the 8x2 that they are */
} dialect_t;

/* Returns whether it will be by ROM codes, not by text and widgets. */
bool plan_drawing(const dialect_t *dialect);
void write_drawing(FILE *out, const dialect_t *dialect);
void write_marquees(FILE *out, const dialect_t *dialect);
bool has_marquees(void);

#endif
