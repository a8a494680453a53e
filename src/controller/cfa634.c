/* Turns the plan into CFA634 commands. Wrap is on and scroll is off, so the 80 cells form one ring,
 * and lcd->address is the cell that the module's cursor is in. */
#include "cfa634.h"

enum { DIRECT_DATA = 1, GO_TO_BYTES = 3 };

static bool is_plain(uint8_t code) {
    return code >= ' ' && (code < CFA_FIRST_GLYPH || code >= CFA_FIRST_GLYPH + GLYPH_SLOTS);
}

/* Were the byte before a 9 lost, the module would take the 9 as the command that writes its EEPROM. */
static uint8_t avoid_boot_command(uint8_t percent) {
    return percent == CFA_BOOT_SCREEN ? CFA_BOOT_SCREEN + 1 : percent;
}

static uint8_t go_to(dotcell_t *lcd, uint8_t cell, uint8_t *out) {
    uint8_t from = lcd->address;
    uint8_t col = cell % CFA_COLS;
    uint8_t row = cell / CFA_COLS;
    lcd->address = cell;
    if (cell == 0)
        return CFA_COMMAND(out, CFA_HOME);
    if (from != NO_ADDRESS && cell == from + CFA_COLS)
        return CFA_COMMAND(out, CFA_LINE_FEED);
    if (from != NO_ADDRESS && col == 0 && row == from / CFA_COLS)
        return CFA_COMMAND(out, CFA_RETURN);
    if (from != NO_ADDRESS && col == 0 && row == from / CFA_COLS + 1)
        return CFA_COMMAND(out, CFA_RETURN, CFA_LINE_FEED);
    /* Healing and the cursor step round column 9, as above. A changed cell there is worth the short way. */
    if (col == CFA_BOOT_SCREEN && (lcd->forced || lcd->scan != cell))
        return CFA_COMMAND(out, CFA_GO_TO, CFA_BOOT_SCREEN - 1, row, CFA_ESCAPE, '[', 'C');
    return CFA_COMMAND(out, CFA_GO_TO, col, row);
}

static bool cheaper_to_rewrite(dotcell_t *lcd, uint8_t cell) {
    uint8_t gap = (uint8_t)(cell - lcd->address);
    if (lcd->address > cell || gap >= GO_TO_BYTES)
        return false;
    for (uint8_t between = lcd->address; between < cell; between++)
        if (!is_plain(lcd->cells[between]))
            return false;
    return dotcell_back_up(lcd, gap);
}

static bool clears_the_screen(dotcell_t *lcd) {
    if (lcd->forced)
        return false;
    for (uint8_t cell = 0; cell < MAX_CELLS; cell++)
        if (lcd->cells[cell] != ' ')
            return false;
    for (lcd->scan = 0; lcd->scan < MAX_CELLS;)
        dotcell_sent(lcd, ' ');
    lcd->address = 0;
    return true;
}

static uint8_t next_cell(dotcell_t *lcd, uint8_t code, uint8_t *out) {
    uint8_t cell = lcd->scan;
    if (code < GLYPH_SLOTS && lcd->glyphs && (lcd->glyphs->bars & dotcell_bit(code))) {
        dotcell_sent(lcd, code); /* the bar's own command draws it */
        return 0;
    }
    if (code == ' ' && clears_the_screen(lcd))
        return CFA_COMMAND(out, CFA_CLEAR);
    if (cell != lcd->address)
        return cheaper_to_rewrite(lcd, cell) ? 0 : go_to(lcd, cell, out);
    lcd->address = (uint8_t)((cell + 1) % MAX_CELLS);
    dotcell_sent(lcd, code);
    if (code < GLYPH_SLOTS)
        return CFA_COMMAND(out, (uint8_t)(CFA_FIRST_GLYPH + code));
    if (is_plain(code))
        return CFA_COMMAND(out, code);
    uint8_t length = CFA_COMMAND(out, CFA_DIRECT, DIRECT_DATA, code);
    /* At three bytes a cell, healing would keep a visible cursor away for too long. */
    if (lcd->forced && (dotcell_visible_mode(lcd) & MODE_CURSOR) && lcd->address != dotcell_cursor_cell(lcd))
        length += go_to(lcd, dotcell_cursor_cell(lcd), out + length);
    return length;
}

static uint8_t next_glyph(dotcell_t *lcd, uint8_t *out) {
    dotcell_glyphs_t *glyphs = lcd->glyphs;
    uint8_t slot = glyphs->next_row / GLYPH_ROWS;
    uint8_t length = CFA_COMMAND(out, CFA_GLYPH, slot);
    length += dotcell_cfa634_copy(out + length, glyphs->rows[slot], GLYPH_ROWS);
    while (lcd->forced)
        dotcell_sent(lcd, 0);
    if (!(glyphs->bars & dotcell_bit(slot)))
        return length;
    glyphs->unsent |= dotcell_bit(slot); /* left to the bar's own command */
    return 0;
}

static uint8_t next_mode(dotcell_t *lcd, uint8_t *out) {
    static const uint8_t cursors[] DOTCELL_FLASH = {CFA_HIDE_CURSOR, CFA_INVERTING_CURSOR,
                                                    CFA_UNDERLINE_CURSOR, CFA_BLOCK_CURSOR};
    uint8_t mode = dotcell_visible_mode(lcd);
    bool mode_changed = mode != lcd->sent_mode;
    uint8_t length = 0;
    if (lcd->backlight != lcd->link.bytes.chip.cfa634.sent_backlight) {
        lcd->link.bytes.chip.cfa634.sent_backlight = lcd->backlight;
        return CFA_COMMAND(out, CFA_BACKLIGHT, avoid_boot_command(lcd->backlight));
    }
    if (lcd->contrast != lcd->link.bytes.chip.cfa634.sent_contrast) {
        lcd->link.bytes.chip.cfa634.sent_contrast = lcd->contrast;
        return CFA_COMMAND(out, CFA_CONTRAST, avoid_boot_command(lcd->contrast));
    }
    if ((mode_changed || (mode & MODE_CURSOR)) && dotcell_cursor_inside(lcd) &&
        lcd->address != dotcell_cursor_cell(lcd))
        length = go_to(lcd, dotcell_cursor_cell(lcd), out);
    if (mode_changed)
        length += CFA_COMMAND(out + length, FLASH_BYTE(cursors[mode & MODE_CURSOR]),
                              (mode & MODE_DISPLAY) ? CFA_RESTORE_DISPLAY : CFA_HIDE_DISPLAY);
    lcd->sent_mode = mode;
    lcd->scan++;
    return length;
}

uint8_t dotcell_cfa634_next(dotcell_t *lcd, uint8_t *out) {
    uint8_t length = 0;
    while (!length) {
        length = dotcell_cfa634_next_bar(lcd, out);
        if (length)
            break;
        int byte = PLAN_AGAIN;
        while (byte == PLAN_AGAIN)
            byte = dotcell_plan(lcd);
        if (byte == PLAN_NOTHING)
            break;
        if (byte == PLAN_SETUP)
            length = dotcell_cfa634_next_setup(lcd, out);
        else if (byte == PLAN_MODES)
            length = next_mode(lcd, out);
        else
            length = lcd->scan == PHASE_GLYPHS ? next_glyph(lcd, out) : next_cell(lcd, (uint8_t)byte, out);
    }
    return length;
}
