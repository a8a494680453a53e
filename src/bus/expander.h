/* A controller behind a port expander, where every byte of a transaction is one update of the pins. */
#ifndef DOTCELL_BUS_EXPANDER_H
#define DOTCELL_BUS_EXPANDER_H

#include "../controller/hd44780.h"
#include "transfer.h"

enum { NO_REGISTER = 0xFF };

int dotcell_expander_attach(dotcell_t *lcd, const dotcell_config_t *config,
                            const dotcell_backpack_t *usual_map, uint8_t usual_address);
/* This attaches a PCF8574 without a configuration, and so links none of the code that reads and checks one.
 * An `address` of 0 and a `map` of NULL mean the common backpack's. The transfer size must be set separately.
 */
void dotcell_attach_pcf8574(dotcell_t *lcd, uint8_t address, const dotcell_backpack_t *map,
                            dotcell_writer_t *write);
bool dotcell_pins_are_distinct(const dotcell_backpack_t *map);
/* The level of the light's pin, in its place. */
uint8_t dotcell_expander_light(const dotcell_t *lcd);
/* The levels between writes: all low but the light's. They count as sent. */
uint8_t dotcell_expander_rest(dotcell_t *lcd);
/* One transaction, to a register of the expander or to NO_REGISTER. */
int dotcell_expander_send(dotcell_t *lcd, dotcell_feed_t *feed, uint8_t target, uint8_t chores_to_check,
                          uint8_t chores_to_start);

static inline uint8_t dotcell_pin_mask(uint8_t pin) {
    return pin < DOTCELL_NO_PIN ? dotcell_bit(pin) : 0;
}

#define EXPANDER_BUS .usual = &dotcell_hd44780_controller, .interface = INTERFACE_STROBES

#endif
