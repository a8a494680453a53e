/* Reads /proc and /sys. What a machine lacks is left out. */
#include "status.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <unistd.h>

enum { TEXT_SIZE = 512 };

/* The start of the file, or nothing. */
static const char *read_text(const char *folder, const char *name, char text[TEXT_SIZE]) {
    char path[1024] = "";
    append(path, sizeof path, "%s%s", folder, name);
    FILE *file = fopen(path, "re");
    text[file ? fread(text, 1, TEXT_SIZE - 1, file) : 0] = '\0';
    if (file)
        (void)fclose(file);
    return text;
}

static bool number_after(const char *text, const char *label, double *number) {
    const char *found = strstr(text, label);
    char *end = NULL;
    *number = found ? strtod(found + strlen(label), &end) : 0;
    return found && end != found + strlen(label);
}

static bool read_memory(const char *root, double *percent) {
    char text[TEXT_SIZE];
    double total = 0;
    double available = 0;
    if (!number_after(read_text(root, "/proc/meminfo", text), "MemTotal:", &total) || total <= 0 ||
        !number_after(text, "MemAvailable:", &available))
        return false;
    *percent = 100 * (total - available) / total;
    return true;
}

/* As df counts: what is kept for root is neither used nor free. */
static bool read_disk(double *percent) {
    struct statvfs disk;
    if (statvfs("/", &disk) < 0 || disk.f_blocks <= disk.f_bfree - disk.f_bavail)
        return false;
    double used = (double)(disk.f_blocks - disk.f_bfree);
    *percent = 100 * used / (used + (double)disk.f_bavail);
    return true;
}

static bool is_the_processors(const char *folder, const char *label_file) {
    static const char *const words[] = {"cpu", "soc", "pkg", "coretemp", "k10temp"};
    char text[TEXT_SIZE];
    (void)read_text(folder, label_file, text);
    for (size_t index = 0; index < COUNT_OF(words); index++)
        if (strcasestr(text, words[index]))
            return true;
    return false;
}

/* The processor's sensor if there is one, and else the first that gives a likely value. */
static bool read_temperature(const char *root, double *celsius) {
    static const char *const kinds[][3] = {{"thermal/thermal_zone*", "/temp", "/type"},
                                           {"hwmon/hwmon*", "/temp1_input", "/name"}};
    int best = 0;
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        char text[TEXT_SIZE] = "";
        glob_t folders = {0};
        append(text, sizeof text, "%s/sys/class/%s", root, kinds[kind][0]);
        (void)glob(text, 0, NULL, &folders);
        for (size_t index = 0; index < folders.gl_pathc; index++) {
            double thousandths = 0;
            int rank = 1 + is_the_processors(folders.gl_pathv[index], kinds[kind][2]);
            if (rank > best &&
                number_after(read_text(folders.gl_pathv[index], kinds[kind][1], text), "", &thousandths) &&
                thousandths > -60000 && thousandths < 200000 && thousandths != 0) {
                best = rank;
                *celsius = thousandths / 1000;
            }
        }
        globfree(&folders);
    }
    return best;
}

health_t read_health(const char *root) {
    health_t health = {.has = {[ITEM_IP] = true},
                       .processors = (double)later(1, (uint64_t)sysconf(_SC_NPROCESSORS_ONLN))};
    char text[TEXT_SIZE];
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    tzset();
    health.has[ITEM_TIME] = localtime_r(&now.tv_sec, &health.time);
    health.has[ITEM_HOST] = gethostname(health.host, sizeof health.host - 1) == 0 && *health.host;
    health.host[strcspn(health.host, ".")] = '\0';
    struct ifaddrs *addresses = NULL;
    if (getifaddrs(&addresses) == 0) {
        choose_address(root, addresses, &health);
        freeifaddrs(addresses);
    }
    health.has[ITEM_LOAD] = number_after(read_text(root, "/proc/loadavg", text), "", &health.load);
    health.has[ITEM_MEMORY] = read_memory(root, &health.memory_percent);
    health.has[ITEM_DISK] = read_disk(&health.disk_percent);
    health.has[ITEM_TEMPERATURE] = read_temperature(root, &health.celsius);
    health.has[ITEM_UPTIME] = number_after(read_text(root, "/proc/uptime", text), "", &health.uptime_s);
    return health;
}

/* proc(5) gives the order of the numbers. Those after the eighth are already counted in the first two. */
void read_cpu(const char *root, cpu_ticks_t *ticks, health_t *health) {
    enum { IDLE = 3, IO_WAIT = 4, NUMBERS = 8 };
    char text[TEXT_SIZE];
    if (strncmp(read_text(root, "/proc/stat", text), "cpu ", 4) != 0)
        return;
    cpu_ticks_t now = {0};
    char *next = text + 4;
    for (int index = 0; index < NUMBERS; index++) {
        uint64_t spent = strtoull(next, &next, 10);
        now.all += spent;
        now.busy += index == IDLE || index == IO_WAIT ? 0 : spent;
    }
    uint64_t busy = now.busy - sooner(now.busy, ticks->busy);
    uint64_t all = later(now.all - sooner(now.all, ticks->all), later(busy, 1));
    health->has[ITEM_CPU] = true;
    health->cpu_percent = 100 * (double)busy / (double)all;
    *ticks = now;
}
