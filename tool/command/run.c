#include "run/run.h"
#include "commands.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#define GRACE_NS (2 * NS_PER_S) /* between SIGTERM and SIGKILL */
#define SWEEP_NS (100 * NS_PER_MS)
enum { RUNNING = -1, KILLED_BY_SIGNAL = 128 };

typedef struct {
    devices_t devices;
    int listener, exits;
    pid_t program;
    int status;
    bool any_alive;
} supervisor_t;

static const char *made_link;

static void remove_link(void) {
    unlink(made_link);
}

static void make_link(const options_t *options, const char *device) {
    if (symlink(device, options->values[OPTION_LINK]) < 0)
        fail(STATUS_IO, "cannot make the link %s: %s; give a new name in a directory that you may write to",
             options->values[OPTION_LINK], strerror(errno));
    made_link = options->values[OPTION_LINK];
    if (atexit(remove_link) != 0)
        remove_link();
}

/* The results are needed until the process ends. */
static void substitute_device(char **arguments, const char *device) {
    for (; *arguments; arguments++) {
        const char *rest = *arguments;
        size_t size = 0;
        FILE *replaced = open_memstream(arguments, &size);
        for (const char *mark; replaced && (mark = strstr(rest, "{}")) != NULL; rest = mark + 2)
            (void)fprintf(replaced, "%.*s%s", (int)(mark - rest), rest, device);
        if (!replaced || fputs(rest, replaced) < 0 || fclose(replaced) != 0)
            fail(STATUS_IO, "out of memory");
    }
}

static void reap(supervisor_t *supervisor) {
    struct signalfd_siginfo notice;
    int status = 0;
    pid_t pid = 0;
    while (read(supervisor->exits, &notice, sizeof notice) > 0)
        continue;
    while ((pid = waitpid(-1, &status, WNOHANG)) > 0)
        if (pid == supervisor->program)
            supervisor->status =
                WIFEXITED(status) ? WEXITSTATUS(status) : KILLED_BY_SIGNAL + WTERMSIG(status);
    supervisor->any_alive = pid == 0;
}

static void serve_once(supervisor_t *supervisor, uint64_t longest_ns) {
    struct pollfd sources[] = {{.fd = supervisor->listener, .events = POLLIN},
                               {.fd = supervisor->devices.terminal, .events = POLLIN},
                               {.fd = supervisor->exits, .events = POLLIN}};
    call_t call;
    if (ppoll(sources, COUNT_OF(sources), &(struct timespec){0, (long)longest_ns}, NULL) <= 0)
        return;
    if ((sources[0].revents & POLLIN) && next_call(supervisor->listener, &call))
        answer_call(&call, devices_serve(&supervisor->devices, &call));
    if (sources[1].revents)
        (void)serve_terminal(&supervisor->devices);
    if (sources[2].revents)
        reap(supervisor);
}

/* What programs write as they are told to go, such as a farewell screen, reaches only a copy of the module.
 * The copy must not call the listener or the watcher, because those record the original. */
static void end_the_rest(supervisor_t *supervisor) {
    static dotcell_emu_t copy;
    copy = *supervisor->devices.emu;
    dotcell_emu_listen(&copy, NULL);
    dotcell_emu_watch(&copy, NULL);
    supervisor->devices.emu = &copy;
    uint64_t start = real_ns();
    for (uint64_t swept = 0; supervisor->any_alive; serve_once(supervisor, SWEEP_NS)) {
        if (real_ns() - swept < SWEEP_NS)
            continue;
        swept = real_ns();
        signal_children(swept - start < GRACE_NS ? SIGTERM : SIGKILL);
    }
}

static void start(supervisor_t *supervisor, emulation_t *emulation) {
    const options_t *options = emulation->options;
    const char *device = supervisor->devices.path;
    dotcell_emu_bus_t bus = emulation->config.bus;
    sigset_t exits;
    sigemptyset(&exits);
    sigaddset(&exits, SIGCHLD);
    (void)signal(SIGCHLD, SIG_DFL);
    sigprocmask(SIG_BLOCK, &exits, NULL);
    supervisor->exits = signalfd(-1, &exits, SFD_CLOEXEC | SFD_NONBLOCK);
    if (supervisor->exits < 0 || setenv("DOTCELL_DEVICE", device, 1) < 0 ||
        setenv("DOTCELL_MODULE", emulation->hardware.module.name, 1) < 0)
        fail(STATUS_IO, "cannot prepare for %s: %s", options->arguments[0], strerror(errno));
    if (options->values[OPTION_LINK])
        make_link(options, device);
    substitute_device(options->arguments, device);
    supervisor->listener = -1;
    supervisor->status = RUNNING;
    supervisor->any_alive = true;
    supervisor->program =
        start_program(options->arguments, emulation->stdout_is_taken, !emulation->hardware.on_gpio,
                      bus == DOTCELL_EMU_SERIAL ? NULL : &supervisor->listener);
    (void)signal(SIGPIPE, SIG_IGN); /* a reader that has gone is no reason to skip the cleaning up */
}

int command_run(const options_t *options) {
    static emulation_t emulation;
    static supervisor_t supervisor;
    devices_t *devices = &supervisor.devices;
    if (!options->arguments[0])
        fail(STATUS_USAGE, "run needs a program, as in: dotcell run --bus pcf8574 -- i2cdetect -y 1");
    hardware_t hardware = read_hardware(options, NULL, NULL);
    uint64_t limit = read_seconds(options);
    emulation_open(&emulation, options, &hardware);
    emulation_start(&emulation, DOTCELL_EMU_POWERED);
    emulation.live.pinned = true;
    devices_open(devices, &emulation);
    catch_stop_signals();
    emulation_refresh(&emulation);
    start(&supervisor, &emulation);

    /* With a time limit, a daemon that the program leaves behind gets the rest of that time. */
    while (!stop_requested() &&
           (supervisor.status == RUNNING || (supervisor.any_alive && limit != FOREVER))) {
        uint64_t passed = real_ns() - devices->started_at;
        if (passed >= limit)
            break;
        serve_once(&supervisor, sooner(FRAME_NS, limit - passed));
        (void)devices_catch_up(devices);
        emulation_refresh(&emulation);
    }
    int own_status = stop_requested() ? RUNNING : supervisor.status;
    for (int left = own_status == RUNNING ? 1 : 64; left && serve_terminal(devices); left--)
        continue; /* what the program wrote last */
    if (limit != FOREVER && !stop_requested())
        dotcell_emu_advance(&emulation.emu, limit);
    end_the_rest(&supervisor);
    if (own_status <= 0)
        (void)emulation_report_silence(&emulation, options->arguments[0]);
    int status = emulation_finish(&emulation);
    return own_status > 0 ? own_status : status;
}
