#include "options.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT = SHOW | FOLLOW, EMULATING = TEXT | REPLAY | RUN | SIM, ANY = 0xFF };

const option_spec_t option_specs[OPTION_COUNT] = {
    [OPTION_MODULE] = {"module", 'm', true, EMULATING | ROM, "NAME",
                       "which module; see `dotcell modules` (nhd-0216k1z)"},
    [OPTION_BUS] = {"bus", 0, true, EMULATING, "NAME",
                    "parallel4, parallel8, pcf8574, mcp23008, i2c, serial or spi"},
    [OPTION_DEVICE] = {"device", 'd', true, TEXT | DETECT, "PATH",
                       "a real device, such as /dev/i2c-1, or none"},
    [OPTION_DISPLAY] = {"display", 0, false, EMULATING | DETECT | ROM, "NAME",
                        "take options from this section of the config files"},
    [OPTION_ADDRESS] = {"address", 0, true, EMULATING, "N",
                        "I2C address (0x27 pcf8574, 0x20 mcp23008, 0x3e i2c)"},
    [OPTION_BUS_HZ] = {"bus-hz", 0, true, TEXT | RUN, "N",
                       "I2C or SPI clock (100000 emulated, 400000 real; 18000)"},
    [OPTION_BAUD] = {"baud", 0, true, EMULATING, "N", "1200, 2400, 4800, 9600 or 19200 (19200)"},
    [OPTION_ROM] = {"rom", 0, true, EMULATING | ROM, "NAME", "a00 or a02, for the HD44780 family (a00)"},
    [OPTION_PINS] = {"pins", 0, true, EMULATING, "LIST",
                     "the wiring, as in rs=12,e=11,rw=10,d4=5,d5=4,d6=3,d7=2"},
    [OPTION_BACKPACK] = {"backpack", 0, true, EMULATING, "MAP",
                         "common, lcm1602, mjkdz, adafruit, or a list as for --pins"},
    [OPTION_BUSY_FLAG] = {"busy-flag", 0, true, TEXT, NULL,
                          "read the busy flag; a 5 V module then drives the data pins"},
    [OPTION_SUPPLY] = {"supply-mv", 0, true, EMULATING, "N",
                       "the ST7032i's supply (3000 c162n, 3300 others)"},
    [OPTION_GLYPHS] = {"glyphs", 0, true, EMULATING, "N", "custom glyphs in the ST7032i, 6 or 8 (6)"},
    [OPTION_WRAP] = {"wrap", 0, true, TEXT, NULL, "carry long rows on to the next instead of clipping them"},
    [OPTION_ALIGN] = {"align", 0, true, TEXT, "WHERE", "left, center or right (left)"},
    [OPTION_MARQUEE] = {"marquee", 0, true, TEXT, NULL, "scroll rows that are too long"},
    [OPTION_MARKUP] = {"markup", 0, true, TEXT, NULL,
                       "draw {bar:42:10}, {big:12:34}, {icon:heart} and the like"},
    [OPTION_ENCODING] = {"encoding", 0, true, TEXT, "NAME",
                         "of the text (UTF-8, UTF-16 or Windows-1252, by its look)"},
    [OPTION_BACKLIGHT] = {"backlight", 0, true, TEXT, "N", "0 to 100, on or off (100)"},
    [OPTION_CONTRAST] = {"contrast", 0, true, TEXT, "N", "0 to 100 (50)"},
    [OPTION_CURSOR] = {"cursor", 0, true, TEXT, "STYLE", "off, blink, underline or both (off)"},
    [OPTION_HEAL] = {"heal", 0, true, TEXT, "TIME", "pause between repairs, as in 500ms; or on, or off (on)"},
    [OPTION_ESCAPES] = {"escapes", 0, false, REPLAY, NULL, "the file is serial bytes in \\ddd notation"},
    [OPTION_SAMPLE_HZ] = {"sample-hz", 0, false, REPLAY, "N",
                          "the analyser's rate, if the file does not give it"},
    [OPTION_START] = {"start", 0, false, REPLAY, "STATE",
                      "the module at first: reset or running (worked out)"},
    [OPTION_LINK] = {"link", 0, false, RUN, "PATH", "one more name for the device, for config files"},
    [OPTION_SMBUS_ONLY] = {"smbus-only", 0, false, RUN, NULL,
                           "the I2C adapter refuses plain reads and writes"},
    [OPTION_MCU] = {"mcu", 0, false, SIM, "NAME", "as simavr names it (atmega328p)"},
    [OPTION_MCU_HZ] = {"mcu-hz", 0, false, SIM, "N", "its clock (16000000)"},
    [OPTION_SECONDS] = {"seconds", 0, false, EMULATING, "S", "keep going for S seconds, then stop"},
    [OPTION_OSC_KHZ] = {"osc-khz", 0, false, EMULATING, "N",
                        "the emulated controller's oscillator (the datasheet's)"},
    [OPTION_FAULT] = {"fault", 0, false, EMULATING, "KIND@TIME",
                      "inject a fault, as in power-loss@500ms; repeatable"},
    [OPTION_EEPROM] = {"eeprom", 0, false, EMULATING, "FILE",
                       "keep the emulated CFA634's EEPROM in this file"},
    [OPTION_JPK] = {"jpk", 0, false, EMULATING, NULL,
                    "close the emulated CFA634's jumper that hides its logo"},
    [OPTION_PNG] = {"png", 0, false, EMULATING | ROM, "FILE", "write the glass; - is standard output"},
    [OPTION_VCD] = {"vcd", 0, false, EMULATING, "FILE", "write the wire; - is standard output"},
    [OPTION_JSON] = {"json", 0, false, EMULATING, "FILE", "write the state; - is standard output"},
    [OPTION_LOG] = {"log", 0, false, EMULATING, NULL, "list each instruction with its time and meaning"},
    [OPTION_STRICT] = {"strict", 0, false, EMULATING, NULL,
                       "exit with status 3 if a datasheet rule was broken"},
    [OPTION_HELP] = {"help", 'h', false, ANY, NULL, "print this"},
};

