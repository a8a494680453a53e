/* Instructions and data that the user sends past the screen. */
#include "../dotcell_chips.h"
#include "hd44780.h"

static int send_op(dotcell_t *lcd, uint16_t op) {
    if (lcd->pump && dotcell_controller(lcd) == DOTCELL_CFA634)
        return DOTCELL_ERROR_UNSUPPORTED;
    int status = dotcell_begin_direct(lcd);
    if (status < 0)
        return status;
    lcd->op = op;
    return dotcell_flush(lcd);
}

int dotcell_send_instruction(dotcell_t *lcd, uint8_t instruction) {
    return send_op(lcd, OP_INSTRUCTION | instruction | (instruction < HD_ENTRY_MODE ? OP_WAIT_HOME : 0));
}

int dotcell_send_data(dotcell_t *lcd, uint8_t data) {
    return send_op(lcd, OP_DATA | data);
}
