/* These are the methods, on any bus, of a controller that has up to three lines, draws double height, and
 * makes the voltage for its glass from its supply. */
#ifndef DOTCELL_ARDUINO_DOTCELL_THREE_LINES_H
#define DOTCELL_ARDUINO_DOTCELL_THREE_LINES_H

#include "DotcellBase.h"

/* This adds what the sketch has said about the module to a display's state. */
template <class Base> struct DotcellGlassState : Base {
    uint16_t supplyMv;
    uint8_t cols, lines;
    uint8_t tallRow;
    bool isTall;
};

/* Base's state is a DotcellGlassState, and Base has a beginBus(). */
template <class Base> class DotcellThreeLines : public Base {
public:
    /* Sets the module's supply, from 2700 to 5500 mV, and works the contrast out from it. The default is 5
     * V, with the booster off, so a module on 3.3 V stays blank until you call this. Never give 3.3 V for a
     * module that runs on 5 V, because the booster could damage it. Returns false, and changes nothing, for
     * a supply out of range. */
    bool setSupply(uint16_t millivolts) {
        uint16_t before = this->sharedState().supplyMv;
        this->sharedState().supplyMv = millivolts;
        bool isTaken = millivolts && describeGlass();
        if (!isTaken)
            this->sharedState().supplyMv = before;
        (void)this->show();
        return isTaken;
    }

    /* Switches to a module description of your own, whose `glass_mv` may differ, and then sets the supply.
     * The module changes even if the supply is refused. */
    bool setSupply(const dotcell_module_t &glass, uint16_t millivolts) {
        this->setModule(glass);
        (void)describeGlass();
        return setSupply(millivolts);
    }

    /* Starts the module. It has one or two rows of up to 20 columns, or three rows of 16. */
    void begin(uint8_t cols, uint8_t rows) {
        this->beginBus();
        declareGlass(cols, rows);
        this->startModule();
    }

    /* Sets the contrast from 0 to 100, where 50 suits the usual glass. */
    void setContrast(uint8_t percent) {
        dotcell_set_contrast(&this->sketch->lcd, percent);
        (void)this->show();
    }

    /* Makes one row twice as tall, so that the display has one row fewer. On a 16x3, `row` is 0 or 1 and says
     * which of the two that remain is the tall one. A display with one row ignores the call. */
    void setDoubleHeight(bool tall, uint8_t row = 0) {
        auto &state = this->sharedState();
        state.isTall = tall && state.lines > 1;
        state.tallRow = row ? 1 : 0;
        (void)describeGlass();
        this->obey(LCD_FUNCTIONSET | (state.lines - state.isTall > 1 ? LCD_2LINE : 0) |
                   (state.isTall ? LCD_5x10DOTS : 0));
    }

protected:
    /* A constructor calls this once it has connected the module. */
    void open() {
        this->sharedState().supplyMv = 5000;
        declareGlass(16, 2);
        dotcell_sketch_lie_dormant(this->sketch);
    }

private:
    void declareGlass(uint8_t cols, uint8_t rows) {
        auto &state = this->sharedState();
        state.lines = rows > 2 ? 3 : rows > 1 ? 2 : 1;
        state.cols = rows > 2 ? 16 : cols > 20 ? 20 : cols;
        state.isTall = false;
        (void)describeGlass();
        this->declareSize(state.cols, state.lines, LCD_5x8DOTS, true);
        if (rows > 2)
            this->setRowOffsets(0x00, 0x10, 0x20, 0x20);
    }

    bool describeGlass() {
        const auto &state = this->sharedState();
        dotcell_config_t config = {};
        config.supply_mv = state.supplyMv;
        config.cols = state.cols;
        config.rows = static_cast<uint8_t>(state.lines - state.isTall);
        config.tall = state.isTall;
        config.tall_row = state.tallRow;
        return dotcell_sketch_describe_glass(this->sketch, &config);
    }
};

#endif
