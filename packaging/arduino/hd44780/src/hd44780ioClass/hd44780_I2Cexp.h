/* DotcellLCD_I2Cexp under its old name. */
#ifndef DOTCELL_ADD_ON_HD44780_I2CEXP_H
#define DOTCELL_ADD_ON_HD44780_I2CEXP_H

#include <DotcellLCD_I2Cexp.h>

class hd44780_I2Cexp : public DotcellLCD_I2Cexp {
public:
    using DotcellLCD_I2Cexp::DotcellLCD_I2Cexp;
};

#endif
