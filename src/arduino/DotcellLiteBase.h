/* These are the methods that both Lite classes have: LiquidCrystal's, and resync(). Most of them only call a
 * function of dotcell_lite.h. */
#ifndef DOTCELL_ARDUINO_DOTCELL_LITE_BASE_H
#define DOTCELL_ARDUINO_DOTCELL_LITE_BASE_H

#include "../dotcell_lite.h"
#include "compiler.h"
#include "instruction_names.h"

/* `State` is a dotcell_lite_t together with the wiring, and `State::send` is its port. */
template <class State> class DotcellLiteBase : public Print {
public:
    /* Sends any instruction as it is. resync() does not restore a mode that is set this way. */
    DOTCELL_NOINLINE void command(uint8_t instruction) {
        dotcell_lite_instruction(&lite, State::send, instruction);
    }

    void clear() { command(DOTCELL_LITE_CLEAR); }
    void home() { command(DOTCELL_LITE_HOME); }
    void scrollDisplayLeft() { command(DOTCELL_LITE_SHIFT_DISPLAY_LEFT); }
    void scrollDisplayRight() { command(DOTCELL_LITE_SHIFT_DISPLAY_RIGHT); }
    DOTCELL_NOINLINE void setCursor(uint8_t col, uint8_t row) {
        dotcell_lite_move(&lite, State::send, col, row);
    }

    void display() { dotcell_lite_set_control(&lite, State::send, DOTCELL_LITE_DISPLAY, true); }
    void noDisplay() { dotcell_lite_set_control(&lite, State::send, DOTCELL_LITE_DISPLAY, false); }
    void cursor() { dotcell_lite_set_control(&lite, State::send, DOTCELL_LITE_CURSOR, true); }
    void noCursor() { dotcell_lite_set_control(&lite, State::send, DOTCELL_LITE_CURSOR, false); }
    void blink() { dotcell_lite_set_control(&lite, State::send, DOTCELL_LITE_BLINK, true); }
    void noBlink() { dotcell_lite_set_control(&lite, State::send, DOTCELL_LITE_BLINK, false); }
    void leftToRight() { dotcell_lite_set_entry_mode(&lite, State::send, DOTCELL_LITE_LEFT_TO_RIGHT, true); }
    void rightToLeft() { dotcell_lite_set_entry_mode(&lite, State::send, DOTCELL_LITE_LEFT_TO_RIGHT, false); }
    void autoscroll() { dotcell_lite_set_entry_mode(&lite, State::send, DOTCELL_LITE_AUTOSCROLL, true); }
    void noAutoscroll() { dotcell_lite_set_entry_mode(&lite, State::send, DOTCELL_LITE_AUTOSCROLL, false); }

    /* As with LiquidCrystal, call setCursor() or clear() after this, before the next print(). */
    DOTCELL_NOINLINE void createChar(uint8_t slot, const uint8_t rows[8]) {
        dotcell_lite_define_glyph(&lite, State::send, slot, rows);
    }

    /* Sets the DDRAM addresses at which the rows start, until the next begin(). */
    void setRowOffsets(int row0, int row1, int row2, int row3) {
        lite.row_addresses[0] = static_cast<uint8_t>(row0);
        lite.row_addresses[1] = static_cast<uint8_t>(row1);
        lite.row_addresses[2] = static_cast<uint8_t>(row2);
        lite.row_addresses[3] = static_cast<uint8_t>(row3);
    }

    /* Gets a garbled module back in step and restores its modes, without clearing it. It also undoes any
     * scrolling, and moves the cursor to the top left. Draw the glyphs and the text again after it. */
    void resync() { dotcell_lite_resync(&lite, State::send); }

    size_t write(uint8_t code) override {
        dotcell_lite_write(&lite, State::send, code);
        return 1;
    }

    size_t write(const uint8_t *codes, size_t count) override { return Print::write(codes, count); }

    /* This is a template, so that write(0) prefers the byte to a null pointer. */
    template <class = void> size_t write(const char *text) { return Print::write(text); }

    size_t write(const char *codes, size_t count) {
        return write(reinterpret_cast<const uint8_t *>(codes), count);
    }

protected:
    State lite;
};

#endif
