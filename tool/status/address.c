/* The address by which others reach this machine. */
#include "status.h"

#include <arpa/inet.h>
#include <fnmatch.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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

/* These say how likely an address is to be the one that others use, from least to most. */
typedef enum {
    RANK_USELESS,
    RANK_SELF_ASSIGNED, /* It is in 169.254/16, which a link takes when no DHCP server answers. */
    RANK_IPV6,
    RANK_TUNNEL,
    RANK_VIRTUAL_LINK,
    RANK_HARDWARE_LINK,
    RANK_IPV6_DEFAULT_ROUTE,
    RANK_DEFAULT_ROUTE,
    RANK_GATEWAYS_SUBNET
} rank_t;

/* Returns the length of the interface's name. An alias, such as eth0:1, has a label after it. */
static size_t name_length(const struct ifaddrs *entry) {
    return strcspn(entry->ifa_name, ":");
}

static bool is_on(const struct ifaddrs *entry, const char *interface) {
    return strlen(interface) == name_length(entry) &&
           strncmp(entry->ifa_name, interface, name_length(entry)) == 0;
}

/* A link whose cable is pulled keeps its addresses and its routes, and only loses IFF_RUNNING. */
static bool is_connected(const struct ifaddrs *entry) {
    return (entry->ifa_flags & IFF_UP) && (entry->ifa_flags & IFF_RUNNING);
}

static bool names_connected_link(const struct ifaddrs *entries, const char *interface) {
    for (const struct ifaddrs *entry = entries; entry; entry = entry->ifa_next)
        if (is_on(entry, interface) && is_connected(entry))
            return true;
    return false;
}

static route_t default_route(const char *root, const table_t *table, const struct ifaddrs *entries) {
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
        if (metric < least && names_connected_link(entries, words[table->interface])) {
            least = metric;
            best = (route_t){.gateway = (uint32_t)strtoul(words[GATEWAY], NULL, 16)};
            append(best.interface, sizeof best.interface, "%s", words[table->interface]);
        }
    }
    if (file)
        (void)fclose(file);
    return best;
}

static bool has_in_sysfs(const char *root, const struct ifaddrs *entry, const char *file) {
    char path[512] = "";
    append(path, sizeof path, "%s/sys/class/net/%.*s/%s", root, (int)name_length(entry), entry->ifa_name,
           file);
    return access(path, F_OK) == 0;
}

/* Containers and virtual machines get links that nobody outside this machine can reach. Only their names tell
 * them from a bridge to the LAN, such as br0 or br-lan. */
static bool is_for_guests(const struct ifaddrs *entry) {
    static const char *const patterns[] = {
        "docker*", "br-????????????", "veth*", "virbr*", "lxcbr*",   "lxdbr*", "incusbr*", "podman*",
        "cni*",    "flannel*",        "cali*", "kube-*", "vboxnet*", "vmnet*", "hassio",   "balena*"};
    for (size_t index = 0; index < COUNT_OF(patterns); index++)
        if (fnmatch(patterns[index], entry->ifa_name, 0) == 0)
            return true;
    return false;
}

static rank_t rank_ipv6(const struct ifaddrs *entry, const struct in6_addr *address, const route_t *route) {
    if (IN6_IS_ADDR_LINKLOCAL(address) || IN6_IS_ADDR_LOOPBACK(address))
        return RANK_USELESS;
    if (is_on(entry, route->interface))
        return RANK_IPV6_DEFAULT_ROUTE;
    return is_for_guests(entry) ? RANK_USELESS : RANK_IPV6;
}

static rank_t rank_ipv4(const char *root, const struct ifaddrs *entry, const struct in_addr *address,
                        const route_t *route) {
    enum { SELF_ASSIGNED_NET = 169 << 8 | 254 };
    uint32_t mask =
        entry->ifa_netmask ? ((const struct sockaddr_in *)entry->ifa_netmask)->sin_addr.s_addr : 0;
    if (ntohl(address->s_addr) >> 24 == IN_LOOPBACKNET)
        return RANK_USELESS;
    if (is_on(entry, route->interface))
        return ((address->s_addr ^ route->gateway) & mask) ? RANK_DEFAULT_ROUTE : RANK_GATEWAYS_SUBNET;
    if (is_for_guests(entry))
        return RANK_USELESS;
    if (ntohl(address->s_addr) >> 16 == SELF_ASSIGNED_NET)
        return RANK_SELF_ASSIGNED;
    if (entry->ifa_flags & IFF_POINTOPOINT)
        return RANK_TUNNEL;
    return has_in_sysfs(root, entry, "device") ? RANK_HARDWARE_LINK : RANK_VIRTUAL_LINK;
}

void choose_address(const char *root, const struct ifaddrs *entries, health_t *health) {
    route_t ipv4 = default_route(root, &ipv4_routes, entries);
    route_t ipv6 = default_route(root, &ipv6_routes, entries);
    rank_t best = RANK_USELESS;
    for (const struct ifaddrs *entry = entries; entry; entry = entry->ifa_next) {
        int family = entry->ifa_addr && is_connected(entry) ? entry->ifa_addr->sa_family : AF_UNSPEC;
        const void *address = NULL;
        rank_t rank = RANK_USELESS;
        if (family == AF_INET) {
            address = &((const struct sockaddr_in *)entry->ifa_addr)->sin_addr;
            rank = rank_ipv4(root, entry, address, &ipv4);
        } else if (family == AF_INET6) {
            address = &((const struct sockaddr_in6 *)entry->ifa_addr)->sin6_addr;
            rank = rank_ipv6(entry, address, &ipv6);
        }
        if (rank > best && inet_ntop(family, address, health->ip, sizeof health->ip)) {
            best = rank;
            health->is_wireless = strncmp(entry->ifa_name, "wl", 2) == 0 ||
                                  has_in_sysfs(root, entry, "phy80211") ||
                                  has_in_sysfs(root, entry, "wireless");
        }
    }
}
