/* An HD44780 on an I2C backpack, in place of LiquidCrystal_I2C. */
#ifndef DOTCELL_LCD_I2C_H
#define DOTCELL_LCD_I2C_H

#include "arduino/DotcellWire.h"

class DotcellLCD_I2C : public DotcellWire {
public:
    DotcellLCD_I2C(uint8_t i2cAddress, uint8_t cols, uint8_t rows, TwoWire &bus = Wire)
        : DotcellWire(i2cAddress, bus), usualCols(cols), usualRows(rows) {}

    /* Before init(), for boards other than the common PCF8574 one. */
    void setBackpack(const dotcell_bus_t &chip, const dotcell_backpack_t &pins) {
        expander = &chip;
        backpack = &pins;
    }

    /* These two leave the backlight off until backlight(), as LiquidCrystal_I2C does. */
    void init() { begin(usualCols, usualRows); }

    void begin(uint8_t cols, uint8_t rows, uint8_t font = LCD_5x8DOTS) {
        dotcell_config_t config = {};
        config.module = &dotcell_hd44780;
        config.bus = expander;
        config.backpack = backpack;
        startWire(config, cols, rows, font);
        setBacklight(lit);
    }

    /* The versions of that library which have this one switch the backlight on. */
    void begin() {
        lit = true;
        init();
    }

    void setBacklight(uint8_t on) {
        lit = on != 0;
        dotcell_set_backlight(&sketch.lcd, lit ? 100 : 0);
        show();
    }

    void backlight() { setBacklight(1); }
    void noBacklight() { setBacklight(0); }
    bool getBacklight() const { return lit; }
    void blink_on() { blink(); }
    void blink_off() { noBlink(); }
    void cursor_on() { cursor(); }
    void cursor_off() { noCursor(); }
    void load_custom_character(uint8_t slot, const uint8_t rows[8]) { createChar(slot, rows); }
    void printstr(const char *text) { print(text); }

private:
    const dotcell_bus_t *expander = &dotcell_pcf8574;
    const dotcell_backpack_t *backpack = nullptr;
    uint8_t usualCols, usualRows;
    bool lit = false;
};

#endif
