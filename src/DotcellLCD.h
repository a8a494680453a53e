/* An HD44780 on the board's pins, in place of LiquidCrystal. */
#ifndef DOTCELL_LCD_H
#define DOTCELL_LCD_H

#include "arduino/DotcellBase.h"

class DotcellLCD : public DotcellBase {
public:
    DotcellLCD(uint8_t rs, uint8_t enable, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
        : DotcellLCD(rs, DOTCELL_UNWIRED, enable, d4, d5, d6, d7) {}

    DotcellLCD(uint8_t rs, uint8_t rw, uint8_t enable, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7) : pins() {
        wire(true, rs, rw, enable, d4, d5, d6, d7, 0, 0, 0, 0);
    }

    DotcellLCD(uint8_t rs, uint8_t enable, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3, uint8_t d4, uint8_t d5,
               uint8_t d6, uint8_t d7)
        : DotcellLCD(rs, DOTCELL_UNWIRED, enable, d0, d1, d2, d3, d4, d5, d6, d7) {}

    DotcellLCD(uint8_t rs, uint8_t rw, uint8_t enable, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3, uint8_t d4,
               uint8_t d5, uint8_t d6, uint8_t d7)
        : pins() {
        wire(false, rs, rw, enable, d0, d1, d2, d3, d4, d5, d6, d7);
    }

    /* With four bits, the first four data pins are DB4 to DB7. */
    void init(uint8_t fourBits, uint8_t rs, uint8_t rw, uint8_t enable, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3,
              uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7) {
        wire(fourBits, rs, rw, enable, d0, d1, d2, d3, d4, d5, d6, d7);
        begin(16, 1);
    }

    void begin(uint8_t cols, uint8_t rows, uint8_t font = LCD_5x8DOTS) {
        dotcell_config_t config = {};
        config.module = &dotcell_hd44780;
        dotcell_arduino_use_pins(&pins, &config);
        start(config, cols, rows, font);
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
    void wire(bool fourBits, uint8_t rs, uint8_t rw, uint8_t enable, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3,
              uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7) {
        pins.rs = dotcell_arduino_pin(rs);
        pins.rw = dotcell_arduino_pin(rw);
        pins.e = dotcell_arduino_pin(enable);
        pins.data[0] = dotcell_arduino_pin(fourBits ? d0 : d4);
        pins.data[1] = dotcell_arduino_pin(fourBits ? d1 : d5);
        pins.data[2] = dotcell_arduino_pin(fourBits ? d2 : d6);
        pins.data[3] = dotcell_arduino_pin(fourBits ? d3 : d7);
        const uint8_t low[] = {d0, d1, d2, d3};
        for (uint8_t line = 0; line < 4; line++)
            pins.low_data[line] = fourBits ? static_cast<uint8_t>(DOTCELL_UNWIRED) : low[line];
#if defined(DOTCELL_AVR_PINS) && F_CPU >= 16000000UL
        pins.polls = rw != DOTCELL_UNWIRED;
#endif
    }

    dotcell_pins_t pins;
};

#endif
