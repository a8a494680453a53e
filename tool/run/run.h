/* Devices that exist only for the program under `dotcell run`.
 *
 * A seccomp filter stops the program at each system call that may concern them, and this process answers in
 * the kernel's place. That takes no privilege, and works for static programs as for dynamic ones. */
#ifndef TOOL_RUN_RUN_H
#define TOOL_RUN_RUN_H

#include "capture/wire.h"
#include "target/emulation.h"

#include <linux/gpio.h>
#include <sys/types.h>

/* One stopped system call. An answer is its result, a negative errno, or NOT_OURS. */
#define NOT_OURS INT64_MIN

typedef struct {
    int listener;
    uint64_t id;
    pid_t pid;
    int number;
    uint64_t args[6];
} call_t;

/* ---- intercept.c ---- */

/* In the child, before exec. Returns the descriptor that the calls arrive on, or -1. */
int intercept_calls(bool reads_and_writes);
bool next_call(int listener, call_t *call);
void answer_call(const call_t *call, int64_t answer);
bool copy_in(const call_t *call, void *ours, uint64_t theirs, size_t size);
bool copy_out(const call_t *call, uint64_t theirs, const void *ours, size_t size);
/* Hands `fd` over to the program, and returns its number there or a negative errno. */
int give_descriptor(const call_t *call, int fd, bool close_on_exec);

/* ---- the devices ---- */

enum { MAX_OPENS = 4096, MAX_REQUESTS = 64 };

typedef struct {
    int watch; /* a pipe whose other end is the program's; 0 if this entry is free */
    ino_t inode;
    uint32_t count, offsets[GPIO_V2_LINES_MAX];
    char consumer[GPIO_MAX_NAME_SIZE];
} line_request_t;

typedef struct {
    bool output, high, active_low;
} line_state_t;

#define GPIO_CHIP_PATH "/dev/gpiochip0"

/* This stands for a device's file. Its inode is 0 if the program has no such device. */
typedef struct {
    int file; /* Each open() gets a description of this file, so that locks work. */
    ino_t inode;
} node_t;

typedef struct {
    dotcell_emu_t *emu;
    uint64_t started_at; /* the real time at which the emulated one was 0 */
    char path[64];
    const char *link;
    /* The first is I2C or spidev, and the second is the GPIO chip. A module may be on both. */
    node_t bus_node, gpio_node;
    dev_t file_system;
    uint32_t opens;
    /* I2C */
    bool smbus_only;
    uint8_t addresses[MAX_OPENS];
    /* GPIO */
    int lines[SIGNAL_COUNT];
    bool light_is_low;
    uint32_t line_count;
    line_state_t line_states[GPIO_LINE_LIMIT];
    line_request_t requests[MAX_REQUESTS];
    /* SPI */
    uint32_t spi_mode, spi_hz;
    /* Serial */
    int terminal, terminal_far_end;
    bool baud_is_fixed;
    uint64_t serial_ns; /* spent on the line, by which emulated time is ahead of real time */
} devices_t;

/* devices.c */
void devices_open(devices_t *devices, emulation_t *emulation);
int64_t devices_serve(devices_t *devices, const call_t *call);
/* Brings emulated time up to real time, and returns it. */
uint64_t devices_catch_up(devices_t *devices);
/* Keeps the program waiting for as long as a real bus would. */
void devices_wait_for_bus(const devices_t *devices);

int64_t serve_path_call(devices_t *devices, const call_t *call);
int64_t serve_i2c(devices_t *devices, const call_t *call, uint8_t *address);
int64_t serve_spi(devices_t *devices, const call_t *call);
/* Gives the module the levels of the GPIO lines that are wired to it. */
void drive_module(devices_t *devices);
/* `request` is NULL for a call on the chip itself. */
int64_t serve_gpio(devices_t *devices, const call_t *call, const line_request_t *request);

/* terminal.c */
void open_terminal(devices_t *devices);
/* Returns whether there was anything to read. */
bool serve_terminal(devices_t *devices);

/* ---- children.c ---- */

/* Starts the program; `listener` gets the descriptor for its calls, if it is not NULL. */
pid_t start_program(char **arguments, bool stdout_to_stderr, bool reads_and_writes, int *listener);
/* Signals those that are this process's children by now, orphans included. */
void signal_children(int signal_number);

#endif
