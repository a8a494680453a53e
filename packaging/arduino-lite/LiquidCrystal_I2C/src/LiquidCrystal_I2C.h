/* DotcellLite_I2C under its old name. It is a class, not an alias, since other libraries declare it as one.
 */
#ifndef DOTCELL_ADD_ON_LIQUID_CRYSTAL_I2C_H
#define DOTCELL_ADD_ON_LIQUID_CRYSTAL_I2C_H

#include "dotcell_lcd_base.h"

class LiquidCrystal_I2C : public dotcell_add_on::Base {
public:
    using dotcell_add_on::Base::Base;
};

#endif
