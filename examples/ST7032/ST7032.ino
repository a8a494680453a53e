// The C162N at 3.0 V. Telling the driver so gives the right contrast without trial and error.
#include <DotcellLCD_ST7032.h>

DotcellLCD_ST7032 lcd;

void setup() {
    lcd.setSupply(dotcell_c162n, 3000);
    lcd.setClock(400000);
    lcd.begin(16, 2);
    lcd.print("ST7032i, 400 kHz");
}

void loop() {
    lcd.update();
}
