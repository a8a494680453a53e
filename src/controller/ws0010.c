/* The WS0010 OLED. Its function set is allowed only with the glass off, five zeros bring it back into step,
 * and its lines are 64 cells long. */
#include "hd44780.h"

enum { TEXT_MODE_AND_POWER = 0x17, WESTERN_TABLES = 0x01, SYNC_NIBBLES = 5 };
/* On eight wires, a module that noise has put into 4-bit mode takes up to three to leave it. */
enum { EXTRA_FUNCTION_SETS = 3 };

enum { STEP_CHECK, STEP_GLASS_OFF, STEP_POWER, STEP_ENTRY_MODE, STEP_HOME };
enum {
    STEP_SYNC = FIRST_DARK_STEP,
    STEP_FOUR_WIRES = STEP_SYNC + SYNC_NIBBLES,
    STEP_FUNCTION,
    STEP_GLASS_ON
};

typedef struct MAY_ALIAS {
    uint8_t shift; /* The cells are written at this shift. */
} ws0010_state_t;
CHECK_OWN_STATE(ws0010_state_t);

/* 500 ms in all. */
static const uint16_t after_power[] DOTCELL_FLASH = {
    OP_PORT | PORT_START, OP_WAIT_VOLTAGE, OP_WAIT_VOLTAGE, OP_WAIT_POWER, OP_WAIT_POWER, OP_WAIT_POWER, 0};

static int attach(dotcell_t *lcd, const dotcell_config_t *config, uint8_t cols, uint8_t rows) {
    (void)config;
    (void)cols;
    (void)rows;
    return (dotcell_rom_table(lcd) & WESTERN_TABLES) && !dotcell_is_8_bit(lcd) ? DOTCELL_ERROR_CONFIG
                                                                               : DOTCELL_OK;
}

static uint16_t next_after_power(dotcell_t *lcd) {
    const uint16_t *script = after_power + lcd->controller.step++;
    uint16_t op = FLASH_WORD(script[0]);
    if (!op)
        dotcell_hd44780_end_script(lcd, WORK_POWER);
    return op;
}

static uint16_t next_in_setup(dotcell_t *lcd) {
    dotcell_controller_state_t *chip = &lcd->controller;
    uint8_t step = chip->step++;
    if (dotcell_is_8_bit(lcd) && step >= STEP_SYNC && step < STEP_FUNCTION)
        step = STEP_FUNCTION;
    switch (step) {
    case STEP_CHECK: return OP_PORT | PORT_CHECK;
    case STEP_GLASS_OFF:
        chip->step = dotcell_is_8_bit(lcd) ? STEP_FUNCTION - EXTRA_FUNCTION_SETS : STEP_SYNC;
        return OP_INSTRUCTION | HD_DISPLAY_CONTROL;
    case STEP_FOUR_WIRES: return OP_NIBBLE | HD_FUNCTION;
    case STEP_FUNCTION: return OP_INSTRUCTION | chip->function | dotcell_rom_table(lcd);
    case STEP_GLASS_ON:
        chip->step = STEP_POWER;
        return OP_INSTRUCTION | HD_DISPLAY_CONTROL | (dotcell_screen_mode(&lcd->screen) & MODE_DISPLAY);
    case STEP_POWER: return OP_INSTRUCTION | TEXT_MODE_AND_POWER;
    case STEP_ENTRY_MODE: return OP_INSTRUCTION | HD_ENTRY_MODE | HD_ENTRY_INCREMENT;
    case STEP_HOME: {
        chip->sent_shift = 0;
        uint16_t op = dotcell_hd44780_end_setup(lcd);
        chip->place = NOWHERE;
        return op;
    }
    default: return OP_NIBBLE;
    }
}

/* Sketches count on a shift that goes round 40 cells, so the cells move and the display does not. */
static uint8_t position_of(const dotcell_t *lcd, uint8_t cell) {
    uint8_t length = dotcell_screen_line_length(&lcd->screen);
    return (uint8_t)(cell + length - OWN_STATE(const ws0010_state_t, lcd)->shift) % length;
}

static uint8_t address_of(const dotcell_t *lcd, dotcell_feed_t *feed, uint8_t cell) {
    (void)feed;
    return (uint8_t)(position_of(lcd, cell) +
                     (cell < dotcell_screen_line_length(&lcd->screen) ? 0 : HD_SECOND_LINE));
}

static uint16_t next_work(dotcell_t *lcd, dotcell_feed_t *feed, uint8_t turn) {
    dotcell_controller_state_t *chip = &lcd->controller;
    ws0010_state_t *own = OWN_STATE(ws0010_state_t, lcd);
    chip->sent_shift = dotcell_screen_shift(&lcd->screen);
    if (!(turn & (WORK_CELLS | WORK_GLYPHS)) && own->shift != chip->sent_shift) {
        own->shift = chip->sent_shift;
        chip->place = NOWHERE;
        dotcell_screen_mark_all(&lcd->screen);
    }
    if (own->shift) { /* a run could cross the end of the module's line */
        feed->run.room = 1;
        feed->run.bridge = 0;
    }
    uint16_t op = dotcell_hd44780_work_at(lcd, feed, turn, address_of);
    if (feed->run.count && chip->place < FIRST_GLYPH_PLACE && !position_of(lcd, chip->place))
        chip->place = NOWHERE;
    return op;
}

static uint16_t next(dotcell_t *lcd, dotcell_feed_t *feed) {
    uint8_t turn = dotcell_screen_turn(&lcd->screen);
    dotcell_screen_finish(&lcd->screen, WORK_RESET | WORK_CLEAR);
    if (turn & WORK_CLEAR) /* its 6.2 ms are longer than all the cells take */
        dotcell_screen_mark_all(&lcd->screen);
    if (turn & WORK_POWER)
        return next_after_power(lcd);
    if (turn & WORK_SETUP)
        return next_in_setup(lcd);
    return (turn & (WORK_RESET | WORK_CLEAR)) ? 0 : next_work(lcd, feed, turn);
}

const dotcell_controller_t dotcell_ws0010_controller DOTCELL_FLASH = {
    .kind = DOTCELL_WS0010,
    .interfaces = INTERFACE_STROBES,
    .abilities = ABILITY_FOLDED_LINES | ABILITY_TALL_GLYPHS | ABILITY_SLOW_CLEAR | ABILITY_LONG_LINES,
    .cell_width = 5,
    .attach = attach,
    .next = next};
