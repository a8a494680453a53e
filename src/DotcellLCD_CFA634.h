/* A CFA634 on any Stream, with LiquidCrystal's methods. ASCII is mapped to its ROM; other codes are raw. */
#ifndef DOTCELL_LCD_CFA634_H
#define DOTCELL_LCD_CFA634_H

#include "arduino/DotcellBase.h"

class DotcellLCD_CFA634 : public DotcellBase {
public:
    /* The sketch starts the stream itself, at the same baud rate. */
    explicit DotcellLCD_CFA634(Stream &port, uint32_t baudRate = 19200) : stream(port), baud(baudRate) {
        sketch.print = dotcell_sketch_print_ascii;
    }

    /* The module is 20x4 whatever is asked for. */
    void begin(uint8_t /*cols*/ = 20, uint8_t /*rows*/ = 4) {
        dotcell_config_t config = {};
        config.module = &dotcell_cfa634;
        config.bus = &dotcell_serial;
        config.bus_hz = baud;
        config.port.context = &stream;
        config.port.write = transmit;
        dotcell_arduino_attach(&sketch.lcd, &config);
        start(20, 4, LCD_5x8DOTS);
        show();
    }

    /* Both take 0 to 100. */
    void setBacklight(uint8_t percent) {
        dotcell_set_backlight(&sketch.lcd, percent);
        show();
    }

    void setContrast(uint8_t percent) {
        dotcell_set_contrast(&sketch.lcd, percent);
        show();
    }

    void backlight() { setBacklight(100); }
    void noBacklight() { setBacklight(0); }

private:
    static int transmit(void *context, uint8_t /*address*/, const uint8_t *bytes, size_t count) {
        return static_cast<int>(static_cast<Stream *>(context)->write(bytes, count));
    }

    Stream &stream;
    uint32_t baud;
};

#endif
