// The things that sketches do most, on a 16x2 clock. GPIOR0 tells the stopwatch which habit this is.
#if defined(LITE) && defined(BUS_PCF8574)
#include <DotcellLite_I2C.h>
DotcellLite_I2C lcd(0x27, 16, 2);
#elif defined(LITE)
#include <DotcellLite.h>
DotcellLite lcd(12, 11, 5, 4, 3, 2);
#elif defined(BUS_PCF8574)
#include <DotcellLCD_I2C.h>
DotcellLCD_I2C lcd(0x27, 16, 2);
#else
#include <DotcellLCD.h>
DotcellLCD lcd(12, 11, 5, 4, 3, 2);
#endif

enum Habit : uint8_t {
    untimed = 1,
    inPieces,
    clearAndRedraw,
    oneCell,
    glyphRows,
    singleWrites,
    scrollStep,
    clearAndWord,
    steadyFrame,
    finished = 255
};

// Six prints of four kinds, which fill 25 cells.
static void showRun(int metres, int seconds) {
    lcd.setCursor(0, 0);
    lcd.print("Dist: ");
    lcd.print(metres);
    lcd.print(" m  ");
    lcd.setCursor(0, 1);
    lcd.print(F("Duration: "));
    lcd.print(seconds);
    lcd.print('s');
}

static void fillScreen() {
    for (uint8_t cell = 0; cell < 32; cell++) {
        if (cell % 16 == 0)
            lcd.setCursor(0, cell / 16);
        lcd.write('@' + cell);
    }
}

void setup() {
    uint8_t runner[8] = {6, 6, 12, 23, 4, 10, 9, 8};
    GPIOR0 = untimed;
    lcd.begin(16, 2);
    for (uint8_t slot = 0; slot < 8; slot++)
        lcd.createChar(slot, runner);
    showRun(12, 30);

    GPIOR0 = inPieces;
    showRun(12, 31);

    GPIOR0 = clearAndRedraw;
    lcd.clear();
    showRun(12, 32);

    GPIOR0 = oneCell;
    lcd.setCursor(15, 1);
    lcd.write('!');

    GPIOR0 = glyphRows;
    runner[3] = 13;
    runner[6] = 18;
    lcd.createChar(5, runner);

    GPIOR0 = singleWrites;
    fillScreen();

    GPIOR0 = scrollStep;
    lcd.scrollDisplayRight();

    GPIOR0 = clearAndWord;
    lcd.clear();
    lcd.print("Stop");

    GPIOR0 = untimed;
    showRun(13, 49);
    for (uint8_t frame = 0; frame < 30; frame++) {
        GPIOR0 = untimed;
        delay(100);
        GPIOR0 = steadyFrame;
        showRun(13, 40 + frame % 10);
    }
    GPIOR0 = finished;
}

void loop() {}
