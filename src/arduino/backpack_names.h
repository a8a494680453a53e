/* The names by which LiquidCrystal_I2C's sketches know the common backpack's pins. */
#ifndef DOTCELL_ARDUINO_BACKPACK_NAMES_H
#define DOTCELL_ARDUINO_BACKPACK_NAMES_H

#ifndef LCD_BACKLIGHT
#define LCD_BACKLIGHT 0x08
#endif
#ifndef LCD_NOBACKLIGHT
#define LCD_NOBACKLIGHT 0x00
#endif

/* Macros that stand for themselves, so that variables and members may still have these short names. */
#if !defined(En) && !defined(Rw) && !defined(Rs)
namespace dotcell_backpack_names {
enum { Rs = 0x01, Rw = 0x02, En = 0x04 };
}
using namespace dotcell_backpack_names;
#define Rs Rs
#define Rw Rw
#define En En
#endif

#endif
