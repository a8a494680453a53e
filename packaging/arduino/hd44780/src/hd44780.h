/* Sketches include this before the header of their class. */
#include <DotcellLCD.h>
