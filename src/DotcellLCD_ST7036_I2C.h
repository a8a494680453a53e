/* This class drives an ST7036 on I2C, as in Newhaven's NHD-C0220BiZ. DotcellThreeLines.h has its methods. */
#ifndef DOTCELL_LCD_ST7036_I2C_H
#define DOTCELL_LCD_ST7036_I2C_H

#include "arduino/DotcellThreeLines.h"
#include "arduino/DotcellWire.h"

class DotcellSt7036Wire : public DotcellWire<DotcellGlassState<DotcellWireState>> {
protected:
    void beginBus() { sharedState().beginPort(); }
};

class DotcellLCD_ST7036_I2C : public DotcellThreeLines<DotcellSt7036Wire> {
public:
    /* The chip's pins choose an address from 0x3C to 0x3F. */
    DOTCELL_INLINE DotcellLCD_ST7036_I2C(uint8_t i2cAddress = 0x3C, TwoWire &bus = Wire) {
        dotcell_config_t config = {};
        config.module = &dotcell_st7036;
        config.bus = &dotcell_i2c;
        sharedState().connect(config, i2cAddress, bus);
        open();
    }
};

#endif
