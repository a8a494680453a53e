/* The address by which others reach this machine. */
#include "status.h"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char interface[IF_NAMESIZE + 1];
    uint32_t gateway; /* IPv4 only */
} route_t;

/* Which word of a line is which, in /proc/net/route and in ipv6_route. */
typedef struct {
    const char *file;
    uint8_t interface, mask, metric, flags, metric_base;
} table_t;

static const table_t ipv4_routes = {"/proc/net/route", .interface = 0, .mask = 7,
                                    .metric = 6,       .flags = 3,     .metric_base = 10};
static const table_t ipv6_routes = {
    "/proc/net/ipv6_route", .interface = 9, .mask = 1, .metric = 5, .flags = 8, .metric_base = 16};

static route_t default_route(const char *root, const table_t *table) {
    enum { WORDS = 10, GATEWAY = 2, IS_UP = 0x1, REJECTS = 0x200 };
    char line[512] = "";
    route_t best = {0};
    uint64_t least = UINT64_MAX;
    append(line, sizeof line, "%s%s", root, table->file);
    FILE *file = fopen(line, "re");
    while (file && fgets(line, sizeof line, file)) {
        const char *words[WORDS] = {NULL};
        char *rest = NULL;
        for (size_t index = 0; index < WORDS; index++)
            words[index] = strtok_r(index ? NULL : line, " \t\n", &rest);
        if (!words[WORDS - 1] || words[table->mask][strspn(words[table->mask], "0")] ||
            (strtoul(words[table->flags], NULL, 16) & (IS_UP | REJECTS)) != IS_UP)
            continue;
        uint64_t metric = strtoull(words[table->metric], NULL, table->metric_base);
        if (metric < least) {
            least = metric;
            best = (route_t){.gateway = (uint32_t)strtoul(words[GATEWAY], NULL, 16)};
            append(best.interface, sizeof best.interface, "%s", words[table->interface]);
        }
    }
    if (file)
        (void)fclose(file);
    return best;
}

static bool is_on(const struct ifaddrs *entry, const route_t *route) {
    size_t length = strcspn(entry->ifa_name, ":"); /* an alias has a label after that */
    return strlen(route->interface) == length && strncmp(entry->ifa_name, route->interface, length) == 0;
}

/* The higher the better, and 0 for one that is no use. Without a default route, any that is up will do. */
static int rank_of(const struct ifaddrs *entry, const route_t *ipv4, const route_t *ipv6,
                   const void **address) {
    if (!entry->ifa_addr || !(entry->ifa_flags & IFF_UP))
        return 0;
    if (entry->ifa_addr->sa_family == AF_INET6) {
        const struct in6_addr *own = *address = &((const struct sockaddr_in6 *)entry->ifa_addr)->sin6_addr;
        return IN6_IS_ADDR_LINKLOCAL(own) || IN6_IS_ADDR_LOOPBACK(own) ? 0 : is_on(entry, ipv6) ? 3 : 1;
    }
    if (entry->ifa_addr->sa_family != AF_INET)
        return 0;
    const struct in_addr *own = *address = &((const struct sockaddr_in *)entry->ifa_addr)->sin_addr;
    uint32_t mask =
        entry->ifa_netmask ? ((const struct sockaddr_in *)entry->ifa_netmask)->sin_addr.s_addr : 0;
    if (ntohl(own->s_addr) >> 24 == IN_LOOPBACKNET)
        return 0;
    if (is_on(entry, ipv4))
        return ((own->s_addr ^ ipv4->gateway) & mask) ? 4 : 5;
    return (entry->ifa_flags & IFF_RUNNING) ? 2 : 0;
}

void read_address(const char *root, char *text, size_t size) {
    route_t ipv4 = default_route(root, &ipv4_routes);
    route_t ipv6 = default_route(root, &ipv6_routes);
    struct ifaddrs *entries = NULL;
    int best = 0;
    *text = '\0';
    if (getifaddrs(&entries) < 0)
        return;
    for (const struct ifaddrs *entry = entries; entry; entry = entry->ifa_next) {
        const void *address = NULL;
        int rank = rank_of(entry, &ipv4, &ipv6, &address);
        if (rank > best && inet_ntop(entry->ifa_addr->sa_family, address, text, (socklen_t)size))
            best = rank;
    }
    freeifaddrs(entries);
}
