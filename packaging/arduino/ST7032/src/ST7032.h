/* DotcellLCD_ST7032 under its old name. It is a class, not an alias, since other libraries declare it as one.
 */
#ifndef DOTCELL_ADD_ON_ST7032_H
#define DOTCELL_ADD_ON_ST7032_H

#include <DotcellLCD_ST7032.h>

class ST7032 : public DotcellLCD_ST7032 {
public:
    using DotcellLCD_ST7032::DotcellLCD_ST7032;
};

#endif
