/* The stand-in core's functions, doing nothing, so that a sketch can be linked for any chip. */
#include <SPI.h>
#include <Wire.h>

#undef digitalWrite

TwoWire Wire, Wire1;
SPIClass SPI;
void setup();

unsigned long millis() {
    return 0;
}
unsigned long micros() {
    return 0;
}
void delayMicroseconds(unsigned /*us*/) {}
void pinMode(uint8_t /*pin*/, uint8_t /*mode*/) {}
void digitalWrite(uint8_t /*pin*/, uint8_t /*level*/) {}
int digitalRead(uint8_t /*pin*/) {
    return LOW;
}
uint8_t remapped(uint8_t pin) {
    return pin;
}
void TwoWire::begin() {}
void TwoWire::setClock(uint32_t /*hz*/) {}
void TwoWire::beginTransmission(uint8_t /*address*/) {}
size_t TwoWire::write(const uint8_t * /*bytes*/, size_t count) {
    return count;
}
uint8_t TwoWire::endTransmission() {
    return 0;
}
uint8_t TwoWire::requestFrom(uint8_t /*address*/, uint8_t count) {
    return count;
}
int TwoWire::read() {
    return 0;
}
uint8_t SPIClass::transfer(uint8_t byte) {
    return byte;
}
void delay(unsigned long /*ms*/) {}
void analogWrite(uint8_t /*pin*/, int /*level*/) {}
extern "C" void __cxa_pure_virtual() {} // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

int main() {
    setup();
}
