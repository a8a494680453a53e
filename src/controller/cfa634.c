/* The screen's work as CFA634 commands. Wrap is on and scroll is off, so the 80 cells form one ring. */
#include "cfa634.h"
#include "bars.h"

enum { GO_TO_BYTES = 3 };

static bool is_plain(uint8_t code) {
    return code >= ' ' && (code < CFA_FIRST_GLYPH || code >= CFA_FIRST_GLYPH + GLYPH_SLOTS);
}

/* Were the byte before a 9 lost, the module would take the 9 as the command that writes its EEPROM. */
static uint8_t avoid_boot_command(uint8_t percent) {
    return percent == CFA_BOOT_SCREEN ? CFA_BOOT_SCREEN + 1 : percent;
}

/* For the same reason, healing and the cursor step round column 9. A changed cell is worth the short way. */
static uint8_t go_to(dotcell_t *lcd, uint8_t cell, bool for_a_change, uint8_t *out) {
    uint8_t from = lcd->controller.place;
    uint8_t col = cell % CFA_COLS;
    uint8_t row = cell / CFA_COLS;
    lcd->controller.place = cell;
    if (cell == 0)
        return CFA_COMMAND(out, CFA_HOME);
    if (from != NOWHERE && cell == from + CFA_COLS)
        return CFA_COMMAND(out, CFA_LINE_FEED);
    if (from != NOWHERE && col == 0 && row == from / CFA_COLS)
        return CFA_COMMAND(out, CFA_RETURN);
    if (from != NOWHERE && col == 0 && row == from / CFA_COLS + 1)
        return CFA_COMMAND(out, CFA_RETURN, CFA_LINE_FEED);
    if (col == CFA_BOOT_SCREEN && !for_a_change)
        return CFA_COMMAND(out, CFA_GO_TO, CFA_BOOT_SCREEN - 1, row, CFA_ESCAPE, '[', 'C');
    return CFA_COMMAND(out, CFA_GO_TO, col, row);
}

static uint8_t fetch_cursor(dotcell_t *lcd, uint8_t *out) {
    uint8_t cursor = dotcell_screen_cursor(&lcd->screen);
    return cursor < CFA_CELLS && cursor != lcd->controller.place ? go_to(lcd, cursor, false, out) : 0;
}

/* How many cells from the module's cursor on are a byte each, up to what a jump costs. */
static uint8_t bridge_from(const uint8_t *cells, uint8_t place) {
    uint8_t bridge = 0;
    while (bridge < GO_TO_BYTES - 1 && place + bridge < CFA_CELLS && is_plain(cells[place + bridge]))
        bridge++;
    return bridge;
}

static bool is_blank(const uint8_t *cells) {
    for (uint8_t cell = 0; cell < CFA_CELLS; cell++)
        if (cells[cell] != ' ')
            return false;
    return true;
}

static uint8_t clear(dotcell_t *lcd, uint8_t *out) {
    lcd->controller.place = 0;
    return CFA_COMMAND(out, CFA_CLEAR);
}

static uint8_t print(dotcell_t *lcd, uint8_t code, uint8_t *out) {
    if (code < GLYPH_SLOTS)
        return CFA_COMMAND(out, (uint8_t)(CFA_FIRST_GLYPH + code));
    if (is_plain(code))
        return CFA_COMMAND(out, code);
    uint8_t length = CFA_COMMAND(out, CFA_DIRECT, CFA_DIRECT_DATA, code);
    /* At three bytes a cell, healing would keep a visible cursor away for too long. */
    if (dotcell_screen_is_forced(&lcd->screen) && (dotcell_screen_visible_mode(&lcd->screen) & MODE_CURSOR))
        length += fetch_cursor(lcd, out + length);
    return length;
}

static uint8_t next_cell(dotcell_t *lcd, uint8_t *out) {
    dotcell_screen_t *screen = &lcd->screen;
    const uint8_t *cells = dotcell_screen_cells(screen);
    uint8_t cell = dotcell_screen_find_cell(screen);
    if (cell == NOWHERE)
        return 0;
    bool forced = dotcell_screen_is_forced(screen);
    bool marquee_runs = dotcell_cfa634_marquee_runs(lcd);
    if (!forced && !marquee_runs && is_blank(cells)) {
        dotcell_screen_note_sent(screen, 0, CFA_CELLS);
        return clear(lcd, out);
    }
    /* A bar's own command draws its cells, and a running marquee's are left alone. Both kinds are taken from
     * the screen and dropped. */
    bool is_dropped = (cells[cell] < GLYPH_SLOTS && (dotcell_lent_slots(lcd) & dotcell_bit(cells[cell]))) ||
                      (marquee_runs && dotcell_cfa634_in_marquee(lcd, cell));
    uint8_t place = is_dropped ? cell : lcd->controller.place;
    uint8_t bridge = dotcell_cfa634_in_marquee(lcd, place) ? 0 : bridge_from(cells, place);
    dotcell_run_t run = {.room = 1, .bridge = bridge, .place = place};
    uint8_t jump = dotcell_screen_take(screen, &run);
    if (jump != NOWHERE)
        return go_to(lcd, jump, !forced, out);
    if (!run.count || is_dropped)
        return 0;
    lcd->controller.place = run.place == NOWHERE ? 0 : run.place;
    return print(lcd, *run.data, out);
}

static bool has_boot_command(const uint8_t rows[GLYPH_ROWS]) {
    for (uint8_t row = 0; row < GLYPH_ROWS; row++)
        if (rows[row] == CFA_BOOT_SCREEN)
            return true;
    return false;
}

/* This writes one row straight into the LCD controller's CGRAM, where a 9 can go with a bit set that lies
 * outside the cell's six dots. The cursor's home then takes the controller back to its DDRAM. */
