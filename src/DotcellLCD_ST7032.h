/* An ST7032i module, in place of arduino_ST7032's class. */
#ifndef DOTCELL_LCD_ST7032_H
#define DOTCELL_LCD_ST7032_H

#include "arduino/DotcellWire.h"
#include "dotcell_chips.h"

class DotcellLCD_ST7032 : public DotcellWire {
public:
    explicit DotcellLCD_ST7032(int i2cAddress = 0x3E, TwoWire &bus = Wire)
        : DotcellWire(static_cast<uint8_t>(i2cAddress), bus) {}

    /* Before begin(): works the contrast out for that module, such as dotcell_c162n, and supply. */
    void setSupply(const dotcell_module_t &glass, uint16_t millivolts) {
        module = &glass;
        supplyMillivolts = millivolts;
    }

    void begin(uint8_t cols, uint8_t rows, uint8_t font = LCD_5x8DOTS) {
        dotcell_config_t config = {};
        config.module = module;
        config.bus = &dotcell_i2c;
        config.supply_mv = supplyMillivolts;
        startWire(config, cols, rows > 2 ? 2 : rows, font);
        if (!supplyMillivolts) /* the ratio of 2 that old sketches count on, set so that most glass is
                                  readable */
            sketch.lcd.link.bytes.chip.st7032.alpha = 40;
        show();
    }

    /* The chip's own 0 to 63. */
    void setContrast(uint8_t alpha) {
        sketch.lcd.link.bytes.chip.st7032.alpha = alpha & 0x3F;
        (void)dotcell_st7032_set_icons(&sketch.lcd,
                                       sketch.lcd.link.bytes.chip.st7032.icons); /* redoes the set-up */
        show();
    }

    void setIcon(uint8_t iconAddress, uint8_t bits) {
        icons[iconAddress & 0x0F] = bits;
        (void)dotcell_st7032_set_icons(&sketch.lcd, icons);
        show();
    }

private:
    const dotcell_module_t *module = &dotcell_st7032;
    uint16_t supplyMillivolts = 0;
    uint8_t icons[16] = {};
};

#endif
