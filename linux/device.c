/* Opening, locking and reopening a device, and the clock. */
#include "device.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { LONGEST_SPIN_US = 3, QUIET_TRIES = 100, BETWEEN_TRIES_US = 10000 };

uint64_t dotcell_linux_now_ns(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (uint64_t)time.tv_sec * 1000000000U + (uint64_t)time.tv_nsec;
}

static uint32_t now_us(void *context) {
    (void)context;
    return (uint32_t)(dotcell_linux_now_ns() / 1000);
}

void dotcell_linux_delay_us(void *context, uint32_t us) {
    (void)context;
    uint64_t end = dotcell_linux_now_ns() + (uint64_t)us * 1000;
    struct timespec time = {(time_t)(end / 1000000000U), (long)(end % 1000000000U)};
    while (dotcell_linux_now_ns() < end)
        if (us > LONGEST_SPIN_US)
            clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
}

int dotcell_linux_explain(dotcell_linux_t *device, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(device->error, sizeof device->error, format, arguments);
    va_end(arguments);
    return DOTCELL_ERROR_IO;
}

static void close_files(dotcell_linux_t *device) {
    if (device->lines_fd >= 0)
        close(device->lines_fd);
    if (device->fd >= 0)
        close(device->fd);
    device->fd = device->lines_fd = -1;
    device->has_turn = false;
}

void dotcell_linux_disconnect(dotcell_linux_t *device) {
    close_files(device);
    if (device->rs_line)
        close_files(device->rs_line);
}

int dotcell_linux_lost(dotcell_linux_t *device) {
    int status = dotcell_linux_explain(device, "%s failed: %s; check that it is plugged in", device->path,
                                       strerror(errno));
    dotcell_linux_disconnect(device);
    return status;
}

static const char *group_for(const dotcell_linux_t *device) {
    struct stat file;
    const struct group *group =
        stat(device->path, &file) == 0 && file.st_gid != 0 ? getgrgid(file.st_gid) : NULL;
    return group ? group->gr_name : device->kind->usual_group;
}

int dotcell_linux_open_file(dotcell_linux_t *device) {
    /* Without O_NONBLOCK a serial port waits for a carrier that no display gives. */
    device->fd = open(device->path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (device->fd >= 0)
        return DOTCELL_OK;
    if (errno == ENOENT)
        return dotcell_linux_explain(device, "%s does not exist; %s", device->path, device->kind->if_missing);
    if (errno == EACCES || errno == EPERM)
        return dotcell_linux_explain(device,
                                     "no permission for %s; join its group with `sudo usermod -aG %s $USER`, "
                                     "and log in again",
                                     device->path, group_for(device));
    return dotcell_linux_explain(device, "cannot open %s: %s", device->path, strerror(errno));
}

static int give_up(dotcell_linux_t *device) {
    return dotcell_linux_explain(device, "gave up waiting for another program to finish with %s",
                                 device->path);
}

uint16_t dotcell_linux_place(const dotcell_linux_t *device, uint8_t address) {
    if (device->kind == &dotcell_linux_gpio)
        return device->use == USES_SPI_AND_RS ? device->pins.rs : device->pins.e;
    return device->kind == &dotcell_linux_i2c ? address : device->pins.latch;
}

/* One byte of the device file stands for each display on it, so displays on one bus do not block each other.
 * A file system without locks is no reason to show nothing. */
static int take_turn(dotcell_linux_t *device) {
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_len = 1};
    lock.l_start = dotcell_linux_place(device, device->address);
    if (device->never_waits) {
        device->is_taken = fcntl(device->fd, F_OFD_SETLK, &lock) < 0 && errno == EAGAIN;
        return device->is_taken ? dotcell_linux_explain(device,
                                                        "another program has the display on %s; stop that "
                                                        "one, or share the display through `dotcell serve`",
                                                        device->path)
                                : DOTCELL_OK;
    }
    for (int tries = 0; device->on_long_wait && fcntl(device->fd, F_OFD_SETLK, &lock) < 0 && errno == EAGAIN;
         tries++) {
        if (tries == QUIET_TRIES) { /* another `show` is done by then */
            dotcell_linux_explain(device,
                                  "waiting for another program, such as `dotcell follow`, to finish with the "
                                  "display on %s; stop that one, or press Ctrl-C",
                                  device->path);
            device->on_long_wait(device->error);
            break;
        }
        if (usleep(BETWEEN_TRIES_US) < 0)
            return give_up(device);
    }
    return fcntl(device->fd, F_OFD_SETLKW, &lock) < 0 && errno == EINTR ? give_up(device) : DOTCELL_OK;
}

