#include "commands.h"
#include "device.h"
#include "settings/hardware.h"

#include <glob.h>

static bool has_rgb_light(dotcell_linux_t *device) {
    uint8_t byte = 0;
    for (const uint8_t *address = light_addresses; *address; address++)
        if (dotcell_linux_read_i2c(device, *address, &byte, 1) == 1)
            return true;
    return false;
}

static void print_found(dotcell_linux_t *device, uint8_t address, i2c_answer_t answer) {
    const char *options = "--bus pcf8574";
    const char *remark = "a PCF8574 backpack; add -m if it is not 16x2";
    if (answer == ANSWER_WRITE_ONLY && has_rgb_light(device)) {
        options = "-m aip31068-16x2";
        remark = "an AiP31068 with an RGB light; or an ST7032i, -m c162n, beside some other chip";
    } else if (answer == ANSWER_WRITE_ONLY) {
        options = "-m c162n";
        remark = "an ST7032i; or -m st7032-16x2, -m st7032-8x2, -m aip31068-16x2";
    } else if (answer == ANSWER_REGISTERS) {
        options = "--bus mcp23008";
        remark = "an MCP23008 backpack, or a shield with --bus mcp23017; add -m if it is not 16x2";
    } else if (address == 0x3C || address == 0x3D) {
        remark = "a PCF8574A backpack; for an OLED, -m us2066-16x2 --bus i2c";
    } else if (address == 0x20) { /* one that a driver has set up reads just like a PCF8574 */
        remark =
            "a PCF8574 backpack, or an MCP23008 one with --bus mcp23008, or a shield with --bus mcp23017";
    }
    printf("-d %s %s --address 0x%02x  # %s\n", device->path, options, address, remark);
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
        if (answer > ANSWER_KERNEL) {
            print_found(device, address, answer);
            found++;
        }
    }
    dotcell_linux_close(device);
    return found;
}

/* This writes, so it goes only to the bus that the command line names. */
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
