/* The parallel bus straight on a classic AVR's ports. It has no dotcell_port_t: it counts cycles.
 * Sketches see this header, so it has only names that start with dotcell. */
#ifndef DOTCELL_BUS_AVR_PINS_H
#define DOTCELL_BUS_AVR_PINS_H

#include "../dotcell.h"

#if defined(__AVR__) && defined(F_CPU) && !defined(__AVR_XMEGA__)
#define DOTCELL_HAS_AVR_PINS

#ifdef __cplusplus
extern "C" {
#endif

/* None of these touches the hardware. A pin whose mask is 0 is not wired. */

void dotcell_avr_set_data_pin(dotcell_t *lcd, uint8_t line, dotcell_avr_pin_t pin);
/* With DB4 to DB7, this is the whole of what four wires without R/W need, and it links less. */
void dotcell_avr_attach(dotcell_t *lcd, dotcell_avr_pin_t rs, dotcell_avr_pin_t e);
/* After that. `low_data` is DB0 to DB3. */
void dotcell_avr_add_pins(dotcell_t *lcd, dotcell_avr_pin_t rw, const dotcell_avr_pin_t low_data[4]);
void dotcell_avr_use_busy_flag(dotcell_t *lcd, bool use);

#ifdef __cplusplus
}
#endif
#endif
#endif
