/* The settings that go with a screenful rather than with the hardware. */
#include "card.h"

#include <stdlib.h>
#include <string.h>

static uint8_t read_backlight(const options_t *options) {
    const char *text = options->values[OPTION_BACKLIGHT];
    int word = text ? find_choice("off|on", text, strlen(text)) : -1;
    return (uint8_t)(word >= 0 ? 100U * (unsigned)word
                               : option_number(options, OPTION_BACKLIGHT, 0, 100, 100));
}

static uint32_t read_color(const options_t *options) {
    static const uint32_t named[] = {0xFFFFFF, 0xFF0000, 0x00FF00, 0x0000FF,
                                     0xFFFF00, 0x00FFFF, 0xFF00FF, 0xFF8000};
    static const char names[] = "white|red|green|blue|yellow|cyan|magenta|orange";
    const char *text = options->values[OPTION_COLOR];
    int place = text ? find_choice(names, text, strlen(text)) : 0;
    if (place >= 0)
        return named[place];
    text += *text == '#';
    if (strlen(text) != 6 || strspn(text, "0123456789abcdefABCDEF") != 6)
        reject(options, OPTION_COLOR, "give six hex digits, as in ff8000, or one of %s", names);
    return (uint32_t)strtoul(text, NULL, 16);
}

looks_t read_looks(const options_t *options) {
    const char *const *values = options->values;
    looks_t given = {
        .backlight = values[OPTION_BACKLIGHT] ? read_backlight(options) : UNSET,
        .contrast = values[OPTION_CONTRAST] ? (int)option_number(options, OPTION_CONTRAST, 0, 100, 0) : UNSET,
        .cursor = option_choice(options, OPTION_CURSOR, "off|blink|underline|both|none|block", UNSET) % 4,
        .color = values[OPTION_COLOR] ? (int32_t)read_color(options) : UNSET};
    return has_problem(options->problem) ? NO_LOOKS : given;
}

style_t read_style(const options_t *options) {
    style_t given = {
        .wrap = option_flag(options, OPTION_WRAP),
        .marquee = option_flag(options, OPTION_MARQUEE),
        .markup = option_flag(options, OPTION_MARKUP),
        .align = (dotcell_align_t)option_choice(options, OPTION_ALIGN, "left|center|right", DOTCELL_LEFT)};
    if (given.wrap && given.marquee)
        complain(options->problem, "--wrap and --marquee both deal with long rows; choose one");
    return has_problem(options->problem) ? (style_t){0} : given;
}

looks_t looks_over(looks_t over, looks_t under) {
    return (looks_t){over.backlight == UNSET ? under.backlight : over.backlight,
                     over.contrast == UNSET ? under.contrast : over.contrast,
                     over.cursor == UNSET ? under.cursor : over.cursor,
                     over.color == UNSET ? under.color : over.color};
}
