/* Where the service listens. sockets_open() calls fail() if it cannot listen. */
#ifndef TOOL_SERVICE_SOCKETS_H
#define TOOL_SERVICE_SOCKETS_H

#include "target/display.h"

enum { OWN_SOCKET, LCDPROC_SOCKET, DISCOVERY_SOCKET, LISTENERS };

typedef struct {
    int fds[LISTENERS];     /* -1 for none */
    char path[4096];        /* from the root */
    char wanted_path[4096]; /* This differs from the socket's real name if another user's file is there. */
    char discovery_name[SOCKET_NAME_SIZE];
    gid_t devices_group; /* The socket was last given this group. */
} sockets_t;

void sockets_open(sockets_t *sockets, const display_t *display);
/* A device that comes and goes is another file each time, so this is called now and then. It renames the
 * discovery socket, and gives the main socket the device's group. */
void sockets_follow_device(sockets_t *sockets, const display_t *display);
/* Tells those who wait at the discovery socket the path of the main socket. */
void sockets_answer_discovery(const sockets_t *sockets);

/* systemd.c. It does nothing unless systemd started the service and waits to be told. */
void tell_systemd_ready(void);

#endif
