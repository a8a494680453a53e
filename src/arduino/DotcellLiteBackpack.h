/* This is the driver under DotcellLite_I2C: dotcell_lite.h on a PCF8574 backpack. `I2c` is the way to the
 * bus, which is DotcellLiteTwi or DotcellLiteWire. */
#ifndef DOTCELL_ARDUINO_DOTCELL_LITE_BACKPACK_H
#define DOTCELL_ARDUINO_DOTCELL_LITE_BACKPACK_H

#include "../dotcell.h"
#include "DotcellLiteBase.h"

/* This is the state of dotcell_lite.h together with the backpack's. */
template <class I2c> struct DotcellLiteBackpackState : dotcell_lite_t {
    /* These are the bits of `options`. */
    enum : uint8_t {
        takesExtraRow = 0x01,          /* setCursor() takes one row more than the sketch declared. */
        isOled = 0x02,                 /* The sketch has called oled_init(). */
        isLit = DOTCELL_LITE_BACKLIGHT /* The backlight is on. */
    };

    void setOption(uint8_t option, bool on) {
        options = static_cast<uint8_t>(on ? options | option : options & ~option);
    }

    /* This is the port, as dotcell_lite.h describes it. */
    DOTCELL_NOINLINE static void send(dotcell_lite_t *lcd, uint8_t byte, uint8_t flags, uint16_t waitUs) {
        DotcellLiteBackpackState &self = *static_cast<DotcellLiteBackpackState *>(lcd);
        bool wasOpen = self.i2c.isOpen();
        if (!wasOpen)
            self.i2c.open();
        dotcell_lite_to_backpack(lcd, writeLevels, byte, flags | (self.options & isLit), wasOpen);
        self.i2c.close(flags & DOTCELL_LITE_MORE, waitUs);
    }

    /* This has a bit for each of the backpack's pins that some object's pin map uses for E. In a sketch that
     * gives no map, the compiler sees that it stays 0, and leaves remap() out. */
    static uint8_t &enablePinsOfMaps() {
        static uint8_t pins;
        return pins;
    }

    I2c i2c;
    const dotcell_backpack_t *map; /* This is null for the common backpack. */
    uint8_t options;

private:
    static void writeLevels(dotcell_lite_t *lcd, uint8_t levels) {
        DotcellLiteBackpackState &self = *static_cast<DotcellLiteBackpackState *>(lcd);
        if (enablePinsOfMaps()) {
            /* A 40x4 is two objects, and has its second E on P1, where R/W would be. R/W must then stay low.
             */
            constexpr uint8_t commonRw = 0x02;
            if (enablePinsOfMaps() & commonRw)
                levels &= static_cast<uint8_t>(~commonRw);
            if (self.map)
                levels = remap(levels, *self.map);
        }
        self.i2c.write(levels);
    }

    /* Moves each level from its pin on the common backpack to its pin in `map`. DOTCELL_NO_PIN is 8, so the
     * level of a signal that is not wired falls outside the byte. */
    static uint8_t remap(uint8_t commonLevels, const dotcell_backpack_t &map) {
        const uint8_t pins[] = {map.rs,      map.rw,      map.e,       map.backlight,
                                map.data[0], map.data[1], map.data[2], map.data[3]};
        unsigned levels = map.backlight_active_low ? 1U << map.backlight : 0;
        for (uint8_t pin : pins) {
            if (commonLevels & 1)
                levels ^= 1U << pin;
            commonLevels >>= 1;
        }
        return static_cast<uint8_t>(levels);
    }
};

