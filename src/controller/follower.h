/* Sitronix's controllers make V0, the voltage for the glass, from their supply. A booster may double the
 * supply, and a voltage follower then gives V0 = gain * VDD * (alpha + 36) / 100. Alpha is the contrast
 * setting, from 0 to 63. The ratio setting picks one of eight gains. Both are set by instructions of table
 * 1. The ST7032's datasheet has the formula under "V0 voltage follower value calculation". */
#ifndef DOTCELL_CONTROLLER_FOLLOWER_H
#define DOTCELL_CONTROLLER_FOLLOWER_H

#include "hd44780.h"

enum {
    ST_FUNCTION_EXTENDED = 0x01, /* This bit of the function set selects table 1. */
    ST_SET_OSCILLATOR = 0x10,    /* It also sets the bias. */
    ST_SET_POWER = 0x50,         /* It also takes the two high bits of alpha. */
    ST_SET_FOLLOWER = 0x60,
    ST_SET_CONTRAST = 0x70, /* It takes the four low bits of alpha. */
    QUARTER_BIAS = 0x08,
    POWER_BOOSTER = 0x04,
    FOLLOWER_ON = 0x08
};
enum { ALPHA_OFFSET = 36, ALPHA_MIDDLE = 32, ALPHA_MAX = 63, LEAST_SUPPLY_MV = 2700, MOST_SUPPLY_MV = 5500 };

typedef struct {
    uint8_t ratio; /* It picks the gain, from 0 to 7. */
    uint8_t alpha;
} follower_t;

static inline uint8_t dotcell_valid_alpha(int alpha) {
    return (uint8_t)(alpha < 0 ? 0 : alpha > ALPHA_MAX ? ALPHA_MAX : alpha);
}

/* Returns the supply that the configuration gives, or else the module's usual one. */
static inline uint16_t dotcell_supply_mv(const dotcell_config_t *config) {
    return config->supply_mv ? config->supply_mv : FLASH_WORD(config->module->supply_mv);
}

/* Returns the settings that make V0 equal `glass_mv`. It picks the ratio that puts alpha nearest to the
 * middle of its range, which leaves room to adjust the contrast. */
static inline follower_t dotcell_choose_follower(uint16_t supply_mv, uint16_t glass_mv) {
    /* These are the eight gains, in units of 1/20. */
    static const uint8_t twentieths[] DOTCELL_FLASH = {20, 25, 30, 36, 40, 50, 60, 75};
    uint16_t product = (uint16_t)((uint32_t)glass_mv * 2000 / supply_mv);
    uint16_t least_distance = UINT16_MAX;
    follower_t best = {0, 0};
    for (uint8_t ratio = 0; ratio < (uint8_t)COUNT_OF(twentieths); ratio++) {
        uint8_t divisor = FLASH_BYTE(twentieths[ratio]);
        int alpha = (int)((product + divisor / 2U) / divisor) - ALPHA_OFFSET;
        uint16_t distance = (uint16_t)(alpha > ALPHA_MIDDLE ? alpha - ALPHA_MIDDLE : ALPHA_MIDDLE - alpha);
        if (distance < least_distance) {
            least_distance = distance;
            best = (follower_t){ratio, dotcell_valid_alpha(alpha)};
        }
    }
    return best;
}

/* Returns alpha for the user's contrast, whose range of 0 to 100 moves V0 by about a sixth either way. */
static inline uint8_t dotcell_alpha_for_contrast(const dotcell_t *lcd, uint8_t nominal_alpha) {
    return dotcell_valid_alpha(nominal_alpha +
                               (dotcell_screen_contrast(&lcd->screen) - NOMINAL_CONTRAST) / 4);
}

#endif
