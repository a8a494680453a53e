/* DotcellLCD_pinIO under its old name. */
#ifndef DOTCELL_ADD_ON_HD44780_PINIO_H
#define DOTCELL_ADD_ON_HD44780_PINIO_H

#include <DotcellLCD_pinIO.h>

class hd44780_pinIO : public DotcellLCD_pinIO {
public:
    using DotcellLCD_pinIO::DotcellLCD_pinIO;
};

#endif
