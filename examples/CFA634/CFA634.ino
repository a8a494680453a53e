// A CFA634 on the serial port, through an RS-232 transceiver.
#include <DotcellLCD_CFA634.h>

DotcellLCD_CFA634 lcd(Serial);

void setup() {
    Serial.begin(19200);
    lcd.begin(20, 4);
    lcd.print("me@home: $5 [ok]");
}

void loop() {
    lcd.setCursor(0, 3);
    lcd.print(millis() / 1000);
}
