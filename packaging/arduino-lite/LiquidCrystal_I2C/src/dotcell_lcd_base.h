/* This is NewLiquidCrystal's base class, LCD. Only <LCD.h> makes the name global, because sketches for the
 * other LiquidCrystal_I2C libraries may use it for something of their own, even for a macro. */
#ifndef DOTCELL_ADD_ON_LCD_BASE_H
#define DOTCELL_ADD_ON_LCD_BASE_H

#include <DotcellLite_I2C.h>
#include <arduino/DotcellLiteWire.h>

#pragma push_macro("LCD")
#undef LCD

namespace dotcell_add_on {
/* This is DotcellLite_I2C, except that it starts Wire and sends through it on every board, as the original
 * libraries do. A sketch that has other chips on Wire then links only one driver for the bus. */
class LCD : public DotcellI2cMethods<DotcellLiteBackpack<DotcellLiteWire>> {
public:
    using DotcellI2cMethods::DotcellI2cMethods;
};
using Base = LCD;
} // namespace dotcell_add_on

#pragma pop_macro("LCD")

#endif