int dotcell_linux_connect(dotcell_linux_t *device) {
    if (device->has_turn)
        return DOTCELL_OK;
    dotcell_linux_disconnect(device); /* it may have been opened for reading */
    int status = device->kind->find ? device->kind->find(device) : DOTCELL_OK;
    if (status == DOTCELL_OK)
        status = dotcell_linux_open_file(device);
    if (status == DOTCELL_OK)
        status = take_turn(device);
    if (status == DOTCELL_OK)
        status = device->kind->prepare(device);
    device->has_turn = true;
    if (status < 0)
        dotcell_linux_disconnect(device);
    return status;
}

static int write_bytes(void *context, uint8_t address, const uint8_t *bytes, size_t count) {
    dotcell_linux_t *device = context;
    if (!device->has_turn)
        device->address = address;
    int status = dotcell_linux_connect(device);
    return status < 0 ? status : device->kind->write(device, address, bytes, count);
}

static const device_kind_t *kind_of(port_use_t use, const dotcell_linux_pins_t *pins) {
    switch (use) {
    case USES_4_PINS:
    case USES_8_PINS:
    case USES_4_PINS_AND_E2:
    case USES_8_PINS_AND_E2: return &dotcell_linux_gpio;
    case USES_SERIAL: return &dotcell_linux_serial;
    case USES_SLOW_SPI: return &dotcell_linux_spi;
    case USES_SHIFT_REGISTER: return pins ? &dotcell_linux_shift_gpio : &dotcell_linux_shift_spi;
    case USES_SPI_AND_RS:
        return pins && pins->clock != pins->serial_data ? &dotcell_linux_shift_gpio : &dotcell_linux_spi_rs;
    default: return &dotcell_linux_i2c;
    }
}

static dotcell_linux_t *new_device(const char *path, const device_kind_t *kind, port_use_t use,
                                   const dotcell_linux_pins_t *pins) {
    size_t path_size = strlen(path) + 1;
    dotcell_linux_t *device = calloc(1, sizeof *device + path_size);
    if (!device)
        return NULL;
    device->path = memcpy(device->name, path, path_size);
    device->kind = kind;
    device->use = use;
    if (pins)
        device->pins = *pins;
    device->fd = device->lines_fd = -1;
    return device;
}

dotcell_linux_t *dotcell_linux_open(const char *path, const dotcell_linux_pins_t *pins,
                                    dotcell_config_t *config) {
    /* dotcell_find_backpack() takes a configuration that has no bus yet. */
    port_use_t use = config->bus ? (port_use_t)config->bus->port_use : USES_I2C_REGISTER;
    dotcell_linux_t *device = new_device(path, kind_of(use, pins), use, pins);
    if (!device)
        return NULL;
    if (device->kind == &dotcell_linux_spi_rs) {
        const char *chip = *device->pins.rs_chip ? device->pins.rs_chip : DOTCELL_LINUX_HEADER_GPIO;
        device->rs_line = new_device(chip, &dotcell_linux_gpio, use, pins);
        if (!device->rs_line) {
            free(device);
            return NULL;
        }
    }
    device->bus_hz = config->bus_hz;
    config->port = (dotcell_port_t){.context = device, .now_us = now_us, .delay_us = dotcell_linux_delay_us};
    if (use == USES_SPI_AND_RS && !pins)
        return device; /* dotcell_init() refuses a port that cannot write. */
    if (device->kind != &dotcell_linux_gpio) {
        config->port.write = write_bytes;
        config->port.read = device->kind == &dotcell_linux_i2c ? dotcell_linux_read_i2c : NULL;
        if (!config->max_transfer)
            config->max_transfer = device->kind->usual_transfer ? device->kind->usual_transfer : UINT16_MAX;
    } else if (pins) {
        config->port.set_pins = dotcell_linux_set_pins;
        config->port.get_pins = pins->has_rw ? dotcell_linux_get_pins : NULL;
    }
    return device;
}

const char *dotcell_linux_file(dotcell_linux_t *device) {
    if (!device->has_turn && device->kind->find)
        (void)device->kind->find(device);
    return device->path;
}

void dotcell_linux_identify(dotcell_linux_t *device, char *text, size_t size) {
    struct stat file;
    if (stat(dotcell_linux_file(device), &file) == 0)
        (void)snprintf(text, size, "%llx:%llx", (unsigned long long)file.st_dev,
                       (unsigned long long)file.st_ino);
    else
        (void)snprintf(text, size, "%s",
                       device->name + (strlen(device->name) < size ? 0 : strlen(device->name) - size + 1));
}

const char *dotcell_linux_error(const dotcell_linux_t *device) {
    return device->error;
}

void dotcell_linux_close(dotcell_linux_t *device) {
    if (!device)
        return;
    dotcell_linux_disconnect(device);
    free(device->rs_line);
    free(device);
}
