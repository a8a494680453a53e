/* Reading DOTCELL_FLASH tables, which on AVR are in another address space. */
#ifndef DOTCELL_CORE_FLASH_H
#define DOTCELL_CORE_FLASH_H

#ifdef __AVR__
#include <avr/pgmspace.h>
#define FLASH_BYTE(object) pgm_read_byte(&(object))
#define FLASH_WORD(object) pgm_read_word(&(object))
#define FLASH_POINTER(object) ((__typeof__(object))pgm_read_word(&(object)))
#define FLASH_TEXT(literal) PSTR(literal)
#else
#define FLASH_BYTE(object) (object)
#define FLASH_WORD(object) (object)
#define FLASH_POINTER(object) (object)
#define FLASH_TEXT(literal) (literal)
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
