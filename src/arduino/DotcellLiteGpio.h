/* This is how DotcellLite drives the board's pins, which it names by Arduino's numbers. A classic AVR has its
 * port registers written directly. Other boards use digitalWrite(), and the tests define
 * DOTCELL_PORTABLE_PINS to run that code on an AVR too. DotcellLite calls both versions in the same way. */
#ifndef DOTCELL_ARDUINO_DOTCELL_LITE_GPIO_H
#define DOTCELL_ARDUINO_DOTCELL_LITE_GPIO_H

#include "../dotcell_lite.h"
#include "compiler.h"

#if defined(__AVR__) && !defined(__AVR_XMEGA__) && defined(portOutputRegister) && \
    !defined(DOTCELL_PORTABLE_PINS)
#include <avr/interrupt.h>
#include <util/delay_basic.h>

class DotcellLiteGpio {
public:
    static bool exists(uint8_t number) { return number < NUM_DIGITAL_PINS; }

    /* Sets `count` pins to the bits of `levels`, from bit 7 down. It skips those that do not exist. */
    DOTCELL_NOINLINE static void write(const uint8_t *numbers, uint8_t count, uint8_t levels) {
        do {
            uint8_t number = *numbers++;
            if (exists(number))
                DotcellLiteGpio(number).drive(levels & 0x80);
            levels = static_cast<uint8_t>(levels << 1);
        } while (--count);
    }

    static void makeLowOutputs(const uint8_t *numbers, uint8_t count) { write(numbers, count, 0); }

    /* Waits so that at least `us` pass from the last pulse to the next byte's first. Before that pulse, the
     * code looks up E and sets at least five pins. That took at least 310 cycles with every core and
     * optimisation that was tried, so the wait can safely be 256 cycles shorter. */
    static void waitBeforeNextByte(uint16_t us) {
        constexpr uint16_t spentUs = 256 * 1000000UL / F_CPU, shortestUs = DOTCELL_LITE_WRITE_US;
        delayMicroseconds(us - (spentUs < shortestUs ? spentUs : shortestUs - 1));
    }

    DOTCELL_INLINE explicit DotcellLiteGpio(uint8_t number)
        : port(portOutputRegister(digitalPinToPort(number))), mask(digitalPinToBitMask(number)) {}

    bool isOutput() const { return port[direction] & mask; }

    /* Raises the pin for at least 450 ns (HD44780U datasheet, page 49). */
    DOTCELL_INLINE void pulse() const {
        constexpr uint8_t cycles = (F_CPU / 1000 * 450 + 999999) / 1000000, cyclesPerLoop = 3;
        uint8_t interrupts = SREG;
        cli();
        uint8_t high = *port | mask;
        *port = high;
        _delay_loop_1((cycles + cyclesPerLoop - 1) / cyclesPerLoop);
        *port = high ^ mask;
        SREG = interrupts;
    }

private:
    static constexpr int direction = -1; /* DDRx is just below PORTx. */

    /* Makes the pin an output at that level. Interrupts are off, as a handler may use the port's other pins.
     */
    DOTCELL_INLINE void drive(bool high) const {
        uint8_t interrupts = SREG;
        cli();
        uint8_t levels = *port | mask;
        *port = high ? levels : levels ^ mask;
        port[direction] |= mask;
        SREG = interrupts;
    }

    volatile uint8_t *port;
    uint8_t mask;
};

#else

class DotcellLiteGpio {
public:
    static bool exists(uint8_t number) { return number != DOTCELL_UNWIRED; }

    /* Sets `count` pins to the bits of `levels`, from bit 7 down. It skips those that do not exist. */
    static void write(const uint8_t *numbers, uint8_t count, uint8_t levels) {
        for (uint8_t index = 0; index < count; index++)
            if (exists(numbers[index]))
                digitalWrite(numbers[index], (levels << index & 0x80) ? HIGH : LOW);
    }

    static void makeLowOutputs(const uint8_t *numbers, uint8_t count) {
        for (uint8_t index = 0; index < count; index++) {
            if (exists(numbers[index])) {
                pinMode(numbers[index], OUTPUT);
                digitalWrite(numbers[index], LOW);
                outputs() |= DotcellLiteGpio(numbers[index]).bitInOutputs();
            }
        }
    }

    static void waitBeforeNextByte(uint16_t us) { delayMicroseconds(us); }

    explicit DotcellLiteGpio(uint8_t pinNumber) : number(pinNumber) {}

    bool isOutput() const { return outputs() & bitInOutputs(); }

    /* The first wait lets the other lines settle, and keeps two pulses apart. */
    void pulse() const {
        delayMicroseconds(1);
        digitalWrite(number, HIGH);
        delayMicroseconds(1);
        digitalWrite(number, LOW);
    }

    /* Arduino has no way to ask for a pin's mode, so this has a bit for each pin that was made an output. */
    static uint32_t &outputs() {
        static uint32_t bits;
        return bits;
    }

private:
    uint32_t bitInOutputs() const { return static_cast<uint32_t>(1) << number % 32; }

    uint8_t number;
};

#endif
#endif
