/* A stand-in for Wire, with no timeout and no utility/twi.h, which many cores lack. */
#ifndef STAND_IN_WIRE_H
#define STAND_IN_WIRE_H

#include <Arduino.h>

class TwoWire {
public:
    void begin();
    void begin(int sda, int scl); /* Only the test that stands in for an ESP32 defines this. */
    void setClock(uint32_t hz);
    void beginTransmission(uint8_t address);
    size_t write(uint8_t byte) { return write(&byte, 1); }
    size_t write(const uint8_t *bytes, size_t count);
    uint8_t endTransmission();
    uint8_t requestFrom(uint8_t address, uint8_t count);
    int read();
};

extern TwoWire Wire, Wire1;

#endif
