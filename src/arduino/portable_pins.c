/* The parallel bus through digitalWrite(), for boards other than the classic AVRs. */
#include "../dotcell.h"

#ifdef ARDUINO
#include "port.h"

#ifndef DOTCELL_AVR_PINS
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
    pins->reading = reading;
}

static int set_pins(void *context, uint16_t levels) {
    dotcell_pins_t *pins = context;
    bool reading = levels & DOTCELL_PIN_RW;
    if (reading != pins->reading)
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

void dotcell_arduino_wire(dotcell_t *lcd, dotcell_pins_t *pins, const dotcell_wiring_t *wiring) {
    (void)lcd;
    pins->rs = wiring->rs;
    pins->rw = wiring->rw;
    pins->e = wiring->e;
    for (uint8_t line = 0; line < 4; line++) {
        pins->low_data[line] = wiring->data[line];
        pins->data[line] = wiring->data[4 + line];
    }
}

void dotcell_arduino_wire_simply(dotcell_t *lcd, dotcell_pins_t *pins, const dotcell_wiring_t *wiring) {
    dotcell_arduino_wire(lcd, pins, wiring);
}

void dotcell_arduino_start_pins(dotcell_t *lcd, dotcell_pins_t *pins) {
    bool wide = pins->low_data[0] != DOTCELL_UNWIRED;
    bool has_rw = pins->rw != DOTCELL_UNWIRED;
    pinMode(pins->e, OUTPUT);
    pinMode(pins->rs, OUTPUT);
    if (has_rw)
        pinMode(pins->rw, OUTPUT);
    turn_data_pins(pins, false);
    dotcell_config_t config = {.module = &dotcell_hd44780,
                               .bus = wide ? &dotcell_parallel8 : &dotcell_parallel4,
                               .port = {.context = pins, .set_pins = set_pins, .get_pins = get_pins}};
    if (has_rw && pins->polls)
        config.bus = wide ? &dotcell_parallel8_rw : &dotcell_parallel4_rw;
    dotcell_arduino_attach(lcd, &config);
}
#endif
#endif
