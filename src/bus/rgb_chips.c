/* This table says what each RGB light chip must be sent, and what a read of it can give. The settings are
 * those of the boards' makers. Healing sends them again, so none of them is a reset. */
#include "rgb_chips.h"
#include "addresses.h"

/* Registers 9 to 12 of a PCA9633 hold its group addresses, which no board's software changes. Register 0 may
 * hold anything, and is read only to see whether the chip gives more than zeros. */
#define PCA9633                                                                                 \
    .brightest = 0xFF, .color_registers = {0x04, 0x03, 0x02}, .setting_count = 5,               \
    .settings = {{0x00, 0x00, 0x00},                                                            \
                 {0x08, 0xFF, 0xFF},                                                            \
                 {0x01, 0x20, 0x20},                                                            \
                 {0x07, 0x00, 0x17},                                                            \
                 {0x06, 0xFF, 0x7F}},                                                           \
    .is_readable = true, .checks = {{0x00, 0x00, 0x00}, {0x01, 0xC0, 0x00}, {0x09, 0xFF, 0xE2}, \
                                    {0x0A, 0xFF, 0xE4}, {0x0B, 0xFF, 0xE8}, {0x0C, 0xFF, 0xE0}}

/* The other chips have nothing that identifies them, so they are checked for bits that their boards' software
 * never sets. Most sensors and chargers have their ID, or a setting that is not zero, among those bits. */
#define REGISTERS_0A_TO_0F_ARE_ZERO                               \
    .checks = {{0x0A, 0xFF, 0}, {0x0B, 0xFF, 0}, {0x0C, 0xFF, 0}, \
               {0x0D, 0xFF, 0}, {0x0E, 0xFF, 0}, {0x0F, 0xFF, 0}}

const light_chip_t dotcell_light_chips[LIGHT_CHIPS] DOTCELL_FLASH = {
    {.address = GROVE_4_LIGHT, PCA9633},
    {.address = GROVE_5_LIGHT, /* This chip is an SGM31323. */
     .brightest = 0xC0,
     .color_registers = {0x06, 0x07, 0x08},
     .setting_count = 4,
     .settings = {{0x00, 0x00, 0x00}, {0x01, 0x00, 0x06}, {0x02, 0xFF, 0x7F}, {0x04, 0x15, 0x2A}},
     REGISTERS_0A_TO_0F_ARE_ZERO},
    {.address = WAVESHARE_LIGHT, PCA9633},
    {.address = DFROBOT_1_1_LIGHT,
     .brightest = 0xFF,
     .color_registers = {0x06, 0x05, 0x04},
     .latch = 0x07,
     .setting_count = 4,
     .settings = {{0x00, 0x20, 0x20}, {0x01, 0x00, 0x00}, {0x02, 0x01, 0x01}, {0x03, 0x04, 0x04}},
     .checks = {{0x00, 0xDE, 0},
                {0x01, 0xFF, 0},
                {0x02, 0xFE, 0},
                {0x03, 0xFB, 0},
                {0x0A, 0xFF, 0},
                {0x0F, 0xFF, 0}}},
    {.address = DFROBOT_2_LIGHT,
     .brightest = 0xFF,
     .color_registers = {0x01, 0x02, 0x03},
     REGISTERS_0A_TO_0F_ARE_ZERO},
};
