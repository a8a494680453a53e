/* This file starts the ST7036, and sends its settings again in case noise has changed them. Its cells and
 * glyphs are the HD44780's. Page numbers are those of Sitronix's datasheet, V1.1. */
#include "follower.h"
#include "nibbles.h"

/* A write takes 26.3 us at 380 kHz (page 27), and so 29 us at the slowest clock, 350 kHz (page 58). */
enum { EXECUTION_US = 29 };
/* The booster may not be given a higher supply than this (page 58). */
enum { BOOSTER_MAX_MV = 3500 };
/* Page 28 has these instructions and bits. */
enum {
    SELECT_TABLE_2 = 0x02,
    SET_BIAS = 0x14,
    THREE_LINE_BIAS = 0x01,
    SET_TALL_LINE = 0x10,
    UPPER_LINE = 0x08
};
/* Three lines have the addresses 0x00 to 0x2F, without a gap (page 34). */
enum { SHORT_LINE_LENGTH = 16, CELLS_IN_THREE_LINES = 3 * SHORT_LINE_LENGTH };

typedef struct MAY_ALIAS {
    follower_t follower;
    bool uses_booster;
    bool second_row_is_tall;
} st7036_state_t;
CHECK_OWN_STATE(st7036_state_t);

static const dotcell_controller_t with_two_lines, with_three_lines;

/* ---- The scripts ---- */

/* A script is a list of operations. In it, these small numbers stand for the instructions that
 * instruction_for() builds from the settings. */
enum { END, TABLE_0, TABLE_1, TABLE_2, BIAS, CONTRAST, POWER, FOLLOWER, TALL_LINE };
#define SET_VOLTAGE TABLE_1, BIAS, CONTRAST, POWER, FOLLOWER

/* Page 41 gives the nibbles for four wires, and page 43 the rest. */
static const uint16_t after_power[] DOTCELL_FLASH = {OP_PORT | PORT_START,
                                                     OP_WAIT_POWER,
                                                     NIBBLE(3, OP_WAIT_RESET),
                                                     STROBE(3),
                                                     STROBE(3),
                                                     STROBE(2),
                                                     SET_VOLTAGE,
                                                     OP_WAIT_VOLTAGE,
                                                     END};

/* On four wires, the nibbles 8 3 8 2 bring the interface back into step. hd44780.c explains how. On a
 * bus that sends whole bytes, the first 8 goes out as the harmless address 0x80. If noise has put a chip on
 * eight wires into 4-bit mode, that completes whatever instruction it has half received. */
static const uint16_t setup[] DOTCELL_FLASH = {OP_PORT | PORT_CHECK,
                                               STROBE(8) & ~OR_FUNCTION,
                                               STROBE(3),
                                               STROBE(8),
                                               STROBE(2),
                                               SET_VOLTAGE,
                                               TABLE_2,
                                               TALL_LINE,
                                               TABLE_0,
                                               OP_INSTRUCTION | HD_ENTRY_MODE | HD_ENTRY_INCREMENT,
                                               END};

static uint8_t instruction_for(const dotcell_t *lcd, uint8_t step) {
    const st7036_state_t *own = OWN_STATE(const st7036_state_t, lcd);
    uint8_t alpha = dotcell_alpha_for_contrast(lcd, own->follower.alpha);
    switch (step) {
    case TABLE_1: return dotcell_function(lcd) | ST_FUNCTION_EXTENDED;
    case TABLE_2: return dotcell_function(lcd) | SELECT_TABLE_2;
    case BIAS:
        return SET_BIAS | (own->uses_booster ? 0 : QUARTER_BIAS) |
               (dotcell_controller_is(lcd, &with_three_lines) ? THREE_LINE_BIAS : 0);
    case CONTRAST: return ST_SET_CONTRAST | (alpha & 0x0F);
    case POWER: return (uint8_t)(ST_SET_POWER | (own->uses_booster ? POWER_BOOSTER : 0) | alpha >> 4);
    case FOLLOWER: return ST_SET_FOLLOWER | FOLLOWER_ON | own->follower.ratio;
    case TALL_LINE: return SET_TALL_LINE | (own->second_row_is_tall ? 0 : UPPER_LINE);
    default: return dotcell_function(lcd);
    }
}

static uint16_t next_in_script(dotcell_t *lcd, bool is_after_power) {
    uint16_t op = FLASH_WORD((is_after_power ? after_power : setup)[lcd->controller.step++]);
    if (op == END && !is_after_power)
        return dotcell_hd44780_end_setup(lcd);
    if (op == END) {
        dotcell_hd44780_end_script(lcd, WORK_POWER);
        return 0;
    }
    if (op <= TALL_LINE)
        return OP_INSTRUCTION | instruction_for(lcd, (uint8_t)op);
    return (op & OR_FUNCTION) && dotcell_is_8_bit(lcd) ? (op & 0xFF00) | dotcell_function(lcd) : op;
}

/* ---- Cells ---- */

static uint8_t address_in_three_lines(const dotcell_t *lcd, dotcell_feed_t *feed, uint8_t cell) {
    (void)lcd;
    (void)feed;
    return cell;
}

