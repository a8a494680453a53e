/* The CFA634's serial port, as a pseudo-terminal. */
#include "run.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

enum { FASTEST_BAUD = 19200 };

static const struct {
    speed_t code;
    uint32_t baud;
} speeds[] = {{B1200, 1200},   {B2400, 2400},   {B4800, 4800},   {B9600, 9600},
              {B19200, 19200}, {B38400, 38400}, {B57600, 57600}, {B115200, 115200}};

void open_terminal(devices_t *devices) {
    struct termios settings;
    devices->terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK);
    bool made = devices->terminal >= 0 && grantpt(devices->terminal) == 0 &&
                unlockpt(devices->terminal) == 0 &&
                ptsname_r(devices->terminal, devices->path, sizeof devices->path) == 0;
    /* The far end is held open, so that the port keeps its settings between one program and the next. */
    devices->terminal_far_end = made ? open(devices->path, O_RDWR | O_NOCTTY | O_CLOEXEC) : -1;
    if (devices->terminal_far_end < 0 || tcgetattr(devices->terminal_far_end, &settings) < 0)
        fail(STATUS_IO, "cannot make a pseudo-terminal: %s; check that /dev/pts is mounted", strerror(errno));
    cfmakeraw(&settings);
    for (size_t index = 0; index < COUNT_OF(speeds); index++)
        if (speeds[index].baud == dotcell_emu_config(devices->emu)->bus_hz)
            (void)cfsetspeed(&settings, speeds[index].code);
    (void)tcsetattr(devices->terminal_far_end, TCSANOW, &settings);
}

/* Without --baud, the module's switches are taken to be set to any of its rates that the program picks. */
static uint32_t line_speed(const devices_t *devices) {
    struct termios settings;
    for (size_t index = tcgetattr(devices->terminal_far_end, &settings) == 0 ? 0 : SIZE_MAX;
         index < COUNT_OF(speeds); index++)
        if (speeds[index].code == cfgetospeed(&settings) &&
            (devices->baud_is_fixed || speeds[index].baud > FASTEST_BAUD))
            return speeds[index].baud;
    return dotcell_emu_config(devices->emu)->bus_hz;
}

/* A pseudo-terminal takes bytes at once, even for tcdrain(). Their time on the line is added to the program's
 * pauses instead of being taken out of them, or a pause that was long enough would look too short. */
bool serve_terminal(devices_t *devices) {
    uint8_t bytes[4096];
    ssize_t count = devices->terminal < 0 ? 0 : read(devices->terminal, bytes, sizeof bytes);
    if (count <= 0)
        return false;
    uint32_t baud = line_speed(devices);
    uint64_t start = devices_catch_up(devices);
    uint64_t end = start;
    for (ssize_t index = 0; index < count; index++)
        end = send_serial(devices->emu, end, baud, bytes[index]);
    devices->serial_ns += end - start;
    return true;
}
