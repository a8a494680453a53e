// The benchmark's frames, written as sketches write them. GPIOR0 tells the stopwatch which phase this is.
// A define picks the library: one of the BUS_ names, C_API or, for the baseline, none.
#if defined(BUS_4BIT)
#include <DotcellLCD.h>
DotcellLCD lcd(12, 11, 5, 4, 3, 2);
#elif defined(BUS_RW)
#include <DotcellLCD.h>
DotcellLCD lcd(12, 10, 11, 5, 4, 3, 2);
#elif defined(BUS_8BIT_RW)
#include <DotcellLCD.h>
DotcellLCD lcd(12, 10, 11, 6, 7, 8, 9, 5, 4, 3, 2);
#elif defined(BUS_PCF8574)
#include <DotcellLCD_I2C.h>
DotcellLCD_I2C lcd(0x27, 16, 2);
#elif defined(BUS_ST7032)
#include <DotcellLCD_ST7032.h>
DotcellLCD_ST7032 lcd;
#elif defined(C_API)
#include "through_c.h"
ThroughC lcd;
#else
struct NoDisplay {
    void begin(uint8_t, uint8_t) {}
    void setCursor(uint8_t, uint8_t) {}
    void print(const char *text) {
        while (*text)
            GPIOR1 = *text++;
    }
} lcd;
#endif

static void frame(uint8_t phase, const char *top, const char *bottom) {
    GPIOR0 = phase;
    lcd.setCursor(0, 0);
    lcd.print(top);
    lcd.setCursor(0, 1);
    lcd.print(bottom);
}

#ifdef BUFFERED
// Polls through frames, glyphs, a cursor and two rounds of healing, on the largest screen. Phase 6 is one
// poll.
static void pollForAWhile() {
    const uint8_t glyph[8] = {1, 2, 4, 8, 16, 8, 4, 2};
    lcd.begin(20, 4);
#ifdef UTF8
    static DotcellUtf8 utf8;
    lcd.useUtf8(utf8);
#endif
    lcd.setBuffered(true);
    lcd.createChar(7, glyph);
    lcd.cursor();
    for (uint16_t polls = 0; millis() < 3000; polls++) {
        if (polls % 500 == 0) {
            if (polls % 1500 == 0)
                lcd.clear();
            lcd.setCursor(polls % 11, polls % 3);
            lcd.print(polls);
            lcd.write(7);
#ifdef UTF8
            lcd.print(polls % 1000 ? "żółć" : "Жизнь");
#endif
        }
        noInterrupts(); // the timer's handler is not the library's time
        GPIOR0 = 6;
        lcd.update();
        GPIOR0 = 7;
        interrupts();
    }
}
#endif

void setup() {
    GPIOR0 = 1;
    lcd.begin(16, 2);
#ifdef I2C_HZ
    lcd.setClock(I2C_HZ);
#endif
    frame(2, "ABCDEFGHIJKLMNOP", "abcdefghijklmnop");
    frame(3, "Temp 21.5C  48% ", "12:34:56  fan on");
    frame(4, "Temp 21.6C  48% ", "12:34:57  fan on");
    GPIOR0 = 5;
#ifdef BUFFERED
    pollForAWhile();
#endif
    GPIOR0 = 255;
}

void loop() {}
