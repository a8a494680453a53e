/* The methods that all the Arduino classes share: LiquidCrystal's, then dotcell's own. */
#ifndef DOTCELL_ARDUINO_DOTCELL_BASE_H
#define DOTCELL_ARDUINO_DOTCELL_BASE_H

#include "DotcellSharing.h"
#include "board.h"
#include "instruction_names.h"

/* Memory for useUtf8(). */
struct DotcellUtf8 : dotcell_sketch_utf8_t {};

class DotcellBase : public Print, protected DotcellSharing {
public:
    void clear() {
        dotcell_sketch_clear(sketchInUse());
        (void)show();
    }

    void home() {
        dotcell_sketch_home(sketchInUse());
        (void)show();
    }

    /* The instruction goes onto the wire as it is and at once, also in buffered mode. */
    void command(uint8_t instruction) { sendCommand(instruction, passOn); }

    void noDisplay() { setControl(LCD_DISPLAYON, false); }
    void display() { setControl(LCD_DISPLAYON, true); }
    void noBlink() { setControl(LCD_BLINKON, false); }
    void blink() { setControl(LCD_BLINKON, true); }
    void noCursor() { setControl(LCD_CURSORON, false); }
    void cursor() { setControl(LCD_CURSORON, true); }
    void scrollDisplayLeft() { scrollDisplay(true); }
    void scrollDisplayRight() { scrollDisplay(false); }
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
        if (row > static_cast<uint8_t>(lastRowTaken))
            row = lastRow;
        if (dotcell_sketch_move(sketchInUse(), static_cast<uint8_t>(col + rowOffsets[row])))
            showQuickly();
    }

    /* Unlike LiquidCrystal's, this leaves the cursor where it was. */
    void createChar(uint8_t slot, const uint8_t rows[8]) {
        dotcell_sketch_define(sketchInUse(), slot, rows);
        (void)show();
    }

    size_t write(uint8_t code) override {
        bool before = handingOn;
        handingOn = true;
        size_t written = write(&code, 1);
        handingOn = before;
        return written;
    }

    size_t write(const uint8_t *codes, size_t count) override {
        if (!handingOn && dotcellWriteIsOverridden(this)) {
            handingOn = true;
            count = Print::write(codes, count);
            handingOn = false;
            return afterText(count);
        }
        dotcell_sketch_t *state = sketchInUse();
        dotcell_sketch_write(state, codes, count);
        (void)show(state, count > 1);
        return count;
    }

#if defined(__AVR__) && defined(F)
    using Print::print;

    size_t print(const __FlashStringHelper *text) {
        return afterText(Print::print(text));
    }
#endif

    /* A template, so that write(0) prefers the byte to a null pointer. Overloads for numbers would not do: a
     * subclass that hands an int on to this class would get it back for ever. */
    template <class = void> size_t write(const char *text) {
        return Print::write(text);
    }

    size_t write(const char *codes, size_t count) {
        return write(reinterpret_cast<const uint8_t *>(codes), count);
    }

    /* Call it from loop(). It heals the display, and in buffered mode it sends the next piece of what was
     * printed, without waiting. Returns false while the display cannot be reached. */
    bool update() {
        dotcell_sketch_t *state = sketchInUse();
        if (!dotcell_sketch_is_buffered(state))
            return show(state, true);
        const dotcell_clock_t clock = DotcellBoard::clock();
        return dotcell_sketch_poll(state, &clock, DotcellBoard::nowMs());
    }

    /* Buffered, the other methods change memory only, and update() or flush() sends it. */
    void setBuffered(bool buffered) {
        dotcell_sketch_set_buffered(sketch, buffered);
        (void)show();
    }

    bool pending() const {
        return dotcell_sketch_pending(sketchInUse());
    }

    /* Not marked as an override, since some cores' Print has none. */
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Winconsistent-missing-override"
#endif
    void flush() {
        dotcell_sketch_flush(sketchInUse(), DotcellBoard::wait);
    }
