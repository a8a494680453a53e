/* An HD44780 on the board's pins, in place of LiquidCrystal. */
#ifndef DOTCELL_LCD_H
#define DOTCELL_LCD_H

#include "arduino/DotcellBase.h"

class DotcellLCD : public DotcellBase {
public:
    DotcellLCD(uint8_t rs, uint8_t enable, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7) : pins() {
        const dotcell_wiring_t wiring = {rs, none, enable, {none, none, none, none, d4, d5, d6, d7}};
        dotcell_arduino_wire_simply(&sketch.lcd, &pins, &wiring);
    }

    DotcellLCD(uint8_t rs, uint8_t rw, uint8_t enable, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
        : DotcellLCD(rs, rw, enable, none, none, none, none, d4, d5, d6, d7) {}

    DotcellLCD(uint8_t rs, uint8_t enable, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3, uint8_t d4,
               uint8_t d5, uint8_t d6, uint8_t d7)
        : DotcellLCD(rs, none, enable, d0, d1, d2, d3, d4, d5, d6, d7) {}

    DotcellLCD(uint8_t rs, uint8_t rw, uint8_t enable, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3,
               uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
        : pins() {
        const dotcell_wiring_t wiring = {rs, rw, enable, {d0, d1, d2, d3, d4, d5, d6, d7}};
        dotcell_arduino_wire(&sketch.lcd, &pins, &wiring);
    }

    /* With four bits, the first four data pins are DB4 to DB7. */
    void init(uint8_t fourBits, uint8_t rs, uint8_t rw, uint8_t enable, uint8_t d0, uint8_t d1, uint8_t d2,
              uint8_t d3, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7) {
        const dotcell_wiring_t four = {rs, rw, enable, {none, none, none, none, d0, d1, d2, d3}};
        const dotcell_wiring_t eight = {rs, rw, enable, {d0, d1, d2, d3, d4, d5, d6, d7}};
        dotcell_arduino_wire(&sketch.lcd, &pins, fourBits ? &four : &eight);
        begin(16, 1);
    }

    void begin(uint8_t cols, uint8_t rows, uint8_t font = LCD_5x8DOTS) {
        dotcell_arduino_start_pins(&sketch.lcd, &pins);
        start(cols, rows, font);
        show();
    }

    /* Before begin(), and only with R/W wired. A 5 V module drives 5 V when it is read, so this is on by
     * default only on an AVR at 16 MHz or more, which needs 5 V itself. */
    void useBusyFlag(bool use) { pins.polls = use; }

    /* A sketch that never calls begin() gets one row of 16, as with LiquidCrystal. */
    size_t write(const uint8_t *codes, size_t count) override {
        if (!begun())
            begin(16, 1);
        return DotcellBase::write(codes, count);
    }

    using DotcellBase::write;

private:
    static constexpr uint8_t none = DOTCELL_UNWIRED;

    dotcell_pins_t pins;
};

#endif
