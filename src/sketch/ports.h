/* These functions connect a sketch's display to its module, bus and port. Only the search for an address
 * touches the hardware. */
#ifndef DOTCELL_SKETCH_PORTS_H
#define DOTCELL_SKETCH_PORTS_H

#include "sketch.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Takes the module, the bus and the port. The second keeps the transfer size that it has, and also the
 * address and the port if the configuration has no port. */
void dotcell_sketch_connect(dotcell_sketch_t *sketch, const dotcell_config_t *config);
void dotcell_sketch_connect_i2c(dotcell_sketch_t *sketch, dotcell_config_t *config);
/* This connects a sketch that has just been opened to an HD44780 on a PCF8574, and links less than those two.
 * An `address` of 0 and a `map` of NULL mean the common backpack's. */
void dotcell_sketch_connect_pcf8574(dotcell_sketch_t *sketch, uint8_t address, const dotcell_backpack_t *map,
                                    int (*write)(void *, uint8_t, const uint8_t *, size_t));
/* Makes a configuration keep the module and its time. */
void dotcell_sketch_keep_module(const dotcell_sketch_t *sketch, dotcell_config_t *config);
/* A module that cannot be on this bus is passed over. */
void dotcell_sketch_use_module(dotcell_sketch_t *sketch, const dotcell_module_t *module);
/* Tells the controller of another size, supply or double height, and leaves the bus as it is. It fills in the
 * configuration's module. Returns false, and changes nothing, if the controller cannot have those settings.
 */
bool dotcell_sketch_describe_glass(dotcell_sketch_t *sketch, dotcell_config_t *config);
void dotcell_sketch_set_execution_time(dotcell_sketch_t *sketch, uint8_t us);
void dotcell_sketch_use_writer(dotcell_sketch_t *sketch,
                               int (*write)(void *, uint8_t, const uint8_t *, size_t));
void dotcell_sketch_set_context(dotcell_sketch_t *sketch, void *context);
/* Since it was last connected. */
bool dotcell_sketch_port_is_begun(const dotcell_sketch_t *sketch);
void dotcell_sketch_note_port_begun(dotcell_sketch_t *sketch);
void dotcell_sketch_set_byte_time(dotcell_sketch_t *sketch, uint16_t us);
void dotcell_sketch_set_max_transfer(dotcell_sketch_t *sketch, uint8_t bytes);
bool dotcell_sketch_is_lit(const dotcell_sketch_t *sketch);
void dotcell_sketch_set_blinking(dotcell_sketch_t *sketch, bool blinks);
uint8_t dotcell_sketch_address(const dotcell_sketch_t *sketch);
const dotcell_backpack_t *dotcell_sketch_backpack(const dotcell_sketch_t *sketch);
void dotcell_sketch_use_backpack(dotcell_sketch_t *sketch, const dotcell_backpack_t *map);
bool dotcell_sketch_is_on(const dotcell_sketch_t *sketch, const dotcell_bus_t *bus);
/* Fills in the address of the one chip that answers. Returns DOTCELL_ERROR_UNSURE if there are several, or if
 * it is not of the kind that the configuration's bus names, and DOTCELL_ERROR_NO_ACK if there is none. */
int dotcell_sketch_find_address(dotcell_config_t *config);

/* Until it is next connected, this is called in place of each send. */
typedef int dotcell_sketch_diversion_t(dotcell_t *lcd, struct dotcell_feed *feed);
void dotcell_sketch_divert(dotcell_sketch_t *sketch, dotcell_sketch_diversion_t *diversion);
bool dotcell_sketch_is_diverted(const dotcell_sketch_t *sketch, dotcell_sketch_diversion_t *diversion);
dotcell_sketch_t *dotcell_sketch_of(dotcell_t *lcd);

#ifdef __cplusplus
}
#endif
#endif
