// The constructors and methods of the other libraries whose place dotcell takes. It only has to compile and
// link. Each PART is a sketch of its own, as all together would not fit a small chip.
#if PART == 1
#include <DotcellLCD_I2C.h>
#include <DotcellLCD_PCF8574.h>

static const uint8_t inFlash[8] PROGMEM = {1};

void setup() {
    DotcellLCD_I2C lcd;
    lcd = DotcellLCD_I2C(0x27);
    lcd = DotcellLCD_I2C(0x27, 3, POSITIVE);
    lcd = DotcellLCD_I2C(0x27, 2, 1, 0);
    lcd = DotcellLCD_I2C(0x27, 2, 1, 0, 3, NEGATIVE);
    lcd = DotcellLCD_I2C(0x27, 2, 1, 0, 4, 5, 6, 7);
    lcd = DotcellLCD_I2C(0x27, 2, 1, 0, 4, 5, 6, 7, 3, POSITIVE);
    lcd = DotcellLCD_I2C(0x27, 20, 4, LCD_5x8DOTS);
    lcd.setGentleHealing(true);
    lcd.begin(20, 4);
    lcd.setBacklightPin(3, POSITIVE);
    lcd.setBacklight(BACKLIGHT_ON);
    lcd.moveCursorLeft();
    lcd.moveCursorRight();
    lcd.printBackpack(lcd);
    DotcellLCD_PCF8574 other;
    other = DotcellLCD_PCF8574(0x27, 0, 2, 4, 5, 6, 7, 3);
    other.begin(16, 2, Wire);
    other.setBacklight(other.isConnected());
    other.createChar_P(0, inFlash);
    other.createChar(1, inFlash);
}
#elif PART == 2
#include <DotcellLCD_I2Cexp.h>
#include <DotcellLCD_pinIO.h>

template <class Display> static void use(Display lcd) {
    uint8_t rows[8] = {};
    if (int status = lcd.begin(16, 2))
        hd44780::fatalError(status);
    lcd.setExecTimes(hd44780::HD44780_CHEXECTIME, 100);
    lcd.lineWrap();
    lcd.createChar(0, rows);
    lcd.createChar(1, "12345678");
    lcd.command(hd44780::HD44780_SETDDRAMADDR);
    lcd.write(0);
    lcd.write("text");
    lcd.off();
}

void setup() {
    use(DotcellLCD_I2Cexp());
    use(DotcellLCD_I2Cexp(0x27, 20, 4));
    use(DotcellLCD_I2Cexp(0x20, I2Cexp_BOARD_MJKDZ));
    use(DotcellLCD_I2Cexp(0x38, I2Cexp_BOARD_LCDXIO));
    use(DotcellLCD_I2Cexp(I2Cexp_BOARD_ADAFRUIT292));
    use(DotcellLCD_pinIO(8, 9, 4, 5, 6, 7, 10, HIGH));
}
#elif PART == 3
#include <DotcellLCD_Adafruit.h>
#include <DotcellLCD_RGB.h>
#include <DotcellLCD_RGBShield.h>

void setup() {
    DotcellLCD_Adafruit lcd(0);
    lcd = DotcellLCD_Adafruit(3, 2, 4);
    lcd = DotcellLCD_Adafruit(7, 8, 9, 10, 11, 12);
    lcd.setBacklight(lcd.begin(16, 2));
    DotcellLCD_RGBShield shield = DotcellLCD_RGBShield();
    shield.begin(16, 2);
    shield.setBacklight(shield.readButtons() & BUTTON_SELECT);
    DotcellLCD_RGB grove;
    grove.begin(16, 2);
    grove.setPWM(RED, 9);
    grove.blinkLED();
    grove.printLight(grove);
    DotcellLCD_RGB(0x6B, 16, 2).init();
}
#elif PART == 4
#include <DotcellLCD_40x4.h>
#include <DotcellLCD_40x4_I2C.h>
#include <DotcellLCD_74HC595.h>
#include <DotcellLCD_ST7036.h>

void setup() {
    DotcellLCD_40x4(12, 11, 10, 5, 4, 3, 2).begin(40, 4);
    DotcellLCD_40x4_I2C().begin();
    DotcellLCD_74HC595(3, 2, 4).begin(16, 2);
    DotcellLCD_74HC595(10).begin(16, 2);
    DotcellLCD_ST7036(9, 10).begin(16, 3);
    DotcellLCD_ST7036(9, 10, 5, 4).setDoubleHeight(true, 1);
}
#else
#include <DotcellLCD_ST7036_I2C.h>
#include <DotcellLCD_US2066.h>
#include <DotcellLCD_US2066_Pins.h>
#include <DotcellLCD_WS0010.h>

void setup() {
    DotcellLCD_ST7036_I2C().setSupply(dotcell_st7036, 3300);
    DotcellLCD_US2066().begin(20, 4, DOTCELL_GLASS_SEQUENTIAL);
    DotcellLCD_US2066_Pins(12, 11, 5, 4, 3, 2).begin(16, 2);
    DotcellLCD_WS0010(OLED_V2, 6, 7, 8, 9, 10, 11, 12).begin(16, 2, LCD_EUROPEAN_II);
}
#endif

void loop() {}
