#include "display.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static dotcell_config_t config;
static dotcell_linux_t *device;

static bool choose_module(const char *name, const char *path) {
    const dotcell_bus_t *hd44780_bus = strstr(path, "i2c") ? &dotcell_pcf8574 : &dotcell_parallel4;
    const struct {
        const char *name;
        const dotcell_module_t *module;
        const dotcell_bus_t *bus;
    } known[] = {{"nhd-0216k1z", &dotcell_nhd_0216k1z, hd44780_bus},
                 {"c220x04", &dotcell_c220x04, hd44780_bus},
                 {"c162n", &dotcell_c162n, &dotcell_i2c},
                 {"cfa634", &dotcell_cfa634, strstr(path, "spi") ? &dotcell_spi : &dotcell_serial}};
    for (size_t index = 0; index < sizeof known / sizeof known[0]; index++) {
        if (strcmp(name, known[index].name) == 0) {
            config.module = known[index].module;
            config.bus = known[index].bus;
        }
    }
    return config.module != NULL;
}

dotcell_t *open_display(void) {
    static const dotcell_linux_pins_t pins = {.rs = 25, .e = 24, .data = {[4] = 23, 17, 18, 22}};
    static uint8_t buffer[DOTCELL_BUFFER_SIZE(20, 4)];
    static dotcell_glyphs_t glyphs;
    static dotcell_t lcd;
    const char *name = getenv("DOTCELL_MODULE");
    const char *path = getenv("DOTCELL_DEVICE");
    config.buffer = buffer;
    config.buffer_size = sizeof buffer;
    if (name && path && choose_module(name, path))
        device = dotcell_linux_open(path, &pins, &config);
    if (!device || dotcell_init(&lcd, &config) < 0) {
        (void)fputs("Set DOTCELL_DEVICE, and DOTCELL_MODULE to nhd-0216k1z, c220x04, c162n or cfa634;\n"
                    "or start this program with `dotcell run`.\n",
                    stderr);
        exit(2);
    }
    dotcell_use_glyphs(&lcd, &glyphs, dotcell_font_all, 0);
    return &lcd;
}

void keep_showing(dotcell_t *lcd, uint32_t milliseconds) {
    const dotcell_port_t *port = &config.port;
    uint32_t start = port->now_us(port->context);
    for (uint32_t passed = 0; passed < milliseconds * 1000; passed = port->now_us(port->context) - start) {
        int32_t due_us = dotcell_poll(lcd);
        uint32_t left_us = milliseconds * 1000 - passed;
        if (due_us < 0)
            (void)fprintf(stderr, "%s\n", dotcell_linux_error(device));
        port->delay_us(port->context, due_us >= 0 && (uint32_t)due_us < left_us ? (uint32_t)due_us : left_us);
    }
}
