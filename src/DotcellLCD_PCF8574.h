/* An HD44780 on an I2C backpack, in place of LiquidCrystal_PCF8574. */
#ifndef DOTCELL_LCD_PCF8574_H
#define DOTCELL_LCD_PCF8574_H

#include "arduino/DotcellBackpack.h"

class DotcellLCD_PCF8574 : public DotcellBackpack {
public:
    DotcellLCD_PCF8574(uint8_t i2cAddress = 0x27) { open(i2cAddress, nullptr); }

    DotcellLCD_PCF8574(uint8_t i2cAddress, uint8_t rs, uint8_t e, uint8_t d4, uint8_t d5, uint8_t d6,
                       uint8_t d7, uint8_t light = 255) {
        open(i2cAddress, keep(rs, 255, e, d4, d5, d6, d7, light, false));
    }

    DotcellLCD_PCF8574(uint8_t i2cAddress, uint8_t rs, uint8_t rw, uint8_t e, uint8_t d4, uint8_t d5,
                       uint8_t d6, uint8_t d7, uint8_t light) {
        open(i2cAddress, keep(rs, rw, e, d4, d5, d6, d7, light, false));
    }

    /* The light stays off until setBacklight(). */
    void begin(uint8_t cols, uint8_t rows, TwoWire &bus = Wire) {
        sharedState().useWire(bus);
        sharedState().beginPort();
        declareSize(cols, rows, LCD_5x8DOTS, true);
        startModule();
    }

    void setBacklight(uint8_t brightness) { switchLight(brightness); }

    bool isConnected() {
        uint8_t byte = 0;
        return DotcellWireState::readThroughWire(sketch, dotcell_sketch_address(sketch), &byte, 1) > 0;
    }

    void createChar(uint8_t slot, uint8_t rows[8]) { DotcellBase::createChar(slot, rows); }
    /* As there, constant rows are in PROGMEM. */
    void createChar(uint8_t slot, const uint8_t *rowsInFlash) { createCharFromFlash(slot, rowsInFlash); }
    void createChar_P(uint8_t slot, const uint8_t *rowsInFlash) { createCharFromFlash(slot, rowsInFlash); }

private:
    void open(uint8_t i2cAddress, const dotcell_backpack_t *pins) {
        connectTo(dotcell_pcf8574, pins, i2cAddress, Wire);
        dotcell_set_backlight(&sketch->lcd, 0);
        awaitBegin(16, 2);
    }
};

#endif
