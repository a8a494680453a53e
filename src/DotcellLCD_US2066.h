/* A US2066 or SSD1311 OLED on I2C. */
#ifndef DOTCELL_LCD_US2066_H
#define DOTCELL_LCD_US2066_H

#include "arduino/DotcellUs2066.h"
#include "arduino/DotcellWire.h"

class DotcellUs2066Wire : public DotcellWire<DotcellWireState> {
protected:
    void connectWith(dotcell_config_t &config) {
        config.bus = &dotcell_i2c;
        dotcell_sketch_connect_i2c(sketch, &config);
    }

    void beginBus() { sharedState().beginPort(); }
};

class DotcellLCD_US2066 : public DotcellUs2066<DotcellUs2066Wire> {
public:
    DOTCELL_INLINE DotcellLCD_US2066(uint8_t i2cAddress = 0x3C, TwoWire &bus = Wire) {
        dotcell_config_t config = {};
        config.module = &dotcell_us2066_c;
        config.bus = &dotcell_i2c;
        sharedState().connect(config, i2cAddress, bus);
        open();
    }
};

#endif
