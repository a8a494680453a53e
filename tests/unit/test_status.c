/* The status pages, for a machine that exists only as files. */
#include "check.h"
#include "status/status.h"

#include <arpa/inet.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const items_t all = {{ITEM_HOST, ITEM_IP, ITEM_TIME, ITEM_LOAD, ITEM_MEMORY, ITEM_DISK,
                             ITEM_TEMPERATURE, ITEM_UPTIME, ITEM_CPU},
                            ITEM_COUNT};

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
    const health_t health = {.has = {true, true, true, true, true, true, true, true, true},
                             .host = "pi",
                             .ip = "10.0.0.7",
                             .time = {.tm_hour = 12, .tm_min = 34, .tm_mday = 1},
                             .load = 0.5,
                             .processors = 4,
                             .memory_percent = 100,
                             .disk_percent = 61,
                             .celsius = 48,
                             .uptime_s = 400 * 86400.0,
                             .cpu_percent = 37};
    static const char *const values[] = {"12:34", "0.50", "100%", "61%", "48°C", "Up 400d", "37%"};
    for (size_t cols = 8; cols <= 40; cols++)
        for (size_t rows = 2; rows <= 4; rows += 2) {
            char text[5 * STATUS_TEXT_SIZE] = "";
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

TEST(uptime_has_the_units_that_fit) {
    static const struct {
        const char *file;
        size_t cols;
        const char *row;
    } cases[] = {{"59.9 1", 16, "Up 0m\r"},
                 {"3725.0 1", 16, "Up 1h 2m\r"},
                 {"1134300.5 1", 16, "Up 13d 3h 5m\r"},
                 {"1134300.5 1", 8, "Up 13d\r"}};
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        write_file("proc/uptime", cases[index].file);
        health_t health = read_health("machine");
        status_page_t page = lay_out_status(&health, &(items_t){{ITEM_UPTIME}, 1}, cases[index].cols, 2, 0);
        assert_string_equal(page.markup, cases[index].row);
    }
}

TEST(cpu_is_the_busy_share_between_two_readings) {
    cpu_ticks_t ticks = {0};
    health_t health = {0};
    write_file("proc/stat", "cpu  900 0 100 1000 0 0 0 0 0 0\ncpu0 1 1 1 1\n");
    read_cpu("machine", &ticks, &health);
    /* 20 + 5 + 5 ticks are busy, and 60 + 10 idle or waiting. The 7 of a guest are among the 20. */
    write_file("proc/stat", "cpu  920 0 105 1060 10 0 5 0 7 0\n");
    read_cpu("machine", &ticks, &health);
    assert_true(health.has[ITEM_CPU]);
    assert_int_equal((int)health.cpu_percent, 30);
    read_cpu("machine", &ticks, &health);
    assert_int_equal((int)health.cpu_percent, 0);
}

enum { UNPLUGGED = IFF_UP, CONNECTED = IFF_UP | IFF_RUNNING, MOST_LINKS = 3 };

typedef struct {
    char name[IF_NAMESIZE];
    const char *address;
    unsigned flags;
} link_t;

/* Returns the page that has only the address, for a machine with those links and that routing table. */
static status_page_t address_page(link_t links[MOST_LINKS], const char *routes) {
    struct sockaddr_in addresses[MOST_LINKS] = {0};
    struct ifaddrs entries[MOST_LINKS] = {0};
    for (size_t index = 0; index < MOST_LINKS && links[index].address; index++) {
        addresses[index] = (struct sockaddr_in){AF_INET, .sin_addr = {inet_addr(links[index].address)}};
        entries[index] = (struct ifaddrs){.ifa_name = links[index].name,
                                          .ifa_flags = links[index].flags,
                                          .ifa_addr = (struct sockaddr *)&addresses[index]};
        if (index)
            entries[index - 1].ifa_next = &entries[index];
    }
    write_file("proc/net/route", routes);
    health_t health = {.has = {[ITEM_IP] = true}};
    choose_address("machine", entries, &health);
    return lay_out_status(&health, &(items_t){{ITEM_IP}, 1}, 20, 2, 0);
}

#define DEFAULT_ROUTE(interface, metric) \
    interface "\t00000000\t0101A8C0\t0003\t0\t0\t" #metric "\t00000000\t0\t0\t0\n"

TEST(the_address_is_one_that_others_can_reach) {
    static struct {
        link_t links[MOST_LINKS];
        const char *routes, *row;
    } cases[] = {{{{"docker0", "172.17.0.1", CONNECTED},
                   {"br-0123456789ab", "172.18.0.1", CONNECTED},
                   {"br-lan", "192.168.1.50", CONNECTED}},
                  "",
                  "{icon:plug} 192.168.1.50\r"},
                 {{{"wg0", "10.8.0.2", CONNECTED | IFF_POINTOPOINT},
                   {"guests", "10.0.3.1", CONNECTED},
                   {"eth0", "192.168.1.50", CONNECTED}},
                  "",
                  "{icon:plug} 192.168.1.50\r"},
                 {{{"eth0", "169.254.7.7", CONNECTED}, {"radio", "192.168.4.1", CONNECTED}},
                  "",
                  "{icon:wifi} 192.168.4.1\r"},
                 {{{"eth0", "192.168.1.50", UNPLUGGED}, {"docker0", "172.17.0.1", CONNECTED}},
                  DEFAULT_ROUTE("eth0", 100),
                  "{icon:cross} no network\r"},
                 {{{"eth0", "192.168.1.50", UNPLUGGED},
                   {"usb0", "10.0.0.1", CONNECTED},
                   {"wlan0", "192.168.1.51", CONNECTED}},
                  DEFAULT_ROUTE("eth0", 100) DEFAULT_ROUTE("wlan0", 600),
                  "{icon:wifi} 192.168.1.51\r"}};
    write_file("sys/class/net/eth0/device", "");
    write_file("sys/class/net/radio/phy80211", "");
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        status_page_t page = address_page(cases[index].links, cases[index].routes);
        assert_string_equal(page.markup, cases[index].row);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(health_comes_from_proc_and_sys),
        cmocka_unit_test(what_a_machine_lacks_is_left_out),
        cmocka_unit_test(every_size_starts_with_the_name_and_the_address_and_shows_the_rest),
        cmocka_unit_test(uptime_has_the_units_that_fit),
        cmocka_unit_test(cpu_is_the_busy_share_between_two_readings),
        cmocka_unit_test(the_address_is_one_that_others_can_reach),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
