/* The HD44780 and its clones: the scripts that bring one from any state to the one that the driver assumes.
 */
#include "hd44780.h"
#include "nibbles.h"

#define FUNCTION_SET (OP_INSTRUCTION | HD_FUNCTION)

/* The first 3 may complete an instruction that was half received, and that may be "return home". */
static const uint16_t after_power[] DOTCELL_FLASH = {OP_PORT | PORT_START, OP_WAIT_POWER,
                                                     NIBBLE(3, OP_WAIT_RESET), STROBE(8), 0};

/* The datasheet's reset by instruction is 3 3 3 2. The 3 8 before it make the 3s arrive in 8-bit mode: as a
 * pair they would put a running display into one-line mode. */
static const uint16_t reset[] DOTCELL_FLASH = {
    OP_PORT | PORT_CHECK, STROBE(3), STROBE(8), NIBBLE(3, OP_WAIT_RESET), STROBE(3), STROBE(3), STROBE(2),
    FUNCTION_SET,         0};

/* In step, 8 3 8 2 is two harmless addresses. Out of step, 3 8 selects 8-bit mode, and from there the 2
 * selects 4-bit mode in step. */
static const uint16_t setup[] DOTCELL_FLASH = {OP_PORT | PORT_CHECK,
                                               STROBE(8) & ~OR_FUNCTION,
                                               STROBE(3),
                                               STROBE(8),
                                               STROBE(2),
                                               FUNCTION_SET,
                                               OP_INSTRUCTION | HD_ENTRY_MODE | HD_ENTRY_INCREMENT,
                                               0};

NEVER_INLINE uint16_t dotcell_hd44780_script(dotcell_t *lcd, uint8_t turn) {
    uint8_t work = turn & (uint8_t)-turn;
    const uint16_t *script = work == WORK_POWER ? after_power : work == WORK_RESET ? reset : setup;
    script += lcd->controller.step++;
    uint16_t op = FLASH_WORD(script[0]);
    USE_AS_BASE(lcd);
    if (!op && work == WORK_SETUP)
        return dotcell_hd44780_end_setup(lcd);
    if (!op)
        dotcell_hd44780_end_script(lcd, work);
    if (op == FUNCTION_SET || ((op & OR_FUNCTION) && dotcell_is_8_bit(lcd)))
        return (op & 0xFF00) | lcd->controller.function;
    return op;
}

static uint16_t next(dotcell_t *lcd, dotcell_feed_t *feed) {
    uint8_t turn = dotcell_screen_turn(&lcd->screen);
    return (turn & WORK_SCRIPTS) ? dotcell_hd44780_script(lcd, turn) : dotcell_hd44780_work(lcd, feed, turn);
}

const dotcell_controller_t dotcell_hd44780_controller DOTCELL_FLASH = {.kind = DOTCELL_HD44780,
                                                                       .interfaces = INTERFACE_STROBES,
                                                                       .abilities = ABILITY_FOLDED_LINES |
                                                                                    ABILITY_TALL_GLYPHS,
                                                                       .cell_width = 5,
                                                                       .next = next};
