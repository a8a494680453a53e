/* Text and times, as every part of the kit needs them. */
#ifndef KIT_BASE_BASICS_H
#define KIT_BASE_BASICS_H

#include "base/flash.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NS_PER_MS UINT64_C(1000000)
#define NS_PER_S UINT64_C(1000000000)
#define FOREVER (UINT64_MAX / 8)

/* words.c */
/* Adds to the text in a buffer, and drops what does not fit. */
__attribute__((format(printf, 3, 4))) void append(char *text, size_t size, const char *format, ...);
/* The place of a word among `choices`, which are separated by '|', in any case; or -1. */
int find_choice(const char *choices, const char *word, size_t length);
/* Returns the byte that two hex digits stand for. The caller has checked that they are such digits. */
uint8_t hex_byte(const char *digits);
/* "1.5", "500ms" and the like; a bare number is in seconds. */
bool parse_time(const char *text, uint64_t *ns);
/* Turns whatever could be a terminal escape, or is not UTF-8, into '?'. */
void make_harmless(char *text);

/* utf8.c */
enum { CUT_SHORT = 0 };
size_t encode_utf8(uint32_t character, char *out);
/* For a first byte over 0x7F: the sequence's length, or CUT_SHORT. The character is 0 if it is a bad one. */
size_t decode_utf8(const uint8_t *bytes, size_t left, uint32_t *character);
/* Returns the next character of a string that has one, and steps over it. A bad sequence gives 0. */
uint32_t next_utf8(const char **text);

/* These two compare sizes and counts, which have 32 bits on some hosts. */
static inline size_t smaller(size_t one, size_t other) {
    return one < other ? one : other;
}

static inline size_t larger(size_t one, size_t other) {
    return one > other ? one : other;
}

/* These two compare times, and other numbers that have 64 bits on every host. */
static inline uint64_t sooner(uint64_t one, uint64_t other) {
    return one < other ? one : other;
}

static inline uint64_t later(uint64_t one, uint64_t other) {
    return one > other ? one : other;
}

#endif
