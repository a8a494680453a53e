/* Tells systemd that the service is ready, by the protocol that sd_notify(3) describes. */
#include "sockets.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void tell_systemd_ready(void) {
    static const char message[] = "READY=1";
    const char *name = getenv("NOTIFY_SOCKET");
    if (!name || !*name)
        return;
    struct sockaddr_un address;
    socklen_t length =
        *name == '@' ? abstract_address(name + 1, &address) : socket_address(name, &address, &(problem_t){0});
    int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    if (fd < 0 || sendto(fd, message, strlen(message), MSG_NOSIGNAL, (struct sockaddr *)&address, length) < 0)
        say("cannot tell systemd at %s that the service is ready: %s", name, strerror(errno));
    if (fd >= 0)
        close(fd);
}
