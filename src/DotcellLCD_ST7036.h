/* This class drives an ST7036 on its serial interface or on four or eight data pins, as in Electronic
 * Assembly's DOG-M modules. DotcellThreeLines.h has its methods. */
#ifndef DOTCELL_LCD_ST7036_H
#define DOTCELL_LCD_ST7036_H

#include "arduino/DotcellPortablePins.h"
#include "arduino/DotcellThreeLines.h"
#include "arduino/DotcellValue.h"

#include <SPI.h>

struct DotcellSt7036State : DotcellGlassState<DotcellPortablePins<dotcell_sketch_t>> {
    /* These two are `write` callbacks for dotcell_spi_rs. Each sends one byte, with RS at the level
     * given. */
    static int sendThroughSpi(void *context, uint8_t rs, const uint8_t *bytes, size_t /*count*/) {
        DotcellSt7036State &self = *static_cast<DotcellSt7036State *>(context);
        if (self.beginPins())
            self.spi->begin();
        self.spi->beginTransaction(SPISettings(1000000UL, MSBFIRST, SPI_MODE3));
        self.select(rs);
        (void)self.spi->transfer(*bytes);
        self.deselect();
        self.spi->endTransaction();
        return 1;
    }

    static int sendThroughPins(void *context, uint8_t rs, const uint8_t *bytes, size_t /*count*/) {
        DotcellSt7036State &self = *static_cast<DotcellSt7036State *>(context);
        if (self.beginPins()) {
            pinMode(self.dataPin, OUTPUT);
            pinMode(self.clockPin, OUTPUT);
        }
        self.select(rs);
        for (uint8_t bit = 0x80; bit; bit >>= 1) {
            digitalWrite(self.clockPin, LOW);
            digitalWrite(self.dataPin, (*bytes & bit) ? HIGH : LOW);
            delayMicroseconds(1);
            digitalWrite(self.clockPin, HIGH);
            delayMicroseconds(1);
        }
        self.deselect();
        return 1;
    }

    SPIClass *spi;
    uint8_t rsPin, selectPin, dataPin, clockPin;

private:
    /* Makes RS and CS outputs before the first byte, and returns whether this is that byte. */
    bool beginPins() {
        if (dotcell_sketch_port_is_begun(this))
            return false;
        dotcell_sketch_note_port_begun(this);
        digitalWrite(selectPin, HIGH);
        pinMode(selectPin, OUTPUT);
        digitalWrite(selectPin, HIGH); /* Some cores forget a level that is set before the mode. */
        pinMode(rsPin, OUTPUT);
        return true;
    }

    void select(uint8_t rs) const {
        digitalWrite(rsPin, rs ? HIGH : LOW);
        digitalWrite(selectPin, LOW);
    }

    /* CS has to stay low for 350 ns after the last bit. */
    void deselect() const {
        delayMicroseconds(1);
        digitalWrite(selectPin, HIGH);
    }
};

class DotcellSt7036Pins : public DotcellValue<DotcellSt7036State> {
protected:
    static void beginBus() {}
};

class DotcellLCD_ST7036 : public DotcellThreeLines<DotcellSt7036Pins> {
public:
    /* This is for the serial interface, with SI and CLK on the board's SPI port. */
    DotcellLCD_ST7036(uint8_t rs, uint8_t cs, SPIClass &spi = SPI) {
        sharedState().spi = &spi;
        openSerial(rs, cs, DotcellSt7036State::sendThroughSpi);
    }

    /* This is for the serial interface on any four pins. */
    DotcellLCD_ST7036(uint8_t rs, uint8_t cs, uint8_t si, uint8_t clk) {
        sharedState().dataPin = si;
        sharedState().clockPin = clk;
        openSerial(rs, cs, DotcellSt7036State::sendThroughPins);
    }

    /* These two are for eight and for four data pins, with R/W and CS tied low. */
    DotcellLCD_ST7036(uint8_t rs, uint8_t e, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3, uint8_t d4,
                      uint8_t d5, uint8_t d6, uint8_t d7) {
        dotcell_sketch_open(sketch);
        sharedState().wire(rs, e, d4, d5, d6, d7);
        sharedState().wireMore(DOTCELL_UNWIRED, d0, d1, d2, d3);
        setModule(dotcell_st7036);
        open();
    }

    DotcellLCD_ST7036(uint8_t rs, uint8_t e, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
        : DotcellLCD_ST7036(rs, e, DOTCELL_UNWIRED, DOTCELL_UNWIRED, DOTCELL_UNWIRED, DOTCELL_UNWIRED, d4, d5,
                            d6, d7) {}

private:
    void openSerial(uint8_t rs, uint8_t cs, decltype(dotcell_port_t::write) send) {
        dotcell_config_t config = {};
        config.module = &dotcell_st7036;
        config.bus = &dotcell_spi_rs;
        config.port.context = sketch;
        config.port.write = send;
        sharedState().rsPin = rs;
        sharedState().selectPin = cs;
        dotcell_sketch_open(sketch);
        dotcell_sketch_connect(sketch, &config);
        open();
    }
};

#endif
