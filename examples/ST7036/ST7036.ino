// A DOG-M 16x3 on its serial interface: RS on pin 9, CSB on 10, and SI and CLK on the SPI port (11 and 13 on
// an Uno). With no module: dotcell sim ST7036.ino.elf -m st7036-16x3 --bus spi --supply-mv 5000
#include <DotcellLCD_ST7036.h>

DotcellLCD_ST7036 lcd(9, 10);

void setup() {
    lcd.setSupply(5000); // Write 3300 if the module is wired for 3.3 V.
    lcd.begin(16, 3);
    lcd.print("ST7036 on SPI");
    lcd.setCursor(0, 1);
    lcd.print("has three rows");
}

void loop() {
    lcd.setCursor(0, 2);
    lcd.print(millis() / 1000);
    lcd.update();
}
