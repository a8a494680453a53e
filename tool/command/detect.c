#include "bus/rgb_chips.h"
#include "commands.h"
#include "device.h"
#include "settings/hardware.h"

#include <glob.h>

static bool has_rgb_light(dotcell_linux_t *device) {
    uint8_t byte = 0;
    for (size_t index = 0; index < LIGHT_CHIPS; index++)
        if (dotcell_linux_read_i2c(device, dotcell_light_chips[index].address, &byte, 1) == 1)
            return true;
    return false;
}

/* This holds the output line for one address. The first guess is printed as options, and the others follow a
 * #. */
typedef struct {
    uint8_t address;
    char text[512];
} guesses_t;

static void add_guess(guesses_t *guesses, const char *option, const char *value, const char *description) {
    if (*guesses->text)
        append(guesses->text, sizeof guesses->text, "; or %s %s", option, value);
    else
        append(guesses->text, sizeof guesses->text, "%s %s --address 0x%02x  # %s", option, value,
               guesses->address, description);
}

/* A fresh MCP230xx can be recognised by its registers. Once a driver has set it up, it gives the same byte
 * on each read, as a PCF8574 does. So it is suggested for that answer too, but only at its usual address. */
static void guess_expanders(guesses_t *guesses, i2c_answer_t answer) {
    for (const bus_entry_t *bus = bus_entries; bus->name; bus++) {
        if (bus->link != LINK_I2C || bus->driver->port_use == USES_I2C_CONTROL_BYTES || bus->has_halves)
            continue;
        bool has_registers = bus->driver->port_use != USES_I2C_LEVELS;
        if (has_registers == (answer == ANSWER_REGISTERS) ||
            (has_registers &&
             dotcell_emu_usual_address(module_entries->chip, bus->emulated) == guesses->address))
            add_guess(guesses, "--bus", bus->name, bus->description);
    }
}

/* This lists the likely modules first. A module is likely if this is its usual address, and it has an RGB
 * light exactly when the chip of a light has answered. */
static void guess_modules(guesses_t *guesses, bool was_read, bool has_light) {
    for (int likely = 1; likely >= 0; likely--) {
        for (const module_entry_t *entry = module_entries; entry->name; entry++) {
            bool is_usual = dotcell_emu_usual_address(entry->chip, DOTCELL_EMU_I2C) == guesses->address;
            if (dotcell_emu_can_be_at(entry->chip, guesses->address) &&
                dotcell_emu_answers_reads(entry->chip) == was_read &&
                (is_usual && entry->has_color == has_light) == likely)
                add_guess(guesses, "-m", usual_module(entry).name, entry->description);
        }
    }
}

/* Returns whether any part that dotcell knows could have given that answer. */
static bool print_found(dotcell_linux_t *device, uint8_t address, i2c_answer_t answer) {
    guesses_t guesses = {.address = address};
    bool was_read = answer != ANSWER_WRITE_ONLY;
    if (was_read)
        guess_expanders(&guesses, answer);
    guess_modules(&guesses, was_read, !was_read && has_rgb_light(device));
    if (*guesses.text)
        printf("-d %s %s; name the size in -m if it is not 16x2\n", device->path, guesses.text);
    return *guesses.text;
}

/* Returns how many displays the bus has, or -1 if it cannot be used. */
static int search_bus(const char *path) {
    dotcell_config_t config = {.bus = &dotcell_i2c};
    dotcell_linux_t *device = dotcell_linux_open(path, NULL, &config);
    if (!device)
        fail(STATUS_IO, "out of memory");
    int found = dotcell_linux_open_file(device) < 0 || dotcell_linux_i2c_functions(device) < 0 ? -1 : 0;
    if (found < 0)
        say("%s", dotcell_linux_error(device));
    for (uint8_t address = 0; found >= 0 && address <= 0x7F; address++) {
        i2c_answer_t answer = dotcell_linux_probe(device, address);
        if (answer == ANSWER_KERNEL)
            say("a kernel driver owns 0x%02x on %s, so it was left alone", address, path);
        found += answer > ANSWER_KERNEL && print_found(device, address, answer);
    }
    dotcell_linux_close(device);
    return found;
}

/* This probe sends bytes to the backpack, so it runs only on the bus that the command line names. */
static int probe_backpack(const options_t *options) {
    const char *path = options->values[OPTION_DEVICE];
    dotcell_config_t config = {.bus = &dotcell_pcf8574,
                               .address = (uint8_t)option_number(options, OPTION_ADDRESS, 0x08, 0x77, 0)};
    dotcell_backpack_t map;
    char found[FOUND_SIZE];
    (void)option_choice(options, OPTION_BACKPACK, "auto", 0);
    if (!path)
        fail(STATUS_USAGE, "--backpack auto writes to a bus, so name it, as in -d /dev/i2c-1");
    dotcell_linux_t *device = dotcell_linux_open(path, NULL, &config);
    if (!device || find_backpack(&config, &map, found, options->problem) < 0)
        fail(STATUS_IO, "%s", device ? dotcell_linux_error(device) : "out of memory");
    dotcell_linux_close(device);
    printf("-d %s %s  # add -m if it is not 16x2\n", path, found);
    return STATUS_OK;
}

int command_detect(const options_t *options) {
    const char *device = options->values[OPTION_DEVICE];
    if (options->values[OPTION_BACKPACK] && !options->sources[OPTION_BACKPACK])
        return probe_backpack(options);
    glob_t buses = {0};
    if (!device && glob("/dev/i2c-[0-9]*", 0, NULL, &buses) != 0)
        fail(STATUS_IO, "there is no I2C bus in /dev; %s", dotcell_linux_i2c.if_missing);
    int most = device ? search_bus(device) : -1;
    for (size_t index = 0; index < buses.gl_pathc; index++) {
        int found = search_bus(buses.gl_pathv[index]);
        most = found > most ? found : most;
    }
    globfree(&buses);
    if (most == 0)
        say("no display answers at " BACKPACK_ADDRESSES_TEXT "; check power, SDA and SCL");
    return most > 0 ? STATUS_OK : STATUS_IO;
}
