/* The AiP31068: the HD44780's instructions, on I2C of its own. */
#include "hd44780.h"

#define FUNCTION_SET (OP_INSTRUCTION | HD_FUNCTION)

static const uint16_t after_power[] DOTCELL_FLASH = {
    OP_PORT | PORT_START, OP_WAIT_POWER, FUNCTION_SET | OP_WAIT_RESET, FUNCTION_SET | OP_WAIT_HOME, 0};
static const uint16_t setup[] DOTCELL_FLASH = {OP_PORT | PORT_CHECK, FUNCTION_SET,
                                               OP_INSTRUCTION | HD_ENTRY_MODE | HD_ENTRY_INCREMENT, 0};

static uint16_t next(dotcell_t *lcd, dotcell_feed_t *feed) {
    uint8_t turn = dotcell_screen_turn(&lcd->screen);
    if (!(turn & WORK_SCRIPTS))
        return dotcell_hd44780_work(lcd, feed, turn);
    dotcell_screen_finish(&lcd->screen, WORK_RESET); /* I2C has no nibbles to be out of step */
    if (!(turn & (WORK_POWER | WORK_SETUP)))
        return 0;
    const uint16_t *script = ((turn & WORK_POWER) ? after_power : setup) + lcd->controller.step++;
    uint16_t op = FLASH_WORD(script[0]);
    if (!op && !(turn & WORK_POWER))
        return dotcell_hd44780_end_setup(lcd);
    if (!op)
        dotcell_hd44780_end_script(lcd, WORK_POWER);
    /* Every vendor leaves the bit for eight wires clear. */
    return (op & ~OP_WAIT) == FUNCTION_SET ? op | (dotcell_function(lcd) & HD_FUNCTION_OPTIONS) : op;
}

const dotcell_controller_t dotcell_aip31068_controller DOTCELL_FLASH = {.kind = DOTCELL_AIP31068,
                                                                        .interfaces = INTERFACE_CONTROL_BYTES,
                                                                        .abilities = ABILITY_FOLDED_LINES |
                                                                                     ABILITY_TALL_GLYPHS,
                                                                        .cell_width = 5,
                                                                        .address = 0x3E,
                                                                        .next = next};
