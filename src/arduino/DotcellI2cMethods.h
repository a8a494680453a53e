/* These are the constructors and methods of LiquidCrystal_I2C, of its common forks, and of NewLiquidCrystal's
 * class of that name. DotcellLCD_I2C and DotcellLite_I2C both have them, each on its own `DotcellDriver`,
 * which has LiquidCrystal's methods and does the sending. */
#ifndef DOTCELL_ARDUINO_DOTCELL_I2C_METHODS_H
#define DOTCELL_ARDUINO_DOTCELL_I2C_METHODS_H

#include "DotcellPinMaps.h"
#include "backpack_names.h"
#include "compiler.h"
#include "instruction_names.h"

template <class DotcellDriver> class DotcellI2cMethods : public DotcellDriver {
    using Polarity = dotcell_polarity_names::t_backlightPol;
    using DotcellBus = typename DotcellDriver::DotcellBus;

public:
    DOTCELL_INLINE DotcellI2cMethods(uint8_t i2cAddress, uint8_t cols, uint8_t rows) {
        openWithSize(i2cAddress, cols, rows, LCD_5x8DOTS, nullptr);
    }

    DOTCELL_INLINE DotcellI2cMethods(uint8_t i2cAddress, uint8_t cols, uint8_t rows, DotcellBus &bus) {
        openWithSize(i2cAddress, cols, rows, LCD_5x8DOTS, &bus);
    }

    DOTCELL_INLINE DotcellI2cMethods(uint8_t i2cAddress, uint8_t cols, uint8_t rows, uint8_t font,
                                     DotcellBus &bus) {
        openWithSize(i2cAddress, cols, rows, font, &bus);
    }

    /* Some libraries take (address, cols, rows, font), and NewLiquidCrystal takes (address, E, R/W, RS). No
     * display is narrower than 8 columns, and no pin of a PCF8574 is numbered above 7. */
    DOTCELL_INLINE DotcellI2cMethods(uint8_t i2cAddress, uint8_t colsOrE, uint8_t rowsOrRw,
                                     uint8_t fontOrRs) {
        if (colsOrE > lastPin)
            openWithSize(i2cAddress, colsOrE, rowsOrRw, fontOrRs, nullptr);
        else
            openWithPins(i2cAddress, DotcellPinMaps::keep(fontOrRs, rowsOrRw, colsOrE, 0, 1, 2, 3,
                                                          DOTCELL_NO_PIN, false));
    }

    /* This constructor assumes the common backpack's wiring. */
    DotcellI2cMethods(uint8_t i2cAddress) { openWithPins(i2cAddress, nullptr); }

    /* These are NewLiquidCrystal's constructors. A pin that is left out has that library's default. */
    DotcellI2cMethods(uint8_t i2cAddress, uint8_t light, Polarity polarity)
        : DotcellI2cMethods(i2cAddress, 6, 5, 4, light, polarity) {}

    DotcellI2cMethods(uint8_t i2cAddress, uint8_t e, uint8_t rw, uint8_t rs, uint8_t light,
                      Polarity polarity = Polarity::POSITIVE)
        : DotcellI2cMethods(i2cAddress, e, rw, rs, 0, 1, 2, 3, light, polarity) {}

    /* These eight numbers are pins of the PCF8574 in NewLiquidCrystal. In enjoyneering's library they are the
     * module's pins that are on P0 to P7, and so some of them are above 7. */
    DOTCELL_INLINE DotcellI2cMethods(uint8_t i2cAddress, uint8_t e, uint8_t rw, uint8_t rs, uint8_t d4,
                                     uint8_t d5, uint8_t d6, uint8_t d7, uint8_t light = DOTCELL_NO_PIN,
                                     Polarity polarity = Polarity::POSITIVE) {
        bool lightIsLow = polarity == Polarity::NEGATIVE;
        if ((e | rs | d4 | d5 | d6 | d7) > lastPin) {
            const uint8_t modulePins[] = {e, rw, rs, d4, d5, d6, d7, light};
            openWithPins(i2cAddress, DotcellPinMaps::keepByModulePins(modulePins, lightIsLow));
        } else {
            openWithPins(i2cAddress, DotcellPinMaps::keep(rs, rw, e, d4, d5, d6, d7, light, lightIsLow));
        }
    }

    /* As in NewLiquidCrystal, this also switches the light off. */
    void setBacklightPin(uint8_t light, Polarity polarity = Polarity::POSITIVE) {
        const dotcell_backpack_t &map = this->backpackMapInUse();
        this->useBackpackMap(DotcellPinMaps::keep(map.rs, map.rw, map.e, map.data[0], map.data[1],
                                                  map.data[2], map.data[3], light,
                                                  polarity == Polarity::NEGATIVE));
        this->switchLight(false);
    }

    void moveCursorLeft() { this->obey(LCD_CURSORSHIFT | LCD_MOVELEFT); }
    void moveCursorRight() { this->obey(LCD_CURSORSHIFT | LCD_MOVERIGHT); }

    /* These leave the backlight off until backlight(), as LiquidCrystal_I2C does. */
    void init() {
        this->startAgain(usualCols, usualRowsAndFlags & usualRowsMask,
                         (usualRowsAndFlags & usualFontIsTall) ? LCD_5x10DOTS : LCD_5x8DOTS, true);
    }

    void oled_init() {
        this->noteOled();
        init();
    }

    void begin(uint8_t cols, uint8_t rows, uint8_t font = LCD_5x8DOTS) {
        if (takeAsWirePins(cols, rows)) {
            begin();
            return;
        }
        if (hasNoSize())
            this->presetLight(true);
        this->startAgain(cols, rows, font, false);
        if (hasNoSize())
            this->takeOnlyDeclaredRows();
    }

    /* As in the forks whose begin() has no arguments, this switches the backlight on, unless the sketch has
     * switched it already. */
    void begin() {
        if (!(usualRowsAndFlags & lightWasSet))
            this->presetLight(true);
        init();
    }

    DOTCELL_NOINLINE void setBacklight(uint8_t on) {
        usualRowsAndFlags |= lightWasSet;
        this->switchLight(on);
    }

    using DotcellDriver::createChar;

    /* As in LiquidCrystal_I2C, constant chars are in PROGMEM. Chars that can change are in RAM. */
    void createChar(uint8_t slot, const char *rowsInFlash) { this->createCharFromFlash(slot, rowsInFlash); }
    void createChar(uint8_t slot, char rows[8]) { createChar(slot, reinterpret_cast<const uint8_t *>(rows)); }

    void backlight() { setBacklight(1); }
    void noBacklight() { setBacklight(0); }
    bool getBacklight() const { return this->lightIsSwitchedOn(); }
    void blink_on() { this->blink(); }
    void blink_off() { this->noBlink(); }
    void cursor_on() { this->cursor(); }
    void cursor_off() { this->noCursor(); }
    void load_custom_character(uint8_t slot, const uint8_t rows[8]) { createChar(slot, rows); }
    void printstr(const char *text) { this->print(text); }

    /* LiquidCrystal_I2C declares these four and never defines them. They do what their names say. */
    void printLeft() { this->rightToLeft(); }
    void printRight() { this->leftToRight(); }
    void shiftIncrement() { this->autoscroll(); }
    void shiftDecrement() { this->noAutoscroll(); }

    /* These work in NewLiquidCrystal, and do nothing in LiquidCrystal_I2C. */
    void on() {
        if (hasNoSize()) {
            this->display();
            backlight();
        }
    }

    void off() {
        if (hasNoSize()) {
            noBacklight();
            this->noDisplay();
        }
    }

    /* These do nothing, as in LiquidCrystal_I2C. */
    void setContrast(uint8_t /*level*/) {}
    void setDelay(int /*commandDelay*/, int /*characterDelay*/) {}
    uint8_t status() { return 0; }
    uint8_t keypad() { return 0; }
    uint8_t init_bargraph(uint8_t /*kind*/) { return 0; }
    void draw_horizontal_graph(uint8_t /*row*/, uint8_t /*col*/, uint8_t /*length*/, uint8_t /*end*/) {}
    void draw_vertical_graph(uint8_t /*row*/, uint8_t /*col*/, uint8_t /*length*/, uint8_t /*end*/) {}

private:
    static constexpr uint8_t lastPin = DotcellPinMaps::lastPin;

    /* A null `bus` means Wire. */
    DOTCELL_INLINE void openWithSize(uint8_t i2cAddress, uint8_t cols, uint8_t rows, uint8_t font,
                                     DotcellBus *bus) {
        rememberSize(cols, rows, font);
        this->openBackpack(i2cAddress, nullptr, bus, cols, rows);
        this->presetLight(false);
    }

    /* Null `pins` mean the common backpack. */
    void openWithPins(uint8_t i2cAddress, const dotcell_backpack_t *pins) {
        rememberSize(0, 2, LCD_5x8DOTS);
        this->openBackpack(i2cAddress, pins, nullptr, 16, 2);
    }

    DOTCELL_INLINE void rememberSize(uint8_t cols, uint8_t rows, uint8_t font) {
        usualCols = cols;
        usualRowsAndFlags =
            static_cast<uint8_t>((rows & usualRowsMask) | (font != LCD_5x8DOTS ? usualFontIsTall : 0));
    }

    /* An object that was constructed without a size follows NewLiquidCrystal. */
    bool hasNoSize() const { return !usualCols; }

    /* `usualRowsAndFlags` holds the constructor's rows and font, and whether the sketch has set the light. */
    enum : uint8_t { usualRowsMask = 0x3F, usualFontIsTall = 0x40, lightWasSet = 0x80 };
    uint8_t usualCols, usualRowsAndFlags;

#if defined(ESP8266) || defined(ESP32)
    static bool isSize(uint8_t cols, uint8_t rows) {
        return cols >= 8 && cols % 4 == 0 && rows >= 1 && rows <= 4;
    }

    /* Some versions for these boards have begin(SDA, SCL). This moves Wire to those pins and returns true,
     * unless the two numbers are a size, in either order. */
    bool takeAsWirePins(uint8_t first, uint8_t second) {
        if (hasNoSize() || isSize(first, second) || isSize(second, first))
            return false;
        this->wireInUse().begin(static_cast<int>(first), static_cast<int>(second));
        return true;
    }

public:
    /* This is init() with Wire on other pins than the board's usual ones. */
    void init(int sda, int scl) {
        this->wireInUse().begin(sda, scl);
        init();
    }
#else
    /* Other boards cannot move Wire's pins, so begin()'s numbers are always a size. */
    static bool takeAsWirePins(uint8_t /*first*/, uint8_t /*second*/) {
        return false;
    }
#endif
};

#endif
