// An I2C backpack. update() repairs the display even though nothing more is printed.
#include <DotcellLCD_I2C.h>

DotcellLCD_I2C lcd(0x27, 16, 2);

void setup() {
    lcd.init();
    lcd.backlight();
    lcd.print(F("On a backpack"));
}

void loop() {
    lcd.update();
}
