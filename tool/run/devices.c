/* Sets the device up, keeps its time, and passes each call to whoever serves it. */
#include "run.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define SLEEP_MARGIN_NS UINT64_C(100000) /* oversleeping would hide a program's missing delays */
enum { RASPBERRY_PI_LINES = 54 };

static node_t make_node(devices_t *devices) {
    struct stat status;
    int file = memfd_create("dotcell", MFD_CLOEXEC | MFD_ALLOW_SEALING);
    /* Sealed, so that a write which is not intercepted fails instead of vanishing. */
    if (file < 0 || fcntl(file, F_ADD_SEALS, F_SEAL_GROW) < 0 || fstat(file, &status) < 0)
        fail(STATUS_IO, "cannot make the device: %s", strerror(errno));
    devices->file_system = status.st_dev;
    return (node_t){file, status.st_ino};
}

static void wire_gpio(devices_t *devices, const emulation_t *emulation) {
    devices->gpio_node = make_node(devices);
    devices->light_is_low = read_gpio_lines(emulation->options, &emulation->hardware, devices->lines);
    devices->line_count = RASPBERRY_PI_LINES;
    for (signal_t signal = 0; signal < SIGNAL_COUNT; signal++)
        if (devices->lines[signal] >= (int)devices->line_count)
            devices->line_count = (uint32_t)devices->lines[signal] + 1;
    drive_module(devices);
}

void devices_open(devices_t *devices, emulation_t *emulation) {
    const options_t *options = emulation->options;
    dotcell_emu_bus_t bus = emulation->config.bus;
    devices->emu = &emulation->emu;
    devices->link = options->values[OPTION_LINK];
    devices->smbus_only = option_flag(options, OPTION_SMBUS_ONLY);
    devices->baud_is_fixed = options->values[OPTION_BAUD] != NULL;
    devices->spi_hz = dotcell_emu_config(&emulation->emu)->bus_hz;
    devices->terminal = -1;
    devices->started_at = real_ns();
    if (bus == DOTCELL_EMU_SERIAL) {
        open_terminal(devices);
        return;
    }
    append(devices->path, sizeof devices->path, "%s",
           is_i2c(bus)                   ? "/dev/i2c-1"
           : emulation->hardware.on_gpio ? GPIO_CHIP_PATH
                                         : "/dev/spidev0.0");
    if (!emulation->hardware.on_gpio)
        devices->bus_node = make_node(devices);
    if (emulation->hardware.has_lines)
        wire_gpio(devices, emulation);
}

uint64_t devices_catch_up(devices_t *devices) {
    dotcell_emu_advance(devices->emu, real_ns() - devices->started_at + devices->serial_ns);
    return dotcell_emu_now(devices->emu);
}

void devices_wait_for_bus(const devices_t *devices) {
    uint64_t end = devices->started_at + dotcell_emu_now(devices->emu);
    sleep_until(end - SLEEP_MARGIN_NS);
    while (real_ns() < end && !stop_requested())
        continue;
}

static uint8_t *address_of_description(devices_t *devices, const call_t *call) {
    char name[64] = "";
    char text[64] = "";
    append(name, sizeof name, "/proc/%d/fdinfo/%d", call->pid, (int)call->args[0]);
    int fd = open(name, O_RDONLY | O_CLOEXEC);
    if (fd >= 0) {
        if (read(fd, text, sizeof text - 1) < 0)
            *text = '\0';
        close(fd);
    }
    return &devices->addresses[strtoul(text + strcspn(text, "0123456789"), NULL, 10) % MAX_OPENS];
}

int64_t devices_serve(devices_t *devices, const call_t *call) {
    if (call->number != SYS_ioctl && call->number != SYS_read && call->number != SYS_write)
        return serve_path_call(devices, call);
    (void)devices_catch_up(devices);
    char name[64] = "";
    struct stat file;
    append(name, sizeof name, "/proc/%d/fd/%d", call->pid, (int)call->args[0]);
    if (stat(name, &file) < 0)
        return NOT_OURS;
    for (const line_request_t *request = devices->requests; request != devices->requests + MAX_REQUESTS;
         request++)
        if (request->watch && request->inode == file.st_ino && S_ISFIFO(file.st_mode))
            return serve_gpio(devices, call, request);
    if (file.st_dev == devices->file_system && file.st_ino == devices->gpio_node.inode)
        return serve_gpio(devices, call, NULL);
    if (file.st_dev != devices->file_system || file.st_ino != devices->bus_node.inode)
        return NOT_OURS;
    int64_t answer = is_i2c(dotcell_emu_config(devices->emu)->bus)
                         ? serve_i2c(devices, call, address_of_description(devices, call))
                         : serve_spi(devices, call);
    devices_wait_for_bus(devices);
    return answer;
}
