/* Decides where and when the service's state is saved, and replaces the file whole or not at all.
 *
 * No trouble with the file stops the service, which says what is wrong and goes on without it. */
#include "state.h"
#include "support/support.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The file may be on an SD card, which a screen that changes all day would wear out. So saves come from an
 * allowance, which regains one at each REFILL_NS. A change of the light is always saved promptly, and so is a
 * screen whose client has gone, while the allowance lasts. Everything else waits until REFILL_NS after the
 * last save. */
enum { SAVE_ALLOWANCE = 1000 };
#define REFILL_NS (30 * NS_PER_S)
#define RETRY_NS (2 * NS_PER_S)
/* Writing to a disk takes time, so the display is served first, but for no longer than this. */
#define LONGEST_DELAY_NS (100 * NS_PER_MS)

static boot_time_t read_boot_time(void) {
    boot_time_t now = {.ms_since_boot = real_ns() / NS_PER_MS};
    FILE *file = fopen("/proc/sys/kernel/random/boot_id", "re");
    if (!file || fscanf(file, "%39s", now.boot_id) != 1)
        append(now.boot_id, sizeof now.boot_id, "unknown");
    if (file)
        (void)fclose(file);
    return now;
}

/* Returns the file, or NULL. In a shared folder a stranger could put a file there, so it has to be this
 * user's. */
static FILE *open_own_file(const char *path) {
    struct stat status;
    int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
    if (fd < 0 && errno == ENOENT)
        return NULL;
    bool is_own = fd >= 0 && fstat(fd, &status) == 0 && S_ISREG(status.st_mode) && status.st_uid == geteuid();
    FILE *file = is_own ? fdopen(fd, "r") : NULL;
    if (!file)
        say("%s is not a file that this user saved, so the service starts without it", path);
    if (!file && fd >= 0)
        close(fd);
    return file;
}

/* A file that cannot be parsed may be from a newer release, so it is renamed before a save replaces it. */
static void set_aside(const state_file_t *file) {
    char aside[sizeof file->path + 16] = "";
    append(aside, sizeof aside, "%s.unread", file->path);
    say("%s is damaged, or from a newer dotcell, so the service starts without it; it is kept as %s",
        file->path, rename(file->path, aside) == 0 ? aside : file->path);
}

static void note_saved(service_t *service) {
    service->has_unsaved_light = service->has_unsaved_screens = service->has_unsaved_updates = false;
}

static bool has_unsaved(const service_t *service) {
    return service->has_unsaved_light || service->has_unsaved_screens || service->has_unsaved_updates;
}

void state_file_open(state_file_t *file, service_t *service, const char *socket_path) {
    const char *folder = getenv("STATE_DIRECTORY");
    *file = (state_file_t){.saves_left = SAVE_ALLOWANCE, .unsaved_since_ns = FOREVER};
    if (folder && *folder)
        append(file->path, sizeof file->path, "%s/%s.state", folder, basename(socket_path));
    else
        append(file->path, sizeof file->path, "%s.state", socket_path);
    FILE *in = open_own_file(file->path);
    if (!in)
        return;
    boot_time_t now = read_boot_time();
    if (!read_state(in, service, &now))
        set_aside(file);
    (void)fclose(in);
    note_saved(service);
}

/* Returns 0, or the number of the error. */
static int write_new_file(const char *path, const service_t *service) {
    int fd = open(path, O_WRONLY | O_CLOEXEC | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR);
    FILE *out = fd < 0 ? NULL : fdopen(fd, "w");
    if (!out) {
        int error = errno;
        if (fd >= 0)
            close(fd);
        return error;
    }
    boot_time_t now = read_boot_time();
    write_state(out, service, &now);
    int error = fflush(out) != 0 || ferror(out) || fsync(fd) < 0 ? errno : 0;
    return fclose(out) != 0 && !error ? errno : error;
}

/* Returns 0, or the number of the error. */
static int replace_file(const state_file_t *file, const service_t *service) {
    char temporary[sizeof file->path + 16] = "";
    append(temporary, sizeof temporary, "%s.new", file->path);
    unlink(temporary); /* A service that was killed may have left it. */
    if (!has_state(service))
        return unlink(file->path) < 0 && errno != ENOENT ? errno : 0;
    int error = write_new_file(temporary, service);
    if (!error && rename(temporary, file->path) < 0)
        error = errno;
    if (error)
        unlink(temporary);
    return error;
}

/* A new name reaches the disk only when its folder does. */
static void sync_folder(const state_file_t *file) {
    char folder[sizeof file->path + 1] = "";
    append(folder, sizeof folder, "%.*s.", (int)(basename(file->path) - file->path), file->path);
    int fd = open(folder, O_RDONLY | O_CLOEXEC | O_DIRECTORY);
    if (fd < 0)
        return;
    (void)fsync(fd);
    close(fd);
}

static void save(state_file_t *file, service_t *service) {
    uint64_t start_ns = real_ns();
    int error = replace_file(file, service);
    if (error && !file->has_failed)
        say("cannot save %s: %s; a restart will forget the light and the screens, unless STATE_DIRECTORY "
            "names a folder that only this user may write to",
            file->path, strerror(error));
    file->has_failed = error != 0;
    if (error) {
        file->rest_until_ns = service->now_ns + RETRY_NS;
        return;
    }
    sync_folder(file);
    file->unsaved_since_ns = FOREVER;
    file->rest_until_ns = service->now_ns + 4 * (real_ns() - start_ns);
    file->update_due_ns = service->now_ns + REFILL_NS;
    file->saves_left -= file->saves_left > 0;
    note_saved(service);
}

uint64_t state_file_update(state_file_t *file, service_t *service, bool display_is_busy) {
    if (service->now_ns >= file->refilled_at_ns + REFILL_NS) {
        file->refilled_at_ns = service->now_ns;
        file->saves_left += file->saves_left < SAVE_ALLOWANCE;
    }
    if (!has_unsaved(service))
        return FOREVER;
    file->unsaved_since_ns = sooner(file->unsaved_since_ns, service->now_ns);
    uint64_t due =
        later(file->rest_until_ns, file->unsaved_since_ns + (display_is_busy ? LONGEST_DELAY_NS : 0));
    bool is_urgent = service->has_unsaved_light || (service->has_unsaved_screens && file->saves_left);
    if (!is_urgent)
        due = later(due, file->update_due_ns);
    if (service->now_ns < due)
        return due;
    save(file, service);
    return file->has_failed ? file->rest_until_ns : FOREVER;
}

void state_file_close(state_file_t *file, service_t *service, bool keeps_state) {
    if (!keeps_state)
        unlink(file->path);
    else if (has_unsaved(service))
        save(file, service);
}
