// Every public name of the three libraries that dotcell replaces. It only has to compile and link.
// With LITE defined, it uses the Lite classes.
#include <DotcellLCD.h>
#include <DotcellLCD_CFA634.h>
#include <DotcellLCD_I2C.h>
#include <DotcellLCD_ST7032.h>
#include <DotcellLite.h>
#include <DotcellLite_I2C.h>

// Names that sketches use for their own ends, and that the library must leave to them.
enum { MODE_DISPLAY, MODE_CURSOR, MAX_CELLS, GLYPH_ROWS, NOWHERE, WORK_POWER, OP_DATA, TICK_US, HD_CLEAR };

struct Resistors {
    float Rs, Rw, En;
};

static_assert((LCD_CLEARDISPLAY | LCD_RETURNHOME | LCD_ENTRYMODESET | LCD_DISPLAYCONTROL | LCD_CURSORSHIFT |
               LCD_FUNCTIONSET | LCD_SETCGRAMADDR | LCD_SETDDRAMADDR) == 0xFF,
              "instructions");
static_assert((LCD_ENTRYRIGHT | LCD_ENTRYSHIFTDECREMENT | LCD_DISPLAYOFF | LCD_CURSOROFF | LCD_BLINKOFF |
               LCD_CURSORMOVE | LCD_MOVELEFT | LCD_4BITMODE | LCD_1LINE | LCD_5x8DOTS | LCD_NOBACKLIGHT) == 0,
              "cleared bits");
static_assert((LCD_ENTRYLEFT | LCD_ENTRYSHIFTINCREMENT) == 0x03, "entry mode");
static_assert((LCD_DISPLAYON | LCD_CURSORON | LCD_BLINKON) == 0x07, "display control");
static_assert((LCD_DISPLAYMOVE | LCD_MOVERIGHT) == 0x0C, "shift");
static_assert((LCD_8BITMODE | LCD_2LINE | LCD_5x10DOTS) == 0x1C, "function set");
static_assert(Rs == 0x01 && Rw == 0x02 && En == 0x04 && LCD_BACKLIGHT == 0x08, "the backpack's pins");
static_assert(ST7032_I2C_DEFAULT_ADDR == 0x3E && LCD_EX_INSTRUCTION == 1 && LCD_EX_SETBIASOSC == 0x10 &&
                  LCD_EX_SETICONRAMADDR == 0x40 && LCD_EX_POWICONCONTRASTH == 0x50 &&
                  LCD_EX_FOLLOWERCONTROL == 0x60 && LCD_EX_CONTRASTSETL == 0x70,
              "the second table");
static_assert((LCD_BIAS_1_4 & LCD_ICON_ON & LCD_FOLLOWER_ON) == 0x08 && LCD_BOOST_ON == 0x04 &&
                  (LCD_BIAS_1_5 | LCD_ICON_OFF | LCD_BOOST_OFF | LCD_FOLLOWER_OFF) == 0,
              "its bits");
static_assert(LCD_OSC_122HZ == 0 && LCD_OSC_131HZ == 1 && LCD_OSC_144HZ == 2 && LCD_OSC_161HZ == 3 &&
                  LCD_OSC_183HZ == 4 && LCD_OSC_221HZ == 5 && LCD_OSC_274HZ == 6 && LCD_OSC_347HZ == 7,
              "frame rates");
static_assert(LCD_RAB_1_00 == 0 && LCD_RAB_1_25 == 1 && LCD_RAB_1_50 == 2 && LCD_RAB_1_80 == 3 &&
                  LCD_RAB_2_00 == 4 && LCD_RAB_2_50 == 5 && LCD_RAB_3_00 == 6 && LCD_RAB_3_75 == 7,
              "follower ratios");
#if defined(DOTCELL_HAS_AVR_PINS) && defined(PORTH)
static_assert(sizeof(dotcell_avr_pin_t().port) == 2, "ports from H on are above 0xFF");
#endif

// A subclass must still be able to use the sketch's globals, so no member of its base may hide these names.
enum State { none, details, isLit, pinMap, share, tallFont, Base, Bus };

template <class Display> struct Subclass;
template <> struct Subclass<DotcellLCD_I2C> : DotcellLCD_I2C {
    static_assert(details + isLit + pinMap + share + tallFont + Bus != 0, "The sketch's own names are seen.");
};
template <> struct Subclass<DotcellLite_I2C> : DotcellLite_I2C {
    static_assert(State(Base) + Bus + isLit != 0, "The sketch's own names are seen.");
};
template <> struct Subclass<DotcellLite> : DotcellLite {
    static_assert(State(none) == 0, "The sketch's own names are seen.");
};

