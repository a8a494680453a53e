/* Makes the device's name exist: for open(), and for the checks that libraries make first. */
#include "run.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

/* libgpiod wants a chip's device number to be the one that sysfs gives. */
#define SYSFS_NUMBER "/sys/bus/gpio/devices/gpiochip0/dev"
#define DEVICE_NUMBER "254:0\n"
enum { DEVICE_MAJOR = 254, PAGE = 4096 };

typedef enum { OPEN, STAT, STATX, ACCESS, READLINK } kind_t;

static const struct {
    int number;
    kind_t kind;
    size_t path;
} path_calls[] = {
#define PATH_CALL(name, kind, path) {SYS_##name, kind, path},
#include "path_calls.inc.h"
};

/* Page by page, because the one after the text's end may not be there. */
static bool read_path(const call_t *call, uint64_t address, char path[PATH_MAX]) {
    for (size_t done = 0; done < PATH_MAX;) {
        size_t piece = smaller(PAGE - (size_t)((address + done) % PAGE), PATH_MAX - done);
        if (!copy_in(call, path + done, address + done, piece))
            return false;
        if (memchr(path + done, '\0', piece))
            return true;
        done += piece;
    }
    return false;
}

static bool stat_directory_of(const char *base, const char *path, struct stat *directory) {
    char name[PATH_MAX + 64] = "";
    append(name, sizeof name, "%s/%.*s.", *path == '/' ? "" : base, (int)(basename(path) - path), path);
    return stat(name, directory) == 0;
}

static bool names_file(const call_t *call, int relative_to, const char *path, const char *file) {
    if (!file || strcmp(basename(path), basename(file)) != 0)
        return false;
    char base[64] = "";
    struct stat theirs;
    struct stat ours;
    if (relative_to == AT_FDCWD)
        append(base, sizeof base, "/proc/%d/cwd", call->pid);
    else
        append(base, sizeof base, "/proc/%d/fd/%d", call->pid, relative_to);
    return stat_directory_of(base, path, &theirs) && stat_directory_of(".", file, &ours) &&
           theirs.st_dev == ours.st_dev && theirs.st_ino == ours.st_ino;
}

/* The offset of each description tells it from the others, as a device's own state would. */
static int open_device(devices_t *devices, const node_t *node) {
    char name[64] = "";
    append(name, sizeof name, "/proc/self/fd/%d", node->file);
    int fd = open(name, O_RDWR | O_CLOEXEC);
    uint32_t slot = devices->opens++ % MAX_OPENS;
    devices->addresses[slot] = 0;
    if (fd >= 0)
        (void)lseek(fd, slot, SEEK_SET);
    return fd;
}

static int open_text(const char *text) {
    int fd = memfd_create("dotcell", MFD_CLOEXEC);
    if (fd >= 0 && pwrite(fd, text, strlen(text), 0) < 0) {
        close(fd);
        return -1;
    }
    return fd;
}

static int64_t describe_device(const node_t *node, const call_t *call, kind_t kind, size_t path) {
    if (kind == STATX) {
        struct statx status = {.stx_mask = STATX_BASIC_STATS,
                               .stx_blksize = PAGE,
                               .stx_nlink = 1,
                               .stx_mode = S_IFCHR | 0666,
                               .stx_ino = node->inode,
                               .stx_rdev_major = DEVICE_MAJOR};
        return copy_out(call, call->args[4], &status, sizeof status) ? 0 : -EFAULT;
    }
    struct stat status = {.st_ino = node->inode,
                          .st_nlink = 1,
                          .st_mode = S_IFCHR | 0666,
                          .st_rdev = makedev(DEVICE_MAJOR, 0),
                          .st_blksize = PAGE};
    return copy_out(call, call->args[path + 1], &status, sizeof status) ? 0 : -EFAULT;
}

int64_t serve_path_call(devices_t *devices, const call_t *call) {
    size_t index = 0;
    while (index < COUNT_OF(path_calls) && path_calls[index].number != call->number)
        index++;
    char path[PATH_MAX];
    if (index == COUNT_OF(path_calls) || !read_path(call, call->args[path_calls[index].path], path))
        return NOT_OURS;
    kind_t kind = path_calls[index].kind;
    size_t argument = path_calls[index].path;
    int relative_to = argument ? (int)call->args[0] : AT_FDCWD;
    bool is_number = devices->line_count && strcmp(path, SYSFS_NUMBER) == 0;
    bool is_chip = devices->line_count && names_file(call, relative_to, path, GPIO_CHIP_PATH);
    const node_t *node = is_chip || !devices->bus_node.inode ? &devices->gpio_node : &devices->bus_node;
    /* The link is a real one, so the kernel can read it, but not follow it. */
    if (!is_number && !is_chip && !names_file(call, relative_to, path, devices->path) &&
        (kind == READLINK || !names_file(call, relative_to, path, devices->link)))
        return NOT_OURS;
    switch (kind) {
    case OPEN:
        return give_descriptor(call, is_number ? open_text(DEVICE_NUMBER) : open_device(devices, node),
                               call->args[argument + 1] & O_CLOEXEC);
    case ACCESS: return 0;
    case READLINK: return -EINVAL;
    default: return describe_device(node, call, kind, argument);
    }
}