static uint8_t write_cgram(dotcell_t *lcd, uint8_t address, uint8_t dots, uint8_t *out) {
    enum { BEYOND_THE_DOTS = 0x40 };
    lcd->controller.place = 0;
    return CFA_COMMAND(out, CFA_DIRECT, CFA_DIRECT_CONTROL, CFA_SET_CGRAM | address, CFA_DIRECT,
                       CFA_DIRECT_DATA, dots == CFA_BOOT_SCREEN ? dots | BEYOND_THE_DOTS : dots, CFA_HOME);
}

/* The glyph command takes all eight rows and needs no jump. Healing cannot use it for a glyph with a row of
 * 9, so such a glyph goes row by row, and a visible cursor is put back after each. */
static uint8_t next_glyph(dotcell_t *lcd, uint8_t *out) {
    dotcell_screen_t *screen = &lcd->screen;
    bool is_healing = dotcell_screen_is_healing(screen);
    uint8_t length =
        is_healing && (dotcell_screen_visible_mode(screen) & MODE_CURSOR) ? fetch_cursor(lcd, out) : 0;
    if (length)
        return length;
    dotcell_run_t run = {.room = 2, .place = NOWHERE};
    uint8_t address = (uint8_t)(dotcell_screen_take(screen, &run) - FIRST_GLYPH_PLACE);
    if (!run.count)
        return 0;
    uint8_t slot = address / GLYPH_ROWS;
    length = CFA_COMMAND(out, CFA_GLYPH, slot);
    dotcell_screen_read_glyph(screen, slot, out + length);
    if (is_healing && has_boot_command(out + length))
        return write_cgram(lcd, address, *run.data, out);
    dotcell_screen_note_uploaded(screen, slot);
    return length + GLYPH_ROWS;
}

static uint8_t next_mode(dotcell_t *lcd, uint8_t *out) {
    static const uint8_t cursors[] DOTCELL_FLASH = {CFA_HIDE_CURSOR, CFA_INVERTING_CURSOR,
                                                    CFA_UNDERLINE_CURSOR, CFA_BLOCK_CURSOR};
    dotcell_controller_state_t *chip = &lcd->controller;
    cfa634_state_t *own = OWN_STATE(cfa634_state_t, lcd);
    uint8_t backlight = dotcell_screen_backlight(&lcd->screen);
    uint8_t contrast = dotcell_screen_contrast(&lcd->screen);
    if (dotcell_screen_take_resend(&lcd->screen)) { /* This module's set-up has little besides modes. */
        dotcell_screen_ask_first(&lcd->screen, WORK_SETUP);
        return 0;
    }
    uint8_t length = dotcell_cfa634_start_marquee(lcd, out);
    if (length)
        return length;
    if (backlight != own->sent_backlight) {
        own->sent_backlight = backlight & 0x7FU;
        return CFA_COMMAND(out, CFA_BACKLIGHT, avoid_boot_command(backlight));
    }
    if (contrast != own->sent_contrast) {
        own->sent_contrast = contrast & 0x7FU;
        return CFA_COMMAND(out, CFA_CONTRAST, avoid_boot_command(contrast));
    }
    uint8_t mode = dotcell_screen_visible_mode(&lcd->screen) & (MODE_DISPLAY | MODE_CURSOR);
    length = mode != chip->sent_mode || (mode & MODE_CURSOR) ? fetch_cursor(lcd, out) : 0;
    if (mode != chip->sent_mode)
        length += CFA_COMMAND(out + length, FLASH_BYTE(cursors[mode & MODE_CURSOR]),
                              (mode & MODE_DISPLAY) ? CFA_RESTORE_DISPLAY : CFA_HIDE_DISPLAY);
    chip->sent_mode = mode;
    dotcell_screen_finish(&lcd->screen, WORK_MODES);
    return length;
}

static uint8_t next_command(dotcell_t *lcd, uint8_t *out) {
    uint8_t turn = dotcell_screen_turn(&lcd->screen);
    if (!(turn & WORK_SETUP) && dotcell_cfa634_watch_marquee(lcd))
        turn |= WORK_SETUP;
    dotcell_screen_finish(&lcd->screen, WORK_POWER | WORK_RESET); /* its firmware sees to those */
    if (turn & WORK_SETUP)
        return dotcell_cfa634_next_setup(lcd, out);
    if (turn & WORK_CLEAR) {
        dotcell_screen_finish(&lcd->screen, WORK_CLEAR);
        return clear(lcd, out);
    }
    uint8_t length = dotcell_cfa634_next_bar(lcd, out);
    if (length)
        return length;
    if (turn & WORK_CELLS)
        return next_cell(lcd, out);
    return (turn & WORK_GLYPHS) ? next_glyph(lcd, out) : (turn & WORK_MODES) ? next_mode(lcd, out) : 0;
}

static uint16_t next(dotcell_t *lcd, dotcell_feed_t *feed) {
    feed->run.count = next_command(lcd, feed->command);
    return 0;
}

static int attach(dotcell_t *lcd, const dotcell_config_t *config, uint8_t cols, uint8_t rows) {
    (void)config;
    dotcell_screen_set_line_length(&lcd->screen, CFA_CELLS);
    return cols == CFA_COLS && rows == CFA_ROWS ? DOTCELL_OK : DOTCELL_ERROR_CONFIG;
}

const dotcell_controller_t dotcell_cfa634_controller DOTCELL_FLASH = {.kind = DOTCELL_CFA634,
                                                                      .interfaces = INTERFACE_STREAM,
                                                                      .abilities = ABILITY_BARS,
                                                                      .cell_width = CFA_CELL_WIDTH,
                                                                      .attach = attach,
                                                                      .next = next};
