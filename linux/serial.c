/* A serial port: raw, 8N1, no handshake. */
#include "device.h"

#include <errno.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

enum { STALL_MS = 2000 };

static speed_t speed_for(uint32_t baud) {
    switch (baud) {
    case 1200: return B1200;
    case 2400: return B2400;
    case 4800: return B4800;
    case 9600: return B9600;
    case 0:
    case 19200: return B19200;
    default: return B0;
    }
}

static int prepare(dotcell_linux_t *device) {
    struct termios settings;
    speed_t speed = speed_for(device->bus_hz);
    if (speed == B0)
        return dotcell_linux_explain(device, "the CFA634 runs at 1200, 2400, 4800, 9600 or 19200 baud");
    if (tcgetattr(device->fd, &settings) < 0)
        return dotcell_linux_explain(device, "%s is not a serial port; those are named like /dev/ttyUSB0",
                                     device->path);
    cfmakeraw(&settings);
    /* No hang-up on close: an RS-232 module may draw its power from DTR. */
    settings.c_cflag &= ~(tcflag_t)(CSTOPB | CRTSCTS | HUPCL);
    settings.c_cflag |= CLOCAL;
    settings.c_iflag &= ~(tcflag_t)IXOFF;
    if (cfsetspeed(&settings, speed) < 0 || tcsetattr(device->fd, TCSANOW, &settings) < 0)
        return dotcell_linux_lost(device);
    return DOTCELL_OK;
}

static int write_all(dotcell_linux_t *device, uint8_t address, const uint8_t *bytes, size_t count) {
    (void)address;
    for (size_t done = 0; done < count;) {
        ssize_t written = write(device->fd, bytes + done, count - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (errno != EAGAIN && errno != EINTR) {
            return dotcell_linux_lost(device);
        } else if (poll(&(struct pollfd){.fd = device->fd, .events = POLLOUT}, 1, STALL_MS) == 0) {
            errno = ETIMEDOUT;
            return dotcell_linux_lost(device);
        }
    }
    return (int)count;
}

const device_kind_t dotcell_linux_serial = {
    .if_missing = "check the cable; `ls /dev/serial/by-id` lists USB serial ports",
    .usual_group = "dialout",
    .prepare = prepare,
    .write = write_all};
