/* The HD44780 instruction set, which several controllers extend. */
#ifndef DOTCELL_CONTROLLER_HD44780_H
#define DOTCELL_CONTROLLER_HD44780_H

#include "controller.h"

enum {
    HD_CLEAR = 0x01,
    HD_HOME = 0x02,
    HD_ENTRY_MODE = 0x04,
    HD_ENTRY_INCREMENT = 0x02,
    HD_ENTRY_SHIFT = 0x01,
    HD_DISPLAY_CONTROL = 0x08,
    HD_SHIFT = 0x10,
    HD_SHIFT_DISPLAY = 0x08,
    HD_SHIFT_RIGHT = 0x04,
    HD_FUNCTION = 0x20,
    HD_FUNCTION_8_BIT = 0x10,
    HD_FUNCTION_2_LINES = 0x08,
    HD_FUNCTION_TALL = 0x04,
    HD_FUNCTION_OPTIONS = 0x0F, /* with two bits that clones use for fonts or brightness */
    HD_SET_CGRAM = 0x40,
    HD_SET_DDRAM = 0x80,
    HD_SECOND_LINE = 0x40,
    HD_LINE_LENGTH = 40
};

/* A controller in four-line mode has 20 cells from each multiple of 0x20. */
enum { FOUR_LINE_LENGTH = 20, FOUR_LINE_STRIDE = 0x20 };

static inline uint8_t dotcell_address_in_four_lines(uint8_t cell) {
    return (uint8_t)(cell / FOUR_LINE_LENGTH * FOUR_LINE_STRIDE + cell % FOUR_LINE_LENGTH);
}

static inline uint8_t dotcell_cell_in_four_lines(uint8_t address) {
    return (uint8_t)(address / FOUR_LINE_STRIDE * FOUR_LINE_LENGTH + address % FOUR_LINE_STRIDE) %
           (4 * FOUR_LINE_LENGTH);
}

/* These two are for a controller without ABILITY_FOLDED_LINES. It has either four lines, as above, or three
 * lines of 16 cells, whose addresses follow each other without a gap. */
static inline uint8_t dotcell_unfolded_address(const dotcell_t *lcd, uint8_t cell) {
    return dotcell_screen_line_length(&lcd->screen) == FOUR_LINE_LENGTH ? dotcell_address_in_four_lines(cell)
                                                                        : cell;
}

static inline uint8_t dotcell_unfolded_cell(const dotcell_t *lcd, uint8_t address) {
    return dotcell_screen_line_length(&lcd->screen) == FOUR_LINE_LENGTH ? dotcell_cell_in_four_lines(address)
                                                                        : address % (2 * HD_LINE_LENGTH);
}

extern const dotcell_controller_t dotcell_hd44780_controller, dotcell_twin_controller,
    dotcell_ws0010_controller, dotcell_us2066_controller, dotcell_aip31068_controller;

/* hd44780.c: the next step of WORK_SCRIPTS. */
uint16_t dotcell_hd44780_script(dotcell_t *lcd, uint8_t turn);

/* hd44780_work.c: everything but WORK_SCRIPTS. */
uint16_t dotcell_hd44780_work(dotcell_t *lcd, dotcell_feed_t *feed, uint8_t turn);
/* The same where cells have other addresses. `address_of` is asked before each jump to a cell. */
typedef uint8_t dotcell_address_of_t(const dotcell_t *lcd, dotcell_feed_t *feed, uint8_t cell);
uint16_t dotcell_hd44780_work_at(dotcell_t *lcd, dotcell_feed_t *feed, uint8_t turn,
                                 dotcell_address_of_t *address_of);
/* Returns the operation that sets the address of a place, where the cells are in one line or two. */
uint16_t dotcell_hd44780_jump(const dotcell_t *lcd, uint8_t place);
void dotcell_hd44780_end_script(dotcell_t *lcd, uint8_t work);
/* Ends the script of WORK_SETUP, and gives its last operation. */
uint16_t dotcell_hd44780_end_setup(dotcell_t *lcd);

/* ---- hd44780_raw.c: for instructions that the user sends, on a module with one controller ---- */

/* Returns the operation that sends an instruction and allows it its time. */
uint16_t dotcell_instruction_op(const dotcell_t *lcd, uint8_t instruction);
/* Returns the instruction that puts the address counter at a cell or a glyph's row. */
uint8_t dotcell_address_instruction(const dotcell_t *lcd, uint8_t place);
/* Returns the bits in which a function set differs from the driver's own. */
uint8_t dotcell_function_differences(const dotcell_t *lcd, uint8_t function);
/* Makes the screen's shift count as sent, and its display and cursor modes too if `with_control`. */
void dotcell_note_modes_sent(dotcell_t *lcd, bool with_control);
/* Makes the backlight's state count as sent. Returns whether it was not. */
bool dotcell_note_light_sent(dotcell_t *lcd);

static inline uint8_t dotcell_function(const dotcell_t *lcd) {
    return lcd->controller.function;
}

/* The bus width stays as it is. */
static inline void dotcell_set_function(dotcell_t *lcd, uint8_t options) {
    lcd->controller.function =
        (uint8_t)((lcd->controller.function & HD_FUNCTION_8_BIT) | HD_FUNCTION | options);
}

/* For ABILITY_FOLDED_LINES. Returns whether the size is one that such a controller has. */
static inline bool dotcell_fold_lines(dotcell_t *lcd, const dotcell_config_t *config, uint8_t cols,
                                      uint8_t rows) {
    /* Most 16x1 modules are two halves inside. */
    bool two_lines = !config->tall && (rows > 1 || (cols == 16 && !config->linear));
    uint8_t count = (uint8_t)(cols * rows);
    dotcell_set_function(lcd, config->tall ? HD_FUNCTION_TALL : two_lines ? HD_FUNCTION_2_LINES : 0);
    dotcell_screen_set_line_length(&lcd->screen, two_lines ? count / 2 : count);
    return count <= 2 * HD_LINE_LENGTH && rows != 3 && (!config->tall || rows == 1);
}

static inline bool dotcell_is_8_bit(const dotcell_t *lcd) {
    return lcd->controller.function & HD_FUNCTION_8_BIT;
}

static inline void dotcell_set_8_bit(dotcell_t *lcd, bool wide) {
    lcd->controller.function =
        (uint8_t)((lcd->controller.function & ~HD_FUNCTION_8_BIT) | (wide ? HD_FUNCTION_8_BIT : 0));
}

#endif
