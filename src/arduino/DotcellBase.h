/* The methods that all the Arduino classes share: LiquidCrystal's, then dotcell's own. */
#ifndef DOTCELL_ARDUINO_DOTCELL_BASE_H
#define DOTCELL_ARDUINO_DOTCELL_BASE_H

#include "instruction_names.h"
#include "port.h"
#include "sketch.h"

#include <Print.h>

/* Memory for useUtf8(). */
struct DotcellUtf8 {
    uint8_t shown[80];
};

class DotcellBase : public Print {
public:
    void clear() {
        dotcell_sketch_clear(&sketch);
        show();
    }

    void home() { command(LCD_RETURNHOME); }
    void noDisplay() { setMode(LCD_DISPLAYON, false); }
    void display() { setMode(LCD_DISPLAYON, true); }
    void noBlink() { setMode(LCD_BLINKON, false); }
    void blink() { setMode(LCD_BLINKON, true); }
    void noCursor() { setMode(LCD_CURSORON, false); }
    void cursor() { setMode(LCD_CURSORON, true); }
    void scrollDisplayLeft() { command(LCD_CURSORSHIFT | LCD_DISPLAYMOVE | LCD_MOVELEFT); }
    void scrollDisplayRight() { command(LCD_CURSORSHIFT | LCD_DISPLAYMOVE | LCD_MOVERIGHT); }
    void leftToRight() { setEntry(LCD_ENTRYLEFT, true); }
    void rightToLeft() { setEntry(LCD_ENTRYLEFT, false); }
    void autoscroll() { setEntry(LCD_ENTRYSHIFTINCREMENT, true); }
    void noAutoscroll() { setEntry(LCD_ENTRYSHIFTINCREMENT, false); }

    void setRowOffsets(int row0, int row1, int row2, int row3) {
        rowOffsets[0] = static_cast<uint8_t>(row0);
        rowOffsets[1] = static_cast<uint8_t>(row1);
        rowOffsets[2] = static_cast<uint8_t>(row2);
        rowOffsets[3] = static_cast<uint8_t>(row3);
    }

    void setCursor(uint8_t col, uint8_t row) {
        if (row >= sketch.lcd.rows)
            row = static_cast<uint8_t>(sketch.lcd.rows - 1);
        dotcell_sketch_move(&sketch, static_cast<uint8_t>(col + rowOffsets[row & 3]));
        if (sketch.lcd.mode & (LCD_CURSORON | LCD_BLINKON))
            show();
    }

    /* Unlike LiquidCrystal's, this leaves the cursor where it was. */
    void createChar(uint8_t slot, const uint8_t rows[8]) {
        dotcell_sketch_define(&sketch, slot, rows);
        show();
    }

    void command(uint8_t instruction) {
        dotcell_sketch_command(&sketch, instruction);
        show();
    }

    size_t write(uint8_t code) override { return write(&code, 1); }

    size_t write(const uint8_t *codes, size_t count) override {
        if (!begun())
            return 0;
        (sketch.print ? sketch.print : dotcell_sketch_write)(&sketch, codes, count);
        show();
        return count;
    }

    /* So that write(0) is not taken for a null pointer. */
    size_t write(int code) { return write(static_cast<uint8_t>(code)); }
    size_t write(unsigned code) { return write(static_cast<uint8_t>(code)); }
    size_t write(long code) { return write(static_cast<uint8_t>(code)); }
    size_t write(unsigned long code) { return write(static_cast<uint8_t>(code)); }
    using Print::write;

    /* Call it from loop(). It heals the display, and in buffered mode it sends the next piece of what was
     * printed, without waiting. Returns false while the display cannot be reached. */
    bool update() {
        if (!begun())
            return false;
        return (sketch.options & DOTCELL_SKETCH_BUFFERED ? dotcell_poll(&sketch.lcd)
                                                         : dotcell_sketch_show(&sketch)) >= 0;
    }

    /* Buffered, the other methods change memory only, and update() or flush() sends it. */
    void setBuffered(bool buffered) {
        sketch.options = static_cast<uint8_t>((sketch.options & ~DOTCELL_SKETCH_BUFFERED) |
                                              (buffered ? DOTCELL_SKETCH_BUFFERED : 0));
        show();
    }

    bool pending() const { return begun() && dotcell_pending(&sketch.lcd); }

    void flush() override {
        if (begun())
            (void)dotcell_flush(&sketch.lcd);
    }

    /* The pause between repairs, or DOTCELL_HEAL_OFF. */
    void setHealing(uint16_t milliseconds) {
        sketch.lcd.heal_ms = milliseconds;
        dotcell_set_healing(&sketch.lcd, milliseconds);
    }

    /* After begin(): print() takes UTF-8 instead of ROM codes, and draws what the ROM lacks from `fonts`. */
    void useUtf8(DotcellUtf8 &memory, const dotcell_font_t *const *fonts = dotcell_font_all) {
        sketch.print = dotcell_sketch_print_utf8;
        sketch.glyphs.fonts = fonts;
        sketch.lcd.shown = memory.shown;
        dotcell_repair(draw());
        show();
    }

    void bar(uint8_t width, uint16_t value, uint16_t maximum) {
        dotcell_bar(draw(), width, value, maximum);
        drawn();
    }

    void verticalBar(uint8_t height, uint16_t value, uint16_t maximum) {
        dotcell_vertical_bar(draw(), height, value, maximum);
        drawn();
    }

    void sparkline(const uint16_t *values, uint8_t count, uint16_t maximum) {
        dotcell_sparkline(draw(), values, count, maximum);
        drawn();
    }

    void big(const char *text, uint8_t height = 2) {
        (void)dotcell_big(draw(), text, height);
        drawn();
    }

    void icon(const char *name) {
        (void)dotcell_icon(draw(), name);
        drawn();
    }

    void field(const char *text, uint8_t width, dotcell_align_t align = DOTCELL_LEFT) {
        (void)dotcell_field(draw(), text, width, align);
        drawn();
    }

    void marquee(const char *text, uint8_t width, uint32_t step) {
        (void)dotcell_marquee(draw(), text, width, step);
        drawn();
    }

protected:
    DotcellBase() : rowOffsets(), sketch() {}

    bool begun() const { return sketch.lcd.cells != nullptr; }

    void start(uint8_t cols, uint8_t rows, uint8_t font) {
        setRowOffsets(0x00, 0x40, cols, 0x40 + cols);
        dotcell_sketch_begin(&sketch, cols, rows, font != LCD_5x8DOTS);
    }

    void show() { (void)dotcell_sketch_show(&sketch); }

private:
    void setMode(uint8_t bit, bool on) {
        command(static_cast<uint8_t>(LCD_DISPLAYCONTROL | (sketch.lcd.mode & ~bit) | (on ? bit : 0)));
    }

    void setEntry(uint8_t bit, bool on) {
        command(static_cast<uint8_t>(LCD_ENTRYMODESET | (sketch.options & 3 & ~bit) | (on ? bit : 0)));
    }

    dotcell_t *draw() {
        dotcell_sketch_prepare_drawing(&sketch);
        return &sketch.lcd;
    }

    void drawn() {
        dotcell_sketch_follow_cursor(&sketch);
        show();
    }

    uint8_t rowOffsets[4];

protected:
    dotcell_sketch_t sketch;
};

#endif
