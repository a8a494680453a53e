/* Starting the program, and finding everything that it started. */
#include "run.h"

#include <errno.h>
#include <glob.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CANNOT_EXECUTE = 126, NOT_FOUND = 127 };

typedef struct {
    int error;
    struct iovec data;
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int))];
    struct msghdr header;
} parcel_t;

static void prepare_parcel(parcel_t *parcel) {
    *parcel = (parcel_t){.data = {&parcel->error, sizeof parcel->error}};
    parcel->header = (struct msghdr){.msg_iov = &parcel->data,
                                     .msg_iovlen = 1,
                                     .msg_control = parcel->control,
                                     .msg_controllen = sizeof parcel->control};
}

/* From here on the child must make no intercepted call until the parent has the listener. */
static void send_listener(int socket, bool reads_and_writes) {
    parcel_t parcel;
    prepare_parcel(&parcel);
    int listener = intercept_calls(reads_and_writes);
    parcel.error = listener < 0 ? errno : 0;
    struct cmsghdr *part = CMSG_FIRSTHDR(&parcel.header);
    part->cmsg_len = CMSG_LEN(sizeof listener);
    part->cmsg_level = SOL_SOCKET;
    part->cmsg_type = SCM_RIGHTS;
    memcpy(CMSG_DATA(part), &listener, sizeof listener);
    if (listener < 0)
        parcel.header.msg_controllen = 0;
    if (sendmsg(socket, &parcel.header, 0) < 0 || listener < 0)
        _exit(STATUS_IO);
}

static int receive_listener(int socket) {
    parcel_t parcel;
    prepare_parcel(&parcel);
    int listener = -1;
    if (recvmsg(socket, &parcel.header, MSG_CMSG_CLOEXEC) > 0 && CMSG_FIRSTHDR(&parcel.header))
        memcpy(&listener, CMSG_DATA(CMSG_FIRSTHDR(&parcel.header)), sizeof listener);
    if (listener < 0)
        fail(STATUS_IO,
             "cannot intercept system calls: %s; this needs Linux 5.9 or later with seccomp, and cannot be "
             "nested",
             strerror(parcel.error ? parcel.error : errno));
    return listener;
}

pid_t start_program(char **arguments, bool stdout_to_stderr, bool reads_and_writes, int *listener) {
    int sockets[2];
    (void)fflush(NULL);
    (void)prctl(PR_SET_CHILD_SUBREAPER, 1);
    pid_t child = socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, sockets) < 0 ? -1 : fork();
    if (child < 0)
        fail(STATUS_IO, "cannot start %s: %s", arguments[0], strerror(errno));
    if (child == 0) {
        sigset_t none;
        sigemptyset(&none);
        sigprocmask(SIG_SETMASK, &none, NULL);
        (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
        if (stdout_to_stderr && dup2(STDERR_FILENO, STDOUT_FILENO) < 0)
            _exit(STATUS_IO);
        if (listener)
            send_listener(sockets[1], reads_and_writes);
        execvp(arguments[0], arguments);
        int status = errno == ENOENT ? NOT_FOUND : CANNOT_EXECUTE;
        say("cannot run %s: %s; check its name and your PATH", arguments[0], strerror(errno));
        _exit(status);
    }
    close(sockets[1]);
    if (listener)
        *listener = receive_listener(sockets[0]);
    close(sockets[0]);
    (void)prctl(PR_SET_TIMERSLACK, 1);
    return child;
}

/* The parent's id is the second field after the name, which may itself hold spaces and brackets. */
static pid_t parent_in(const char *stat_path) {
    char text[512] = "";
    FILE *file = fopen(stat_path, "re");
    if (!file)
        return 0;
    size_t length = fread(text, 1, sizeof text - 1, file);
    (void)fclose(file);
    const char *name_end = strrchr(text, ')');
    return name_end && name_end + 4 < text + length ? (pid_t)strtol(name_end + 4, NULL, 10) : 0;
}

void signal_children(int signal_number) {
    glob_t processes = {0};
    (void)glob("/proc/[0-9]*/stat", GLOB_NOSORT, NULL, &processes);
    for (size_t index = 0; index < processes.gl_pathc; index++)
        if (parent_in(processes.gl_pathv[index]) == getpid())
            kill((pid_t)strtol(processes.gl_pathv[index] + strlen("/proc/"), NULL, 10), signal_number);
    globfree(&processes);
}
