/* These functions keep the driver's state right when the user sends HD44780 instructions of their own. */
#include "hd44780.h"

uint16_t dotcell_instruction_op(const dotcell_t *lcd, uint8_t instruction) {
    if (instruction == HD_CLEAR && dotcell_controller_can(lcd, ABILITY_SLOW_CLEAR))
        return OP_INSTRUCTION | HD_CLEAR | OP_WAIT_POWER;
    return OP_INSTRUCTION | instruction | (instruction < HD_ENTRY_MODE ? OP_WAIT_HOME : 0);
}

uint8_t dotcell_address_instruction(const dotcell_t *lcd, uint8_t place) {
    if (place >= FIRST_GLYPH_PLACE || dotcell_controller_can(lcd, ABILITY_FOLDED_LINES))
        return (uint8_t)dotcell_hd44780_jump(lcd, place);
    return HD_SET_DDRAM | dotcell_unfolded_address(lcd, place);
}

/* A controller that has I2C of its own does not take its bus width from the function set. Only the WS0010,
 * with its long lines, takes its font table from there. */
uint8_t dotcell_function_differences(const dotcell_t *lcd, uint8_t function) {
    uint8_t own = lcd->controller.function;
    if (dotcell_controller_can(lcd, ABILITY_LONG_LINES))
        own |= dotcell_rom_table(lcd);
    uint8_t width = dotcell_controller_speaks(lcd, INTERFACE_CONTROL_BYTES) ? 0 : HD_FUNCTION_8_BIT;
    return (own ^ function) & (HD_FUNCTION_OPTIONS | width);
}

void dotcell_note_modes_sent(dotcell_t *lcd, bool with_control) {
    lcd->controller.sent_shift = dotcell_screen_shift(&lcd->screen);
    if (with_control)
        lcd->controller.sent_mode = dotcell_screen_mode(&lcd->screen);
}

bool dotcell_note_light_sent(dotcell_t *lcd) {
    uint8_t unsent = (lcd->controller.sent_mode ^ dotcell_screen_mode(&lcd->screen)) & MODE_LIGHT;
    lcd->controller.sent_mode ^= unsent;
    return unsent;
}