#ifdef __clang__
#pragma clang diagnostic pop
#endif

    /* How long a round of healing takes, or DOTCELL_HEAL_OFF. */
    void setHealing(uint16_t milliseconds) {
        dotcell_sketch_set_healing(sketch, milliseconds);
        dotcell_sketch_put_off_healing(sketch, DotcellBoard::nowMs());
    }

    /* Gentle healing sends only cells, glyphs and modes, for a module that dislikes being started again. */
    void setGentleHealing(bool gentle) {
        dotcell_sketch_set_gentle_healing(sketch, gentle);
    }

    /* Before begin(): for another ROM, such as dotcell_hd44780_cyrillic's. */
    void setModule(const dotcell_module_t &module) {
        dotcell_sketch_use_module(sketch, &module);
    }

    /* After that: the microseconds that a write takes on a slow clone or a VFD, up to 255. */
    void setExecutionTime(uint32_t us) {
        dotcell_sketch_set_execution_time(sketch, us < 255 ? static_cast<uint8_t>(us ? us : 1) : 255);
    }

    /* print() takes UTF-8 instead of ROM codes, and draws what the ROM lacks from `fonts`. */
    void useUtf8(DotcellUtf8 &memory, const dotcell_font_t *const *fonts = dotcell_font_all) {
        dotcell_sketch_use_utf8(sketch, &memory, fonts);
        (void)show();
    }

    void bar(uint8_t width, uint16_t value, uint16_t maximum) {
        dotcell_bar(Drawing(*this), width, value, maximum);
    }

    void verticalBar(uint8_t height, uint16_t value, uint16_t maximum) {
        dotcell_vertical_bar(Drawing(*this), height, value, maximum);
    }

    void sparkline(const uint16_t *values, uint8_t count, uint16_t maximum) {
        dotcell_sparkline(Drawing(*this), values, count, maximum);
    }

    void big(const char *text, uint8_t height = 2) {
        (void)dotcell_big(Drawing(*this), text, height);
    }
    void icon(const char *name) {
        (void)dotcell_icon(Drawing(*this), name);
    }

    void field(const char *text, uint8_t width, dotcell_align_t align = DOTCELL_LEFT) {
        (void)dotcell_field(Drawing(*this), text, width, align);
    }

    void marquee(const char *text, uint8_t width, uint32_t step) {
        (void)dotcell_marquee(Drawing(*this), text, width, step);
    }

