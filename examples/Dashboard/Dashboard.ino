// UTF-8 and widgets, in buffered mode: loop() never waits for the display.
#include <DotcellLCD.h>

DotcellLCD lcd(12, 11, 5, 4, 3, 2);
DotcellUtf8 utf8;
const dotcell_font_t *const fonts[] = {&dotcell_font_latin1, nullptr};

void setup() {
    lcd.begin(16, 2);
    lcd.useUtf8(utf8, fonts);
    lcd.setBuffered(true);
    lcd.print("Café 21.5°C ");
    lcd.icon("heart");
}

void loop() {
    static unsigned long drawnAt;
    if (millis() - drawnAt >= 100) {
        drawnAt = millis();
        lcd.setCursor(0, 1);
        lcd.bar(16, drawnAt % 4000, 4000);
    }
    lcd.update();
}
