/* Adds a 74HC595's three pins to a display's state. */
#ifndef DOTCELL_ARDUINO_DOTCELL_SHIFT_PINS_H
#define DOTCELL_ARDUINO_DOTCELL_SHIFT_PINS_H

#include "../sketch/ports.h"
#include "board.h"

template <class Base> struct DotcellShiftPins : Base {
    using Write = int (*)(void *context, uint8_t address, const uint8_t *bytes, size_t count);

    /* Touches no pin, so a constructor may call it. */
    void connectShifter(const dotcell_backpack_t *map, Write write) {
        dotcell_config_t config = {};
        config.module = &dotcell_hd44780;
        config.bus = &dotcell_74hc595;
        config.backpack = map;
        config.port.context = this;
        config.port.write = write;
        dotcell_sketch_keep_module(this, &config);
        dotcell_sketch_connect(this, &config);
    }

    static int shiftThroughPins(void *context, uint8_t /*address*/, const uint8_t *bytes, size_t /*count*/) {
        DotcellShiftPins &self = *static_cast<DotcellShiftPins *>(context);
        if (self.lowerLatch()) {
            pinMode(self.dataPin, OUTPUT);
            pinMode(self.clockPin, OUTPUT);
        }
        for (uint8_t bit = 0x80; bit; bit >>= 1) {
            digitalWrite(self.clockPin, LOW);
            digitalWrite(self.dataPin, (*bytes & bit) ? HIGH : LOW);
            digitalWrite(self.clockPin, HIGH);
        }
        return self.raiseLatch();
    }

    /* Returns whether this is the first time. */
    bool lowerLatch() {
        bool first = !dotcell_sketch_port_is_begun(this);
        if (first)
            pinMode(latchPin, OUTPUT);
        dotcell_sketch_note_port_begun(this);
        digitalWrite(latchPin, LOW);
        return first;
    }

    /* The pause is the shortest that E may be high or low. */
    int raiseLatch() const {
        digitalWrite(latchPin, HIGH);
        delayMicroseconds(1);
        return 1;
    }

    void rebind() {
        dotcell_sketch_rebind(this);
        dotcell_sketch_set_context(this, this);
    }

    uint8_t dataPin, clockPin, latchPin;
};

#endif
