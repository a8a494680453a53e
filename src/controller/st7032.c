/* The ST7032's set-up: power, contrast and icons. Its cells and glyphs are the HD44780's. */
#include "st7032.h"
#include "../dotcell_chips.h"

enum {
    FRAME_183_HZ = 0x04,
    POWER_ICONS = 0x08,
    ICON_DOTS = 0x1F,
    BOOSTER_MAX_MV = 3600 /* doubling more than this would pass the chip's 7 V */
};

/* After power the script is run as far as the follower, whose voltage then settles, and after that whole. */
enum {
    STEP_ANSWER,
    STEP_POWER_ON,
    STEP_FUNCTION,
    STEP_ENTRY_MODE,
    STEP_EXTENDED,
    STEP_OSCILLATOR,
    STEP_CONTRAST,
    STEP_POWER,
    STEP_FOLLOWER,
    STEP_ICON_ADDRESS,
    STEP_FIRST_ICON,
    STEP_NORMAL = STEP_FIRST_ICON + ST_ICON_ADDRESSES,
    STEP_HOME
};

static int attach(dotcell_t *lcd, const dotcell_config_t *config, uint8_t cols, uint8_t rows) {
    (void)cols;
    st7032_state_t *own = OWN_STATE(st7032_state_t, lcd);
    uint16_t supply_mv = dotcell_supply_mv(config);
    if (supply_mv < LEAST_SUPPLY_MV || supply_mv > MOST_SUPPLY_MV || rows > 2)
        return DOTCELL_ERROR_CONFIG;
    follower_t follower = dotcell_choose_follower(supply_mv, FLASH_WORD(config->module->glass_mv));
    own->alpha = follower.alpha & 63U;
    own->follower = (FOLLOWER_ON | follower.ratio) & 15U;
    own->booster = supply_mv <= BOOSTER_MAX_MV;
    own->oscillator = FRAME_183_HZ;
    return DOTCELL_OK;
}

static uint8_t alpha_for_contrast(const dotcell_t *lcd) {
    return dotcell_alpha_for_contrast(lcd, OWN_STATE(const st7032_state_t, lcd)->alpha);
}

static uint16_t setup_op(const dotcell_t *lcd, uint8_t step) {
    const dotcell_controller_state_t *chip = &lcd->controller;
    const st7032_state_t *own = OWN_STATE(const st7032_state_t, lcd);
    const uint8_t *icons = own->icons;
    switch (step) {
    case STEP_ANSWER: return OP_PORT | PORT_START;
    case STEP_POWER_ON: return OP_WAIT_POWER;
    case STEP_FUNCTION:
    case STEP_NORMAL: return OP_INSTRUCTION | chip->function;
    case STEP_ENTRY_MODE: return OP_INSTRUCTION | HD_ENTRY_MODE | HD_ENTRY_INCREMENT;
    case STEP_EXTENDED: return OP_INSTRUCTION | chip->function | ST_FUNCTION_EXTENDED;
    case STEP_OSCILLATOR: return (uint16_t)(OP_INSTRUCTION | ST_SET_OSCILLATOR | own->oscillator);
    case STEP_CONTRAST: return OP_INSTRUCTION | ST_SET_CONTRAST | (alpha_for_contrast(lcd) & 0x0F);
    case STEP_POWER:
        return (uint16_t)(OP_INSTRUCTION | ST_SET_POWER | (icons ? POWER_ICONS : 0) |
                          (own->booster ? POWER_BOOSTER : 0) | alpha_for_contrast(lcd) >> 4);
    case STEP_FOLLOWER: return (uint16_t)(OP_INSTRUCTION | ST_SET_FOLLOWER | own->follower);
    case STEP_ICON_ADDRESS: return icons ? OP_INSTRUCTION | ST_SET_ICON_ADDRESS : 0;
    default: return icons ? OP_DATA | (icons[step - STEP_FIRST_ICON] & ICON_DOTS) : 0;
    }
}

static uint16_t next(dotcell_t *lcd, dotcell_feed_t *feed) {
    uint8_t turn = dotcell_screen_turn(&lcd->screen);
    if (!(turn & WORK_SCRIPTS))
        return dotcell_hd44780_work(lcd, feed, turn);
    dotcell_screen_finish(&lcd->screen, WORK_RESET); /* it has a pin for that */
    if (!(turn & (WORK_POWER | WORK_SETUP)))
        return 0;
    bool cold = turn & WORK_POWER;
    uint8_t step = cold || lcd->controller.step ? lcd->controller.step : STEP_FUNCTION;
    lcd->controller.step = (uint8_t)(step + 1);
    if (step == STEP_HOME)
        return dotcell_hd44780_end_setup(lcd);
    if (!cold || step != STEP_FOLLOWER)
        return setup_op(lcd, step);
    dotcell_hd44780_end_script(lcd, WORK_POWER);
    return setup_op(lcd, step) | OP_WAIT_VOLTAGE;
}

const dotcell_controller_t dotcell_st7032_controller DOTCELL_FLASH = {
    .kind = DOTCELL_ST7032,
    .interfaces = INTERFACE_CONTROL_BYTES,
    .abilities = ABILITY_FOLDED_LINES | ABILITY_SETUP_CONTRAST | ABILITY_MORE_TABLES,
    .cell_width = 5,
    .address = 0x3E,
    .attach = attach,
    .next = next};

void dotcell_st7032_set_alpha(dotcell_t *lcd, uint8_t alpha) {
    OWN_STATE(st7032_state_t, lcd)->alpha = alpha & 63U;
    dotcell_screen_ask(&lcd->screen, WORK_SETUP);
}

void dotcell_st7032_configure(dotcell_t *lcd, uint8_t instruction) {
    st7032_state_t *own = OWN_STATE(st7032_state_t, lcd);
    uint8_t low = instruction & 0x0F;
    uint8_t alpha = own->alpha;
    switch (instruction & 0xF0) {
    case ST_SET_OSCILLATOR: own->oscillator = low & 15U; break;
    case ST_SET_FOLLOWER: own->follower = low & 15U; break;
    case ST_SET_POWER:
        own->booster = low & POWER_BOOSTER;
        alpha = (uint8_t)(low << 4 | (alpha & 0x0F));
        break;
    default: alpha = (alpha & 0xF0) | low; break;
    }
    dotcell_st7032_set_alpha(lcd, alpha);
}

int dotcell_st7032_set_power(dotcell_t *lcd, const dotcell_st7032_power_t *power) {
    if (power->frame_rate > 7 || power->ratio > 7 || power->alpha > ALPHA_MAX)
        return DOTCELL_ERROR_ARGUMENT;
    if (!dotcell_controller_is(lcd, &dotcell_st7032_controller))
        return DOTCELL_ERROR_UNSUPPORTED;
    st7032_state_t *own = OWN_STATE(st7032_state_t, lcd);
    own->oscillator = ((power->quarter_bias ? QUARTER_BIAS : 0) | power->frame_rate) & 15U;
    own->follower = ((power->follower ? FOLLOWER_ON : 0) | power->ratio) & 15U;
    own->booster = power->booster;
    dotcell_st7032_set_alpha(lcd, power->alpha);
    return DOTCELL_OK;
}

int dotcell_st7032_set_icons(dotcell_t *lcd, const uint8_t icons[16]) {
    if (!dotcell_controller_is(lcd, &dotcell_st7032_controller))
        return DOTCELL_ERROR_UNSUPPORTED;
    OWN_STATE(st7032_state_t, lcd)->icons = icons;
    dotcell_screen_ask(&lcd->screen, WORK_SETUP);
    return DOTCELL_OK;
}
