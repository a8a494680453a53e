/* The machine's name, address and health, and how they are laid out. */
#ifndef TOOL_STATUS_STATUS_H
#define TOOL_STATUS_STATUS_H

#include "settings/options.h"

#include <time.h>

typedef enum {
    ITEM_HOST,
    ITEM_IP,
    ITEM_TIME,
    ITEM_LOAD,
    ITEM_MEMORY,
    ITEM_DISK,
    ITEM_TEMPERATURE,
    ITEM_COUNT
} item_t;

typedef struct {
    bool has[ITEM_COUNT];
    char host[72], ip[48]; /* the second is empty without a network */
    struct tm time;
    double load, processors;
    double memory_percent, disk_percent, celsius;
} health_t;

/* health.c. `root` goes before /proc and /sys. */
health_t read_health(const char *root);
/* address.c */
void read_address(const char *root, char *text, size_t size);

/* pages.c */
typedef struct {
    item_t items[ITEM_COUNT];
    size_t count;
} items_t;

enum { STATUS_TEXT_SIZE = 2048 };

typedef struct {
    char markup[STATUS_TEXT_SIZE];
    size_t pages;
    size_t overflow; /* by how many cells its longest row has to scroll */
} status_page_t;

items_t read_items(const options_t *options);
status_page_t lay_out_status(const health_t *health, const items_t *items, size_t cols, size_t rows,
                             size_t page);

#endif
