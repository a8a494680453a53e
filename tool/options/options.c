#include "options.h"
#include "config/config.h"

#include <getopt.h>
#include <string.h>

enum { FIRST_LONG = 256 };

void print_command_help(const command_t *command) {
    printf("Usage: dotcell %s [OPTION...]%s\n%s.\n\nOptions, with their defaults:\n", command->name,
           command->arguments, command->summary);
    for (const option_spec_t *spec = option_specs; spec != option_specs + OPTION_COUNT; spec++) {
        char left[40] = "";
        append(left, sizeof left, "%c%c%c --%s %s", spec->letter ? '-' : ' ',
               spec->letter ? spec->letter : ' ', spec->letter ? ',' : ' ', spec->name,
               spec->argument ? spec->argument : "");
        if (spec->uses & command->bit)
            printf("  %-25s %s\n", left, spec->help);
    }
    printf("\nExample:\n  %s\n", command->example);
}

__attribute__((noreturn)) static void reject_unknown(const command_t *command, const char *word) {
    char choices[1024] = "";
    for (const option_spec_t *spec = option_specs; spec != option_specs + OPTION_COUNT; spec++)
        if (spec->uses & command->bit)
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
    if (value && !*value && option != OPTION_GOODBYE)
        fail(STATUS_USAGE, "--%s is empty: %s", option_specs[option].name, option_specs[option].help);
    if (!(option_specs[option].uses & REPEATABLE))
        return;
    if (options->repeat_count == MAX_REPEATS)
        fail(STATUS_USAGE, "too many options that name a time; give at most %d", MAX_REPEATS);
    options->repeats[options->repeat_count++] = (repeat_t){option, value};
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
        if (option == OPTION_COUNT || !(option_specs[option].uses & command->bit) ||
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

void read_options(const command_t *command, int argc, char **argv, options_t *options) {
    static problem_t problem = {.handler = fail_with};
    static config_t config;
    options->problem = &problem;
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
    complete_options(options, &config, command->bit & (SHOW | FOLLOW | STATUS | SERVE | LIGHT | ROM));
    for (option_t option = 0; option < OPTION_COUNT; option++)
        if (!(option_specs[option].uses & command->bit))
            options->values[option] = NULL;
}
