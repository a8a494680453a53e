/* DotcellLCD_RGBShield under its old name. */
#ifndef DOTCELL_ADD_ON_ADAFRUIT_RGBLCDSHIELD_H
#define DOTCELL_ADD_ON_ADAFRUIT_RGBLCDSHIELD_H

#include <DotcellLCD_RGBShield.h>

class Adafruit_RGBLCDShield : public DotcellLCD_RGBShield {
public:
    using DotcellLCD_RGBShield::DotcellLCD_RGBShield;
};

#endif
