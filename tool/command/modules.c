#include "commands.h"
#include "settings/catalog.h"

#define COLUMNS "%-18s %-5s %-40s %s\n"

int command_modules(const options_t *options) {
    (void)options;
    printf(COLUMNS, "MODULE", "SIZE", "BUSES", "WHAT IT IS");
    for (const module_entry_t *entry = module_entries; entry->name; entry++) {
        char name[32] = "";
        char size[16] = "";
        char buses[128];
        append(name, sizeof name, "%s%s", entry->name, entry->geometries ? "-COLSxROWS" : "");
        if (!entry->geometries)
            append(size, sizeof size, "%ux%u", entry->driver->cols, entry->driver->rows);
        list_buses(entry, buses, sizeof buses);
        printf(COLUMNS, name, size, buses, entry->description);
        if (entry->geometries)
            printf("%-18s %s\n", "", entry->geometries);
    }
    return STATUS_OK;
}
