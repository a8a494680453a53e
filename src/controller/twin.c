/* Two HD44780s that share every pin but E, as on a 40x4. Cells go to one half, and all else to both. */
#include "hd44780.h"

typedef struct MAY_ALIAS {
    uint8_t cursor_half;
    uint8_t owed_mode; /* That half gets this mode after the other half has had it without the cursor. */
} twin_state_t;
CHECK_OWN_STATE(twin_state_t);

static int attach(dotcell_t *lcd, const dotcell_config_t *config, uint8_t cols, uint8_t rows) {
    dotcell_set_function(lcd, HD_FUNCTION_2_LINES);
    dotcell_screen_set_line_length(&lcd->screen, cols);
    return rows == 4 && !config->tall ? DOTCELL_OK : DOTCELL_ERROR_CONFIG;
}

static uint8_t half_of(const dotcell_t *lcd, uint8_t place) {
    uint8_t count = dotcell_screen_count(&lcd->screen);
    return place >= count ? NO_HALF : place < count / 2 ? UPPER_HALF : LOWER_HALF;
}

static uint8_t other_half(uint8_t half) {
    return half == NO_HALF ? NO_HALF : half == UPPER_HALF ? LOWER_HALF : UPPER_HALF;
}

static uint8_t address_of(const dotcell_t *lcd, dotcell_feed_t *feed, uint8_t cell) {
    uint8_t length = dotcell_screen_line_length(&lcd->screen);
    feed->skipped = other_half(half_of(lcd, cell));
    return (uint8_t)(cell % length + cell / length % 2 * HD_SECOND_LINE);
}

/* The half without the cursor hears first, so that two cursors never show. */
static uint16_t split_mode(dotcell_t *lcd, dotcell_feed_t *feed, uint16_t op) {
    twin_state_t *own = OWN_STATE(twin_state_t, lcd);
    own->cursor_half = half_of(lcd, dotcell_screen_cursor(&lcd->screen));
    own->owed_mode = (uint8_t)op;
    dotcell_screen_ask(&lcd->screen, WORK_MODES);
    feed->skipped = own->cursor_half;
    return op & (uint16_t)~MODE_CURSOR;
}

static uint16_t next(dotcell_t *lcd, dotcell_feed_t *feed) {
    dotcell_controller_state_t *chip = &lcd->controller;
    twin_state_t *own = OWN_STATE(twin_state_t, lcd);
    uint8_t turn = dotcell_screen_turn(&lcd->screen);
    uint8_t owed = own->owed_mode;
    own->owed_mode = 0;
    feed->skipped = NO_HALF;
    if (turn & WORK_SCRIPTS)
        return dotcell_hd44780_script(lcd, turn);
    if (owed) {
        feed->skipped = other_half(own->cursor_half);
        return OP_INSTRUCTION | owed;
    }
    if ((dotcell_screen_visible_mode(&lcd->screen) & MODE_CURSOR) &&
        half_of(lcd, dotcell_screen_cursor(&lcd->screen)) != own->cursor_half)
        chip->sent_mode = MODE_UNKNOWN;
    uint8_t half = half_of(lcd, chip->place);
    uint16_t op = dotcell_hd44780_work_at(lcd, feed, turn, address_of);
    if (!op)
        feed->skipped = other_half(half);
    bool is_mode = (op & 0xF8) == HD_DISPLAY_CONTROL;
    return is_mode && (op & MODE_CURSOR) ? split_mode(lcd, feed, op) : op;
}

const dotcell_controller_t dotcell_twin_controller DOTCELL_FLASH = {.kind = DOTCELL_HD44780,
                                                                    .interfaces = INTERFACE_STROBES |
                                                                                  INTERFACE_TWO_ENABLES,
                                                                    .cell_width = 5,
                                                                    .attach = attach,
                                                                    .next = next};
