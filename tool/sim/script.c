/* From --press, --set, --analog, --encoder, --key and --serial to a list of changes. */
#include "inputs.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define CLICK_NS (40 * NS_PER_MS)
enum { MOST_CLICKS = 1000 };

/* SUBJECT[=NUMBER]@TIME[+LENGTH] */
typedef struct {
    const repeat_t *repeat;
    const char *at;
    char subject[64];
    long number;
    uint64_t from_ns, until_ns;
    bool has_length;
} request_t;

__attribute__((noreturn)) static void refuse(const repeat_t *repeat) {
    static const char *const forms[OPTION_COUNT] = {
        [OPTION_PRESS] = "PIN@TIME, as in 7@1s or, held for longer, 7@1s+2s",
        [OPTION_SET] = "PIN=0@TIME or PIN=1@TIME, as in 7=1@500ms",
        [OPTION_ANALOG] = "PIN=N@TIME with N from 0 to 1023, as in A1=512@1s",
        [OPTION_ENCODER] = "A,B=N@TIME with two pins and up to 1000 clicks, as in 2,3=-4@1s",
        [OPTION_SERIAL] =
            "TEXT@TIME, as in 'on\\n@1s', where a backslash starts one of \\n, \\r, \\t, \\\\ and \\xHH"};
    fail(STATUS_USAGE, "--%s cannot be '%.100s'; write %s", option_specs[repeat->option].name, repeat->value,
         forms[repeat->option]);
}

static request_t take_apart(const repeat_t *repeat, long least, long most) {
    request_t request = {.repeat = repeat, .at = strrchr(repeat->value, '@')};
    bool may_last = repeat->option == OPTION_PRESS || repeat->option == OPTION_ENCODER;
    if (!request.at || !parse_span(request.at + 1, &request.from_ns, &request.until_ns))
        refuse(repeat);
    request.has_length = strchr(request.at, '+');
    size_t length = strcspn(repeat->value, least < most ? "=@" : "@");
    append(request.subject, sizeof request.subject, "%.*s", (int)sooner(length, sizeof request.subject),
           repeat->value);
    const char *digits = repeat->value + length + 1;
    char *end = NULL;
    request.number = strtol(digits, &end, 10);
    if ((request.has_length && !may_last) ||
        (least < most &&
         (end == digits || end != request.at || request.number < least || request.number > most)))
        refuse(repeat);
    return request;
}

static int place_of_pin(inputs_t *inputs, const char *name, option_t option) {
    const board_t *board = inputs->board;
    input_pin_t pin = {
        .wire = board_find_pin(board, name), .channel = board_find_channel(board, name), .reading = FLOATS};
    char purpose[32] = "";
    append(purpose, sizeof purpose, "--%s", option_specs[option].name);
    if (!pin.wire.port && pin.channel != FLOATS)
        pin.wire = board_pin_of_channel(board, pin.channel);
    if (pin.channel == FLOATS && (option == OPTION_ANALOG || option == OPTION_KEYPAD))
        fail(STATUS_USAGE,
             "this chip has no analog input '%s' for %s; give A0, A1 and so on, or names like PC0 and ADC0",
             name, purpose);
    if (!pin.wire.port && option != OPTION_ANALOG)
        board_refuse_pin(board, name, purpose);
    size_t place = 0;
    while (place < inputs->pin_count &&
           (inputs->pins[place].wire.port != pin.wire.port || inputs->pins[place].wire.bit != pin.wire.bit ||
            inputs->pins[place].channel != pin.channel))
        place++;
    for (signal_t signal = 0; place == inputs->pin_count && pin.wire.port && signal < SIGNAL_COUNT; signal++)
        if (board->wires[signal].port == pin.wire.port && board->wires[signal].bit == pin.wire.bit)
            say("warning: pin %s is the display's %s; see --pins", name,
                signal_name(signal, dotcell_emu_config(board->emu)->bus));
    if (place == inputs->pin_count)
        inputs->pins[inputs->pin_count++] = pin;
    return (int)place;
}

