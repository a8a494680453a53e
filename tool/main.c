/* The dotcell command: picks the subcommand and hands it its options. */
#include "command/commands.h"
#include "dotcell.h"

#include <errno.h>
#include <string.h>

static const command_t commands[] = {
    {"show", SHOW, " [TEXT...]", "Show one row for each argument, or the first lines of standard input",
     "dotcell show -m 20x4 'One row' 'for each argument'", command_show},
    {"follow", FOLLOW, "", "Show standard input as it arrives; a form feed or `clear` starts a new screen",
     "journalctl -f -o cat | dotcell follow -d /dev/i2c-1", command_follow},
    {"status", STATUS, "", "Show this machine's name, address, time and health",
     "dotcell status -d /dev/i2c-1 --items host,ip", command_status},
    {"serve", SERVE, "", "Keep a display, and show the screens of other programs on it",
     "dotcell serve -d /dev/i2c-1 --lcdproc 13666", command_serve},
    {"light", LIGHT, " on|off|PERCENT", "Change only the backlight", "dotcell light off -d /dev/i2c-1",
     command_light},
    {"replay", REPLAY, " FILE", "Feed a capture to the emulator: VCD or serial bytes; - is standard input",
     "dotcell replay capture.vcd --log", command_replay},
    {"run", RUN, " -- COMMAND...", "Run a Linux program against an emulated module; {} is the device's path",
     "dotcell run --bus pcf8574 --strict -- python3 my_lcd.py", command_run},
    {"sim", SIM, " FIRMWARE", "Run AVR firmware, .elf or .hex, against an emulated module",
     "dotcell sim sketch.ino.elf --seconds 2 --png screen.png", command_sim},
    {"detect", DETECT, "", "Find displays on I2C, and print the options that drive them",
     "dotcell detect -d /dev/i2c-1", command_detect},
    {"modules", MODULES, "", "List the modules", "dotcell modules", command_modules},
    {"rom", ROM, "", "Chart a module's characters", "dotcell rom -m cfa634 --png rom.png", command_rom},
};

static void print_help(FILE *stream) {
    (void)fprintf(stream, "Usage: dotcell COMMAND [OPTION...]\n"
                          "Drives character LCDs, or emulates them when none is attached.\n\nCommands:\n");
    for (size_t index = 0; index < COUNT_OF(commands); index++)
        (void)fprintf(stream, "  %-8s %s\n", commands[index].name, commands[index].summary);
    (void)fprintf(
        stream,
        "\n`dotcell COMMAND --help` lists a command's options, and `dotcell --version` gives the version.\n"
        "Exit status: 0 fine, 1 device or I/O failure, 2 bad usage or input, 3 violations under --strict,\n"
        "4 a missed --expect.\n");
}

static const command_t *find_command(const char *name) {
    char choices[128] = "";
    for (size_t index = 0; index < COUNT_OF(commands); index++) {
        if (strcmp(name, commands[index].name) == 0)
            return &commands[index];
        append(choices, sizeof choices, "%s%s", index ? ", " : "", commands[index].name);
    }
    fail(STATUS_USAGE, "'%s' is not a command; start with one of %s", name, choices);
}

static int dispatch(int argc, char **argv) {
    if (argc < 2) {
        print_help(stderr);
        return STATUS_USAGE;
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("dotcell %s\n", DOTCELL_VERSION);
    } else if (find_choice("--help|-h|help", argv[1], strlen(argv[1])) >= 0) {
        if (argc > 2)
            print_command_help(find_command(argv[2]));
        else
            print_help(stdout);
    } else {
        static options_t options;
        const command_t *command = find_command(argv[1]);
        read_options(command, argc - 1, argv + 1, &options);
        if (options.arguments[0] && !*command->arguments && !options.values[OPTION_HELP])
            fail(STATUS_USAGE, "%s takes only options, not '%s'; for example: %s", command->name,
                 options.arguments[0], command->example);
        if (!options.values[OPTION_HELP])
            return command->run(&options);
        print_command_help(command);
    }
    return STATUS_OK;
}

int main(int argc, char **argv) {
    int status = dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout))
        fail(STATUS_IO, "cannot write to standard output: %s", strerror(errno));
    return status;
}
