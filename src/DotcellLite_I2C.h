/* This is a small class for an HD44780 on a PCF8574 backpack, in place of LiquidCrystal_I2C. It keeps no copy
 * of the screen, and sends what the sketch says at once. Its constructors and methods are in
 * arduino/DotcellI2cMethods.h, arduino/DotcellLiteBackpack.h and arduino/DotcellLiteBase.h. */
#ifndef DOTCELL_LITE_I2C_H
#define DOTCELL_LITE_I2C_H

#include "arduino/DotcellI2cMethods.h"
#include "arduino/DotcellLiteBackpack.h"
#include "arduino/avr_twi.h"

#ifdef DOTCELL_ONE_AVR_TWI
#include "arduino/DotcellLiteTwi.h"
using DotcellLiteI2c = DotcellLiteTwi;
#else
#include "arduino/DotcellLiteWire.h"
using DotcellLiteI2c = DotcellLiteWire;
#endif

class DotcellLite_I2C : public DotcellI2cMethods<DotcellLiteBackpack<DotcellLiteI2c>> {
public:
    using DotcellI2cMethods::DotcellI2cMethods;
};

#endif
