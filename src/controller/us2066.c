/* The US2066 OLED, whose set-up goes through its two further instruction tables. */
#include "hd44780.h"

enum { FUNCTION_RE = 0x02, FUNCTION_IS = 0x01 };

/* What a step of the script adds to its byte. The first two make it data. */
enum { AS_DATA = 1, ROM, PLAIN_FUNCTION, EXTENDED_FUNCTION, LINES, DIRECTION, HEIGHTS, SEGMENTS, BRIGHTNESS };

// clang-format off
static const struct { uint8_t byte, kind; } setup[] DOTCELL_FLASH = {
    {0x78, 0}, {0x78, 0},              /* out of the OLED table; the first may be taken for a parameter */
    {0, PLAIN_FUNCTION},
    {FUNCTION_RE, EXTENDED_FUNCTION},
    {0x71, 0}, {0x5C, AS_DATA},        /* the regulator on, as after power */
    {0x08, LINES},                     /* five dots wide */
    {0x06, DIRECTION},
    {0x72, 0}, {0x00, ROM},            /* with eight glyphs */
    {0x1D, HEIGHTS},                   /* shifts go by cells, not by dots */
    {FUNCTION_IS, PLAIN_FUNCTION},
    {FUNCTION_RE, EXTENDED_FUNCTION},
    {0x1F, 0},                         /* every line shifts */
    {0x80, 0},                         /* no dots scrolled */
    {0x79, 0},                         /* the OLED table, with Newhaven's values */
    {0xD5, 0}, {0x70, 0},              /* clock */
    {0xDA, 0}, {0x10, SEGMENTS},
    {0xDC, 0}, {0x00, 0},              /* internal VSL */
    {0x81, 0}, {0x00, BRIGHTNESS},
    {0xD9, 0}, {0xF1, 0},              /* phases */
    {0xDB, 0}, {0x40, 0},              /* VCOMH */
    {0x23, 0}, {0x00, 0},              /* no fading */
    {0x78, 0},
    {0, PLAIN_FUNCTION},
    {HD_ENTRY_MODE | HD_ENTRY_INCREMENT, 0}};
// clang-format on

typedef struct MAY_ALIAS {
    uint8_t glass; /* This is a dotcell_glass_t. */
} us2066_state_t;
CHECK_OWN_STATE(us2066_state_t);

static const dotcell_controller_t with_four_lines;

static uint8_t byte_for(const dotcell_t *lcd, uint8_t byte, uint8_t kind) {
    enum { TURNED = 0x05, TWO_DOUBLE_ROWS = 0x19 };
    uint8_t glass = OWN_STATE(const us2066_state_t, lcd)->glass;
    bool four_lines = dotcell_controller_is(lcd, &with_four_lines);
    switch (kind) {
    case ROM: return (uint8_t)(dotcell_rom_table(lcd) << 2);
    case PLAIN_FUNCTION:
        return byte | HD_FUNCTION | HD_FUNCTION_2_LINES | (dotcell_function(lcd) & HD_FUNCTION_TALL);
    case EXTENDED_FUNCTION: return byte | HD_FUNCTION | HD_FUNCTION_2_LINES;
    case LINES: return byte | four_lines;
    case DIRECTION: return glass == DOTCELL_GLASS_TURNED ? TURNED : byte;
    case HEIGHTS: return four_lines ? TWO_DOUBLE_ROWS : byte;
    case SEGMENTS: return glass == DOTCELL_GLASS_SEQUENTIAL ? 0 : byte;
    case BRIGHTNESS: return (uint8_t)(dotcell_screen_contrast(&lcd->screen) * 255U / 100);
    default: return byte;
    }
}

static uint16_t next_after_power(dotcell_t *lcd) {
    if (!lcd->controller.step++)
        return OP_PORT | PORT_START;
    dotcell_hd44780_end_script(lcd, WORK_POWER);
    return OP_WAIT_POWER;
}

static uint16_t next_in_setup(dotcell_t *lcd) {
    uint8_t step = lcd->controller.step++;
    if (!step--)
        return OP_PORT | PORT_CHECK;
    if (step == COUNT_OF(setup))
        return dotcell_hd44780_end_setup(lcd);
    uint8_t kind = FLASH_BYTE(setup[step].kind);
    return (kind == AS_DATA || kind == ROM ? OP_DATA : OP_INSTRUCTION) |
           byte_for(lcd, FLASH_BYTE(setup[step].byte), kind);
}

static uint8_t four_line_address(const dotcell_t *lcd, dotcell_feed_t *feed, uint8_t cell) {
    (void)lcd;
    (void)feed;
    return dotcell_address_in_four_lines(cell);
}

static uint16_t next(dotcell_t *lcd, dotcell_feed_t *feed) {
    uint8_t turn = dotcell_screen_turn(&lcd->screen);
    if (!(turn & WORK_SCRIPTS))
        return dotcell_hd44780_work_at(
            lcd, feed, turn, dotcell_controller_is(lcd, &with_four_lines) ? four_line_address : NULL);
    dotcell_screen_finish(&lcd->screen, WORK_RESET); /* it has a pin for that */
    return (turn & WORK_POWER) ? next_after_power(lcd) : (turn & WORK_SETUP) ? next_in_setup(lcd) : 0;
}

/* A tall row takes two of the glass's lines. */
static int attach(dotcell_t *lcd, const dotcell_config_t *config, uint8_t cols, uint8_t rows) {
    uint8_t lines = config->tall ? (uint8_t)(2 * rows) : rows;
    OWN_STATE(us2066_state_t, lcd)->glass = (uint8_t)config->glass;
    if (lines == 4) {
        lcd->controller.type = &with_four_lines;
        dotcell_set_function(lcd,
                             config->tall ? HD_FUNCTION_2_LINES | HD_FUNCTION_TALL : HD_FUNCTION_2_LINES);
        dotcell_screen_set_line_length(&lcd->screen, FOUR_LINE_LENGTH);
    }
    bool exists = lines == 4 ? cols == FOUR_LINE_LENGTH : lines == 2 && cols <= FOUR_LINE_LENGTH;
    return exists && config->glass <= DOTCELL_GLASS_TURNED ? DOTCELL_OK : DOTCELL_ERROR_CONFIG;
}

#define A_US2066                                                                                        \
    .kind = DOTCELL_US2066, .interfaces = INTERFACE_STROBES | INTERFACE_CONTROL_BYTES, .cell_width = 5, \
    .address = 0x3C, .attach = attach, .next = next

const dotcell_controller_t dotcell_us2066_controller DOTCELL_FLASH = {
    A_US2066,
    .abilities = ABILITY_FOLDED_LINES | ABILITY_SETUP_CONTRAST | ABILITY_DUMMY_READ | ABILITY_MORE_TABLES};
static const dotcell_controller_t with_four_lines DOTCELL_FLASH = {
    A_US2066, .abilities = ABILITY_SETUP_CONTRAST | ABILITY_DUMMY_READ | ABILITY_MORE_TABLES};
