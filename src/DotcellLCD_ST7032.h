/* An ST7032i module, in place of arduino_ST7032's class. */
#ifndef DOTCELL_LCD_ST7032_H
#define DOTCELL_LCD_ST7032_H

#include "arduino/DotcellWire.h"
#include "arduino/st7032_names.h"
#include "dotcell_chips.h"
#include "sketch/dialects.h"

struct DotcellSt7032State : DotcellWireState {
    void rebind() {
        DotcellWireState::rebind();
        dotcell_sketch_follow_icons(this, &icons);
    }

    static void interpretExtended(dotcell_sketch_t *sketch, uint16_t op) {
        dotcell_sketch_interpret_st7032(sketch, &static_cast<DotcellSt7032State *>(sketch)->icons, op);
    }

    static void passOn(dotcell_sketch_t *sketch, uint16_t op) {
        dotcell_sketch_pass(sketch, op, DotcellBoard::wait, interpretExtended);
    }

    dotcell_sketch_icons_t icons;
};

class DotcellLCD_ST7032 : public DotcellWire<DotcellSt7032State> {
public:
    DOTCELL_INLINE DotcellLCD_ST7032(int i2cAddress = ST7032_I2C_DEFAULT_ADDR, TwoWire &bus = Wire) {
        constexpr uint8_t readableAlpha =
            40; /* with the ratio of 2 that old sketches count on, on most glass */
        dotcell_config_t config = configFor(dotcell_st7032, 0);
        sharedState().connect(config, static_cast<uint8_t>(i2cAddress), bus);
        if (&bus == &Wire && i2cAddress == ST7032_I2C_DEFAULT_ADDR)
            identifyByAddress(reservedAddress);
        dotcell_sketch_set_alpha(sketch, readableAlpha);
        declareRows(16, 2, LCD_5x8DOTS, true);
        dotcell_sketch_lie_dormant(sketch);
    }

    /* Before begin(): works the contrast out for that module, such as dotcell_c162n, and supply. */
    void setSupply(const dotcell_module_t &glass, uint16_t millivolts) {
        dotcell_config_t config = configFor(glass, millivolts);
        dotcell_sketch_connect_i2c(sketch, &config);
    }

    void begin(uint8_t cols, uint8_t rows, uint8_t font = LCD_5x8DOTS) {
        sharedState().beginPort();
        declareRows(cols, rows > 2 ? 2 : rows, font, true);
        startModule();
    }

    /* The chip's own 0 to 63. */
    void setContrast(uint8_t alpha) {
        dotcell_sketch_set_alpha(sketch, alpha);
        dotcell_sketch_set_alpha(sketchInUse(), alpha);
        (void)show();
    }

    void setIcon(uint8_t iconAddress, uint8_t bits) {
        DotcellSt7032State &state = *static_cast<DotcellSt7032State *>(sketchInUse());
        state.icons.bits[iconAddress % sizeof state.icons.bits] = bits;
        (void)dotcell_st7032_set_icons(&state.lcd, state.icons.bits);
        (void)show();
    }

    void command(uint8_t instruction) { sendCommand(instruction, DotcellSt7032State::passOn); }

private:
    /* This class's state has icons, so it must not be shared with another class at the same address. No
     * other class is identified by this address, which I2C reserves. */
    static constexpr uint8_t reservedAddress = 0x7F;

    static dotcell_config_t configFor(const dotcell_module_t &glass, uint16_t millivolts) {
        dotcell_config_t config = {};
        config.module = &glass;
        config.bus = &dotcell_i2c;
        config.supply_mv = millivolts;
        return config;
    }
};

#endif
