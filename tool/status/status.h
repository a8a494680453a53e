/* The machine's name, address and health, and how they are laid out. */
#ifndef TOOL_STATUS_STATUS_H
#define TOOL_STATUS_STATUS_H

#include "settings/options.h"

#include <ifaddrs.h>
#include <time.h>

typedef enum {
    ITEM_HOST,
    ITEM_IP,
    ITEM_TIME,
    ITEM_LOAD,
    ITEM_MEMORY,
    ITEM_DISK,
    ITEM_TEMPERATURE,
    ITEM_UPTIME,
    ITEM_CPU,
    ITEM_COUNT
} item_t;

/* These count the clock ticks that all processors have spent since boot. */
typedef struct {
    uint64_t busy, all;
} cpu_ticks_t;

typedef struct {
    bool has[ITEM_COUNT];
    char host[72], ip[48]; /* the second is empty without a network */
    bool is_wireless;      /* The address belongs to a wifi link. */
    struct tm time;
    double load, processors;
    double memory_percent, disk_percent, celsius;
    double uptime_s, cpu_percent;
} health_t;

/* health.c. `root` goes before /proc and /sys. The first reads every item but the use of the CPU. */
health_t read_health(const char *root);
/* Adds the share of time that the processors were busy since `ticks` was read, and reads `ticks` anew. If
 * `ticks` is zero, that is the share since boot. */
void read_cpu(const char *root, cpu_ticks_t *ticks, health_t *health);

/* address.c. Fills in `ip` and `is_wireless` from the best of the addresses that getifaddrs() gave. */
void choose_address(const char *root, const struct ifaddrs *entries, health_t *health);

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
