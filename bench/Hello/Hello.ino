// This is a very small sketch, whose size shows what a class costs.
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

void setup() {
#ifdef BUS_PCF8574
    lcd.init();
    lcd.backlight();
#else
    lcd.begin(16, 2);
#endif
    lcd.print("Hello");
}

void loop() {
    lcd.setCursor(0, 1);
    lcd.print(millis() / 1000);
}
