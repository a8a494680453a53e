#include "catalog.h"
#include "support/support.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

static const glass_t nhd_glass = {{0.56, 0.61}, {0.61, 0.66}, {3.55, 5.95}, {64.5, 16.4}, {80, 36}, true};
static const glass_t c220_glass = {{0.45, 0.65}, {0.50, 0.70}, {2.95, 6.05},
                                   {61.0, 15.1}, {69.5, 25.1}, false};
static const glass_t c162_glass = {{0.41, 0.55}, {0.45, 0.59}, {2.71, 6.64},
                                   {45.7, 14.3}, {49.7, 25.3}, false};
static const glass_t cfa_glass = {{0.72, 0.86}, {0.78, 0.92}, {4.68, 8.90}, {102, 41.5}, {130, 63}, true};
static const glass_t usual_board = {{0.55, 0.65}, {0.60, 0.70}, {3.55, 5.95}, {0, 0}, {0, 0}, true};
static const glass_t usual_glass = {{0.41, 0.55}, {0.45, 0.59}, {2.71, 5.20}, {0, 0}, {0, 0}, false};

#define YELLOW_GREEN \
    { 0xB4D432, 0x8C9C50, 0x14240C, false }
#define WHITE \
    { 0xE4ECF0, 0xA8B0A8, 0x14181E, false }

const module_entry_t module_entries[] = {
    {"nhd-0216k1z",
     "nhd-0216k1z?(-*)",
     "Newhaven, KS0066U",
     &dotcell_nhd_0216k1z,
     DOTCELL_EMU_KS0066U,
     0,
     0,
     NULL,
     &nhd_glass,
     {0xF0503C, 0xA0A8A0, 0x28080C, false}},
    {"c220x04", "c220?04*", "Crystal Clear, NT7605", &dotcell_c220x04, DOTCELL_EMU_NT7605, 0, 0, NULL,
     &c220_glass, YELLOW_GREEN},
    {"c162n", "c162n?([l-]*)", "FocusLCDs, ST7032i", &dotcell_c162n, DOTCELL_EMU_ST7032I, 3000, 5500, NULL,
     &c162_glass, WHITE},
    {"cfa634", "cfa?(-)634?(-@(yfh|nfg|tfh|tmi|ydi)?(-k[su]))",
     "Crystalfontz; -nfg, -tfh, -tmi, -ydi for its colours", &dotcell_cfa634, DOTCELL_EMU_CFA634, 0, 0, NULL,
     &cfa_glass, YELLOW_GREEN},
    {"hd44780", "hd44780?(-*)", "any HD44780 or clone", &dotcell_hd44780, DOTCELL_EMU_KS0066U, 0, 0,
     "8x1 8x2 16x1 16x1-linear 16x2 16x4 20x2 20x4 24x2 40x2", &usual_board, YELLOW_GREEN},
    {"st7032", "st7032?(i)?(-*)", "any ST7032i", &dotcell_st7032, DOTCELL_EMU_ST7032I, 3300, 4500, "8x2 16x2",
     &usual_glass, WHITE},
    {0},
};

static const struct {
    const char *code;
    colours_t colours;
} cfa634_variants[] = {{"-nfg", {0xBCC2B8, 0xBCC2B8, 0x1C2028, false}},
                       {"-tfh", WHITE},
                       {"-tmi", {0x1C3CDC, 0x101850, 0xECF4FF, true}},
                       {"-ydi", {0x121810, 0x0C0E0C, 0xBCE034, true}}};

const bus_entry_t bus_entries[] = {
    {"parallel4", &dotcell_parallel4, DOTCELL_EMU_PARALLEL4, "gpiochip"},
    {"parallel8", &dotcell_parallel8, DOTCELL_EMU_PARALLEL8, "gpiochip"},
    {"pcf8574", &dotcell_pcf8574, DOTCELL_EMU_PCF8574, "i2c"},
    {"mcp23008", &dotcell_mcp23008, DOTCELL_EMU_MCP23008, "i2c"},
    {"i2c", &dotcell_i2c, DOTCELL_EMU_I2C, "i2c"},
    {"serial", &dotcell_serial, DOTCELL_EMU_SERIAL, "tty"},
    {"spi", &dotcell_spi, DOTCELL_EMU_SPI, "spidev"},
    {0},
};

