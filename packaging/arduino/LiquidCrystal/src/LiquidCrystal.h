/* DotcellLCD under its old name. It is a class, not an alias, since other libraries declare it as one. */
#ifndef DOTCELL_ADD_ON_LIQUID_CRYSTAL_H
#define DOTCELL_ADD_ON_LIQUID_CRYSTAL_H

#include <DotcellLCD.h>

class LiquidCrystal : public DotcellLCD {
public:
    using DotcellLCD::DotcellLCD;
};

#endif
