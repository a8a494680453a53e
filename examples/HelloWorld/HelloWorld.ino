// A LiquidCrystal sketch with only its include and its type changed.
#include <DotcellLCD.h>

DotcellLCD lcd(12, 11, 5, 4, 3, 2);

void setup() {
    lcd.begin(16, 2);
    lcd.print("Hello, dotcell!");
}

void loop() {
    lcd.setCursor(0, 1);
    lcd.print(millis() / 1000);
}
