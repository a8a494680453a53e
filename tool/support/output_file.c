#include "support.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static output_file_t *files;

static void remove_unfinished(void) {
    for (const output_file_t *file = files; file; file = file->next)
        if (file->temporary)
            unlink(file->temporary);
}

static void on_fatal_signal(int signal_number) {
    remove_unfinished();
    (void)raise(signal_number);
}

static bool arrange_clean_up(void) {
    static const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    struct sigaction action = {.sa_handler = on_fatal_signal, .sa_flags = (int)SA_RESETHAND};
    for (size_t index = 0; index < COUNT_OF(fatal); index++) {
        struct sigaction before;
        if (sigaction(fatal[index], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            sigaction(fatal[index], &action, NULL);
    }
    return atexit(remove_unfinished) == 0;
}

__attribute__((noreturn)) static void fail_to_write(const output_file_t *file) {
    fail(STATUS_IO, "cannot write %s: %s; give a file in a directory that exists and that you may write to",
         file->name, strerror(errno));
}

static FILE *open_beside(output_file_t *file, const struct stat *existing) {
    if (existing && access(file->name, W_OK) < 0)
        return NULL;
    file->target = existing ? realpath(file->name, NULL) : strdup(file->name);
    char *temporary = NULL;
    if (!file->target || asprintf(&temporary, "%s.XXXXXX", file->target) < 0)
        return NULL;
    file->temporary = temporary;
    int fd = mkostemp(temporary, O_CLOEXEC);
    if (fd < 0)
        return NULL;
    mode_t mask = umask(0);
    umask(mask);
    (void)fchmod(fd, existing ? existing->st_mode & 0777 : 0666 & ~mask);
    return fdopen(fd, "w");
}

output_file_t *output_open(const char *name) {
    if (!name)
        return NULL;
    output_file_t *file = calloc(1, sizeof *file);
    if (!file || (!files && !arrange_clean_up()))
        fail(STATUS_IO, "out of memory");
    *file = (output_file_t){.name = name, .next = files};
    files = file;
    struct stat status;
    bool exists = stat(name, &status) == 0;
    if (strcmp(name, "-") == 0 || strcmp(name, "/dev/stdout") == 0)
        file->stream = stdout;
    else if (exists && !S_ISREG(status.st_mode))
        file->stream = fopen(name, "we");
    else
        file->stream = open_beside(file, exists ? &status : NULL);
    if (!file->stream)
        fail_to_write(file);
    return file;
}

void output_commit(output_file_t *file) {
    if (fflush(file->stream) != 0 || ferror(file->stream) ||
        (file->temporary && fsync(fileno(file->stream)) < 0))
        fail_to_write(file);
    if ((file->stream != stdout && fclose(file->stream) != 0) ||
        (file->temporary && rename(file->temporary, file->target) < 0))
        fail_to_write(file);
    free(file->temporary);
    file->temporary = NULL;
}
