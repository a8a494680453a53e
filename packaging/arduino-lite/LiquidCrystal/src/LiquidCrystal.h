/* DotcellLite under its old name. It is a class, not an alias, since other libraries declare it as one. */
#ifndef DOTCELL_ADD_ON_LIQUID_CRYSTAL_H
#define DOTCELL_ADD_ON_LIQUID_CRYSTAL_H

#include <DotcellLite.h>

class LiquidCrystal : public DotcellLite {
public:
    using DotcellLite::DotcellLite;
};

#endif
