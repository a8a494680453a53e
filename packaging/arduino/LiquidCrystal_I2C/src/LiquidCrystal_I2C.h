/* DotcellLCD_I2C under its old name. It is a class, not an alias, since other libraries declare it as one. */
#ifndef DOTCELL_ADD_ON_LIQUID_CRYSTAL_I2C_H
#define DOTCELL_ADD_ON_LIQUID_CRYSTAL_I2C_H

#include <DotcellLCD_I2C.h>

class LiquidCrystal_I2C : public DotcellLCD_I2C {
public:
    using DotcellLCD_I2C::DotcellLCD_I2C;
};

#endif
