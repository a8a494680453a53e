/* DotcellLCD_PCF8574 under its old name. */
#ifndef DOTCELL_ADD_ON_LIQUIDCRYSTAL_PCF8574_H
#define DOTCELL_ADD_ON_LIQUIDCRYSTAL_PCF8574_H

#include <DotcellLCD_PCF8574.h>

class LiquidCrystal_PCF8574 : public DotcellLCD_PCF8574 {
public:
    using DotcellLCD_PCF8574::DotcellLCD_PCF8574;
};

#endif
