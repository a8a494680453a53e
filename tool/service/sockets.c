#include "sockets.h"
#include "device.h"

#include <errno.h>
#include <netdb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FLAGS = SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK };

static const char *made_socket;

static void remove_socket(void) {
    unlink(made_socket);
}

/* Returns -1, with errno, if it cannot. */
static int listen_at(const void *address, socklen_t length) {
    int fd = socket(((const struct sockaddr *)address)->sa_family, FLAGS, 0);
    if (fd < 0)
        return -1;
    (void)setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int));
    if (bind(fd, address, length) == 0 && listen(fd, SOMAXCONN) == 0)
        return fd;
    int error = errno;
    close(fd);
    errno = error;
    return -1;
}

static void name_socket(const display_t *display, char *path, size_t size) {
    const char *const folders[] = {getenv("RUNTIME_DIRECTORY"), "/run/dotcell", getenv("XDG_RUNTIME_DIR"),
                                   getenv("TMPDIR"), "/tmp"};
    const char *const *folder = folders;
    while (folder != &folders[COUNT_OF(folders) - 1] && (!*folder || access(*folder, W_OK) < 0))
        folder++;
    if (display->device)
        append(path, size, "%s/dotcell-%s-%u.sock", *folder, basename(display->device->name),
               place_of(&display->panel, display->device));
    else
        append(path, size, "%s/dotcell-emulator.sock", *folder);
}

/* One that nobody listens at is what a killed service left. */
static void remove_if_stale(const struct sockaddr_un *address) {
    struct stat file;
    if (lstat(address->sun_path, &file) < 0)
        return;
    if (!S_ISSOCK(file.st_mode))
        fail(STATUS_USAGE, "%s is there already, and is not a socket; give --socket another path",
             address->sun_path);
    int fd = socket(AF_UNIX, FLAGS, 0);
    if (fd < 0)
        return;
    if (connect(fd, (const struct sockaddr *)address, sizeof *address) == 0 || errno != ECONNREFUSED)
        fail(STATUS_IO, "a service is at %s already; stop it, or give --socket another path",
             address->sun_path);
    close(fd);
    unlink(address->sun_path);
}

/* Whoever may use the device may use the socket. */
static void open_own(sockets_t *sockets, const display_t *display) {
    char name[4096] = "";
    struct sockaddr_un address;
    struct stat device;
    if (display->options->values[OPTION_SOCKET])
        append(name, sizeof name, "%s", display->options->values[OPTION_SOCKET]);
    else
        name_socket(display, name, sizeof name);
    socklen_t length = socket_address(name, &address, display->options->problem);
    remove_if_stale(&address);
    mode_t before = umask(S_IXUSR | S_IXGRP | S_IRWXO);
    sockets->fds[OWN_SOCKET] = listen_at(&address, length);
    umask(before);
    if (sockets->fds[OWN_SOCKET] < 0 || !realpath(name, sockets->path))
        fail(STATUS_IO, "cannot listen at %s: %s; give --socket a path in a directory that you may write to",
             name, strerror(errno));
    made_socket = sockets->path;
    if (atexit(remove_socket) != 0 || (display->device && stat(display->device->path, &device) == 0 &&
                                       device.st_gid && chown(name, (uid_t)-1, device.st_gid) < 0))
        say("%s keeps your own group", name);
    if (!display->options->values[OPTION_SOCKET] && !display->device)
        say("listening; give clients --socket %s", name);
}

static int open_lcdproc(const options_t *options) {
    const char *text = options->values[OPTION_LCDPROC];
    const char *colon = strrchr(text, ':');
    const char *port = colon ? colon + 1 : text;
    bool bracketed = colon && *text == '[' && colon[-1] == ']';
    char host[256] = "";
    append(host, sizeof host, "%.*s", colon ? (int)(colon - text) - 2 * bracketed : 0, text + bracketed);
    long number = port[strspn(port, "0123456789")] ? 0 : strtol(port, NULL, 10);
    struct addrinfo *found = NULL;
    if (number < 1 || number > UINT16_MAX ||
        getaddrinfo(*host ? host : "127.0.0.1", port, &(struct addrinfo){.ai_socktype = SOCK_STREAM},
                    &found) != 0) {
        reject(options, OPTION_LCDPROC,
               "give a port such as 13666, or an address of this machine and a port, as in 0.0.0.0:13666");
        return -1;
    }
    int fd = listen_at(found->ai_addr, found->ai_addrlen);
    int error = errno;
    freeaddrinfo(found);
    if (fd < 0)
        fail(STATUS_IO, "cannot listen on %s: %s; stop LCDd if it runs, or give another port", text,
             strerror(error));
    return fd;
}

bool sockets_follow_device(sockets_t *sockets, const display_t *display) {
    struct sockaddr_un address;
    if (!display->device)
        return true;
    socklen_t length = beacon_address(display->device, place_of(&display->panel, display->device), &address);
    if (sockets->fds[BEACON] >= 0 && memcmp(&address, &sockets->beacon, sizeof address) == 0)
        return true;
    if (sockets->fds[BEACON] >= 0)
        close(sockets->fds[BEACON]);
    sockets->beacon = address;
    sockets->fds[BEACON] = listen_at(&address, length);
    return sockets->fds[BEACON] >= 0 || errno != EADDRINUSE;
}

/* Its own socket comes last, as scripts take that for the sign that it is ready. */
void sockets_open(sockets_t *sockets, const display_t *display) {
    sockets->fds[BEACON] = -1;
    sockets->fds[LCDPROC_SOCKET] =
        display->options->values[OPTION_LCDPROC] ? open_lcdproc(display->options) : -1;
    if (!sockets_follow_device(sockets, display))
        fail(STATUS_IO, "a service has the display on %s already; stop that one first",
             display->device->name);
    open_own(sockets, display);
}

void sockets_answer_beacon(const sockets_t *sockets) {
    int fd = accept4(sockets->fds[BEACON], NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
    if (fd < 0)
        return;
    (void)send(fd, sockets->path, strlen(sockets->path), MSG_NOSIGNAL);
    close(fd);
}
