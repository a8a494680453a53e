/* A stand-in for SPI. */
#ifndef STAND_IN_SPI_H
#define STAND_IN_SPI_H

#include <Arduino.h>

enum { SPI_MODE0, SPI_MODE3, MSBFIRST };

struct SPISettings {
    SPISettings(uint32_t /*hz*/, int /*order*/, int /*mode*/) {}
};

class SPIClass {
public:
    void begin() {}
    void beginTransaction(SPISettings /*settings*/) {}
    uint8_t transfer(uint8_t byte);
    void endTransaction() {}
};

extern SPIClass SPI;

#endif
