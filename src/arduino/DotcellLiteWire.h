/* This is how a Lite class reaches the I2C bus through Wire. */
#ifndef DOTCELL_ARDUINO_DOTCELL_LITE_WIRE_H
#define DOTCELL_ARDUINO_DOTCELL_LITE_WIRE_H

#include "avr_twi.h"

#include <Wire.h>

class DotcellLiteWire {
public:
    using Bus = TwoWire;

    /* Each byte has a transaction of its own, since no wait can be made inside one of Wire's. */
    static constexpr bool keepsTransactionsOpen = false;
    static bool isOpen() { return false; }

    /* A null `bus` means Wire. */
    void connect(uint8_t i2cAddress, TwoWire *bus) {
        backpackAddress = i2cAddress;
        useBus(bus ? *bus : Wire);
    }

    void begin() { wire().begin(); }
    void open() { wire().beginTransmission(backpackAddress); }
    void write(uint8_t byte) { wire().write(byte); }

    /* Ends the transaction, and gives the module `waitUs`. Wire's speed is not known, so every wait is made.
     */
    void close(bool /*more*/, uint16_t waitUs) {
        (void)wire().endTransmission();
        delayMicroseconds(waitUs);
    }

#ifdef DOTCELL_ONE_AVR_TWI
    /* The chip has only this bus, and calls to it are smaller than calls through a pointer. */
    static TwoWire &wire() {
        return Wire;
    }

private:
    static void useBus(TwoWire & /*bus*/) {}
#else
    TwoWire &wire() const {
        return *chosenBus;
    }

private:
    void useBus(TwoWire &bus) {
        chosenBus = &bus;
    }

    TwoWire *chosenBus;
#endif
    uint8_t backpackAddress;
};

#endif
