/* The status pages, for a machine that exists only as files. */
#include "check.h"
#include "status/status.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const items_t all = {
    {ITEM_HOST, ITEM_IP, ITEM_TIME, ITEM_LOAD, ITEM_MEMORY, ITEM_DISK, ITEM_TEMPERATURE}, ITEM_COUNT};

static void write_file(const char *name, const char *text) {
    char path[128] = "";
    append(path, sizeof path, "machine/%s", name);
    for (char *slash = path; (slash = strchr(slash + 1, '/')) != NULL; *slash = '/') {
        *slash = '\0';
        (void)mkdir(path, 0700);
    }
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    (void)fputs(text, file);
    (void)fclose(file);
}

TEST(health_comes_from_proc_and_sys) {
    write_file("proc/loadavg", "1.50 0.20 0.10 1/80 900\n");
    write_file("proc/meminfo", "MemTotal: 1000 kB\nMemFree: 100 kB\nMemAvailable: 750 kB\n");
    write_file("sys/class/thermal/thermal_zone0/temp", "27800\n");
    write_file("sys/class/thermal/thermal_zone0/type", "acpitz\n");
    write_file("sys/class/thermal/thermal_zone1/temp", "48300\n");
    write_file("sys/class/thermal/thermal_zone1/type", "cpu-thermal\n");
    health_t health = read_health("machine");
    assert_int_equal((int)(health.load * 100), 150);
    assert_int_equal((int)health.memory_percent, 25);
    assert_int_equal((int)health.celsius, 48);
}

TEST(what_a_machine_lacks_is_left_out) {
    health_t health = read_health("no-machine");
    status_page_t page = lay_out_status(&health, &all, 40, 4, 0);
    assert_non_null(strstr(page.markup, "Disk"));
    assert_null(strstr(page.markup, "Temp"));
    assert_null(strstr(page.markup, "Load"));
    assert_null(strstr(page.markup, "Mem"));
}

TEST(every_size_starts_with_the_name_and_the_address_and_shows_the_rest) {
    const health_t health = {.has = {true, true, true, true, true, true, true},
                             .host = "pi",
                             .ip = "10.0.0.7",
                             .time = {.tm_hour = 12, .tm_min = 34, .tm_mday = 1},
                             .load = 0.5,
                             .processors = 4,
                             .memory_percent = 100,
                             .disk_percent = 61,
                             .celsius = 48};
    static const char *const values[] = {"12:34", "0.50", "100%", "61%", "48°C"};
    for (size_t cols = 8; cols <= 40; cols++)
        for (size_t rows = 2; rows <= 4; rows += 2) {
            char text[4 * STATUS_TEXT_SIZE] = "";
            status_page_t first = lay_out_status(&health, &all, cols, rows, 0);
            assert_true(strstr(first.markup, "pi") && strstr(first.markup, "10.0.0.7"));
            for (size_t index = 0; index < first.pages; index++) {
                status_page_t page = lay_out_status(&health, &all, cols, rows, index);
                assert_int_equal(page.overflow, 0);
                append(text, sizeof text, "%s", page.markup);
            }
            for (size_t index = 0; index < COUNT_OF(values); index++)
                assert_non_null(strstr(text, values[index]));
        }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(health_comes_from_proc_and_sys),
        cmocka_unit_test(what_a_machine_lacks_is_left_out),
        cmocka_unit_test(every_size_starts_with_the_name_and_the_address_and_shows_the_rest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
