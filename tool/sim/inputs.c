#include "inputs.h"

#include <string.h>

void add_change(inputs_t *inputs, change_t change) {
    if (inputs->next == inputs->count)
        inputs->next = inputs->count = 0;
    if (inputs->count == MOST_CHANGES)
        fail(STATUS_USAGE, "too many inputs; the limit is %d edges and serial bytes in all", MOST_CHANGES);
    change_t *place = &inputs->changes[inputs->count++];
    for (; place != inputs->changes + inputs->next && place[-1].ns > change.ns; place--)
        *place = place[-1];
    *place = change;
}

void add_key_press(inputs_t *inputs, key_press_t press) {
    int key = __builtin_ctz(press.button);
    add_change(inputs, (change_t){press.from_ns, CHANGE_KEY, key, 1});
    add_change(inputs, (change_t){press.until_ns, CHANGE_KEY, key, -1});
}

static void drive(const inputs_t *inputs, const input_pin_t *pin) {
    int reading = pin->presses ? 0 : pin->reading;
    if (pin->channel != FLOATS)
        inputs->board->analog[pin->channel] = reading;
    if (pin->wire.port)
        board_hold_pin(inputs->board, pin->wire, reading == FLOATS ? FLOATS : reading > FULL_SCALE / 2);
}

/* The shield is a chain of resistors, so the button nearest the pin wins. */
static int keypad_reading(const inputs_t *inputs) {
    static const int readings[KEY_COUNT] = {741, 0, 329, 144, 504}; /* in the order of the buttons' bits */
    int least = FULL_SCALE;
    for (size_t key = 0; key < KEY_COUNT; key++)
        least = inputs->held_keys[key] && readings[key] < least ? readings[key] : least;
    return least;
}

static void warn_if_unseen(const inputs_t *inputs, input_pin_t *pin, uint64_t ns) {
    const uint8_t *registers = &inputs->board->avr->data[pin->wire.pin_register];
    if (pin->was_warned || pin->presses || pin->reading != FLOATS || !ns ||
        ((registers[2] & ~registers[1]) & pin->wire.mask))
        return;
    say("P%c%u is pressed at %.3f s, but is not an input with its pull-up on; use INPUT_PULLUP, or for a "
        "resistor add --set P%c%u=1@0",
        pin->wire.port->name, pin->wire.bit, (double)ns / 1e9, pin->wire.port->name, pin->wire.bit);
    pin->was_warned = true;
}

static void apply(inputs_t *inputs, const change_t *change) {
    input_pin_t *pin = &inputs->pins[change->kind == CHANGE_KEY ? inputs->keypad_pin : change->target];
    switch (change->kind) {
    case CHANGE_BYTE: inputs->unsent[inputs->unsent_count++] = (uint8_t)change->value; return;
    case CHANGE_READING: pin->reading = change->value; break;
    case CHANGE_PRESSES:
        warn_if_unseen(inputs, pin, change->ns);
        pin->presses += change->value;
        break;
    case CHANGE_KEY:
        inputs->held_keys[change->target] += change->value;
        pin->reading = keypad_reading(inputs);
        break;
    }
    drive(inputs, pin);
}

/* At the baud rate that the firmware set. A port that is off or has no clock loses the byte. */
static uint64_t send_next_byte(inputs_t *inputs, uint64_t now_ns) {
    const board_t *board = inputs->board;
    if (inputs->sent_count < inputs->unsent_count && now_ns >= inputs->line_free_ns) {
        if (!board->sleep.is_on || !board->sleep.mode)
            avr_raise_irq(board->uart->io.irq + UART_IRQ_INPUT, inputs->unsent[inputs->sent_count]);
        inputs->sent_count++;
        inputs->line_free_ns = now_ns + 1 + board->uart->cycles_per_byte * NS_PER_S / board->avr->frequency;
    }
    return inputs->sent_count < inputs->unsent_count ? inputs->line_free_ns : FOREVER;
}

uint64_t apply_inputs(inputs_t *inputs, uint64_t now_ns) {
    while (inputs->next < inputs->count && inputs->changes[inputs->next].ns <= now_ns)
        apply(inputs, &inputs->changes[inputs->next++]);
    return sooner(send_next_byte(inputs, now_ns),
                  inputs->next < inputs->count ? inputs->changes[inputs->next].ns : FOREVER);
}