static bool has_word(const char *words, const char *word) {
    size_t length = strlen(word);
    for (const char *next = words; *next; next += strspn(next, " ")) {
        size_t found = strcspn(next, " ");
        if (found == length && strncmp(next, word, length) == 0)
            return true;
        next += found;
    }
    return false;
}

static void take_geometry(module_t *module, const char *name) {
    const module_entry_t *entry = module->entry;
    const char *dash = strchr(name, '-');
    const char *geometry = dash ? dash + 1 : "16x2";
    if (!has_word(entry->geometries, geometry))
        fail(STATUS_USAGE, "there is no %s; the sizes of %s-COLSxROWS are %s", name, entry->name,
             entry->geometries);
    char *rest = NULL;
    module->cols = (uint8_t)strtoul(geometry, &rest, 10);
    module->rows = (uint8_t)strtoul(rest + 1, &rest, 10);
    module->linear = *rest != '\0';
    append(module->name, sizeof module->name, "-%s", geometry);
}

module_t find_module(const char *name) {
    char lower[64] = "";
    char choices[256] = "";
    for (size_t index = 0; name[index] && index + 1 < sizeof lower; index++)
        lower[index] = (char)tolower((unsigned char)name[index]);
    for (const module_entry_t *entry = module_entries; entry->name; entry++) {
        append(choices, sizeof choices, "%s%s%s", *choices ? ", " : "", entry->name,
               entry->geometries ? "-COLSxROWS" : "");
        if (fnmatch(entry->pattern, lower, FNM_EXTMATCH) != 0)
            continue;
        module_t module = {entry, "", entry->driver->cols, entry->driver->rows, false, entry->colours};
        append(module.name, sizeof module.name, "%s", entry->name);
        if (entry->geometries)
            take_geometry(&module, lower);
        for (size_t index = 0; entry->chip == DOTCELL_EMU_CFA634 && index < LENGTH_OF(cfa634_variants);
             index++)
            if (strstr(lower, cfa634_variants[index].code))
                module.colours = cfa634_variants[index].colours;
        return module;
    }
    fail(STATUS_USAGE, "unknown module '%s'; choose from %s", name, choices);
}

bool module_has_bus(const module_entry_t *module, const bus_entry_t *bus) {
    return bus->driver->controller == module->driver->controller;
}

void list_buses(const module_entry_t *module, char *text, size_t size) {
    *text = '\0';
    for (const bus_entry_t *bus = bus_entries; bus->name; bus++)
        if (module_has_bus(module, bus))
            append(text, size, "%s%s", *text ? ", " : "", bus->name);
}

/* A link such as /dev/lcd implies what its target does. */
static const char *hint_in(const char *device) {
    char *target = realpath(device, NULL);
    const char *name = basename(target ? target : device);
    const char *hint = NULL;
    for (const bus_entry_t *bus = bus_entries; bus->name; bus++)
        if (strncmp(name, bus->device_hint, strlen(bus->device_hint)) == 0)
            hint = bus->device_hint;
    free(target);
    return hint;
}

const bus_entry_t *find_bus(const module_t *module, const char *bus, const char *device) {
    const char *hint = device && !bus ? hint_in(device) : NULL;
    for (const bus_entry_t *entry = bus_entries; entry->name; entry++)
        if (module_has_bus(module->entry, entry) && (!bus || strcasecmp(bus, entry->name) == 0) &&
            (!hint || strcmp(hint, entry->device_hint) == 0))
            return entry;
    char choices[128];
    list_buses(module->entry, choices, sizeof choices);
    if (bus)
        fail(STATUS_USAGE, "%s has no bus '%s'; choose from %s", module->name, bus, choices);
    fail(STATUS_USAGE, "%s cannot be on %s, as its buses are %s; name the right module with -m", module->name,
         device, choices);
}