template <class I2c> class DotcellLiteBackpack : public DotcellLiteBase<DotcellLiteBackpackState<I2c>> {
    using LiteState = DotcellLiteBackpackState<I2c>;
    using LiteBase = DotcellLiteBase<LiteState>;

public:
    /* After oled_init() this also moves the cursor home, as LiquidCrystal_I2C does for those displays. */
    DOTCELL_NOINLINE void clear() {
        LiteBase::clear();
        if (lite.options & LiteState::isOled)
            this->command(DOTCELL_LITE_SET_DDRAM_ADDRESS);
    }

    /* LiquidCrystal_I2C takes one row more than was declared. A row past that means the last declared one. */
    DOTCELL_NOINLINE void setCursor(uint8_t col, uint8_t row) {
        if (row > 3 || row > static_cast<uint8_t>(lite.last_row + (lite.options & LiteState::takesExtraRow)))
            row = lite.last_row;
        this->command(static_cast<uint8_t>(DOTCELL_LITE_SET_DDRAM_ADDRESS | (lite.row_addresses[row] + col)));
    }

    using LiteBase::write;

    /* Sends the text in one transaction. If a subclass overrides write(uint8_t), each byte goes through that
     * and has its own transaction, since the override may use I2C too. */
    size_t write(const uint8_t *codes, size_t count) override {
        if (!I2c::keepsTransactionsOpen || dotcellWriteIsOverridden<LiteBase>(this))
            return LiteBase::write(codes, count);
        for (const uint8_t *end = codes + count; codes != end; codes++)
            dotcell_lite_send_data_(&lite, LiteState::send, *codes, codes + 1 != end);
        return count;
    }

protected:
    using LiteBase::lite;

    /* DotcellI2cMethods uses the protected members from here on. */
    using DotcellBus = typename I2c::Bus;

    /* Sends nothing. A null `bus` means Wire, and null `pins` the common backpack. */
    DOTCELL_INLINE void openBackpack(uint8_t i2cAddress, const dotcell_backpack_t *pins, DotcellBus *bus,
                                     uint8_t cols, uint8_t rows) {
        lite.i2c.connect(i2cAddress, bus);
        useBackpackMap(pins);
        lite.options = LiteState::isLit | LiteState::takesExtraRow;
        lite.function = DOTCELL_LITE_FUNCTION_SET;
        noteWidth(cols, rows);
        dotcell_lite_note_rows_(&lite, rows, false);
        /* This clears the two-line bit again, so that the first init() or begin() chooses the mode. */
        lite.function = DOTCELL_LITE_FUNCTION_SET;
    }

    /* Starts the module. `afresh` is for init(), whose size is the constructor's. Otherwise the size is new,
     * and two-line mode and the tall font stay on if an earlier start has set them. */
    DOTCELL_INLINE void startAgain(uint8_t cols, uint8_t rows, uint8_t font, bool afresh) {
        if (afresh)
            lite.function = DOTCELL_LITE_FUNCTION_SET;
        else
            noteWidth(cols, rows);
        dotcell_lite_note_rows_(&lite, rows, font != LCD_5x8DOTS);
        lite.i2c.begin();
        dotcell_lite_start_(&lite, LiteState::send);
    }

    void takeOnlyDeclaredRows() { lite.setOption(LiteState::takesExtraRow, false); }

    /* The light's state goes out with every write. Only switchLight() makes a write for it. */
    void presetLight(bool on) { lite.setOption(LiteState::isLit, on); }
    bool lightIsSwitchedOn() const { return lite.options & LiteState::isLit; }

    void switchLight(bool on) {
        presetLight(on);
        LiteState::send(&lite, 0, 0, DOTCELL_LITE_WRITE_US);
    }

    const dotcell_backpack_t &backpackMapInUse() const {
        return lite.map ? *lite.map : dotcell_backpack_common;
    }

    DOTCELL_INLINE void useBackpackMap(const dotcell_backpack_t *pins) {
        lite.map = pins;
        if (pins)
            LiteState::enablePinsOfMaps() |= static_cast<uint8_t>(1U << pins->e);
    }

    void noteOled() { lite.setOption(LiteState::isOled, true); }
    void obey(uint8_t instruction) { this->command(instruction); }

    void createCharFromFlash(uint8_t slot, const void *rowsInFlash) {
        uint8_t rows[8];
        dotcellReadGlyph(rows, rowsInFlash);
        this->createChar(slot, rows);
    }

    DotcellBus &wireInUse() const { return lite.i2c.wire(); }

private:
    /* LiquidCrystal_I2C starts rows 3 and 4 at 20 cells into their lines, as on a 20x4. A 16x4 is made the
     * exception, since its rows start at 16. */
    void noteWidth(uint8_t cols, uint8_t rows) {
        dotcell_lite_note_cols_(&lite, cols == 16 && rows == 4 ? 16 : 20);
    }
};

#endif
