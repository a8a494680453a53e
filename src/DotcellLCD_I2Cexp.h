/* An HD44780 on an I2C backpack, in place of hd44780_I2Cexp. */
#ifndef DOTCELL_LCD_I2CEXP_H
#define DOTCELL_LCD_I2CEXP_H

#include "arduino/DotcellBackpack.h"
#include "arduino/DotcellHd44780.h"
#include "arduino/expander_names.h"

class DotcellExpander : public DotcellBackpack {
protected:
    void beginWith(uint8_t cols, uint8_t rows, uint8_t font) {
        sharedState().beginPort();
        declareSize(cols, rows, font, true);
        startModule();
    }

    void setLight(uint8_t level) { switchLight(level); }
};

/* What a constructor leaves out is found when it is begun. */
class DotcellLCD_I2Cexp : public DotcellHd44780<DotcellExpander> {
public:
    DotcellLCD_I2Cexp(uint8_t i2cAddress = 0, uint8_t cols = 16, uint8_t rows = 2) {
        width = cols;
        height = rows;
        openBackpack(i2cAddress, nullptr, nullptr, cols, rows);
        if (i2cAddress)
            probeFirstAtItsAddress();
        else
            probeFirst();
    }

    DotcellLCD_I2Cexp(uint8_t i2cAddress, I2CexpType type, uint8_t rs, uint8_t rw, uint8_t e, uint8_t d4,
                      uint8_t d5, uint8_t d6, uint8_t d7, uint8_t light, uint8_t level) {
        connectTo(type == I2Cexp_MCP23008 ? dotcell_mcp23008 : dotcell_pcf8574,
                  DotcellPinMaps::keep(rs, rw, e, d4, d5, d6, d7, light, level == LOW), i2cAddress, Wire);
        awaitBegin(width, height);
        if (!i2cAddress)
            searchFirst(type == I2Cexp_MCP23008);
    }

    DotcellLCD_I2Cexp(uint8_t i2cAddress, I2CexpType type, uint8_t rs, uint8_t e, uint8_t d4, uint8_t d5,
                      uint8_t d6, uint8_t d7, uint8_t light, uint8_t level)
        : DotcellLCD_I2Cexp(i2cAddress, type, rs, 255, e, d4, d5, d6, d7, light, level) {}

    DotcellLCD_I2Cexp(uint8_t i2cAddress, I2CexpType type, uint8_t rs, uint8_t rw, uint8_t e, uint8_t d4,
                      uint8_t d5, uint8_t d6, uint8_t d7)
        : DotcellLCD_I2Cexp(i2cAddress, type, rs, rw, e, d4, d5, d6, d7, 255, HIGH) {}

    DotcellLCD_I2Cexp(uint8_t i2cAddress, I2CexpType type, uint8_t rs, uint8_t e, uint8_t d4, uint8_t d5,
                      uint8_t d6, uint8_t d7)
        : DotcellLCD_I2Cexp(i2cAddress, type, rs, 255, e, d4, d5, d6, d7) {}

    /* The same without an address. */
    template <class... Pins>
    DotcellLCD_I2Cexp(I2CexpType type, uint8_t rs, Pins... pins)
        : DotcellLCD_I2Cexp(0, type, rs, static_cast<uint8_t>(pins)...) {}
};

#endif
