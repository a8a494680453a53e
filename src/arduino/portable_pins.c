/* The parallel bus through digitalWrite(), for boards other than the classic AVRs. */
#include "../dotcell.h"

#ifdef ARDUINO
#include "port.h"

#ifndef DOTCELL_AVR_PINS
dotcell_pin_t dotcell_arduino_pin(uint8_t number) {
    return number;
}

static uint8_t data_pin(const dotcell_pins_t *pins, uint8_t bit) {
    return bit < 4 ? pins->low_data[bit] : pins->data[bit - 4];
}

static void write_pin(uint8_t number, bool high) {
    if (number != DOTCELL_UNWIRED)
        digitalWrite(number, high ? HIGH : LOW);
}

static void turn_data_pins(dotcell_pins_t *pins, bool reading) {
    for (uint8_t bit = 0; bit < 8; bit++)
        if (data_pin(pins, bit) != DOTCELL_UNWIRED)
            pinMode(data_pin(pins, bit), reading ? INPUT : OUTPUT);
    pins->memo = reading;
}

static int set_pins(void *context, uint16_t levels) {
    dotcell_pins_t *pins = context;
    bool reading = levels & DOTCELL_PIN_RW;
    if (reading != pins->memo)
        turn_data_pins(pins, reading);
    for (uint8_t bit = 0; bit < 8 && !reading; bit++)
        write_pin(data_pin(pins, bit), levels >> bit & 1);
    write_pin(pins->rw, reading);
    write_pin(pins->rs, levels & DOTCELL_PIN_RS);
    write_pin(pins->e, levels & DOTCELL_PIN_E);
    return DOTCELL_OK;
}

static int get_pins(void *context) {
    int data = 0;
    for (uint8_t bit = 0; bit < 8; bit++)
        if (data_pin(context, bit) != DOTCELL_UNWIRED && digitalRead(data_pin(context, bit)))
            data |= 1 << bit;
    return data;
}

void dotcell_arduino_use_pins(dotcell_pins_t *pins, dotcell_config_t *config) {
    pinMode(pins->e, OUTPUT);
    pinMode(pins->rs, OUTPUT);
    if (pins->rw != DOTCELL_UNWIRED)
        pinMode(pins->rw, OUTPUT);
    turn_data_pins(pins, false);
    config->bus = pins->low_data[0] == DOTCELL_UNWIRED ? &dotcell_parallel4 : &dotcell_parallel8;
    config->port.context = pins;
    config->port.set_pins = set_pins;
    config->port.get_pins = pins->polls ? get_pins : NULL;
}
#endif
#endif
