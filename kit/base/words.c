#include "basics.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_SECONDS 1e9

void append(char *text, size_t size, const char *format, ...) {
    size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

static bool same_letters(const char *one, const char *other, size_t length) {
    for (; length; length--)
        if (tolower((unsigned char)*one++) != tolower((unsigned char)*other++))
            return false;
    return true;
}

int find_choice(const char *choices, const char *word, size_t length) {
    for (int place = 0; *choices; place++) {
        size_t found = strcspn(choices, "|");
        if (found == length && same_letters(choices, word, length))
            return place;
        choices += found + (choices[found] == '|');
    }
    return -1;
}

uint8_t hex_byte(const char *digits) {
    return (uint8_t)strtoul((const char[]){digits[0], digits[1], '\0'}, NULL, 16);
}

bool parse_time(const char *text, uint64_t *ns) {
    static const double unit_ns[] = {1e9, 1e6, 1e3, 1e3, 1};
    char *unit = NULL;
    double value = strtod(text, &unit);
    int place = *unit ? find_choice("s|ms|us|µs|ns", unit, strlen(unit)) : 0;
    if (unit == text || place < 0 || !(value >= 0 && value * unit_ns[place] <= LONGEST_SECONDS * 1e9))
        return false;
    *ns = (uint64_t)(value * unit_ns[place] + 0.5);
    return true;
}

void make_harmless(char *text) {
    while (*text) {
        const char *end = text;
        uint32_t character = next_utf8(&end);
        if ((character >= ' ' && character < 0x7F) || character >= 0xA0)
            text += end - text;
        else
            *text++ = '?';
    }
}
