/* The screen as a shell command and as Python, which both take markup as it is. */
#include "web.h"

#include <string.h>

enum { LINE_SIZE = 8 * LINE_LIMIT };

static bool starts_widget(const line_t *line, size_t start) {
    static line_t tag;
    static row_t row;
    for (tag.length = 0;
         start + tag.length < line->length && (!tag.length || tag.characters[tag.length - 1] != '}');
         tag.length++)
        tag.characters[tag.length] = line->characters[start + tag.length];
    cells_from_line(&tag, true, NULL, &row);
    return !*row.problem;
}

/* The page shows bad markup as text. A program would refuse it, so there its brace is doubled. */
static const char *text_of(const line_t *line) {
    static char text[LINE_SIZE];
    char *next = text;
    bool in_widget = false;
    for (size_t index = 0; index < line->length; index++) {
        uint32_t character = line->characters[index];
        next += encode_utf8(character, next);
        if (character == '}')
            in_widget = false;
        if (character != '{' || in_widget || !bench.scene.layout.style.markup)
            continue;
        bool is_doubled = index + 1 < line->length && line->characters[index + 1] == '{';
        in_widget = !is_doubled && starts_widget(line, index);
        index += is_doubled;
        if (!in_widget)
            *next++ = '{';
    }
    *next = '\0';
    return text;
}

static const char *row_of(size_t index) {
    return index < bench.scene.page.count ? text_of(page_line(&bench.scene.page, index)) : "";
}

static const char *value_of(option_t option) {
    static char color[8];
    const char *value = bench.options.values[option];
    if (option == OPTION_COLOR) {
        *color = '\0';
        append(color, sizeof color, "%06x", (unsigned)bench.panel.looks.color);
        return value && panel_has_color(&bench.panel) ? color : NULL;
    }
    return option_specs[option].argument || option_flag(&bench.options, option) ? value : NULL;
}

/* Their values have been checked against lists of plain words, so they need no quoting. */
static const option_t settings[] = {OPTION_BUS,   OPTION_ROM,  OPTION_COLOR,   OPTION_CURSOR,
                                    OPTION_ALIGN, OPTION_WRAP, OPTION_MARQUEE, OPTION_MARKUP};
enum { HARDWARE_SETTINGS = 2 };

static void write_options(FILE *out, size_t count) {
    (void)fprintf(out, "-m %s", bench.module.name);
    for (const option_t *option = settings; option != settings + count; option++)
        if (value_of(*option))
            (void)fprintf(out, option_specs[*option].argument ? " --%s %s" : " --%s",
                          option_specs[*option].name, value_of(*option));
}

void write_hardware_options(FILE *out) {
    write_options(out, HARDWARE_SETTINGS);
}

const char *usual_device(void) {
    static const char *const devices[LINK_COUNT] = {[LINK_PINS] = "gpio",
                                                    [LINK_I2C] = "/dev/i2c-1",
                                                    [LINK_SERIAL] = "/dev/ttyUSB0",
                                                    [LINK_SPI] = "/dev/spidev0.0"};
    return devices[bench.panel.hardware.bus->link];
}

void write_shell(FILE *out) {
    (void)fprintf(out, "# For a real module, add: -d %s\ndotcell show ", usual_device());
    write_options(out, COUNT_OF(settings));
    (void)fputs(" --", out);
    for (size_t index = 0; index < later(1, bench.scene.page.count); index++) {
        (void)fputs(" \\\n    '", out);
        for (const char *next = row_of(index); *next; next++)
            (void)fprintf(out, *next == '\'' ? "'\\''" : "%c", *next);
        (void)fputc('\'', out);
    }
    (void)fputc('\n', out);
}

void write_python(FILE *out) {
    (void)fprintf(out,
                  "import dotcell\n\nDEVICE = None  # the emulator; for a real module, \"%s\"\n\nwith "
                  "dotcell.Display(\"%s\", DEVICE",
                  usual_device(), bench.module.name);
    for (const option_t *option = settings; option != settings + COUNT_OF(settings); option++)
        if (value_of(*option))
            (void)fprintf(out, option_specs[*option].argument ? ", %s=\"%s\"" : ", %s=True",
                          option_specs[*option].name, value_of(*option));
    (void)fputs(") as lcd:\n    lcd.show(\n", out);
    for (size_t index = 0; index < bench.scene.page.count; index++) {
        (void)fputs("        ", out);
        write_quoted(out, row_of(index), false);
        (void)fputs(",\n", out);
    }
    (void)fputs("    )\n    if DEVICE is None:\n        lcd.glass.print()\n", out);
    if (has_marquees())
        (void)fputs("    else:\n        input(\"Scrolling; press Enter to stop\")\n", out);
}
