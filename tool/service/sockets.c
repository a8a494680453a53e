/* Makes the service's listening sockets. If another user has taken a Unix socket's name, the service picks
 * another, provided that clients can learn it. */
#include "sockets.h"
#include "device.h"

#include <errno.h>
#include <inttypes.h>
#include <netdb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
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
    const char *const folders[] = {getenv("RUNTIME_DIRECTORY"), SYSTEM_SOCKET_FOLDER,
                                   getenv("XDG_RUNTIME_DIR"), getenv("TMPDIR"), "/tmp"};
    const char *const *folder = folders;
    while (folder != &folders[COUNT_OF(folders) - 1] && (!*folder || access(*folder, W_OK) < 0))
        folder++;
    if (display->sender.device)
        append(path, size, "%s/dotcell-%s-%u.sock", *folder, basename(display->sender.device->name),
               place_of(&display->panel, display->sender.device));
    else
        append(path, size, "%s/dotcell-emulator.sock", *folder);
}

/* Adds an ending that a stranger cannot guess, and so cannot take beforehand. */
static void add_random_ending(char *name, size_t size) {
    uint64_t number = real_ns(); /* The clock serves early in a boot, when getrandom() fails. */
    if (getrandom(&number, sizeof number, GRND_NONBLOCK) < 0)
        number ^= (uintptr_t)&number;
    append(name, size, ".%08" PRIx32, (uint32_t)number);
}

/* Returns whether it is a socket that nobody listens at, which is what a killed service leaves. */
static bool is_stale(const struct sockaddr_un *address) {
    struct stat file;
    int fd = lstat(address->sun_path, &file) == 0 && S_ISSOCK(file.st_mode) ? socket(AF_UNIX, FLAGS, 0) : -1;
    if (fd < 0)
        return false;
    bool is_refused =
        connect(fd, (const struct sockaddr *)address, sizeof *address) < 0 && errno == ECONNREFUSED;
    close(fd);
    return is_refused;
}

/* Makes a socket that only its owner and its group may use. Returns -1, with errno, if it cannot. */
static int listen_at_path(const char *path, problem_t *problem) {
    struct sockaddr_un address;
    socklen_t length = socket_address(path, &address, problem);
    if (is_stale(&address))
        unlink(path);
    mode_t before = umask(S_IXUSR | S_IXGRP | S_IRWXO);
    int fd = listen_at(&address, length);
    umask(before);
    return fd;
}

/* This is for a path at which there is a file already. Another user's file must not stop the service, so
 * `path` is changed, provided that clients have a way to learn the new one. */
static int listen_beside(char *path, size_t size, const display_t *display) {
    struct stat file;
    bool is_there = lstat(path, &file) == 0;
    bool can_move = display->sender.device || !display->options->values[OPTION_SOCKET];
    if (is_there && (file.st_uid == geteuid() || !can_move)) {
        if (!S_ISSOCK(file.st_mode))
            fail(STATUS_USAGE, "%s is there already, and is not a socket; give --socket another path", path);
        fail(STATUS_IO, "a service is at %s already; stop it, or give --socket another path", path);
    }
    int taken_length = (int)strlen(path);
    add_random_ending(path, size);
    say("%.*s is another user's file, so the socket is %s", taken_length, path, path);
    return listen_at_path(path, display->options->problem);
}

static void open_own(sockets_t *sockets, const display_t *display) {
    char name[sizeof sockets->wanted_path] = "";
    if (display->options->values[OPTION_SOCKET])
        append(name, sizeof name, "%s", display->options->values[OPTION_SOCKET]);
    else
        name_socket(display, name, sizeof name);
    memcpy(sockets->wanted_path, name, sizeof name);
    int fd = listen_at_path(name, display->options->problem);
    if (fd < 0 && errno == EADDRINUSE)
        fd = listen_beside(name, sizeof name, display);
    if (fd < 0 || !realpath(name, sockets->path))
        fail(STATUS_IO, "cannot listen at %s: %s; give --socket a path in a directory that you may write to",
             name, strerror(errno));
    sockets->fds[OWN_SOCKET] = fd;
    made_socket = sockets->path;
    (void)atexit(remove_socket); /* If this fails, the next service removes the socket. */
    if (!display->options->values[OPTION_SOCKET] && !display->sender.device)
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

static bool another_service_listens(const char *name, dotcell_linux_t *device) {
    int fd = call_discovery_socket(name, device);
    if (fd >= 0)
        close(fd);
    return fd >= 0;
}

/* Returns false if another service has the display. */
static bool follow_name(sockets_t *sockets, const display_t *display) {
    char name[SOCKET_NAME_SIZE];
    struct sockaddr_un address;
    int *fd = &sockets->fds[DISCOVERY_SOCKET];
    name_discovery_socket(display->sender.device, place_of(&display->panel, display->sender.device), name);
    if (*fd >= 0 && strcmp(name, sockets->discovery_name) == 0)
        return true;
    if (*fd >= 0)
        close(*fd);
    memcpy(sockets->discovery_name, name, sizeof name);
    *fd = -1;
    if (another_service_listens(name, display->sender.device))
        return false;
    *fd = listen_at(&address, abstract_address(name, &address));
    if (*fd >= 0)
        return true;
    /* A service that started at the same moment, or a stranger, has the name. */
    if (another_service_listens(name, display->sender.device))
        return false;
    add_random_ending(name, sizeof name);
    *fd = listen_at(&address, abstract_address(name, &address));
    return true;
}

/* Gives the socket the device's group, so that its members can connect. This has to be repeated, because udev
 * sets the group a moment after the device appears.
 */
static void follow_group(sockets_t *sockets, const dotcell_linux_t *device) {
    struct stat file;
    if (stat(device->path, &file) < 0 || file.st_gid == sockets->devices_group)
        return;
    sockets->devices_group = file.st_gid;
    if (lchown(sockets->path, (uid_t)-1, file.st_gid) < 0 && file.st_gid != 0)
        say("%s keeps its group, because this user is not in the group of %s", sockets->path, device->path);
}

void sockets_follow_device(sockets_t *sockets, const display_t *display) {
    if (!display->sender.device)
        return;
    (void)follow_name(sockets, display);
    follow_group(sockets, display->sender.device);
}

/* Its own socket comes last, as scripts take that for the sign that it is ready. */
void sockets_open(sockets_t *sockets, const display_t *display) {
    sockets->fds[DISCOVERY_SOCKET] = -1;
    sockets->devices_group = (gid_t)-1;
    sockets->fds[LCDPROC_SOCKET] =
        display->options->values[OPTION_LCDPROC] ? open_lcdproc(display->options) : -1;
    if (display->sender.device && !follow_name(sockets, display))
        fail(STATUS_IO, "a service has the display on %s already; stop that one first",
             display->sender.device->name);
    open_own(sockets, display);
    if (display->sender.device)
        follow_group(sockets, display->sender.device);
}

void sockets_answer_discovery(const sockets_t *sockets) {
    enum { MOST_AT_ONCE = 64 };
    for (int count = 0; count < MOST_AT_ONCE; count++) {
        int fd = accept4(sockets->fds[DISCOVERY_SOCKET], NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
        if (fd < 0)
            return;
        (void)send(fd, sockets->path, strlen(sockets->path), MSG_NOSIGNAL);
        close(fd);
    }
}
