/* The seccomp filter, and access to the program that it stops. */
#include "run.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <linux/spi/spidev.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#if defined(__x86_64__)
#define OWN_ARCHITECTURE AUDIT_ARCH_X86_64
#elif defined(__aarch64__)
#define OWN_ARCHITECTURE AUDIT_ARCH_AARCH64
#elif defined(__arm__)
#define OWN_ARCHITECTURE AUDIT_ARCH_ARM
#elif defined(__i386__)
#define OWN_ARCHITECTURE AUDIT_ARCH_I386
#elif defined(__riscv) && __riscv_xlen == 64
#define OWN_ARCHITECTURE AUDIT_ARCH_RISCV64
#else
#define OWN_ARCHITECTURE 0 /* matches nothing, and is refused below */
#endif

/* From Linux 5.19 and 6.6, and only improvements: older headers and kernels do without. */
#define WAIT_KILLABLE (1U << 5)
#define SET_LISTENER_FLAGS SECCOMP_IOW(4, __u64)
#define WAKE_ON_SAME_CPU 1UL

#define LOAD(field) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, field))
#define STOP BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_USER_NOTIF)
#define ALLOW BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)
#define STOP_IF(value) BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, value, 0, 1), STOP
enum { I2C_IOCTL_TYPE = 0x07, GPIO_IOCTL_TYPE = 0xB4 };

int intercept_calls(bool reads_and_writes) {
    struct sock_filter program[] = {
        LOAD(arch), BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, OWN_ARCHITECTURE, 1, 0), ALLOW, LOAD(nr),
#define PATH_CALL(name, kind, path) STOP_IF(SYS_##name),
#include "path_calls.inc.h"
        /* ioctl, for the three kinds of device */
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_ioctl, 0, 9), LOAD(args[1]),
        BPF_STMT(BPF_ALU | BPF_AND | BPF_K, 0xFF00), STOP_IF(I2C_IOCTL_TYPE << 8),
        STOP_IF(GPIO_IOCTL_TYPE << 8), STOP_IF(SPI_IOC_MAGIC << 8), ALLOW,
        /* read and write, other than on the standard streams */
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_read, 2, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_write, 1, 0), ALLOW, LOAD(args[0]),
        BPF_JUMP(BPF_JMP | BPF_JGT | BPF_K, reads_and_writes ? STDERR_FILENO : UINT32_MAX, 0, 1), STOP,
        ALLOW};
    struct sock_fprog filter = {COUNT_OF(program), program};
    errno = ENOSYS;
    if (!OWN_ARCHITECTURE || prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) < 0)
        return -1;
    long listener = syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER,
                            SECCOMP_FILTER_FLAG_NEW_LISTENER | WAIT_KILLABLE, &filter);
    if (listener < 0 && errno == EINVAL)
        listener = syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_NEW_LISTENER, &filter);
    if (listener >= 0)
        (void)ioctl((int)listener, SET_LISTENER_FLAGS, WAKE_ON_SAME_CPU);
    return (int)listener;
}

bool next_call(int listener, call_t *call) {
    struct seccomp_notif notice = {0};
    if (ioctl(listener, SECCOMP_IOCTL_NOTIF_RECV, &notice) < 0)
        return false;
    *call = (call_t){listener, notice.id, (pid_t)notice.pid, notice.data.nr, {0}};
    memcpy(call->args, notice.data.args, sizeof call->args);
    return true;
}

void answer_call(const call_t *call, int64_t answer) {
    struct seccomp_notif_resp response = {.id = call->id};
    if (answer == NOT_OURS)
        response.flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE;
    else if (answer < 0)
        response.error = (int32_t)answer;
    else
        response.val = answer;
    (void)ioctl(call->listener, SECCOMP_IOCTL_NOTIF_SEND, &response); /* fails only if the program has gone */
}

static struct iovec remote(uint64_t address, size_t size) {
    return (struct iovec){(void *)(uintptr_t)address, size};
}

bool copy_in(const call_t *call, void *ours, uint64_t theirs, size_t size) {
    struct iovec from = remote(theirs, size);
    return process_vm_readv(call->pid, &(struct iovec){ours, size}, 1, &from, 1, 0) == (ssize_t)size;
}

bool copy_out(const call_t *call, uint64_t theirs, const void *ours, size_t size) {
    struct iovec from = remote((uintptr_t)ours, size);
    struct iovec to = remote(theirs, size);
    return process_vm_writev(call->pid, &from, 1, &to, 1, 0) == (ssize_t)size;
}

int give_descriptor(const call_t *call, int fd, bool close_on_exec) {
    struct seccomp_notif_addfd gift = {
        .id = call->id, .srcfd = (uint32_t)fd, .newfd_flags = close_on_exec ? O_CLOEXEC : 0};
    int theirs = fd < 0 ? -1 : ioctl(call->listener, SECCOMP_IOCTL_NOTIF_ADDFD, &gift);
    int error = errno;
    if (fd >= 0)
        close(fd);
    return theirs < 0 ? -error : theirs;
}
