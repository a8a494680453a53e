/* DotcellLCD_Adafruit under its old name. */
#ifndef DOTCELL_ADD_ON_ADAFRUIT_LIQUIDCRYSTAL_H
#define DOTCELL_ADD_ON_ADAFRUIT_LIQUIDCRYSTAL_H

#include <DotcellLCD_Adafruit.h>

class Adafruit_LiquidCrystal : public DotcellLCD_Adafruit {
public:
    using DotcellLCD_Adafruit::DotcellLCD_Adafruit;
};

#endif