enum { FIRST_LONG = 256 };

void print_command_help(const command_t *command) {
    printf("Usage: dotcell %s [OPTION...]%s\n%s.\n\nOptions, with their defaults:\n", command->name,
           command->arguments, command->summary);
    for (const option_spec_t *spec = option_specs; spec != option_specs + OPTION_COUNT; spec++) {
        char left[32] = "";
        append(left, sizeof left, "%c%c%c --%s %s", spec->letter ? '-' : ' ',
               spec->letter ? spec->letter : ' ', spec->letter ? ',' : ' ', spec->name,
               spec->argument ? spec->argument : "");
        if (spec->commands & command->bit)
            printf("  %-22s %s\n", left, spec->help);
    }
    printf("\nExample:\n  %s\n", command->example);
}

__attribute__((noreturn)) static void reject_unknown(const command_t *command, const char *word) {
    char choices[768] = "";
    for (const option_spec_t *spec = option_specs; spec != option_specs + OPTION_COUNT; spec++)
        if (spec->commands & command->bit)
            append(choices, sizeof choices, " --%s", spec->name);
    fail(STATUS_USAGE, "%s has no option '%s'%s; choose from%s", command->name, word,
         (command->bit & SHOW) ? " (put -- before text that starts with a dash)" : "", choices);
}

static option_t option_for(int code) {
    for (option_t option = 0; option < OPTION_COUNT; option++)
        if (code == FIRST_LONG + (int)option || (code && code == option_specs[option].letter))
            return option;
    return OPTION_COUNT;
}

/* An abbreviation would stop working as soon as a release added an option that it also fits. */
static bool is_spelt_out(const char *word, option_t option) {
    const char *name = option_specs[option].name;
    return strncmp(word, "--", 2) != 0 ||
           (strcspn(word + 2, "=") == strlen(name) && strncmp(word + 2, name, strlen(name)) == 0);
}

static void take(options_t *options, option_t option, const char *value) {
    options->values[option] = value ? value : "yes";
    if (value && !*value)
        fail(STATUS_USAGE, "--%s is empty: %s", option_specs[option].name, option_specs[option].help);
    if (option != OPTION_FAULT)
        return;
    if (options->fault_count == MAX_FAULT_OPTIONS)
        fail(STATUS_USAGE, "too many faults; give at most %d", MAX_FAULT_OPTIONS);
    options->faults[options->fault_count++] = value;
}

static bool is_negative_number(const char *word) {
    return word[0] == '-' && word[1] >= '0' && word[1] <= '9';
}

static void read_command_line(const command_t *command, int argc, char **argv, options_t *options) {
    struct option longs[OPTION_COUNT + 1] = {0};
    for (option_t option = 0; option < OPTION_COUNT; option++)
        longs[option] = (struct option){option_specs[option].name, option_specs[option].argument != NULL,
                                        NULL, FIRST_LONG + (int)option};
    int kept = 0; /* arguments move to the front of argv, over words already read */
    while (optind < argc) {
        char *word = argv[optind];
        if (word[0] != '-' || !word[1] || is_negative_number(word)) {
            if (command->bit == RUN)
                break; /* the rest is the program's */
            argv[kept++] = argv[optind++];
            continue;
        }
        int code = getopt_long(argc, argv, "+:m:d:h", longs, NULL);
        if (code == -1)
            break;
        option_t option = option_for(code == ':' ? optopt : code);
        if (option == OPTION_COUNT || !(option_specs[option].commands & command->bit) ||
            !is_spelt_out(word, option))
            reject_unknown(command, word);
        if (code == ':')
            fail(STATUS_USAGE, "%s needs a value: %s", word, option_specs[option].help);
        take(options, option, option_specs[option].argument ? optarg : NULL);
    }
    while (optind < argc)
        argv[kept++] = argv[optind++];
    argv[kept] = NULL;
    options->arguments = argv;
}

static void read_variable(options_t *options, option_t option, const char *name) {
    const char *value = getenv(name);
    if (value && *value && !options->values[option]) {
        options->values[option] = value;
        options->sources[option] = name;
    }
}

void read_options(const command_t *command, int argc, char **argv, options_t *options) {
    read_command_line(command, argc, argv, options);
    if (options->values[OPTION_HELP])
        return;
    if (command->bit & (REPLAY | SIM)) {
        options->input = options->arguments[0];
        if (!options->input || options->arguments[1])
            fail(STATUS_USAGE, "%s takes one file; for example: %s", command->name, command->example);
    }
    read_variable(options, OPTION_MODULE, "DOTCELL_MODULE");
    read_variable(options, OPTION_DEVICE, "DOTCELL_DEVICE");
    /* The files describe real displays, which a capture or a simulation has nothing to do with unless asked.
     */
    if ((command->bit & (TEXT | ROM)) || options->values[OPTION_DISPLAY])
        read_config_files(options);
    const char *device = options->values[OPTION_DEVICE];
    if (device && strcmp(device, "none") == 0)
        options->values[OPTION_DEVICE] = NULL;
    for (option_t option = 0; option < OPTION_COUNT; option++)
        if (!(option_specs[option].commands & command->bit))
            options->values[option] = NULL;
}
