/* Adds pins that are driven through digitalWrite() to a display's state. */
#ifndef DOTCELL_ARDUINO_DOTCELL_PORTABLE_PINS_H
#define DOTCELL_ARDUINO_DOTCELL_PORTABLE_PINS_H

#include "../sketch/ports.h"
#include "board.h"

template <class Base> struct DotcellPortablePins : Base {
    void wire(uint8_t rs, uint8_t e, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7) {
        pins[rsLine] = rs;
        pins[eLine] = e;
        pins[lightLine] = pins[e2Line] = DOTCELL_UNWIRED;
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

    void wireSecondEnable(uint8_t e2) { pins[e2Line] = e2; }
    void useBusyFlag(bool use) { polls = use; }

    /* Touches no pin, so a constructor may call it. */
    void begin() {
        dotcell_config_t config = {};
        config.module = &dotcell_hd44780;
        config.bus = isWide() ? &dotcell_parallel8 : &dotcell_parallel4;
        if (polls && pins[rwLine] != DOTCELL_UNWIRED)
            config.bus = isWide() ? &dotcell_parallel8_rw : &dotcell_parallel4_rw;
        connectPins(config);
    }

    bool isWide() const { return pins[0] != DOTCELL_UNWIRED; }

    void connectPins(dotcell_config_t &config) {
        config.port.context = this;
        config.port.delay_us = DotcellBoard::delayUs;
        config.port.set_pins = setPins;
        config.port.get_pins = getPins;
        dotcell_sketch_keep_module(this, &config);
        dotcell_sketch_connect(this, &config);
    }

    void rebind() {
        dotcell_sketch_rebind(this);
        dotcell_sketch_set_context(this, this);
    }

private:
    enum {
        dataLines = 8,
        rsLine = dataLines,
        rwLine,
        eLine,
        lightLine,
        e2Line,
        allLines
    }; /* the bits of set_pins */

    void turn(uint8_t lines, bool outputs) const {
        for (uint8_t line = lines; line--;)
            if (pins[line] != DOTCELL_UNWIRED)
                pinMode(pins[line], outputs ? OUTPUT : INPUT);
    }

    /* Pins may be shared with other parts, so before each strobe all of them are written. */
    static int setPins(void *context, uint16_t levels) {
        DotcellPortablePins &self = *static_cast<DotcellPortablePins *>(context);
        uint16_t changed = levels ^ self.lastLevels;
        bool reading = levels & DOTCELL_PIN_RW;
        if (!dotcell_sketch_port_is_begun(&self))
            self.turn(allLines, true);
        else if (reading && (changed & DOTCELL_PIN_RW))
            self.turn(dataLines, false);
        uint8_t first = changed && !(changed & ~(DOTCELL_PIN_E | DOTCELL_PIN_E2)) ? eLine
                        : reading                                                 ? rsLine
                                                                                  : 0;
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
        const DotcellPortablePins &self = *static_cast<DotcellPortablePins *>(context);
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
