/* Turns an option's text into a value, or into an error that says what would have been right. */
#include "options.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_SECONDS 1e9

void reject(const options_t *options, option_t option, const char *expected, ...) {
    char text[512];
    va_list arguments;
    va_start(arguments, expected);
    (void)vsnprintf(text, sizeof text, expected, arguments);
    va_end(arguments);
    const char *source = options->sources[option];
    fail(STATUS_USAGE, "%s%s%s cannot be '%.100s'; %s", source ? source : "", source ? ": " : "--",
         option_specs[option].name, options->values[option], text);
}

uint32_t option_number(const options_t *options, option_t option, uint32_t least, uint32_t most,
                       uint32_t otherwise) {
    const char *text = options->values[option];
    if (!text)
        return otherwise;
    char *end = NULL;
    unsigned long long value = strtoull(text, &end, strncasecmp(text, "0x", 2) == 0 ? 16 : 10);
    if (!isdigit((unsigned char)*text) || *end || value < least || value > most) {
        if (option == OPTION_ADDRESS)
            reject(options, option, "give a 7-bit address from 0x%02x to 0x%02x", least, most);
        reject(options, option, "give a whole number from %u to %u", least, most);
    }
    return (uint32_t)value;
}

int find_choice(const char *choices, const char *word, size_t length) {
    for (int place = 0; *choices; place++) {
        size_t found = strcspn(choices, "|");
        if (found == length && strncasecmp(choices, word, length) == 0)
            return place;
        choices += found + (choices[found] == '|');
    }
    return -1;
}

int option_choice(const options_t *options, option_t option, const char *choices, int otherwise) {
    const char *text = options->values[option];
    if (!text)
        return otherwise;
    int place = find_choice(choices, text, strlen(text));
    if (place < 0)
        reject(options, option, "choose from %s", choices);
    return place;
}

bool option_flag(const options_t *options, option_t option) {
    return option_choice(options, option, "no|yes|false|true|off|on|0|1", 0) % 2;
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
