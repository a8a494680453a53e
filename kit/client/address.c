/* Finds where a service listens.
 *
 * A service that has a device also listens at a discovery socket in Linux's abstract namespace, and tells
 * whoever calls there the path of its main socket. The discovery socket is named dotcell/DEVICE/PLACE, where
 * PLACE is the display's I2C address or GPIO line. If a stranger has taken that name, the service adds a
 * random ending, and clients find the longer name in /proc/net/unix. */
#include "bus/transfer.h"
#include "client.h"
#include "device.h"

#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

socklen_t socket_address(const char *path, struct sockaddr_un *address, problem_t *problem) {
    *address = (struct sockaddr_un){.sun_family = AF_UNIX};
    append(address->sun_path, sizeof address->sun_path, "%s", path);
    if (strlen(path) < sizeof address->sun_path)
        return sizeof *address;
    complain(problem, "the socket's path is too long: %.200s; keep it under %zu bytes", path,
             sizeof address->sun_path);
    return 0;
}

socklen_t abstract_address(const char *name, struct sockaddr_un *address) {
    *address = (struct sockaddr_un){.sun_family = AF_UNIX};
    append(address->sun_path + 1, sizeof address->sun_path - 1, "%s", name);
    return (socklen_t)(offsetof(struct sockaddr_un, sun_path) + 1 + strlen(address->sun_path + 1));
}

void name_discovery_socket(dotcell_linux_t *device, unsigned place, char name[SOCKET_NAME_SIZE]) {
    char identity[64];
    dotcell_linux_identify(device, identity, sizeof identity);
    *name = '\0';
    append(name, SOCKET_NAME_SIZE, "dotcell/%s/%u", identity, place);
}

unsigned place_of(const panel_t *panel, const dotcell_linux_t *device) {
    return dotcell_linux_place(device,
                               panel->hardware.bus->link == LINK_I2C ? dotcell_i2c_address(&panel->lcd) : 0);
}

/* Returns a connection, or -1 unless the listener may use the device. A stranger cannot make it wait. */
static int call_trusted(const char *name, dotcell_linux_t *device) {
    struct sockaddr_un address;
    socklen_t length = abstract_address(name, &address);
    int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (fd < 0 || (connect(fd, (struct sockaddr *)&address, length) == 0 && peer_may_use(fd, device)))
        return fd;
    close(fd);
    return -1;
}

int call_discovery_socket(const char *name, dotcell_linux_t *device) {
    int fd = call_trusted(name, device);
    FILE *sockets = fd < 0 ? fopen("/proc/net/unix", "re") : NULL;
    if (!sockets)
        return fd;
    char start[SOCKET_NAME_SIZE + 4] = "";
    char line[512];
    append(start, sizeof start, " @%s.", name);
    while (fd < 0 && fgets(line, sizeof line, sockets)) {
        line[strcspn(line, "\n")] = '\0';
        const char *found = strstr(line, start);
        fd = found ? call_trusted(found + strlen(" @"), device) : -1;
    }
    (void)fclose(sockets);
    return fd;
}

static bool ask_for_path(client_t *client, unsigned place) {
    enum { PATIENCE_MS = 5000 };
    char name[SOCKET_NAME_SIZE];
    char path[sizeof client->path] = "";
    name_discovery_socket(client->device, place, name);
    int fd = call_discovery_socket(name, client->device);
    if (fd < 0)
        return false;
    bool answers = poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, PATIENCE_MS) > 0 &&
                   recv(fd, path, sizeof path - 1, 0) > 0;
    close(fd);
    if (answers) {
        memcpy(client->path, path, sizeof path);
        client->place = place;
    }
    return answers;
}

/* It works on a copy of the panel, which touches no hardware. */
void client_note_device(client_t *client, const panel_t *panel, const options_t *options) {
    panel_t copy = *panel;
    copy.hardware.finds_backpack = false;
    copy.config.buffer = copy.buffer;
    client->device = panel_use_device(&copy, options, NULL);
    client->tries_every_address = panel->hardware.finds_backpack && !panel->hardware.address;
    if (client->device && dotcell_init(&copy.lcd, &copy.config) == DOTCELL_OK)
        client->place = place_of(&copy, client->device);
}

bool find_service(client_t *client) {
    bool is_found = ask_for_path(client, client->place);
    for (uint8_t address = 0; address <= 0x7F && client->tries_every_address && !is_found; address++)
        is_found = dotcell_is_backpack_address(address) && ask_for_path(client, address);
    client->tries_every_address &= !is_found;
    return is_found;
}
