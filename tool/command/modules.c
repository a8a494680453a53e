#include "commands.h"
#include "settings/catalog.h"

#define COLUMNS "%-19s %-6s %s\n"

static void print_detail(const char *label, const char *text) {
    if (text && *text)
        printf(COLUMNS, "", label, text);
}

/* Prints the values that the module's own options have unless they are given. */
static void print_defaults(const module_entry_t *entry) {
    char text[128] = "";
    uint8_t address = dotcell_emu_usual_address(entry->chip, DOTCELL_EMU_I2C);
    if (address)
        append(text, sizeof text, "--address 0x%02x", address);
    if (entry->driver->supply_mv)
        append(text, sizeof text, "%s--supply-mv %u", *text ? " " : "", entry->driver->supply_mv);
    if (entry->slots_vary)
        append(text, sizeof text, "%s--glyphs %u", *text ? " " : "", entry->driver->glyph_slots);
    print_detail("usual:", text);
}

int command_modules(const options_t *options) {
    (void)options;
    printf(COLUMNS, "MODULE", "SIZE", "WHAT IT IS");
    for (const module_entry_t *entry = module_entries; entry->name; entry++) {
        char name[32] = "";
        char size[16] = "";
        char buses[128];
        char roms[128] = "";
        append(name, sizeof name, "%s%s", entry->name, entry->geometries ? "-COLSxROWS" : "");
        if (!entry->geometries)
            append(size, sizeof size, "%ux%u", entry->driver->cols, entry->driver->rows);
        list_buses(&(module_t){.entry = entry}, buses, sizeof buses);
        for (const char *next = entry->roms; next && *next; next++)
            append(roms, sizeof roms, *next == '|' ? ", " : "%c", *next);
        printf(COLUMNS, name, size, entry->description);
        print_detail("sizes:", entry->geometries);
        print_detail("buses:", buses);
        print_detail("roms:", roms);
        print_defaults(entry);
    }
    return STATUS_OK;
}
