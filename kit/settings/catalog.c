#include "catalog.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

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

enum { CELLS_OF_ONE_CONTROLLER = 80 };

/* "20x4", or a shop's "2004", perhaps with a letter after it. Returns what follows, or NULL. */
static const char *read_size(const char *text, unsigned *cols, unsigned *rows) {
    static const char digits[] = "0123456789";
    size_t count = strspn(text, digits);
    size_t more = text[count] == 'x' ? strspn(text + count + 1, digits) : 0;
    if (count == 4 && !more) {
        *cols = (unsigned)strtoul(text, NULL, 10) / 100;
        *rows = (unsigned)strtoul(text + 2, NULL, 10);
        return text + count + !!isalpha((unsigned char)text[count]);
    }
    if (count < 1 || count > 3 || more < 1 || more > 3)
        return NULL;
    *cols = (unsigned)strtoul(text, NULL, 10);
    *rows = (unsigned)strtoul(text + count + 1, NULL, 10);
    return text + count + 1 + more;
}

bool names_size(const char *text, unsigned cols, unsigned rows) {
    for (; *text; text += strcspn(text, " "), text += strspn(text, " ")) {
        unsigned named_cols = 0;
        unsigned named_rows = 0;
        if (read_size(text, &named_cols, &named_rows) && named_cols == cols && named_rows == rows)
            return true;
    }
    return false;
}

bool module_comes_in(const module_entry_t *entry, unsigned cols, unsigned rows) {
    return entry->comes_in ? entry->comes_in(cols, rows) : names_size(entry->geometries, cols, rows);
}

static void take_geometry(module_t *module, const char *name, problem_t *problem) {
    const module_entry_t *entry = module->entry;
    const char *dash = strchr(name, '-');
    unsigned cols = 0;
    unsigned rows = 0;
    const char *rest = read_size(dash ? dash + 1 : "16x2", &cols, &rows);
    bool linear = rest && cols == 16 && rows == 1 && strcmp(rest, "-linear") == 0;
    if (!rest || (*rest && !linear) || !cols || !module_comes_in(entry, cols, rows)) {
        complain(problem, "there is no %s; the sizes of %s-COLSxROWS are %s", name, entry->name,
                 entry->geometries);
        return;
    }
    module->cols = (uint8_t)cols;
    module->rows = (uint8_t)rows;
    module->linear = linear;
    module->has_halves = cols * rows > CELLS_OF_ONE_CONTROLLER;
    append(module->name, sizeof module->name, "-%ux%u%s", cols, rows, rest);
}

/* A size alone means an HD44780. */
static void spell_out(const char *name, char *whole, size_t size) {
    const char *bare = strncasecmp(name, "lcd", 3) == 0 ? name + 3 + (name[3] == '-') : name;
    append(whole, size, "%s%s", isdigit((unsigned char)*bare) ? "hd44780-" : "",
           isdigit((unsigned char)*bare) ? bare : name);
    for (; *whole; whole++)
        *whole = (char)tolower((unsigned char)*whole);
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

module_t usual_module(const module_entry_t *entry) {
    return module_for(entry, "", &(problem_t){0});
}

module_t find_module(const char *name, problem_t *problem) {
    char lower[64] = "";
    char choices[256] = "";
    spell_out(name, lower, sizeof lower);
    for (const module_entry_t *entry = module_entries; entry->name; entry++) {
        if (matches(entry->pattern, lower))
            return module_for(entry, lower, problem);
        append(choices, sizeof choices, "%s%s%s", *choices ? ", " : "", entry->name,
               entry->geometries ? "-COLSxROWS" : "");
    }
    complain(problem, "unknown module '%.100s'; choose from %s", name, choices);
    return usual_module(module_entries);
}

const bus_entry_t *entry_of(dotcell_emu_bus_t bus) {
    const bus_entry_t *entry = bus_entries;
    while (entry->name && entry->emulated != bus)
        entry++;
    return entry;
}

int link_named_by(const char *device) {
    static const char *const starts[] = {
        [LINK_PINS] = "gpio", [LINK_I2C] = "i2c", [LINK_SERIAL] = "tty", [LINK_SPI] = "spidev"};
    const char *name = strrchr(device, '/') ? strrchr(device, '/') + 1 : device;
    for (int link = 0; link < (int)COUNT_OF(starts); link++)
        if (strncmp(name, starts[link], strlen(starts[link])) == 0)
            return link;
    return -1;
}

const bus_entry_t *nth_bus(const module_t *module, size_t index) {
    for (int rank = 0; rank <= DOTCELL_EMU_LAST_RANK; rank++)
        for (const bus_entry_t *entry = bus_entries; entry->name; entry++)
            if (dotcell_emu_bus_rank(module->entry->chip, entry->emulated) == rank &&
                entry->has_halves == module->has_halves && index-- == 0)
                return entry;
    return NULL;
}

void list_buses(const module_t *module, char *text, size_t size) {
    *text = '\0';
    const bus_entry_t *bus = NULL;
    for (size_t index = 0; (bus = nth_bus(module, index)) != NULL; index++)
        append(text, size, "%s%s", index ? ", " : "", bus->name);
}

/* Returns the first of the module's buses that has the name and is on the link. NULL and -1 stand for any. */
static const bus_entry_t *first_bus(const module_t *module, const char *name, int link) {
    const bus_entry_t *entry = NULL;
    for (size_t index = 0; (entry = nth_bus(module, index)) != NULL; index++)
        if ((link < 0 || (int)entry->link == link) &&
            (!name || find_choice(entry->name, name, strlen(name)) == 0))
            break;
    return entry;
}

bool module_has_bus(const module_t *module, const char *bus) {
    return first_bus(module, bus, -1);
}

const bus_entry_t *find_bus(const module_t *module, const char *bus, const char *device, problem_t *problem) {
    const bus_entry_t *found = first_bus(module, bus, device && !bus ? link_named_by(device) : -1);
    if (found)
        return found;
    char choices[128];
    list_buses(module, choices, sizeof choices);
    if (bus)
        complain(problem, "%s has no bus '%.100s'; choose from %s", module->name, bus, choices);
    else
        complain(problem, "%s cannot be on %.200s, as its buses are %s; name the right module with -m",
                 module->name, device, choices);
    return nth_bus(module, 0);
}

const dotcell_rom_t *find_rom(const module_entry_t *module, const char *name) {
    int place = module->roms ? find_choice(module->roms, name, strlen(name)) : -1;
    return place < 0 ? NULL : module->rom_maps[place];
}

bool rom_needs_eight_wires(const module_entry_t *module, const char *name) {
    return name && module->eight_wire_roms && find_choice(module->eight_wire_roms, name, strlen(name)) >= 0;
}
