/* A 40x4, which is two HD44780s, on a PCF8574 backpack. */
#ifndef DOTCELL_LCD_40X4_I2C_H
#define DOTCELL_LCD_40X4_I2C_H

#include "arduino/DotcellHalves.h"
#include "arduino/DotcellWire.h"

class DotcellLCD_40x4_I2C : public DotcellHalves<DotcellWire<DotcellHalvesState<DotcellWireState>>> {
public:
    /* The map's `rw` is E2. */
    DOTCELL_INLINE DotcellLCD_40x4_I2C(uint8_t i2cAddress = 0x27,
                                       const dotcell_backpack_t &pins = dotcell_backpack_common,
                                       TwoWire &bus = Wire) {
        dotcell_config_t config = configFor(dotcell_pcf8574_e2);
        config.backpack = &pins;
        dotcell_sketch_open_halves(sketch, &sharedState().halves);
        sharedState().connect(config, i2cAddress, bus);
        declareHalves();
        dotcell_sketch_lie_dormant(sketch);
    }

    void begin(uint8_t /*cols*/ = 40, uint8_t /*rows*/ = 4) {
        sharedState().beginPort();
        declareHalves();
        startModule();
    }

    void setBacklight(uint8_t on) { switchLight(on); }
    void backlight() { switchLight(true); }
    void noBacklight() { switchLight(false); }
};

#endif
