/* These are the I2C addresses of backpacks and of RGB lights, as numbers and as text for messages. */
#ifndef DOTCELL_BUS_ADDRESSES_H
#define DOTCELL_BUS_ADDRESSES_H

#include <stdbool.h>
#include <stdint.h>

/* A PCF8574 or an MCP230xx is in the low range, and a PCF8574A is in the high range. */
#define FIRST_LOW_ADDRESS 0x20
#define LAST_LOW_ADDRESS 0x27
#define FIRST_HIGH_ADDRESS 0x38
#define LAST_HIGH_ADDRESS 0x3f

/* Each kind of board with an RGB light has the light's chip at an address of its own. */
#define GROVE_4_LIGHT 0x62 /* This holds for Grove's versions 1 to 4. */
#define GROVE_5_LIGHT 0x30
#define WAVESHARE_LIGHT 0x60 /* DFRobot's version 1.0 has the same. */
#define DFROBOT_1_1_LIGHT 0x6b
#define DFROBOT_2_LIGHT 0x2d

// clang-format off
#define QUOTED(token) #token
#define TEXT_OF(address) QUOTED(address)
#define BACKPACK_ADDRESSES_TEXT \
    TEXT_OF(FIRST_LOW_ADDRESS) "-" TEXT_OF(LAST_LOW_ADDRESS) " or " \
    TEXT_OF(FIRST_HIGH_ADDRESS) "-" TEXT_OF(LAST_HIGH_ADDRESS)
#define LIGHT_ADDRESSES_TEXT \
    TEXT_OF(GROVE_4_LIGHT) " or " TEXT_OF(GROVE_5_LIGHT) " (Grove), " \
    TEXT_OF(WAVESHARE_LIGHT) " (Waveshare, DFRobot), " \
    TEXT_OF(DFROBOT_1_1_LIGHT) " or " TEXT_OF(DFROBOT_2_LIGHT) " (DFRobot)"
// clang-format on

static inline bool dotcell_is_backpack_address(uint8_t address) {
    return (address >= FIRST_LOW_ADDRESS && address <= LAST_LOW_ADDRESS) ||
           (address >= FIRST_HIGH_ADDRESS && address <= LAST_HIGH_ADDRESS);
}

#endif
