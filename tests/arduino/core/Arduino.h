/* A stand-in for an Arduino core, with no more than every core has. A define adds one real core's difference:
 *
 *   CORE_HAS_FLUSH    Print has flush(), which the Due's and ATTinyCore's lack
 *   CORE_PORT_MACROS  pins map to ports through macros alone, as on a Teensy 2
 *   CORE_REMAPS_PINS  digitalWrite is a macro over a function with C++ linkage, as on a Nano ESP32 */
#ifndef STAND_IN_ARDUINO_H
#define STAND_IN_ARDUINO_H

#ifndef __cplusplus
#error "The library's C files must not need the core"
#endif

#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifdef __AVR__
#include <avr/pgmspace.h>
#else
#define PROGMEM
#endif

enum { LOW, HIGH };
enum { INPUT, OUTPUT };
enum { SDA = 2, SCL = 3 };

extern "C" {
unsigned long millis();
unsigned long micros();
void delay(unsigned long ms);
void analogWrite(uint8_t pin, int level);
void delayMicroseconds(unsigned us);
void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
}

#ifdef CORE_REMAPS_PINS
uint8_t remapped(uint8_t pin);
#define digitalWrite(pin, level) digitalWrite(remapped(pin), level)
#endif

#ifdef CORE_PORT_MACROS
#define NUM_DIGITAL_PINS 16
#define digitalPinToPort(pin) ((pin) / 8)
#define digitalPinToBitMask(pin) (1 << (pin) % 8)
#ifdef PORTL
#define portOutputRegister(port) ((port) ? &PORTL : &PORTH)
#else
#define portOutputRegister(port) ((port) ? &PORTB : &PORTD)
#endif
#endif

class Print {
public:
    virtual size_t write(uint8_t byte) = 0;

    virtual size_t write(const uint8_t *bytes, size_t count) {
        size_t written = 0;
        while (written < count && write(bytes[written]))
            written++;
        return written;
    }

    size_t write(const char *text) { return write(reinterpret_cast<const uint8_t *>(text), strlen(text)); }
    size_t print(const char *text) { return write(text); }
#ifdef CORE_HAS_FLUSH
    virtual void flush() {}
#endif
};

class Stream : public Print {};

#endif
