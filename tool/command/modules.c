#include "commands.h"
#include "settings/catalog.h"

#define COLUMNS "%-19s %-6s %s\n"

int command_modules(const options_t *options) {
    (void)options;
    printf(COLUMNS, "MODULE", "SIZE", "WHAT IT IS");
    for (const module_entry_t *entry = module_entries; entry->name; entry++) {
        char name[32] = "";
        char size[16] = "";
        char buses[128];
        append(name, sizeof name, "%s%s", entry->name, entry->geometries ? "-COLSxROWS" : "");
        if (!entry->geometries)
            append(size, sizeof size, "%ux%u", entry->driver->cols, entry->driver->rows);
        list_buses(entry, buses, sizeof buses);
        printf(COLUMNS, name, size, entry->description);
        if (entry->geometries)
            printf(COLUMNS, "", "sizes:", entry->geometries);
        printf(COLUMNS, "", "buses:", buses);
    }
    return STATUS_OK;
}
