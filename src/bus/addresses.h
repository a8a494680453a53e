/* These are the I2C addresses that the jumpers of a backpack can choose. */
#ifndef DOTCELL_BUS_ADDRESSES_H
#define DOTCELL_BUS_ADDRESSES_H

#include <stdbool.h>
#include <stdint.h>

/* A PCF8574 or an MCP230xx is in the low range, and a PCF8574A is in the high range. */
enum {
    FIRST_LOW_ADDRESS = 0x20,
    LAST_LOW_ADDRESS = 0x27,
    FIRST_HIGH_ADDRESS = 0x38,
    LAST_HIGH_ADDRESS = 0x3F
};
#define BACKPACK_ADDRESSES_TEXT "0x20-0x27 or 0x38-0x3f"

static inline bool dotcell_is_backpack_address(uint8_t address) {
    return (address >= FIRST_LOW_ADDRESS && address <= LAST_LOW_ADDRESS) ||
           (address >= FIRST_HIGH_ADDRESS && address <= LAST_HIGH_ADDRESS);
}

#endif
