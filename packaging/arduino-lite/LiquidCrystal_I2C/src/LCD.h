/* Sketches for NewLiquidCrystal include this header, and may hold their display by a pointer to an LCD. */
#ifndef DOTCELL_ADD_ON_LCD_H
#define DOTCELL_ADD_ON_LCD_H

#include "dotcell_lcd_base.h"

#ifndef LCD
using dotcell_add_on::LCD; // NOLINT(misc-unused-using-decls): the sketch uses it
#endif

#endif
