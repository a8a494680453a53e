#include "commands.h"
#include "device.h"

#include <glob.h>

static void print_found(const char *path, uint8_t address, i2c_answer_t answer) {
    const char *options = "--bus pcf8574";
    const char *remark = "a PCF8574 backpack; add -m if it is not 16x2";
    if (answer == ANSWER_WRITE_ONLY) {
        options = "-m c162n";
        remark = "an ST7032i; or -m st7032-16x2, -m st7032-8x2";
    } else if (answer == ANSWER_REGISTERS) {
        options = "--bus mcp23008";
        remark = "an MCP23008 backpack; add -m if it is not 16x2";
    } else if (address == 0x20) { /* one that a driver has set up reads just like a PCF8574 */
        remark = "a PCF8574 backpack, or an MCP23008 one with --bus mcp23008";
    }
    printf("-d %s %s --address 0x%02x  # %s\n", path, options, address, remark);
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
            print_found(path, address, answer);
            found++;
        }
    }
    dotcell_linux_close(device);
    return found;
}

int command_detect(const options_t *options) {
    const char *device = options->values[OPTION_DEVICE];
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
        say("no display answers at 0x20-0x27 or 0x38-0x3f; check power, SDA and SCL");
    return most > 0 ? STATUS_OK : STATUS_IO;
}
