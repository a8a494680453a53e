/* What is done to the board from outside: buttons, levels, a knob and the serial line. */
#ifndef TOOL_SIM_INPUTS_H
#define TOOL_SIM_INPUTS_H

#include "board.h"
#include "target/emulation.h"

enum { MOST_INPUT_PINS = 128, MOST_CHANGES = 65536, KEY_COUNT = 5 };

typedef struct {
    wire_t wire; /* some analog inputs have none */
    int channel; /* or FLOATS */
    int reading; /* what it is held at while it is not pressed, up to FULL_SCALE; or FLOATS */
    int presses;
    bool was_warned;
} input_pin_t;

typedef enum { CHANGE_READING, CHANGE_PRESSES, CHANGE_KEY, CHANGE_BYTE } change_kind_t;

typedef struct {
    uint64_t ns;
    change_kind_t kind;
    int target; /* a pin's place, or a key's */
    int value;  /* a reading, a byte, or 1 and -1 for down and up */
} change_t;

typedef struct {
    board_t *board;
    input_pin_t pins[MOST_INPUT_PINS];
    size_t pin_count;
    change_t changes[MOST_CHANGES]; /* in order; those before `next` are over */
    size_t next, count;
    int keypad_pin, held_keys[KEY_COUNT];
    uint8_t unsent[MOST_CHANGES]; /* to the serial port */
    size_t sent_count, unsent_count;
    uint64_t line_free_ns;
} inputs_t;

/* script.c: reads the options, and fails on a wrong one. */
void read_inputs(inputs_t *inputs, board_t *board, emulation_t *emulation);

/* inputs.c */
void add_change(inputs_t *inputs, change_t change);
void add_key_press(inputs_t *inputs, key_press_t press);
/* Makes the changes that are due. Returns when the next is. */
uint64_t apply_inputs(inputs_t *inputs, uint64_t now_ns);

#endif
