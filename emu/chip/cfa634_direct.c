/* The CFA634's own LCD controller, a KS0073, as command 30 reaches it.
 * Not emulated: its function sets, segment RAM and power-down mode. */
#include "cfa634.h"

enum { CONTROL, DATA, EXTENDED_CONTROL };
enum { MOST_SCROLL_DOTS = 48 };

static void shift(cfa634_t *chip, uint8_t instruction) {
    uint8_t forwards = (instruction & 0x04) ? 1 : CFA634_COLS - 1;
    if (instruction & 0x08)
        chip->shift = (uint8_t)((chip->shift + CFA634_COLS - forwards) % CFA634_COLS);
    else
        chip->screen.col = (uint8_t)((chip->screen.col + forwards) % CFA634_COLS);
}

static void control(cfa634_t *chip, uint8_t instruction) {
    cfa634_screen_t *screen = &chip->screen;
    if (instruction & 0x80) {
        chip->in_cgram = false;
        screen->row = instruction >> 5 & 3;
        screen->col = (instruction & 0x1F) < CFA634_COLS ? instruction & 0x1F : CFA634_COLS;
    } else if (instruction & 0x40) {
        chip->in_cgram = true;
        chip->cgram_address = instruction & 0x3F;
    } else if (instruction & 0x20) {
        return;
    } else if (instruction & 0x10) {
        shift(chip, instruction);
    } else if (instruction & 0x08) {
        screen->display_on = instruction >> 2 & 1;
        screen->cursor_style = (instruction & 1)   ? CFA634_BLOCK
                               : (instruction & 2) ? CFA634_UNDERSCORE
                                                   : CFA634_NO_CURSOR;
    } else if (instruction & 0x04) {
        chip->decrement = !(instruction & 0x02);
        chip->shift_on_write = instruction & 0x01;
    } else if (instruction) {
        if (instruction == 0x01)
            dotcell_emu_cfa634_clear(chip);
        chip->in_cgram = false;
        screen->col = screen->row = chip->shift = 0;
    }
}

void dotcell_emu_cfa634_direct(cfa634_t *chip, world_t *world, uint8_t location, uint8_t byte) {
    if (location == CONTROL) {
        control(chip, byte);
    } else if (location == DATA && chip->in_cgram) {
        chip->screen.glyphs[chip->cgram_address] = byte & 0x3F;
        chip->cgram_address = (chip->cgram_address + 1) & 0x3F;
    } else if (location == DATA) {
        dotcell_emu_cfa634_print(chip, world, byte);
    } else if (byte & 0x80) {
        chip->scroll_dots = (byte & 0x3F) < MOST_SCROLL_DOTS ? byte & 0x3F : MOST_SCROLL_DOTS;
    } else if ((byte & 0xF0) == 0x10) {
        chip->scroll_rows = byte & 0x0F;
    }
}
