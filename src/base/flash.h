/* Reading DOTCELL_FLASH tables, which on AVR are in another address space. */
#ifndef DOTCELL_BASE_FLASH_H
#define DOTCELL_BASE_FLASH_H

#ifdef __AVR__
#include <avr/pgmspace.h>
/* What the compiler knows already is not read at all, which lets it work a configuration out in advance. */
#define FLASH_READ(object, read) (__builtin_constant_p(object) ? (object) : (read))
#define FLASH_BYTE(object) FLASH_READ(object, pgm_read_byte(&(object)))
#define FLASH_WORD(object) FLASH_READ(object, pgm_read_word(&(object)))
#define FLASH_POINTER(object) ((__typeof__(object))pgm_read_word(&(object)))
#define FLASH_TEXT(literal) PSTR(literal)
#else
#define FLASH_BYTE(object) (object)
#define FLASH_WORD(object) (object)
#define FLASH_POINTER(object) (object)
#define FLASH_TEXT(literal) (literal)
#endif

#ifdef __GNUC__
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define NEVER_INLINE __attribute__((noinline))
/* A struct with this attribute may be kept in memory that was declared with another type. */
#define MAY_ALIAS __attribute__((may_alias))
#else
#define ALWAYS_INLINE static inline
#define NEVER_INLINE
#define MAY_ALIAS
#endif

/* Keeps a pointer in a register from which an AVR can reach members. Its third cannot, yet avr-gcc likes it.
 */
#if defined(__AVR__) && !defined(__clang__)
#define USE_AS_BASE(pointer) __asm__("" : "+b"(pointer))
#else
#define USE_AS_BASE(pointer) (void)0
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
