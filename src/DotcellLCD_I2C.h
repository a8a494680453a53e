/* An HD44780 on an I2C backpack, in place of LiquidCrystal_I2C and of NewLiquidCrystal's class of that name.
 * Their constructors and methods are in arduino/DotcellI2cMethods.h. */
#ifndef DOTCELL_LCD_I2C_H
#define DOTCELL_LCD_I2C_H

#include "arduino/DotcellBackpack.h"
#include "arduino/DotcellI2cMethods.h"

class DotcellLCD_I2C : public DotcellI2cMethods<DotcellBackpack> {
public:
    using DotcellI2cMethods::DotcellI2cMethods;

    /* An inherited constructor is not inlined, and so would link the code for a second bus even for Wire. */
    DOTCELL_INLINE DotcellLCD_I2C(uint8_t i2cAddress, uint8_t cols, uint8_t rows, TwoWire &bus)
        : DotcellI2cMethods(i2cAddress, cols, rows, bus) {}
    DOTCELL_INLINE DotcellLCD_I2C(uint8_t i2cAddress, uint8_t cols, uint8_t rows, uint8_t font, TwoWire &bus)
        : DotcellI2cMethods(i2cAddress, cols, rows, font, bus) {}

    /* Finds the backpack when it is begun. This writes to what answers at 0x20-0x27 or 0x38-0x3F. */
    DotcellLCD_I2C() : DotcellI2cMethods(0) { probeFirst(); }
};

#endif
