/* An HD44780 behind a shift register, such as the SPI side of Adafruit's backpack. */
#ifndef DOTCELL_LCD_74HC595_H
#define DOTCELL_LCD_74HC595_H

#include "arduino/DotcellShiftPins.h"
#include "arduino/DotcellValue.h"

#include <SPI.h>

struct DotcellShifterState : DotcellShiftPins<dotcell_sketch_t> {
    static int shiftThroughSpi(void *context, uint8_t /*address*/, const uint8_t *bytes, size_t /*count*/) {
        DotcellShifterState &self = *static_cast<DotcellShifterState *>(context);
        if (self.lowerLatch())
            self.spi->begin();
        self.spi->beginTransaction(SPISettings(4000000UL, MSBFIRST, SPI_MODE0));
        (void)self.spi->transfer(*bytes);
        self.spi->endTransaction();
        return self.raiseLatch();
    }

    SPIClass *spi;
};

class DotcellLCD_74HC595 : public DotcellValue<DotcellShifterState> {
public:
    DotcellLCD_74HC595(uint8_t data, uint8_t clock, uint8_t latch,
                       const dotcell_backpack_t &pins = dotcell_backpack_adafruit_spi) {
        sharedState().dataPin = data;
        sharedState().clockPin = clock;
        open(latch, pins, DotcellShifterState::shiftThroughPins);
    }

    explicit DotcellLCD_74HC595(uint8_t latch, SPIClass &spi = SPI,
                                const dotcell_backpack_t &pins = dotcell_backpack_adafruit_spi) {
        sharedState().spi = &spi;
        open(latch, pins, DotcellShifterState::shiftThroughSpi);
    }

    void begin(uint8_t cols, uint8_t rows, uint8_t font = LCD_5x8DOTS) {
        declareSize(cols, rows, font, true);
        startModule();
    }

    void setBacklight(uint8_t on) { switchLight(on); }

private:
    void open(uint8_t latch, const dotcell_backpack_t &pins, DotcellShifterState::Write shift) {
        dotcell_sketch_open(sketch);
        sharedState().latchPin = latch;
        sharedState().connectShifter(&pins, shift);
        declareSize(16, 2, LCD_5x8DOTS);
        dotcell_sketch_lie_dormant(sketch);
    }
};

#endif
