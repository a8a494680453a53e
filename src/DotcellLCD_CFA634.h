/* A CFA634 on any Stream, with LiquidCrystal's methods. ASCII is mapped to its ROM; other codes are raw. */
#ifndef DOTCELL_LCD_CFA634_H
#define DOTCELL_LCD_CFA634_H

#include "arduino/DotcellValue.h"
#include "sketch/dialects.h"

struct DotcellStreamState : dotcell_sketch_t {
    void rebind() { dotcell_sketch_rebind(this); }
};

class DotcellLCD_CFA634 : public DotcellValue<DotcellStreamState> {
public:
    /* The sketch starts the stream itself, at the same baud rate. */
    explicit DotcellLCD_CFA634(Stream &port, uint32_t baudRate = 19200) {
        dotcell_config_t config = {};
        config.module = &dotcell_cfa634;
        config.bus = &dotcell_serial;
        config.bus_hz = baudRate;
        config.port.context = &port;
        config.port.write = transmit;
        config.cols = 20;
        config.rows = 4;
        dotcell_sketch_connect(sketch, &config);
        dotcell_sketch_open(sketch);
        sketch->interpret = dotcell_sketch_interpret_cfa634;
        declareSize(20, 4, LCD_5x8DOTS);
        dotcell_sketch_lie_dormant(sketch);
    }

    /* The module is 20x4 whatever is asked for. */
    void begin(uint8_t /*cols*/ = 20, uint8_t /*rows*/ = 4) {
        declareSize(20, 4, LCD_5x8DOTS);
        startModule();
    }

    /* The module is no HD44780, so this does what the instruction would do on one. The base class's method
     * does the same here, but it also links the code that passes instructions on to other modules. */
    void command(uint8_t instruction) { obey(instruction); }

    /* Both take 0 to 100. */
    void setBacklight(uint8_t percent) {
        dotcell_set_backlight(&sketch->lcd, percent);
        (void)show();
    }

    void setContrast(uint8_t percent) {
        dotcell_set_contrast(&sketch->lcd, percent);
        (void)show();
    }

    void backlight() { setBacklight(100); }
    void noBacklight() { setBacklight(0); }

private:
    static int transmit(void *context, uint8_t /*address*/, const uint8_t *bytes, size_t count) {
        return static_cast<int>(static_cast<Stream *>(context)->write(bytes, count));
    }
};

#endif
