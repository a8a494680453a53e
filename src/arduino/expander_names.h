/* The names by which hd44780_I2Cexp's sketches know boards: the chip, RS, R/W if wired, E, DB4-7, the light
 * and its level. */
#ifndef DOTCELL_ARDUINO_EXPANDER_NAMES_H
#define DOTCELL_ARDUINO_EXPANDER_NAMES_H

enum I2CexpType { I2Cexp_UNKNOWN, I2Cexp_PCF8574, I2Cexp_MCP23008 };

#define I2Cexp_BOARD_LCDXIO I2Cexp_PCF8574, 4, 5, 6, 0, 1, 2, 3
#define I2Cexp_BOARD_LCDXIOnBL I2Cexp_PCF8574, 4, 5, 6, 0, 1, 2, 3, 7, LOW
#define I2Cexp_BOARD_MJKDZ I2Cexp_PCF8574, 6, 5, 4, 0, 1, 2, 3, 7, LOW
#define I2Cexp_BOARD_GYI2CLCD I2Cexp_BOARD_MJKDZ
#define I2Cexp_BOARD_LCM1602 I2Cexp_PCF8574, 0, 1, 2, 4, 5, 6, 7, 3, LOW
#define I2Cexp_BOARD_YWROBOT I2Cexp_PCF8574, 0, 1, 2, 4, 5, 6, 7, 3, HIGH
#define I2Cexp_BOARD_DFROBOT I2Cexp_BOARD_YWROBOT
#define I2Cexp_BOARD_SAINSMART I2Cexp_BOARD_YWROBOT
#define I2Cexp_BOARD_FUNDUINO I2Cexp_BOARD_YWROBOT
#define I2Cexp_BOARD_SUNROM I2Cexp_BOARD_YWROBOT
#define I2Cexp_BOARD_SYDZ I2Cexp_BOARD_YWROBOT
#define I2Cexp_BOARD_SY1622 I2Cexp_BOARD_YWROBOT
#define I2Cexp_BOARD_ADAFRUIT292 I2Cexp_MCP23008, 1, 2, 3, 4, 5, 6, 7, HIGH
#define I2Cexp_BOARD_WIDEHK I2Cexp_MCP23008, 4, 7, 0, 1, 2, 3, 6, HIGH
#define I2Cexp_BOARD_LCDPLUG I2Cexp_MCP23008, 4, 6, 0, 1, 2, 3, 7, HIGH
#define I2Cexp_BOARD_EFREAK I2Cexp_MCP23008, 7, 6, 5, 4, 3, 2, 1, HIGH
#define I2Cexp_BOARD_MLTBLUE I2Cexp_MCP23008, 1, 3, 4, 5, 6, 7, 0, HIGH

#endif
