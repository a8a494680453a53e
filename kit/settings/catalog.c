#include "catalog.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

// NOLINTNEXTLINE(misc-no-recursion): no deeper than the pattern is long
static bool matches(const char *pattern, const char *text) {
    if (*pattern == '*')
        return true; /* it only ever stands last */
    if (*pattern == '|' || *pattern == ')')
        return matches(strchr(pattern, ')') + 1, text);
    if (*pattern != '(')
        return *pattern ? *text && (*pattern == '?' || *pattern == *text) && matches(pattern + 1, text + 1)
                        : !*text;
    for (; *pattern != ')'; pattern += 1 + strcspn(pattern + 1, "|)"))
        if (matches(pattern + 1, text))
            return true;
    return false;
}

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

static void take_geometry(module_t *module, const char *name, problem_t *problem) {
    const module_entry_t *entry = module->entry;
    const char *dash = strchr(name, '-');
    const char *geometry = dash ? dash + 1 : "16x2";
    if (!has_word(entry->geometries, geometry)) {
        complain(problem, "there is no %s; the sizes of %s-COLSxROWS are %s", name, entry->name,
                 entry->geometries);
        return;
    }
    char *rest = NULL;
    module->cols = (uint8_t)strtoul(geometry, &rest, 10);
    module->rows = (uint8_t)strtoul(rest + 1, &rest, 10);
    module->linear = *rest != '\0';
    append(module->name, sizeof module->name, "-%s", geometry);
}

static module_t module_for(const module_entry_t *entry, const char *name, problem_t *problem) {
    module_t module = {
        .entry = entry, .cols = entry->driver->cols, .rows = entry->driver->rows, .colours = entry->colours};
    append(module.name, sizeof module.name, "%s", entry->name);
    if (entry->geometries)
        take_geometry(&module, name, problem);
    for (const variant_t *variant = entry->variants; variant && variant->code; variant++)
        if (strstr(name, variant->code))
            module.colours = variant->colours;
    return module;
}

module_t find_module(const char *name, problem_t *problem) {
    char lower[64] = "";
    char choices[256] = "";
    for (size_t index = 0; name[index] && index + 1 < sizeof lower; index++)
        lower[index] = (char)tolower((unsigned char)name[index]);
    for (const module_entry_t *entry = module_entries; entry->name; entry++) {
        if (matches(entry->pattern, lower))
            return module_for(entry, lower, problem);
        append(choices, sizeof choices, "%s%s%s", *choices ? ", " : "", entry->name,
               entry->geometries ? "-COLSxROWS" : "");
    }
    complain(problem, "unknown module '%.100s'; choose from %s", name, choices);
    return module_for(module_entries, "", problem);
}

bool module_has_bus(const module_entry_t *module, const bus_entry_t *bus) {
    return find_choice(module->buses, bus->name, strlen(bus->name)) >= 0;
}

void list_buses(const module_entry_t *module, char *text, size_t size) {
    *text = '\0';
    for (const char *bus = module->buses; *bus; bus += strspn(bus, "|")) {
        size_t length = strcspn(bus, "|");
        append(text, size, "%s%.*s", *text ? ", " : "", (int)length, bus);
        bus += length;
    }
}

link_t link_of(dotcell_emu_bus_t bus) {
    const bus_entry_t *entry = bus_entries;
    while (entry->name && entry->emulated != bus)
        entry++;
    return entry->link;
}

/* What a device's name implies, or -1. */
static int link_named_by(const char *device) {
    static const char *const starts[] = {
        [LINK_PINS] = "gpio", [LINK_I2C] = "i2c", [LINK_SERIAL] = "tty", [LINK_SPI] = "spidev"};
    const char *name = strrchr(device, '/') ? strrchr(device, '/') + 1 : device;
    for (int link = 0; link < (int)COUNT_OF(starts); link++)
        if (strncmp(name, starts[link], strlen(starts[link])) == 0)
            return link;
    return -1;
}

/* The first of the module's that has that name, or is on that link. */
static const bus_entry_t *first_bus(const module_entry_t *module, const char *name, int link) {
    const bus_entry_t *found = NULL;
    int best = -1;
    for (const bus_entry_t *entry = bus_entries; entry->name; entry++) {
        int place = find_choice(module->buses, entry->name, strlen(entry->name));
        if (place >= 0 && (!found || place < best) && (link < 0 || (int)entry->link == link) &&
            (!name || find_choice(entry->name, name, strlen(name)) == 0)) {
            found = entry;
            best = place;
        }
    }
    return found;
}

const bus_entry_t *find_bus(const module_t *module, const char *bus, const char *device, problem_t *problem) {
    const bus_entry_t *found = first_bus(module->entry, bus, device && !bus ? link_named_by(device) : -1);
    if (found)
        return found;
    char choices[128];
    list_buses(module->entry, choices, sizeof choices);
    if (bus)
        complain(problem, "%s has no bus '%.100s'; choose from %s", module->name, bus, choices);
    else
        complain(problem, "%s cannot be on %.200s, as its buses are %s; name the right module with -m",
                 module->name, device, choices);
    return first_bus(module->entry, NULL, -1);
}

const dotcell_rom_t *find_rom(const module_entry_t *module, const char *name) {
    if (!module->roms || find_choice(module->roms, name, strlen(name)) < 0)
        return NULL;
    const rom_entry_t *entry = rom_entries;
    while (entry->name && find_choice(entry->name, name, strlen(name)) < 0)
        entry++;
    return entry->rom;
}
