/* DotcellLCD_RGB under its old name. */
#ifndef DOTCELL_ADD_ON_RGB_LCD_H
#define DOTCELL_ADD_ON_RGB_LCD_H

#include <DotcellLCD_RGB.h>

class rgb_lcd : public DotcellLCD_RGB {
public:
    using DotcellLCD_RGB::DotcellLCD_RGB;
};

#endif
