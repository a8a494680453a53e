/* The Arduino core's clock and waits. Every call of the core is in a header, to be compiled with the sketch:
 * the library's C files may be built without the core, or be unable to link to it. */
#ifndef DOTCELL_ARDUINO_BOARD_H
#define DOTCELL_ARDUINO_BOARD_H

#include "../core/clock.h"
#include "compiler.h"

#include <Arduino.h>

struct DotcellBoard {
    /* On every AVR core this counts cycles, whatever the timers do. */
    static void wait(uint16_t ticks) {
        enum { safeTicks = 256 }; /* delayMicroseconds() overflows above 16383, and sooner on a fast clock */
        for (; ticks > safeTicks; ticks = static_cast<uint16_t>(ticks - safeTicks))
            delayMicroseconds(safeTicks * DOTCELL_TICK_US);
        delayMicroseconds(static_cast<unsigned>(ticks * DOTCELL_TICK_US));
    }

    /* While the clock races this stands still, and healing with it. */
    static uint16_t nowMs() { return clockRaces() ? 0 : static_cast<uint16_t>(millis()); }

    static dotcell_clock_t clock() { return {wait, nowTicks, leapTicks, clockRaces()}; }

    static void delayUs(void * /*context*/, uint32_t us) { delayMicroseconds(static_cast<unsigned>(us)); }

private:
    static uint16_t nowTicks() { return static_cast<uint16_t>(micros() / DOTCELL_TICK_US); }

#ifdef __AVR__
    /* A reloaded timer skips up to one turn, 256 counts of 64 cycles; without its interrupt it falls back
     * one. */
    static constexpr uint16_t leapTicks = 256UL * 64 * 1000 / DOTCELL_TICK_US / (F_CPU / 1000) + 1;
#else
    static constexpr uint16_t leapTicks = 1;
#endif

#if defined(__AVR__) && (defined(TCCR0B) || defined(TCCR0))
    /* Any setting but the prescaler of 64 or a slower one, counting to 255. Slow chips' cores use 8. */
    static bool clockRaces() {
        enum { by8 = 2, by64 = 3, by1024 = 5, usual = F_CPU < 3000000UL ? by8 : by64 };
#ifdef TCCR0B
        uint8_t setting = TCCR0B & 0x0F;
#else
        uint8_t setting = TCCR0 & 0x07;
#endif
        return setting < usual || setting > by1024;
    }
#else
    static bool clockRaces() {
        return false;
    }
#endif
};

#endif