protected:
    DotcellBase()
        : rowOffsets(), shadowControl(), shadowEntry(), handingOn(), lastRow(), lastRowTaken(),
          shadowFunction() {}

    /* Like LiquidCrystal's, a second begin() keeps two lines and the tall font, unless `afresh`. */
    DOTCELL_NOINLINE void declareSize(uint8_t cols, uint8_t rows, uint8_t font, bool afresh = false) {
        uint8_t wanted = rows > 1 ? LCD_2LINE : rows && font != LCD_5x8DOTS ? LCD_5x10DOTS : 0;
        shadowFunction = ((afresh ? 0 : shadowFunction) | wanted) & 15U;
        lastRow = lastRowTaken = (rows && rows < 4 ? rows - 1U : 3U) & 3U;
        shadowControl = LCD_DISPLAYON;
        shadowEntry = LCD_ENTRYLEFT;
        setRowOffsets(0x00, 0x40, cols, 0x40 + cols);
        dotcell_sketch_declare(sketch, cols, rows);
        dotcell_sketch_begin(sketch, shadowFunction);
    }

    void createCharFromFlash(uint8_t slot, const void *rowsInFlash) {
        uint8_t rows[8];
        dotcellReadGlyph(rows, rowsInFlash);
        createChar(slot, rows);
    }

    void sendCommand(uint8_t instruction, dotcell_sketch_interpreter_t *passer) {
        if (!dotcell_sketch_send_command(sketchInUse(), instruction, passer))
            showQuickly();
    }

    /* This is for the class's own instructions, which the driver may send in another way or not at all. */
    void obey(uint8_t instruction) {
        dotcell_sketch_command(sketchInUse(), instruction);
        showQuickly();
    }

    /* The object's own state takes it too, since a sketch may switch the light before begin(). */
    void switchLight(bool on) {
        dotcell_set_backlight(&sketch->lcd, on ? 100 : 0);
        dotcell_set_backlight(&sketchInUse()->lcd, on ? 100 : 0);
        showQuickly();
    }

    /* Whether the module has all that was sent. Buffered, nothing has been tried yet. */
    bool wasReached() const {
        return dotcell_sketch_is_buffered(sketchInUse()) || !pending();
    }

    void forgetFunction() {
        shadowFunction = 0;
    }

    /* The I2C libraries take one row more than was declared, and place rows 3 and 4 as on a 20x4. */
    void placeRowsAsOnI2c(uint8_t cols, uint8_t rows) {
        lastRowTaken = (rows < 3 ? rows : 3U) & 3U;
        if (cols != 16 || rows != 4)
            setRowOffsets(0x00, 0x40, 0x14, 0x54);
    }

    /* After that, this makes a row past the last one mean the last, as it does in the other libraries. */
    void takeOnlyDeclaredRows() {
        lastRowTaken = lastRow;
    }

    void startModule() {
        dotcell_sketch_note_begun(sketch);
        enterList();
        if (!dotcell_sketch_is_buffered(sketch))
            DotcellBase::flush();
        dotcell_sketch_put_off_healing(sketch, DotcellBoard::nowMs());
    }

    /* This sends what was drawn, and does the healing that is due. */
    bool show() {
        return show(sketchInUse(), true);
    }

    /* This is for the calls that are a single write in the original libraries. It leaves out the long steps
     * of healing. */
    void showQuickly() {
        (void)show(sketchInUse(), false);
    }

    /* Text that was written byte by byte has left the long steps of healing to its end. */
    size_t afterText(size_t count) {
        if (count > 1)
            (void)show();
        return count;
    }

private:
    /* The display, for the one call in whose arguments it stands. */
    class Drawing {
    public:
        explicit Drawing(DotcellBase &display)
            : state(display.sketchInUse()), counter(dotcell_sketch_begin_drawing(state)) {}

        ~Drawing() {
            dotcell_sketch_end_drawing(state, counter);
            (void)show(state, true);
        }

        operator dotcell_t *() const { return &state->lcd; }

    private:
        dotcell_sketch_t *state;
        uint8_t counter;
    };

    DOTCELL_NOINLINE static bool show(dotcell_sketch_t *state, bool mayTakeLong) {
        return dotcell_sketch_show(state, DotcellBoard::wait, DotcellBoard::nowMs(), mayTakeLong);
    }

    static void passOn(dotcell_sketch_t *display, uint16_t op) {
        dotcell_sketch_pass(display, op, DotcellBoard::wait, nullptr);
    }

    void scrollDisplay(bool left) {
        dotcell_sketch_scroll(sketchInUse(), left);
        showQuickly();
    }

    void setControl(uint8_t bit, bool on) {
        shadowControl = (on ? shadowControl | bit : shadowControl & ~bit) & 7U;
        dotcell_sketch_control(sketchInUse(), shadowControl);
        showQuickly();
    }

    DOTCELL_NOINLINE void setEntry(uint8_t bit, bool on) {
        shadowEntry = (on ? shadowEntry | bit : shadowEntry & ~bit) & 3U;
        obey(static_cast<uint8_t>(LCD_ENTRYMODESET | shadowEntry));
    }

    /* What each copy of a LiquidCrystal keeps to itself. */
    uint8_t rowOffsets[4];
    uint8_t shadowControl : 3, shadowEntry : 2, handingOn : 1;
    uint8_t : 0;
    uint8_t lastRow : 2, lastRowTaken : 2, shadowFunction : 4;
};

#endif
