/* An HD44780 on an I2C backpack, in place of LiquidCrystal_I2C. */
#ifndef DOTCELL_LCD_I2C_H
#define DOTCELL_LCD_I2C_H

#include "arduino/DotcellWire.h"
#include "arduino/backpack_names.h"

class DotcellLCD_I2C : public DotcellWire<DotcellWireState> {
public:
    DOTCELL_INLINE DotcellLCD_I2C(uint8_t i2cAddress, uint8_t cols, uint8_t rows, TwoWire &bus = Wire)
        : usualCols(cols), usualRows(rows) {
        dotcell_config_t config = configFor(dotcell_pcf8574, nullptr);
        sharedState().connect(config, i2cAddress, bus);
        dotcell_set_backlight(&sketch->lcd, 0);
        awaitInit();
    }

    /* Before init(), for boards other than the common PCF8574 one. */
    void setBackpack(const dotcell_bus_t &chip, const dotcell_backpack_t &pins) {
        dotcell_config_t config = configFor(chip, &pins);
        dotcell_sketch_connect_i2c(sketch, &config);
        awaitInit();
    }

    /* These leave the backlight off until backlight(), as LiquidCrystal_I2C does. */
    void init() { startAgain(usualCols, usualRows, LCD_5x8DOTS, true); }
    void oled_init() { init(); }

    void begin(uint8_t cols, uint8_t rows, uint8_t font = LCD_5x8DOTS) {
        startAgain(cols, rows, font, false);
    }

    /* The versions of that library which have this one switch the backlight on. */
    void begin() {
        dotcell_set_backlight(&sketch->lcd, 100);
        init();
    }

    void setBacklight(uint8_t on) {
        dotcell_set_backlight(&sketch->lcd, on ? 100 : 0);
        (void)show();
    }

    using DotcellBase::createChar;

    /* From PROGMEM. */
    void createChar(uint8_t slot, const char *rowsInFlash) {
        uint8_t rows[8];
        for (uint8_t row = 0; row < 8; row++)
#ifdef pgm_read_byte
            rows[row] = pgm_read_byte(rowsInFlash + row);
#else
            rows[row] = static_cast<uint8_t>(rowsInFlash[row]);
#endif
        createChar(slot, rows);
    }

    void backlight() {
        setBacklight(1);
    }
    void noBacklight() {
        setBacklight(0);
    }
    bool getBacklight() const {
        return dotcell_sketch_is_lit(sketch);
    }
    void blink_on() {
        blink();
    }
    void blink_off() {
        noBlink();
    }
    void cursor_on() {
        cursor();
    }
    void cursor_off() {
        noCursor();
    }
    void load_custom_character(uint8_t slot, const uint8_t rows[8]) {
        createChar(slot, rows);
    }
    void printstr(const char *text) {
        print(text);
    }

    /* That library declares these four and never defines them. They do what their names say. */
    void printLeft() {
        rightToLeft();
    }
    void printRight() {
        leftToRight();
    }
    void shiftIncrement() {
        autoscroll();
    }
    void shiftDecrement() {
        noAutoscroll();
    }

    /* These do nothing there either. */
    void on() {}
    void off() {}
    void setContrast(uint8_t /*level*/) {}
    void setDelay(int /*commandDelay*/, int /*characterDelay*/) {}
    uint8_t status() {
        return 0;
    }
    uint8_t keypad() {
        return 0;
    }
    uint8_t init_bargraph(uint8_t /*kind*/) {
        return 0;
    }
    void draw_horizontal_graph(uint8_t /*row*/, uint8_t /*col*/, uint8_t /*length*/, uint8_t /*end*/) {}
    void draw_vertical_graph(uint8_t /*row*/, uint8_t /*col*/, uint8_t /*length*/, uint8_t /*end*/) {}

private:
    static dotcell_config_t configFor(const dotcell_bus_t &chip, const dotcell_backpack_t *pins) {
        dotcell_config_t config = {};
        config.module = &dotcell_hd44780;
        config.bus = &chip;
        config.backpack = pins;
        return config;
    }

    void awaitInit() {
        declareRows(usualCols, usualRows, LCD_5x8DOTS, true);
        forgetFunction();
        dotcell_sketch_lie_dormant(sketch);
    }

    void startAgain(uint8_t cols, uint8_t rows, uint8_t font, bool afresh) {
        sharedState().beginPort();
        declareRows(cols, rows, font, afresh);
        startModule();
    }

    uint8_t usualCols, usualRows;
};

#endif
