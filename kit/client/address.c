/* Where a service listens. */
#include "bus/transfer.h"
#include "client.h"
#include "device.h"

#include <poll.h>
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

socklen_t beacon_address(dotcell_linux_t *device, unsigned place, struct sockaddr_un *address) {
    char identity[64];
    dotcell_linux_identify(device, identity, sizeof identity);
    *address = (struct sockaddr_un){.sun_family = AF_UNIX};
    append(address->sun_path + 1, sizeof address->sun_path - 1, "dotcell/%s/%u", identity, place);
    return (socklen_t)(offsetof(struct sockaddr_un, sun_path) + 1 + strlen(address->sun_path + 1));
}

unsigned place_of(const panel_t *panel, const dotcell_linux_t *device) {
    if (panel->hardware.bus->link == LINK_I2C)
        return dotcell_i2c_address(&panel->lcd);
    return panel->hardware.bus->link == LINK_PINS ? device->pins.e : device->pins.latch;
}

static bool ask_beacon(client_t *client, dotcell_linux_t *device, unsigned place) {
    enum { PATIENCE_MS = 5000 };
    struct sockaddr_un address;
    socklen_t length = beacon_address(device, place, &address);
    int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (fd < 0)
        return false;
    bool answers = connect(fd, (struct sockaddr *)&address, length) == 0 &&
                   poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, PATIENCE_MS) > 0;
    ssize_t count = answers ? recv(fd, client->path, sizeof client->path - 1, 0) : 0;
    client->path[count > 0 ? count : 0] = '\0';
    close(fd);
    return has_service(client);
}

/* It works on a copy of the panel, which touches no hardware. A backpack that is still to be found may be
 * anywhere. */
void find_service(client_t *client, const panel_t *panel, const options_t *options) {
    panel_t copy = *panel;
    copy.hardware.finds_backpack = false;
    copy.config.buffer = copy.buffer;
    dotcell_linux_t *device = panel_use_device(&copy, options, NULL);
    if (device && dotcell_init(&copy.lcd, &copy.config) == DOTCELL_OK &&
        !ask_beacon(client, device, place_of(&copy, device)) && panel->hardware.finds_backpack &&
        !panel->hardware.address)
        for (uint8_t address = 0; address <= 0x7F && !has_service(client); address++)
            if (dotcell_linux_is_display_address(address))
                (void)ask_beacon(client, device, address);
    dotcell_linux_close(device);
}
