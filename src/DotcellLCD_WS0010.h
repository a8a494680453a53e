/* A WS0010 OLED on the board's pins. It also takes the place of Adafruit_CharacterOLED. */
#ifndef DOTCELL_LCD_WS0010_H
#define DOTCELL_LCD_WS0010_H

#include "DotcellLCD.h"

#ifndef OLED_V1
#define OLED_V1 0x01
#endif
#ifndef OLED_V2
#define OLED_V2 0x02
#endif
#ifndef LCD_JAPANESE
#define LCD_JAPANESE 0x00
#endif
#ifndef LCD_EUROPEAN_I
#define LCD_EUROPEAN_I 0x01
#endif
#ifndef LCD_RUSSIAN
#define LCD_RUSSIAN 0x02
#endif
#ifndef LCD_EUROPEAN_II
#define LCD_EUROPEAN_II 0x03
#endif

class DotcellLCD_WS0010 : public DotcellLCD {
public:
    DotcellLCD_WS0010(uint8_t rs, uint8_t e, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
        : DotcellLCD(rs, e, d4, d5, d6, d7) {
        becomeOled();
    }

    DotcellLCD_WS0010(uint8_t rs, uint8_t rw, uint8_t e, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
        : DotcellLCD(rs, rw, e, d4, d5, d6, d7) {
        becomeOled();
    }

    DotcellLCD_WS0010(uint8_t rs, uint8_t e, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3, uint8_t d4,
                      uint8_t d5, uint8_t d6, uint8_t d7)
        : DotcellLCD(rs, e, d0, d1, d2, d3, d4, d5, d6, d7) {
        becomeOled();
    }

    /* Adafruit's. Both versions start in the same way here. */
    DotcellLCD_WS0010(uint8_t /*version*/, uint8_t rs, uint8_t rw, uint8_t e, uint8_t d4, uint8_t d5,
                      uint8_t d6, uint8_t d7)
        : DotcellLCD_WS0010(rs, rw, e, d4, d5, d6, d7) {}

    void begin(uint8_t cols, uint8_t rows) { DotcellLCD::begin(cols, rows); }

    DOTCELL_INLINE void begin(uint8_t cols, uint8_t rows, uint8_t table) {
        setModule(table == LCD_EUROPEAN_I    ? dotcell_ws0010_western1
                  : table == LCD_RUSSIAN     ? dotcell_ws0010_cyrillic
                  : table == LCD_EUROPEAN_II ? dotcell_ws0010_western2
                                             : dotcell_ws0010);
        begin(cols, rows);
    }

private:
    void becomeOled() {
        useBusyFlag(false);
        setModule(dotcell_ws0010);
        declareSize(16, 2, LCD_5x8DOTS);
    }
};

#endif
