/* A US2066 or SSD1311 OLED on the board's pins, in its 6800 mode with R/W and CS grounded. */
#ifndef DOTCELL_LCD_US2066_PINS_H
#define DOTCELL_LCD_US2066_PINS_H

#include "arduino/DotcellPortablePins.h"
#include "arduino/DotcellUs2066.h"
#include "arduino/DotcellValue.h"

class DotcellUs2066Pins : public DotcellValue<DotcellPortablePins<dotcell_sketch_t>> {
protected:
    void connectWith(dotcell_config_t &config) {
        config.bus = sharedState().isWide() ? &dotcell_parallel8 : &dotcell_parallel4;
        sharedState().connectPins(config);
    }

    static void beginBus() {}
};

class DotcellLCD_US2066_Pins : public DotcellUs2066<DotcellUs2066Pins> {
public:
    DotcellLCD_US2066_Pins(uint8_t rs, uint8_t e, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3, uint8_t d4,
                           uint8_t d5, uint8_t d6, uint8_t d7) {
        dotcell_sketch_open(sketch);
        sharedState().wire(rs, e, d4, d5, d6, d7);
        sharedState().wireMore(DOTCELL_UNWIRED, d0, d1, d2, d3);
        setModule(dotcell_us2066_c);
        open();
    }

    DotcellLCD_US2066_Pins(uint8_t rs, uint8_t e, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
        : DotcellLCD_US2066_Pins(rs, e, DOTCELL_UNWIRED, DOTCELL_UNWIRED, DOTCELL_UNWIRED, DOTCELL_UNWIRED,
                                 d4, d5, d6, d7) {}
};

#endif
