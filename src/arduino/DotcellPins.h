/* The state of a display on pins, which are named by Arduino's numbers. A 4-bit bus has DB0-DB3 unwired. */
#ifndef DOTCELL_ARDUINO_DOTCELL_PINS_H
#define DOTCELL_ARDUINO_DOTCELL_PINS_H

#include "../bus/avr_pins.h"
#include "../sketch/sketch.h"
#include "board.h"

enum { DOTCELL_UNWIRED = 255 };

/* Straight on the ports of those AVRs that toggle a pin through PINx, as all with a TCCR0B do. The tests
 * define DOTCELL_PORTABLE_PINS to run the other boards' code on one. */
#if defined(DOTCELL_HAS_AVR_PINS) && defined(TCCR0B) && defined(portOutputRegister) && \
    !defined(DOTCELL_PORTABLE_PINS)

struct DotcellPins : dotcell_sketch_t {
    /* Sketches on four wires without R/W call only this, and link less. */
    void wire(uint8_t rs, uint8_t e, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7) {
        dotcell_avr_set_data_pin(&lcd, 0, numbered(d4));
        dotcell_avr_set_data_pin(&lcd, 1, numbered(d5));
        dotcell_avr_set_data_pin(&lcd, 2, numbered(d6));
        dotcell_avr_set_data_pin(&lcd, 3, numbered(d7));
        dotcell_avr_attach(&lcd, numbered(rs), numbered(e));
    }

    /* An AVR at 16 MHz or more needs 5 V, so it is safe for the module to drive its pins. */
    void wireMore(uint8_t rw, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3) {
        const dotcell_avr_pin_t low[] = {numbered(d0), numbered(d1), numbered(d2), numbered(d3)};
        dotcell_avr_add_pins(&lcd, numbered(rw), low);
        useBusyFlag(F_CPU >= 16000000UL);
    }

    void useBusyFlag(bool use) { dotcell_avr_use_busy_flag(&lcd, use); }
    void begin() {}
    void rebind() { dotcell_sketch_rebind(this); }

private:
    __attribute__((noinline, const)) static dotcell_avr_pin_t numbered(uint8_t number) {
        if (number >= NUM_DIGITAL_PINS)
            return pinAt(&TCCR0B, 0); /* with no bit, any register will do */
        return pinAt(portOutputRegister(digitalPinToPort(number)), digitalPinToBitMask(number));
    }

    static dotcell_avr_pin_t pinAt(const volatile uint8_t *port, uint8_t mask) {
        return {static_cast<decltype(dotcell_avr_pin_t::port)>(reinterpret_cast<uintptr_t>(port)), mask};
    }
};

#else

struct DotcellPins : dotcell_sketch_t {
    void wire(uint8_t rs, uint8_t e, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7) {
        pins[rsLine] = rs;
        pins[eLine] = e;
        pins[4] = d4;
        pins[5] = d5;
        pins[6] = d6;
        pins[7] = d7;
        wireMore(DOTCELL_UNWIRED, DOTCELL_UNWIRED, DOTCELL_UNWIRED, DOTCELL_UNWIRED, DOTCELL_UNWIRED);
    }

    void wireMore(uint8_t rw, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3) {
        pins[rwLine] = rw;
        pins[0] = d0;
        pins[1] = d1;
        pins[2] = d2;
        pins[3] = d3;
        begin();
    }

    void useBusyFlag(bool use) { polls = use; }

    /* Touches no pin, so a constructor may call it. */
    void begin() {
        bool wide = pins[0] != DOTCELL_UNWIRED;
        dotcell_config_t config = {};
        config.module = &dotcell_hd44780;
        config.bus = wide ? &dotcell_parallel8 : &dotcell_parallel4;
        if (polls && pins[rwLine] != DOTCELL_UNWIRED)
            config.bus = wide ? &dotcell_parallel8_rw : &dotcell_parallel4_rw;
        config.port.context = this;
        config.port.delay_us = DotcellBoard::delayUs;
        config.port.set_pins = setPins;
        config.port.get_pins = getPins;
        dotcell_sketch_connect(this, &config);
    }

    void rebind() {
        dotcell_sketch_rebind(this);
        dotcell_sketch_set_context(this, this);
    }

private:
    enum { dataLines = 8, rsLine = dataLines, rwLine, eLine, allLines }; /* the bits of set_pins */

    void turn(uint8_t lines, bool outputs) const {
        for (uint8_t line = lines; line--;)
            if (pins[line] != DOTCELL_UNWIRED)
                pinMode(pins[line], outputs ? OUTPUT : INPUT);
    }

    /* Pins may be shared with other parts, so before each strobe all of them are written. */
    static int setPins(void *context, uint16_t levels) {
        DotcellPins &self = *static_cast<DotcellPins *>(context);
        uint16_t changed = levels ^ self.lastLevels;
        bool reading = levels & DOTCELL_PIN_RW;
        if (!dotcell_sketch_port_is_begun(&self))
            self.turn(allLines, true);
        else if (reading && (changed & DOTCELL_PIN_RW))
            self.turn(dataLines, false);
        uint8_t first = changed == DOTCELL_PIN_E ? eLine : reading ? rsLine : 0;
        for (uint8_t line = allLines; line-- > first;) {
            if (self.pins[line] != DOTCELL_UNWIRED)
                digitalWrite(self.pins[line], (levels >> line & 1) ? HIGH : LOW);
            if (line == rwLine && !reading && (changed & DOTCELL_PIN_RW))
                self.turn(dataLines, true);
        }
        dotcell_sketch_note_port_begun(&self);
        self.lastLevels = levels;
        return DOTCELL_OK;
    }

    static int getPins(void *context) {
        const DotcellPins &self = *static_cast<DotcellPins *>(context);
        int data = 0;
        for (uint8_t line = 0; line < dataLines; line++)
            if (self.pins[line] != DOTCELL_UNWIRED && digitalRead(self.pins[line]))
                data |= 1 << line;
        return data;
    }

    uint8_t pins[allLines];
    uint16_t lastLevels;
    bool polls;
};

#endif
#endif
