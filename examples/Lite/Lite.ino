// DotcellLite is the small class. It keeps no copy of the screen, so the sketch itself mends a garbled one.
#include <DotcellLite.h>

DotcellLite lcd(12, 11, 5, 4, 3, 2); // These are RS, E, and DB4 to DB7.

void setup() {
    lcd.begin(16, 2);
}

void loop() {
    lcd.resync(); // This gets the module back in step. Every cell is then drawn again.
    lcd.print("Hello from Lite ");
    lcd.setCursor(0, 1);
    for (size_t cells = lcd.print(millis() / 1000); cells < 16; cells++)
        lcd.write(' ');
    delay(1000);
}
