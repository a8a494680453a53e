/* The ST7032's set-up: power, contrast and icons. Its cells and glyphs are the HD44780's. */
#include "../dotcell_chips.h"
#include "hd44780.h"

enum {
    FUNCTION_EXTENDED = 0x01,
    SET_OSCILLATOR = 0x10,
    QUARTER_BIAS = 0x08,
    FRAME_183_HZ = 0x04,
    SET_ICON_ADDRESS = 0x40,
    SET_POWER = 0x50,
    POWER_ICONS = 0x08,
    POWER_BOOSTER = 0x04,
    SET_FOLLOWER = 0x60,
    FOLLOWER_ON = 0x08,
    SET_CONTRAST = 0x70,
    KEPT_BOOSTER = 0x80, /* shares a byte with the follower's bits */
    ICON_ADDRESSES = 16,
    ALPHA_OFFSET = 36,
    ALPHA_MAX = 63,
    ALPHA_MIDDLE = 32,
    BOOSTER_MAX_MV = 3600 /* doubling more than this would pass the chip's 7 V */
};

enum {
    STEP_ANSWER,
    STEP_FUNCTION,
    STEP_ENTRY_MODE,
    STEP_EXTENDED,
    STEP_OSCILLATOR,
    STEP_CONTRAST,
    STEP_POWER,
    STEP_FOLLOWER,
    STEP_ICON_ADDRESS,
    STEP_FIRST_ICON,
    STEP_NORMAL = STEP_FIRST_ICON + ICON_ADDRESSES,
    STEP_HOME
};

/* V0 = ratio * VDD * (alpha + 36) / 100. The ratio that puts alpha mid-range leaves room to adjust. */
static void choose_power(dotcell_t *lcd, uint16_t supply_mv, uint16_t glass_mv) {
    static const uint8_t twentieths[] DOTCELL_FLASH = {20, 25, 30, 36, 40, 50, 60, 75};
    uint16_t product = (uint16_t)((uint32_t)glass_mv * 2000 / supply_mv);
    uint16_t least_distance = UINT16_MAX;
    for (uint8_t ratio = 0; ratio < (uint8_t)COUNT_OF(twentieths); ratio++) {
        uint8_t divisor = FLASH_BYTE(twentieths[ratio]);
        int alpha = (int)((product + divisor / 2U) / divisor) - ALPHA_OFFSET;
        uint16_t distance = (uint16_t)(alpha > ALPHA_MIDDLE ? alpha - ALPHA_MIDDLE : ALPHA_MIDDLE - alpha);
        if (distance < least_distance) {
            least_distance = distance;
            lcd->link.bytes.chip.st7032.alpha = (uint8_t)(alpha < 0           ? 0
                                                          : alpha > ALPHA_MAX ? ALPHA_MAX
                                                                              : alpha);
            lcd->link.bytes.chip.st7032.follower =
                (uint8_t)(FOLLOWER_ON | ratio | (supply_mv <= BOOSTER_MAX_MV ? KEPT_BOOSTER : 0));
        }
    }
}

int dotcell_st7032_attach(dotcell_t *lcd, const dotcell_config_t *config) {
    uint16_t supply_mv = config->supply_mv ? config->supply_mv : FLASH_WORD(lcd->module->supply_mv);
    if (supply_mv < 2700 || supply_mv > 5500 || lcd->rows > 2)
        return DOTCELL_ERROR_CONFIG;
    lcd->link.bytes.chip.st7032.oscillator = FRAME_183_HZ;
    choose_power(lcd, supply_mv, FLASH_WORD(lcd->module->glass_mv));
    lcd->function = HD_FUNCTION_8_BIT;
    return dotcell_hd44780_attach(lcd, config);
}

/* Contrast 0 to 100 moves V0 by about a sixth either way. */
static uint8_t alpha_for_contrast(const dotcell_t *lcd) {
    int alpha = lcd->link.bytes.chip.st7032.alpha + (lcd->contrast - NOMINAL_CONTRAST) / 4;
    return (uint8_t)(alpha < 0 ? 0 : alpha > ALPHA_MAX ? ALPHA_MAX : alpha);
}

