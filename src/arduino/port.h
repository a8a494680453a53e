/* The Arduino core as a port: its clock, and pins named by their numbers. */
#ifndef DOTCELL_ARDUINO_PORT_H
#define DOTCELL_ARDUINO_PORT_H

#include "../dotcell.h"

#include <Arduino.h>

/* The classic AVRs, whose ports and first timer the library drives itself. */
#if defined(__AVR__) && defined(TCNT0) && defined(TCCR0B)
#define DOTCELL_AVR_PINS
#endif

#ifdef __cplusplus
extern "C" {
#endif

#ifdef DOTCELL_AVR_PINS
typedef struct {
#ifdef PORTH
    uint16_t port; /* PORTx; DDRx and PINx are just below it */
#else
    uint8_t port;
#endif
    uint8_t mask; /* 0 if not wired */
} dotcell_pin_t;
#else
typedef uint8_t dotcell_pin_t;
#endif

enum { DOTCELL_UNWIRED = 255 };

typedef struct {
    dotcell_pin_t data[4]; /* DB4-DB7 */
    dotcell_pin_t e, rs, rw;
    uint8_t low_data[4]; /* DB0-DB3, by their numbers */
    bool polls;          /* the busy flag */
    uint8_t memo;        /* the port's own */
} dotcell_pins_t;

uint32_t dotcell_arduino_now_us(void *context);
void dotcell_arduino_delay_us(void *context, uint32_t us);

/* avr_pins.c or portable_pins.c. The first touches no hardware, so a constructor may call it. */
dotcell_pin_t dotcell_arduino_pin(uint8_t number);
/* Makes the pins outputs, and fills in the bus and its part of the port. */
void dotcell_arduino_use_pins(dotcell_pins_t *pins, dotcell_config_t *config);

#ifdef __cplusplus
}
#endif
#endif
