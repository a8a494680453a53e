/* Decides who gets in when a protocol has as many connections as it may have. A connection's origin is the
 * local process or the IP address that it comes from. */
#include "lcdproc.h"

#include <netinet/in.h>
#include <string.h>

#define IDLE_NS (2 * NS_PER_S)

origin_t origin_of(int fd) {
    origin_t origin = {0};
    union {
        struct sockaddr any;
        struct sockaddr_in ipv4;
        struct sockaddr_in6 ipv6;
    } address = {0};
    struct ucred process = {0};
    (void)getpeername(fd, &address.any, &(socklen_t){sizeof address});
    if (address.any.sa_family == AF_INET)
        memcpy(origin.bytes, &address.ipv4.sin_addr, sizeof address.ipv4.sin_addr);
    else if (address.any.sa_family == AF_INET6)
        memcpy(origin.bytes, &address.ipv6.sin6_addr, sizeof address.ipv6.sin6_addr);
    else if (getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &process, &(socklen_t){sizeof process}) == 0)
        memcpy(origin.bytes, &process.pid, sizeof process.pid);
    return origin;
}

static bool competes(const connection_t *connection, const connection_t *other) {
    return !connection->is_gone && connection->protocol == other->protocol;
}

static size_t count_of_same_origin(const service_t *service, const connection_t *like) {
    size_t count = 0;
    for (const connection_t *connection = service->connections; connection; connection = connection->next)
        count += competes(connection, like) &&
                 memcmp(connection->origin.bytes, like->origin.bytes, sizeof like->origin.bytes) == 0;
    return count;
}

/* One of LCDproc's screens counts only if it has a widget. */
static bool has_screen(const service_t *service, const connection_t *connection) {
    for (const screen_t *screen = service->screens; screen; screen = screen->next)
        if (screen->owner == connection && (!screen->lcdproc || screen->lcdproc->widget_count))
            return true;
    return false;
}

typedef struct {
    connection_t *connection;
    size_t origins_count; /* Its origin has this many connections. */
    bool has_screen;
} candidate_t;

/* Returns whether `one`, which must be the newer, should be closed rather than `other`. The one whose origin
 * has more connections goes first, and then one without a screen. If neither has a screen, it is the one that
 * has been silent for longer. If both have, it is the newer, so that a program which leaks connections
 * displaces its own. */
static bool goes_before(const candidate_t *one, const candidate_t *other) {
    if (one->origins_count != other->origins_count)
        return one->origins_count > other->origins_count;
    if (one->has_screen != other->has_screen)
        return other->has_screen;
    return one->has_screen || one->connection->heard_at_ns < other->connection->heard_at_ns;
}

/* Returns the connection that has to go, or NULL. A connection may go if its origin has at least two more
 * connections than the newcomer's, or if it is idle and its origin has at least as many. */
static connection_t *choose_to_close(const service_t *service, const connection_t *newcomer) {
    size_t newcomers_count = count_of_same_origin(service, newcomer);
    candidate_t chosen = {0};
    for (connection_t *connection = service->connections; connection; connection = connection->next) {
        if (!competes(connection, newcomer))
            continue;
        candidate_t candidate = {connection, count_of_same_origin(service, connection),
                                 has_screen(service, connection)};
        bool is_idle = !connection->is_greeted || service->now_ns - connection->heard_at_ns >= IDLE_NS;
        bool may_go = candidate.origins_count > newcomers_count + 1 ||
                      (is_idle && candidate.origins_count >= newcomers_count);
        if (may_go && (!chosen.connection || goes_before(&candidate, &chosen)))
            chosen = candidate;
    }
    return chosen.connection;
}

bool make_room(service_t *service, const connection_t *newcomer) {
    size_t count = 0;
    for (const connection_t *connection = service->connections; connection; connection = connection->next)
        count += competes(connection, newcomer);
    if (count < MOST_CLIENTS)
        return true;
    connection_t *closed = choose_to_close(service, newcomer);
    if (!closed)
        return false;
    refuse(closed, "the service takes %d clients, and closes this connection to make room", MOST_CLIENTS);
    closed->is_gone = true;
    return true;
}
