/* The state of a display on pins, which are named by Arduino's numbers. A 4-bit bus has DB0-DB3 unwired. */
#ifndef DOTCELL_ARDUINO_DOTCELL_PINS_H
#define DOTCELL_ARDUINO_DOTCELL_PINS_H

#include "../bus/avr_pins.h"
#include "DotcellPortablePins.h"

/* Straight on the ports of those AVRs that toggle a pin through PINx, as all with a TCCR0B do. The tests
 * define DOTCELL_PORTABLE_PINS to run the other boards' code on one. */
#if defined(DOTCELL_HAS_AVR_PINS) && defined(TCCR0B) && defined(portOutputRegister) && \
    !defined(DOTCELL_PORTABLE_PINS)

struct DotcellPins : dotcell_sketch_t {
    /* Sketches on four wires without R/W call only this, and link less. */
    void wire(uint8_t rs, uint8_t e, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7) {
        dotcell_avr_set_data_pin(&lcd, 0, numbered(d4));
        dotcell_avr_set_data_pin(&lcd, 1, numbered(d5));
        dotcell_avr_set_data_pin(&lcd, 2, numbered(d6));
        dotcell_avr_set_data_pin(&lcd, 3, numbered(d7));
        dotcell_avr_attach(&lcd, numbered(rs), numbered(e));
    }

    /* An AVR at 16 MHz or more needs 5 V, so it is safe for the module to drive its pins. */
    void wireMore(uint8_t rw, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3) {
        const dotcell_avr_pin_t low[] = {numbered(d0), numbered(d1), numbered(d2), numbered(d3)};
        dotcell_avr_add_pins(&lcd, numbered(rw), low);
        useBusyFlag(F_CPU >= 16000000UL);
    }

    void useBusyFlag(bool use) { dotcell_avr_use_busy_flag(&lcd, use); }
    void begin() {}
    void rebind() { dotcell_sketch_rebind(this); }

private:
    __attribute__((noinline, const)) static dotcell_avr_pin_t numbered(uint8_t number) {
        number = dotcellDigitalPin(number);
        if (number >= NUM_DIGITAL_PINS)
            return pinAt(&TCCR0B, 0); /* with no bit, any register will do */
        return pinAt(portOutputRegister(digitalPinToPort(number)), digitalPinToBitMask(number));
    }

    static dotcell_avr_pin_t pinAt(const volatile uint8_t *port, uint8_t mask) {
        return {static_cast<decltype(dotcell_avr_pin_t::port)>(reinterpret_cast<uintptr_t>(port)), mask};
    }
};

#else

using DotcellPins = DotcellPortablePins<dotcell_sketch_t>;

#endif
#endif
