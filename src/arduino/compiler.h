/* The Arduino classes need these few things that differ from one compiler or core to another. */
#ifndef DOTCELL_ARDUINO_COMPILER_H
#define DOTCELL_ARDUINO_COMPILER_H

#include <Arduino.h>

/* This is for methods whose arguments are usually constants that decide what is linked. */
#define DOTCELL_INLINE __attribute__((always_inline))

/* This is for methods that sketches call from many places, each of which would otherwise get a copy. */
#define DOTCELL_NOINLINE __attribute__((noinline))

/* This is the pin number of a signal that is not wired, as in LiquidCrystal. */
enum { DOTCELL_UNWIRED = 255 };

/* Returns the number under which the core's port tables have a pin. ATTinyCore gives the names A0, A1 and so
 * on numbers from 64 or from 128, which only its own digitalWrite() translates. */
DOTCELL_INLINE inline uint8_t dotcellDigitalPin(uint8_t number) {
#if defined(ATTINY_CORE) || defined(ATTINYCORE)
    uint8_t channel = number % 64;
    if (number >= 64 && number != DOTCELL_UNWIRED)
        number = analogInputToDigitalPin(channel);
#endif
    return number;
}

/* Copies a glyph's eight rows out of PROGMEM. */
inline void dotcellReadGlyph(uint8_t (&rows)[8], const void *rowsInFlash) {
    for (uint8_t row = 0; row < 8; row++)
#ifdef pgm_read_byte
        rows[row] = pgm_read_byte(static_cast<const uint8_t *>(rowsInFlash) + row);
#else
        rows[row] = static_cast<const uint8_t *>(rowsInFlash)[row];
#endif
}

/* Returns whether a subclass of `Display` overrides write(uint8_t), say to translate, and so has to see every
 * byte. Only GCC can tell. Under other compilers the answer is always yes. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpmf-conversions"
#pragma GCC diagnostic ignored "-Wpedantic"
template <class Display, size_t (Display::*method)(uint8_t) = &Display::write>
bool dotcellWriteIsOverridden(Display *display) {
    using Function = size_t (*)(Display *, uint8_t);
    return reinterpret_cast<Function>(display->*method) != reinterpret_cast<Function>(method);
}
#pragma GCC diagnostic pop
#else
template <class Display> bool dotcellWriteIsOverridden(Display * /*display*/) {
    return true;
}
#endif

#endif
