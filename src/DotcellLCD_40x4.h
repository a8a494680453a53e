/* A 40x4, which is two HD44780s, on the board's pins. */
#ifndef DOTCELL_LCD_40X4_H
#define DOTCELL_LCD_40X4_H

#include "arduino/DotcellHalves.h"
#include "arduino/DotcellPortablePins.h"
#include "arduino/DotcellValue.h"

class DotcellLCD_40x4
    : public DotcellHalves<DotcellValue<DotcellHalvesState<DotcellPortablePins<dotcell_sketch_t>>>> {
public:
    /* `e1` is the upper half's. An R/W pin is only held low. */
    DotcellLCD_40x4(uint8_t rs, uint8_t rw, uint8_t e1, uint8_t e2, uint8_t d4, uint8_t d5, uint8_t d6,
                    uint8_t d7) {
        dotcell_config_t config = configFor(dotcell_parallel4_e2);
        dotcell_sketch_open(sketch);
        dotcell_sketch_open_halves(sketch, &sharedState().halves);
        sharedState().wire(rs, e1, d4, d5, d6, d7);
        sharedState().wireMore(rw, DOTCELL_UNWIRED, DOTCELL_UNWIRED, DOTCELL_UNWIRED, DOTCELL_UNWIRED);
        sharedState().wireSecondEnable(e2);
        sharedState().connectPins(config);
        declareHalves();
    }

    DotcellLCD_40x4(uint8_t rs, uint8_t e1, uint8_t e2, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
        : DotcellLCD_40x4(rs, DOTCELL_UNWIRED, e1, e2, d4, d5, d6, d7) {}

    void begin(uint8_t /*cols*/ = 40, uint8_t /*rows*/ = 4) {
        declareHalves();
        startModule();
    }
};

#endif
