// Written against release 0.1.0, and never to be edited: it uses every public name of the four classes.
// A define picks the class that runs. Each ends with "ab12 7de>" above "kept".
#include <DotcellLCD.h>
#include <DotcellLCD_CFA634.h>
#include <DotcellLCD_I2C.h>
#include <DotcellLCD_ST7032.h>

static_assert((LCD_CLEARDISPLAY | LCD_RETURNHOME | LCD_ENTRYMODESET | LCD_DISPLAYCONTROL | LCD_CURSORSHIFT |
               LCD_FUNCTIONSET | LCD_SETCGRAMADDR | LCD_SETDDRAMADDR) == 0xFF &&
                  (LCD_ENTRYLEFT | LCD_ENTRYSHIFTINCREMENT) == 3 &&
                  (LCD_DISPLAYON | LCD_CURSORON | LCD_BLINKON) == 7 &&
                  (LCD_DISPLAYMOVE | LCD_MOVERIGHT) == 12 &&
                  (LCD_8BITMODE | LCD_2LINE | LCD_5x10DOTS) == 0x1C &&
                  (LCD_ENTRYRIGHT | LCD_ENTRYSHIFTDECREMENT | LCD_DISPLAYOFF | LCD_CURSOROFF | LCD_BLINKOFF |
                   LCD_CURSORMOVE | LCD_MOVELEFT | LCD_4BITMODE | LCD_1LINE | LCD_5x8DOTS) == 0,
              "macros");

static const uint8_t picture[8] = {1, 2, 3, 4, 5, 6, 7, 8};
static const uint16_t values[] = {1, 2};
static const dotcell_font_t *const fonts[] = {&dotcell_font_latin1, nullptr};
static DotcellUtf8 utf8;

template <class Display> static void useCommonMethods(Display &lcd) {
    lcd.print(F("gone"));
    lcd.noDisplay();
    lcd.display();
    lcd.blink();
    lcd.noBlink();
    lcd.cursor();
    lcd.noCursor();
    lcd.scrollDisplayLeft();
    lcd.scrollDisplayRight();
    lcd.rightToLeft();
    lcd.leftToRight();
    lcd.autoscroll();
    lcd.noAutoscroll();
    lcd.createChar(0, picture);
    lcd.write(0);
    lcd.write(0U);
    lcd.write(0L);
    lcd.write(0UL);
    lcd.write(picture, 2);
    lcd.home();
    lcd.bar(2, 1, 3);
    lcd.verticalBar(2, 1, 3);
    lcd.sparkline(values, 2, 3);
    lcd.big("1");
    lcd.big("2", 2);
    lcd.setHealing(DOTCELL_HEAL_OFF);
    lcd.setHealing(500);
    lcd.clear();
    lcd.useUtf8(utf8, fonts);
    lcd.useUtf8(utf8);
    lcd.setBuffered(true);
    lcd.write('a');
    lcd.write("b");
    Print &printer = lcd;
    printer.print(12);
    lcd.field("7", 2, DOTCELL_RIGHT);
    lcd.marquee("abcdef", 2, 3);
    lcd.field(">", 1);
    lcd.icon("heart");
    lcd.command(LCD_SETDDRAMADDR | 9);
    lcd.write(' ');
    bool wasPending = lcd.pending();
    while (lcd.pending() && lcd.update())
        continue;
    lcd.setRowOffsets(0x40, 0, 0, 0);
    lcd.setCursor(0, 0);
    lcd.print(wasPending ? "kept" : "broken");
    lcd.flush();
    lcd.setBuffered(false);
}

void setup() {
#if defined(PINS)
    DotcellLCD withRw(12, 10, 11, 5, 4, 3, 2);
    DotcellLCD wide(12, 11, 6, 7, 8, 9, 5, 4, 3, 2);
    DotcellLCD wideWithRw(12, 10, 11, 6, 7, 8, 9, 5, 4, 3, 2);
    DotcellLCD lcd(12, 11, 5, 4, 3, 2);
    withRw.useBusyFlag(false);
    lcd.init(1, 12, 255, 11, 5, 4, 3, 2, 0, 0, 0, 0);
    lcd.begin(16, 2, LCD_5x8DOTS);
#elif defined(BACKPACK)
    DotcellLCD_I2C lcd(0x20, 16, 2, Wire);
    lcd.setBackpack(dotcell_mcp23008, dotcell_backpack_adafruit);
    lcd.setClock(400000);
    lcd.setMaxTransfer(16);
    lcd.init();
    lcd.begin();
    lcd.begin(16, 2);
    lcd.noBacklight();
    lcd.backlight();
    lcd.setBacklight(lcd.getBacklight());
    lcd.blink_on();
    lcd.blink_off();
    lcd.cursor_on();
    lcd.cursor_off();
    lcd.load_custom_character(1, picture);
    lcd.printstr("gone");
#elif defined(ST7032I)
    DotcellLCD_ST7032 atItsUsualAddress;
    DotcellLCD_ST7032 lcd(0x3E, Wire);
    lcd.setSupply(dotcell_c162n, 3000);
    lcd.begin(16, 2);
    lcd.setClock(400000);
    lcd.setMaxTransfer(12);
    lcd.setContrast(37);
    lcd.setIcon(2, 9);
#else
    DotcellLCD_CFA634 atItsUsualSpeed(Serial);
    DotcellLCD_CFA634 lcd(Serial, 19200);
    Serial.begin(19200);
    lcd.begin();
    lcd.begin(20, 4);
    lcd.noBacklight();
    lcd.backlight();
    lcd.setBacklight(100);
    lcd.setContrast(50);
#endif
    useCommonMethods(lcd);
}

void loop() {}
