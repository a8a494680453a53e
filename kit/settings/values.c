/* Turns an option's text into a value, or into an error that says what would have been right. */
#include "options.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void reject(const options_t *options, option_t option, const char *expected, ...) {
    char text[512];
    va_list arguments;
    va_start(arguments, expected);
    (void)vsnprintf(text, sizeof text, expected, arguments);
    va_end(arguments);
    const char *source = options->sources[option];
    complain(options->problem, "%s%s%s cannot be '%.100s'; %s", source ? source : "", source ? ": " : "--",
             option_specs[option].name, options->values[option], text);
}

uint32_t option_number(const options_t *options, option_t option, uint32_t least, uint32_t most,
                       uint32_t otherwise) {
    const char *text = options->values[option];
    if (!text)
        return otherwise;
    char *end = NULL;
    unsigned long long value =
        strtoull(text, &end, text[0] == '0' && tolower((unsigned char)text[1]) == 'x' ? 16 : 10);
    if (!isdigit((unsigned char)*text) || *end || value < least || value > most) {
        if (option == OPTION_ADDRESS || option == OPTION_LIGHT_ADDRESS)
            reject(options, option, "give a 7-bit address from 0x%02x to 0x%02x", least, most);
        reject(options, option, "give a whole number from %u to %u", least, most);
        return otherwise;
    }
    return (uint32_t)value;
}

int option_choice(const options_t *options, option_t option, const char *choices, int otherwise) {
    const char *text = options->values[option];
    if (!text)
        return otherwise;
    int place = find_choice(choices, text, strlen(text));
    if (place < 0)
        reject(options, option, "choose from %s", choices);
    return place < 0 ? otherwise : place;
}

bool option_flag(const options_t *options, option_t option) {
    return option_choice(options, option, "no|yes|false|true|off|on|0|1", 0) % 2;
}

uint64_t option_time(const options_t *options, option_t option, uint64_t least_ns, uint64_t otherwise) {
    uint64_t ns = otherwise;
    if (options->values[option] && (!parse_time(options->values[option], &ns) || ns < least_ns))
        reject(options, option, "give a time of %g s or more, such as 500ms or 10s", (double)least_ns / 1e9);
    return has_problem(options->problem) ? otherwise : ns;
}

uint64_t read_seconds(const options_t *options) {
    uint64_t ns = FOREVER;
    if (options->values[OPTION_SECONDS] && !parse_time(options->values[OPTION_SECONDS], &ns))
        reject(options, OPTION_SECONDS, "give a number of seconds, such as 2 or 0.5");
    return ns;
}
