/* Where the service listens. Each of these fail()s if it cannot. */
#ifndef TOOL_SERVICE_SOCKETS_H
#define TOOL_SERVICE_SOCKETS_H

#include "target/display.h"

enum { OWN_SOCKET, LCDPROC_SOCKET, BEACON, LISTENERS };

typedef struct {
    int fds[LISTENERS]; /* -1 for none */
    char path[4096];    /* from the root */
    struct sockaddr_un beacon;
} sockets_t;

void sockets_open(sockets_t *sockets, const display_t *display);
/* A device that comes and goes is another file each time, so this is called now and then. Returns false if
 * another service has the display. */
bool sockets_follow_device(sockets_t *sockets, const display_t *display);
void sockets_answer_beacon(const sockets_t *sockets);

#endif
