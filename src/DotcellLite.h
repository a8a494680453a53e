/* This is a small class for an HD44780 on the board's pins, in place of LiquidCrystal. It keeps no copy of
 * the screen, and sends what the sketch says at once. Most of its methods are in arduino/DotcellLiteBase.h.
 */
#ifndef DOTCELL_LITE_PINS_H
#define DOTCELL_LITE_PINS_H

#include "arduino/DotcellLiteBase.h"
#include "arduino/DotcellLiteGpio.h"

/* This is the state of dotcell_lite.h together with the wiring. */
struct DotcellLitePins : dotcell_lite_t {
    /* The pins are in this order so that one call can set DB7 to DB4, RS and R/W. */
    enum Signal : uint8_t { e, db7, db6, db5, db4, rs, rw, db3, db2, db1, db0, signals };

    DOTCELL_NOINLINE void startModule() {
        DotcellLiteGpio::makeLowOutputs(pins, signals);
        dotcell_lite_start_(this, send);
    }

    /* This is the port, as dotcell_lite.h describes it. */
    DOTCELL_NOINLINE static void send(dotcell_lite_t *lcd, uint8_t byte, uint8_t flags, uint16_t waitUs) {
        DotcellLitePins &self = *static_cast<DotcellLitePins *>(lcd);
        if (!DotcellLiteGpio::exists(self.pins[e]))
            return;
        const DotcellLiteGpio enable(self.pins[e]);
        /* LiquidCrystal works without begin(), so the first write starts a module that nothing has started. A
         * module counts as started if its E pin is an output, which every object that shares it can check. */
        if (!enable.isOutput())
            self.startModule();
        uint8_t highNibbleAndRs = byte & 0xF0, lowNibble = static_cast<uint8_t>(byte << 4);
        if (flags & DOTCELL_LITE_RS)
            highNibbleAndRs |= 0x08; /* The next bit is for R/W, which stays low. */
        DotcellLiteGpio::write(&self.pins[db7], 6, highNibbleAndRs);
        if (flags & DOTCELL_LITE_SECOND_STROBE) {
            enable.pulse();
            DotcellLiteGpio::write(&self.pins[db7], 4, lowNibble);
        } else {
            DotcellLiteGpio::write(&self.pins[db3], 4, lowNibble);
        }
        if (flags & DOTCELL_LITE_STROBE)
            enable.pulse();
        DotcellLiteGpio::waitBeforeNextByte(waitUs);
    }

    uint8_t pins[signals];
};

class DotcellLite : public DotcellLiteBase<DotcellLitePins> {
public:
    /* The constructors touch no pin. A sketch that never calls begin() gets one row of 16. */
    DotcellLite(uint8_t rs, uint8_t enable, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
        : DotcellLite(rs, notWired, enable, d4, d5, d6, d7) {}

    DotcellLite(uint8_t rs, uint8_t rw, uint8_t enable, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7) {
        setWiring(DOTCELL_LITE_4_BIT,
                  {enable, d7, d6, d5, d4, rs, rw, notWired, notWired, notWired, notWired});
    }

    DotcellLite(uint8_t rs, uint8_t enable, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3, uint8_t d4,
                uint8_t d5, uint8_t d6, uint8_t d7)
        : DotcellLite(rs, notWired, enable, d0, d1, d2, d3, d4, d5, d6, d7) {}

    DotcellLite(uint8_t rs, uint8_t rw, uint8_t enable, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3,
                uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7) {
        setWiring(DOTCELL_LITE_8_BIT, {enable, d7, d6, d5, d4, rs, rw, d3, d2, d1, d0});
    }

    /* Takes other pins, and starts the module with one row of 16. With four bits, the first four data pins
     * are DB4 to DB7. */
    void init(uint8_t fourBits, uint8_t rs, uint8_t rw, uint8_t enable, uint8_t d0, uint8_t d1, uint8_t d2,
              uint8_t d3, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7) {
        *this = fourBits ? DotcellLite(rs, rw, enable, d0, d1, d2, d3)
                         : DotcellLite(rs, rw, enable, d0, d1, d2, d3, d4, d5, d6, d7);
        lite.startModule();
    }

    /* Starts the module and clears it. As with LiquidCrystal, two-line mode and the tall font stay on through
     * later calls once they have been set. */
    void begin(uint8_t cols, uint8_t rows, uint8_t font = LCD_5x8DOTS) {
        dotcell_lite_note_cols_(&lite, cols);
        dotcell_lite_note_rows_(&lite, rows, font != LCD_5x8DOTS);
        lite.startModule();
    }

private:
    static constexpr uint8_t notWired = DOTCELL_UNWIRED;

    void setWiring(uint8_t busWidth, const uint8_t (&pins)[DotcellLitePins::signals]) {
        memcpy(lite.pins, pins, sizeof pins);
        for (uint8_t &pin : lite.pins)
            pin = dotcellDigitalPin(pin);
        lite.function = DOTCELL_LITE_FUNCTION_SET | busWidth;
        dotcell_lite_note_cols_(&lite, 16);
        dotcell_lite_note_rows_(&lite, 1, false);
    }
};

#endif
