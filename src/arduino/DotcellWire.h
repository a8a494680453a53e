/* What the two I2C classes share. */
#ifndef DOTCELL_ARDUINO_DOTCELL_WIRE_H
#define DOTCELL_ARDUINO_DOTCELL_WIRE_H

#include "DotcellBase.h"

#include <Wire.h>
#ifdef TWBR
extern "C" {
#include <utility/twi.h>
}
#endif

class DotcellWire : public DotcellBase {
public:
    /* Tells both Wire and the driver, before or after begin(). */
    void setClock(uint32_t hz) {
        clockHz = hz;
        if (begun())
            applyClock();
    }

    /* The most bytes that one update() may send in buffered mode: 12 to 32. */
    void setMaxTransfer(uint8_t bytes) {
        sketch.lcd.link.bytes.max_transfer = maxTransfer = constrain(bytes, 12, 32);
    }

protected:
    DotcellWire(uint8_t i2cAddress, TwoWire &bus) : address(i2cAddress), wire(bus) {}

    void startWire(dotcell_config_t &config, uint8_t cols, uint8_t rows, uint8_t font) {
        wire.begin();
#if defined(WIRE_HAS_TIMEOUT) || defined(TWBR)
        wire.setWireTimeout(25000, true); /* or a stuck bus hangs the sketch */
#endif
        config.address = address;
        config.max_transfer = maxTransfer;
        config.port.context = this;
        config.port.write = transmit;
        dotcell_arduino_attach(&sketch.lcd, &config);
        start(cols, rows, font);
        applyClock();
    }

private:
    /* Without setClock(), an AVR's speed is read from its registers and any other's taken to be 400 kHz. */
    void applyClock() {
        if (clockHz) {
            wire.setClock(clockHz);
            sketch.lcd.link.bytes.byte_us = static_cast<uint16_t>(9000000UL / clockHz);
        }
        (void)noticeClock();
#ifdef TWBR
        lastDivider = TWBR;
#endif
    }

    /* Returns whether the bus has become faster, as after a sketch's own Wire.setClock(). */
    bool noticeClock() {
#ifdef TWBR
        uint16_t assumed = sketch.lcd.link.bytes.byte_us;
        sketch.lcd.link.bytes.byte_us = 9U * (16U + 2U * TWBR) / static_cast<uint16_t>(F_CPU / 1000000UL);
        return sketch.lcd.link.bytes.byte_us < assumed;
#else
        return false;
#endif
    }

    static int transmit(void *context, uint8_t address, const uint8_t *bytes, size_t count) {
        DotcellWire &self = *static_cast<DotcellWire *>(context);
#ifdef TWBR
        /* These bytes were spaced for the old speed, so they go out at it. */
        uint8_t wanted = TWBR;
        if (wanted != self.lastDivider && self.noticeClock())
            TWBR = self.lastDivider;
        self.lastDivider = wanted;
        /* What Wire would call, without its copying of each byte through a virtual call. */
        uint8_t result =
            twi_writeTo(address, const_cast<uint8_t *>(bytes), static_cast<uint8_t>(count), 1, 1);
        TWBR = wanted;
#else
        self.wire.beginTransmission(address);
        self.wire.write(bytes, count);
        uint8_t result = self.wire.endTransmission();
#endif
        return result == 0 ? static_cast<int>(count) : result <= 3 ? DOTCELL_ERROR_NO_ACK : DOTCELL_ERROR_IO;
    }

    uint8_t address;
    uint8_t maxTransfer = 32;
    uint8_t lastDivider = 0;
    uint32_t clockHz = 0;
    TwoWire &wire;
};

#endif
