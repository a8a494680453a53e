/* The Arduino core as a port: its clock, and pins named by their numbers. */
#ifndef DOTCELL_ARDUINO_PORT_H
#define DOTCELL_ARDUINO_PORT_H

#include "../dotcell.h"

#include <Arduino.h>

/* The classic AVRs, whose ports and first timer the library drives itself. The tests define
 * DOTCELL_PORTABLE_PINS to run the other boards' code on one. */
#if !defined(DOTCELL_PORTABLE_PINS) && defined(__AVR__) && defined(TCNT0) && defined(TCCR0B)
#define DOTCELL_AVR_PINS
#endif

#ifdef __cplusplus
extern "C" {
#endif

#ifdef DOTCELL_AVR_PINS
typedef dotcell_avr_pin_t dotcell_pin_t;
#else
typedef uint8_t dotcell_pin_t;
#endif

enum { DOTCELL_UNWIRED = 255 };

/* Arduino's numbers. A 4-bit bus has DB0-DB3 unwired. */
typedef struct {
    uint8_t rs, rw, e, data[8];
} dotcell_wiring_t;

typedef struct {
#ifndef DOTCELL_AVR_PINS /* where these are, for speed and size, in the display itself */
    dotcell_pin_t data[4], e;
    bool reading;
#endif
    dotcell_pin_t rs, rw;
    uint8_t low_data[4];
    bool polls; /* the busy flag */
} dotcell_pins_t;

/* port.c */
uint32_t dotcell_arduino_now_us(void *context);
void dotcell_arduino_delay_us(void *context, uint32_t us);
/* Adds the clock to the configuration. */
void dotcell_arduino_attach(dotcell_t *lcd, dotcell_config_t *config);

/* avr_pins.c or portable_pins.c. The first two touch no hardware, so a constructor may call them; the second
 * is the whole of what four wires without R/W need, and links less. */
void dotcell_arduino_wire(dotcell_t *lcd, dotcell_pins_t *pins, const dotcell_wiring_t *wiring);
void dotcell_arduino_wire_simply(dotcell_t *lcd, dotcell_pins_t *pins, const dotcell_wiring_t *wiring);
void dotcell_arduino_start_pins(dotcell_t *lcd, dotcell_pins_t *pins);

#ifdef __cplusplus
}
#endif
#endif