/* The screen of an Arduino sketch always has 80 cells, but three lines have only 48. The cells from 48 up
 * are never sent. A cursor among them wraps round to the first row, as the chip's own address counter
 * does. */
static uint16_t next_in_three_lines(dotcell_t *lcd, dotcell_feed_t *feed, uint8_t turn) {
    bool sends_cells = (turn & WORK_CELLS) && !(turn & WORK_CLEAR);
    uint8_t cell = sends_cells ? lcd->controller.place : 0;
    uint16_t op = dotcell_hd44780_work_at(lcd, feed, turn, address_in_three_lines);
    if (op & HD_SET_DDRAM)
        cell = (uint8_t)op ^ HD_SET_DDRAM;
    if (cell < CELLS_IN_THREE_LINES)
        return op;
    if (!sends_cells)
        return (uint16_t)(op - CELLS_IN_THREE_LINES);
    if (feed->run.count)
        dotcell_controller_lose_place(lcd);
    feed->run.count = 0;
    return 0;
}

static uint16_t next(dotcell_t *lcd, dotcell_feed_t *feed) {
    uint8_t turn = dotcell_screen_turn(&lcd->screen);
    if (!(turn & WORK_SCRIPTS))
        return dotcell_controller_is(lcd, &with_three_lines) ? next_in_three_lines(lcd, feed, turn)
                                                             : dotcell_hd44780_work_at(lcd, feed, turn, NULL);
    /* The reset by instruction is marked as done, but not sent. It would make a running display flicker, and
     * only a chip whose RESET pin has not worked would need it. */
    dotcell_screen_finish(&lcd->screen, WORK_RESET);
    return (turn & (WORK_POWER | WORK_SETUP)) ? next_in_script(lcd, turn & WORK_POWER) : 0;
}

/* ---- Setting up ---- */

/* Returns the V0 that a glass wants, in percent of the module's `glass_mv`. More lines need more. Without
 * the booster the bias is 1/4, which needs less. The percentages reproduce Electronic Assembly's settings
 * for its DOG-M modules. The one for 20 columns comes from a driver of Newhaven's I2C 20x2. */
static uint8_t glass_percent(uint8_t cols, uint8_t lines, bool uses_booster) {
    if (!uses_booster)
        return lines == 1 ? 85 : lines == 2 ? 91 : 97;
    return lines == 1 ? 95 : lines == 3 ? 108 : cols > SHORT_LINE_LENGTH ? 117 : 100;
}

/* With double height, the glass has one line more than the screen has rows. */
static int attach(dotcell_t *lcd, const dotcell_config_t *config, uint8_t cols, uint8_t rows) {
    st7036_state_t *own = OWN_STATE(st7036_state_t, lcd);
    uint16_t supply_mv = dotcell_supply_mv(config);
    uint8_t lines = (uint8_t)(rows + config->tall);
    if (supply_mv < LEAST_SUPPLY_MV || supply_mv > MOST_SUPPLY_MV || lines > 3 || config->tall_row > 1 ||
        (lines == 3 ? cols != SHORT_LINE_LENGTH : cols > 20))
        return DOTCELL_ERROR_CONFIG;
    own->uses_booster = supply_mv <= BOOSTER_MAX_MV;
    own->second_row_is_tall = config->tall_row;
    uint32_t glass_mv =
        (uint32_t)FLASH_WORD(config->module->glass_mv) * glass_percent(cols, lines, own->uses_booster) / 100;
    own->follower = dotcell_choose_follower(supply_mv, (uint16_t)glass_mv);
    lcd->controller.type = lines == 3 ? &with_three_lines : &with_two_lines;
    if (lines == 3) {
        dotcell_set_function(lcd,
                             config->tall ? HD_FUNCTION_2_LINES | HD_FUNCTION_TALL : HD_FUNCTION_2_LINES);
        dotcell_screen_set_line_length(&lcd->screen, SHORT_LINE_LENGTH);
    }
    return DOTCELL_OK;
}

#define AN_ST7036                                                                                         \
    .kind = DOTCELL_ST7036, .interfaces = INTERFACE_STROBES | INTERFACE_CONTROL_BYTES | INTERFACE_SPI_RS, \
    .cell_width = 5, .address = 0x3C, .attach = attach, .next = next

static const dotcell_controller_t with_two_lines DOTCELL_FLASH = {
    AN_ST7036, .abilities = ABILITY_FOLDED_LINES | ABILITY_SETUP_CONTRAST | ABILITY_MORE_TABLES};
static const dotcell_controller_t with_three_lines DOTCELL_FLASH = {
    AN_ST7036, .abilities = ABILITY_SETUP_CONTRAST | ABILITY_MORE_TABLES};

/* Its ROM is the ST7032's (page 22). */
const dotcell_module_t dotcell_st7036 DOTCELL_FLASH = {.controller = DOTCELL_ST7036,
                                                       .driver = &with_two_lines,
                                                       .cols = 16,
                                                       .rows = 2,
                                                       .glyph_slots = GLYPH_SLOTS,
                                                       .execution_us = EXECUTION_US,
                                                       .rom = &dotcell_rom_st7032,
                                                       .supply_mv = 3300,
                                                       .glass_mv = 4950};