static uint8_t rows[8];
static const char rowsInFlash[8] PROGMEM = {31, 4, 4, 4, 4, 4, 4, 0};
static volatile double reading = 65.4;

template <class Base> static void useLiquidCrystalsMethods(Base &lcd) {
    lcd.clear();
    lcd.home();
    lcd.noDisplay();
    lcd.display();
    lcd.noBlink();
    lcd.blink();
    lcd.noCursor();
    lcd.cursor();
    lcd.scrollDisplayLeft();
    lcd.scrollDisplayRight();
    lcd.leftToRight();
    lcd.rightToLeft();
    lcd.autoscroll();
    lcd.noAutoscroll();
    lcd.setRowOffsets(0x00, 0x40, 0x14, 0x54);
    lcd.createChar(0, rows);
    lcd.setCursor(1, 1);
    lcd.command(LCD_RETURNHOME);
    lcd.print("text");
}

inline void useWhatAllHave(DotcellBase &lcd) {
    useLiquidCrystalsMethods(lcd);
    lcd.flush();
}

template <class State> static void useWhatAllHave(DotcellLiteBase<State> &lcd) {
    useLiquidCrystalsMethods(lcd);
    lcd.resync();
}

template <class Display> static void writeEveryType(Display &lcd) {
    lcd.write(0);
    lcd.write(1U);
    lcd.write(2L);
    lcd.write(3UL);
    lcd.write('c');
    lcd.write(static_cast<uint8_t>(4));
    lcd.write(static_cast<int8_t>(5));
    lcd.write(static_cast<short>(6));
    lcd.write(true);
    lcd.write(MAX_CELLS);
    lcd.write(round(reading));
    lcd.write(7.0F);
    lcd.write("text");
    lcd.write(rows, sizeof rows);
}

template <class Display> static void usePins() {
    Display lcds[] = {{12, 11, 5, 4, 3, 2},
                      {12, 10, 11, 5, 4, 3, 2},
                      {12, 11, 6, 7, 8, 9, 5, 4, 3, 2},
                      {12, 10, 11, 6, 7, 8, 9, 5, 4, 3, 2}};
    lcds[0].init(1, 12, 255, 11, 5, 4, 3, 2, 0, 0, 0, 0);
    lcds[1].begin(16, 2);
    lcds[2].begin(16, 1, LCD_5x10DOTS);
    lcds[3] = lcds[1];
    useWhatAllHave(lcds[3]);
    writeEveryType(lcds[3]);
}

template <class Display> static void useBackpack() {
    Display lcd(0x27, 16, 2);
    lcd.init();
    lcd.oled_init();
    lcd.begin(16, 2);
    lcd.begin(16, 1, LCD_5x10DOTS);
    lcd.printLeft();
    lcd.printRight();
    lcd.shiftIncrement();
    lcd.shiftDecrement();
    lcd.noBacklight();
    lcd.backlight();
    lcd.createChar(0, rows);
    lcd.createChar(1, rowsInFlash);
    lcd.blink_on();
    lcd.blink_off();
    lcd.cursor_on();
    lcd.cursor_off();
    lcd.setBacklight(HIGH);
    lcd.load_custom_character(2, rows);
    lcd.printstr("text");
    lcd.setContrast(lcd.status());
    lcd.setDelay(lcd.keypad(), lcd.init_bargraph(1));
    lcd.on();
    lcd.off();
    lcd.draw_horizontal_graph(0, 0, 16, 40);
    lcd.draw_vertical_graph(0, 0, 2, 8);
    useWhatAllHave(lcd);
    writeEveryType(lcd);
}

#ifndef LITE
static void useSt7032() {
    DotcellLCD_ST7032 lcd;
    lcd = DotcellLCD_ST7032(0x3E);
#ifdef SECOND_WIRE
    lcd = DotcellLCD_ST7032(0x3E, SECOND_WIRE);
#endif
    lcd.begin(16, 2);
    lcd.begin(8, 1, LCD_5x10DOTS);
    lcd.setContrast(30);
    lcd.setIcon(1, 0x10);
    lcd.command(LCD_FUNCTIONSET | LCD_8BITMODE | LCD_EX_INSTRUCTION);
    useWhatAllHave(lcd);
    writeEveryType(lcd);
}
#endif

void setup() {
#ifdef LITE
    usePins<DotcellLite>();
    useBackpack<DotcellLite_I2C>();
#else
    usePins<DotcellLCD>();
    useBackpack<DotcellLCD_I2C>();
    useSt7032();
#endif
}

void loop() {}
