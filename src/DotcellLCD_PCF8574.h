/* An HD44780 on an I2C backpack, in place of LiquidCrystal_PCF8574. */
#ifndef DOTCELL_LCD_PCF8574_H
#define DOTCELL_LCD_PCF8574_H

#include "arduino/DotcellBackpack.h"

class DotcellLCD_PCF8574 : public DotcellBackpack {
public:
    DotcellLCD_PCF8574(uint8_t i2cAddress = 0x27) { open(i2cAddress, nullptr); }

    DotcellLCD_PCF8574(uint8_t i2cAddress, uint8_t rs, uint8_t e, uint8_t d4, uint8_t d5, uint8_t d6,
                       uint8_t d7, uint8_t light = 255) {
        open(i2cAddress, DotcellPinMaps::keep(rs, 255, e, d4, d5, d6, d7, light, false));
    }

    DotcellLCD_PCF8574(uint8_t i2cAddress, uint8_t rs, uint8_t rw, uint8_t e, uint8_t d4, uint8_t d5,
                       uint8_t d6, uint8_t d7, uint8_t light) {
        open(i2cAddress, DotcellPinMaps::keep(rs, rw, e, d4, d5, d6, d7, light, false));
    }

    /* The light stays off until setBacklight(). */
    void begin(uint8_t cols, uint8_t rows, TwoWire &bus = Wire) {
        sharedState().useWire(bus);
        sharedState().beginPort();
        declareSize(cols, rows, LCD_5x8DOTS, true);
        startModule();
    }

    /* Version 1 of that library has these two. */
    void begin(uint8_t cols, uint8_t rows, uint8_t /*font*/) { begin(cols, rows); }
    void init() { clear(); }

    void setBacklight(uint8_t brightness) { switchLight(brightness); }

    bool isConnected() {
        uint8_t byte = 0;
        return DotcellWireState::readThroughWire(sketch, dotcell_sketch_address(sketch), &byte, 1) > 0;
    }

    void createChar(uint8_t slot, uint8_t rows[8]) { DotcellBase::createChar(slot, rows); }
    void createChar(uint8_t slot, char rows[8]) { createChar(slot, reinterpret_cast<uint8_t *>(rows)); }

    /* Version 1's examples keep their rows in ints. */
    void createChar(uint8_t slot, const int rows[8]) {
        uint8_t bytes[8];
        for (uint8_t row = 0; row < 8; row++)
            bytes[row] = static_cast<uint8_t>(rows[row]);
        createChar(slot, bytes);
    }

    /* As there, constant rows are in PROGMEM. */
    void createChar(uint8_t slot, const uint8_t *rowsInFlash) { createCharFromFlash(slot, rowsInFlash); }
    void createChar(uint8_t slot, const char *rowsInFlash) { createCharFromFlash(slot, rowsInFlash); }
    void createChar_P(uint8_t slot, const uint8_t *rowsInFlash) { createCharFromFlash(slot, rowsInFlash); }

private:
    void open(uint8_t i2cAddress, const dotcell_backpack_t *pins) {
        openBackpack(i2cAddress, pins, nullptr, 16, 2);
        presetLight(false);
    }
};

#endif