static void add_press(inputs_t *inputs, int pin, uint64_t from_ns, uint64_t until_ns) {
    add_change(inputs, (change_t){from_ns, CHANGE_PRESSES, pin, 1});
    add_change(inputs, (change_t){until_ns, CHANGE_PRESSES, pin, -1});
}

/* Both contacts rest open and pulled up. In each click one closes, then the other, and they open in that
 * order. */
static void add_turn(inputs_t *inputs, request_t *request) {
    char *second = strchr(request->subject, ',');
    if (!second)
        refuse(request->repeat);
    *second++ = '\0';
    const int pins[] = {place_of_pin(inputs, request->subject, OPTION_ENCODER),
                        place_of_pin(inputs, second, OPTION_ENCODER)};
    if (pins[0] == pins[1])
        refuse(request->repeat);
    uint64_t clicks = (uint64_t)labs(request->number);
    uint64_t quarter_ns =
        (request->has_length && clicks ? (request->until_ns - request->from_ns) / clicks : CLICK_NS) / 4;
    for (size_t contact = 0; contact < 2; contact++)
        add_change(inputs, (change_t){0, CHANGE_READING, pins[contact], FULL_SCALE});
    for (uint64_t click = 0; click < clicks; click++)
        for (size_t contact = 0; contact < 2; contact++) {
            uint64_t ns = request->from_ns + (4 * click + contact) * quarter_ns;
            add_press(inputs, pins[contact ^ (request->number < 0)], ns, ns + 2 * quarter_ns);
        }
}

static void add_text(inputs_t *inputs, const request_t *request) {
    static const char letters[] = "nrt\\";
    if (!inputs->board->uart)
        fail(STATUS_USAGE, "this chip has no serial port; drop --serial");
    for (const char *next = request->repeat->value; next < request->at; next++) {
        int byte = (uint8_t)*next;
        if (byte == '\\' && strchr(letters, next[1])) {
            byte = (uint8_t) "\n\r\t\\"[strchr(letters, *++next) - letters];
        } else if (byte == '\\') {
            if (next[1] != 'x' || !isxdigit((unsigned char)next[2]) || !isxdigit((unsigned char)next[3]))
                refuse(request->repeat);
            byte = hex_byte(next + 2);
            next += 3;
        }
        add_change(inputs, (change_t){request->from_ns, CHANGE_BYTE, 0, byte});
    }
}

/* Returns its time. */
static uint64_t add_input(inputs_t *inputs, const repeat_t *repeat) {
    option_t option = repeat->option;
    long most = option == OPTION_SET       ? 1
                : option == OPTION_ANALOG  ? FULL_SCALE
                : option == OPTION_ENCODER ? MOST_CLICKS
                                           : 0;
    request_t request = take_apart(repeat, option == OPTION_ENCODER ? -most : 0, most);
    if (option == OPTION_ENCODER)
        add_turn(inputs, &request);
    else if (option == OPTION_SERIAL)
        add_text(inputs, &request);
    else if (option == OPTION_PRESS)
        add_press(inputs, place_of_pin(inputs, request.subject, option), request.from_ns, request.until_ns);
    else
        add_change(inputs,
                   (change_t){request.from_ns, CHANGE_READING, place_of_pin(inputs, request.subject, option),
                              (int)(request.number * FULL_SCALE / most)});
    return request.from_ns;
}

void read_inputs(inputs_t *inputs, board_t *board, emulation_t *emulation) {
    const options_t *options = emulation->options;
    inputs->board = board;
    if (board->has_keypad) {
        inputs->keypad_pin = place_of_pin(inputs, "A0", OPTION_KEYPAD);
        add_change(inputs, (change_t){0, CHANGE_READING, inputs->keypad_pin, FULL_SCALE});
    }
    for (const repeat_t *repeat = options->repeats; repeat != options->repeats + options->repeat_count;
         repeat++) {
        if (repeat->option >= OPTION_PRESS && repeat->option <= OPTION_SERIAL)
            emulation_note_time(emulation, repeat, add_input(inputs, repeat));
        if (repeat->option == OPTION_KEY && board->has_keypad) {
            key_press_t press = read_key(repeat->value, options->problem);
            emulation_note_time(emulation, repeat, press.from_ns);
            add_key_press(inputs, press);
        }
    }
}