static uint16_t setup_op(dotcell_t *lcd, uint8_t step) {
    const uint8_t *icons = lcd->link.bytes.chip.st7032.icons;
    uint8_t follower = lcd->link.bytes.chip.st7032.follower;
    bool cold = lcd->flags & FLAG_COLD;
    switch (step) {
    case STEP_ANSWER: return cold ? OP_PORT | OP_WAIT_POWER : OP_AGAIN;
    case STEP_FUNCTION:
    case STEP_NORMAL: return OP_INSTRUCTION | lcd->function;
    case STEP_EXTENDED: return OP_INSTRUCTION | lcd->function | FUNCTION_EXTENDED;
    case STEP_OSCILLATOR: return OP_INSTRUCTION | SET_OSCILLATOR | lcd->link.bytes.chip.st7032.oscillator;
    case STEP_CONTRAST: return OP_INSTRUCTION | SET_CONTRAST | (alpha_for_contrast(lcd) & 0x0F);
    case STEP_POWER:
        return (uint16_t)(OP_INSTRUCTION | SET_POWER | (icons ? POWER_ICONS : 0) |
                          ((follower & KEPT_BOOSTER) ? POWER_BOOSTER : 0) | alpha_for_contrast(lcd) >> 4);
    case STEP_FOLLOWER:
        return (uint16_t)(OP_INSTRUCTION | SET_FOLLOWER | (follower & 0x0F) | (cold ? OP_WAIT_VOLTAGE : 0));
    case STEP_ICON_ADDRESS: return icons ? OP_INSTRUCTION | SET_ICON_ADDRESS : OP_AGAIN;
    case STEP_ENTRY_MODE: return OP_INSTRUCTION | HD_ENTRY_MODE | HD_ENTRY_INCREMENT;
    case STEP_HOME: dotcell_end_setup(lcd); return OP_INSTRUCTION | HD_HOME | OP_WAIT_HOME;
    default: return icons ? OP_DATA | (icons[step - STEP_FIRST_ICON] & 0x1F) : OP_AGAIN;
    }
}

uint16_t dotcell_st7032_peek(dotcell_t *lcd, uint8_t bridge) {
    uint16_t op = lcd->op ? lcd->op : OP_AGAIN;
    while (op == OP_AGAIN)
        op = lcd->setup_step == SETUP_DONE ? dotcell_next_update(lcd, bridge)
                                           : setup_op(lcd, lcd->setup_step++);
    return lcd->op = op;
}

static int redo_setup(dotcell_t *lcd) {
    if (!lcd->pump || dotcell_controller(lcd) != DOTCELL_ST7032)
        return DOTCELL_ERROR_UNSUPPORTED;
    lcd->setup_step = 0;
    lcd->flags |= FLAG_DRAWN;
    return DOTCELL_OK;
}

int dotcell_st7032_set_power(dotcell_t *lcd, const dotcell_st7032_power_t *power) {
    if (power->frame_rate > 7 || power->ratio > 7 || power->alpha > ALPHA_MAX)
        return DOTCELL_ERROR_ARGUMENT;
    int status = redo_setup(lcd);
    if (status < 0)
        return status;
    lcd->link.bytes.chip.st7032.oscillator =
        (uint8_t)((power->quarter_bias ? QUARTER_BIAS : 0) | power->frame_rate);
    lcd->link.bytes.chip.st7032.follower =
        (uint8_t)((power->booster ? KEPT_BOOSTER : 0) | (power->follower ? FOLLOWER_ON : 0) | power->ratio);
    lcd->link.bytes.chip.st7032.alpha = power->alpha;
    return DOTCELL_OK;
}

int dotcell_st7032_set_icons(dotcell_t *lcd, const uint8_t icons[16]) {
    int status = redo_setup(lcd);
    if (status == DOTCELL_OK)
        lcd->link.bytes.chip.st7032.icons = icons;
    return status;
}
