/* What is the same for every controller. */
#include "hd44780.h"

uint16_t dotcell_op_ticks(const dotcell_t *lcd, uint16_t op) {
    static const uint16_t fixed[] DOTCELL_FLASH = {
        TICKS_FOR_US(150),               /* over the reset's 100 us, and enough for parts far below 190 kHz */
        TICKS_FOR_US(4200),              /* the reset's 4.1 ms */
        TICKS_FOR_US(UINT32_C(40100)),   /* after power */
        TICKS_FOR_US(UINT32_C(200000))}; /* for the glass's voltage to settle */
    uint8_t wait = (uint8_t)((op & OP_WAIT) >> 8) >> 4;
    if (wait >= OP_WAIT_NIBBLE >> 12)
        return FLASH_WORD(fixed[wait - (OP_WAIT_NIBBLE >> 12)]);
    uint16_t execution_us = (op & OP_WRITES) ? dotcell_execution_us(lcd) : 0;
    return TICKS_FOR_US(wait ? execution_us * (unsigned)CLEAR_EXECUTIONS : execution_us);
}

uint8_t dotcell_usable_slots(const dotcell_t *lcd, uint8_t count) {
    if ((lcd->controller.function & HD_FUNCTION_TALL) && dotcell_controller_can(lcd, ABILITY_TALL_GLYPHS))
        return 0;
    if (!count)
        count = FLASH_BYTE(lcd->controller.module->glyph_slots);
    return count < GLYPH_SLOTS ? (uint8_t)(dotcell_bit(count) - 1) : 0xFF;
}
