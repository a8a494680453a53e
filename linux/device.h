/* What the kinds of Linux device have in common. */
#ifndef DOTCELL_LINUX_DEVICE_H
#define DOTCELL_LINUX_DEVICE_H

#include "bus/addresses.h"
#include "bus/port_use.h"
#include "dotcell_linux.h"

/* The GPIO chip of a Raspberry Pi's header, whose number changes between kernels. */
#define DOTCELL_LINUX_HEADER_GPIO "gpio"

typedef struct {
    const char *if_missing;  /* what to do when there is no such file */
    const char *usual_group; /* that gives access */
    uint16_t usual_transfer;
    /* Finds the file for a name that is none; may be NULL. */
    int (*find)(dotcell_linux_t *device);
    /* Sets the device up once it is open. */
    int (*prepare)(dotcell_linux_t *device);
    /* NULL for pins. */
    int (*write)(dotcell_linux_t *device, uint8_t address, const uint8_t *bytes, size_t count);
} device_kind_t;

struct dotcell_linux {
    const device_kind_t *kind;
    port_use_t use;
    int fd, lines_fd;
    uint8_t address, selected; /* the display's, and the last one used */
    bool has_turn;
    bool never_waits; /* for its turn: the write fails instead, and `is_taken` says why */
    bool is_taken;
    uint32_t bus_hz;
    unsigned long i2c_functions;
    bool silence_explained;
    dotcell_linux_pins_t pins;
    uint16_t levels;
    dotcell_linux_t *rs_line; /* Beside spidev, this second device drives RS. It is NULL on other buses. */
    char error[640];
    void (*on_long_wait)(const char *reason); /* may be NULL */
    const char *path;                         /* the name, or the file that was found for it */
    char found[32];
    char name[];
};

extern const device_kind_t dotcell_linux_i2c, dotcell_linux_gpio, dotcell_linux_shift_gpio,
    dotcell_linux_serial, dotcell_linux_spi, dotcell_linux_shift_spi, dotcell_linux_spi_rs;

/* device.c */
int dotcell_linux_connect(dotcell_linux_t *device);
/* Closes its files, which lets other programs have the display. The next write connects again. */
void dotcell_linux_disconnect(dotcell_linux_t *device);
int dotcell_linux_open_file(dotcell_linux_t *device);
/* Both return DOTCELL_ERROR_IO; the second also closes the device, so that the next write opens it afresh. */
__attribute__((format(printf, 2, 3))) int dotcell_linux_explain(dotcell_linux_t *device, const char *format,
                                                                ...);
int dotcell_linux_lost(dotcell_linux_t *device);
/* Returns the time of CLOCK_MONOTONIC. */
uint64_t dotcell_linux_now_ns(void);
void dotcell_linux_delay_us(void *context, uint32_t us);

/* Returns the number that tells a display from others on the same device. On I2C that is the `address` given.
 */
uint16_t dotcell_linux_place(const dotcell_linux_t *device, uint8_t address);
/* Returns the path of the device's file, which need not exist. It looks the file up if the name is not a
 * path. */
const char *dotcell_linux_file(dotcell_linux_t *device);
/* Says which file it is, the same under any of its names; or, while there is none, which name. */
void dotcell_linux_identify(dotcell_linux_t *device, char *text, size_t size);

/* gpio.c */
int dotcell_linux_set_pins(void *context, uint16_t levels);
int dotcell_linux_get_pins(void *context);

/* i2c.c */
int dotcell_linux_read_i2c(void *context, uint8_t address, uint8_t *bytes, size_t count);
int dotcell_linux_i2c_functions(dotcell_linux_t *device);
int dotcell_linux_smbus(const dotcell_linux_t *device, bool reading, uint8_t command, uint32_t size,
                        void *data);

/* i2c_probe.c */
typedef enum { ANSWER_NONE, ANSWER_KERNEL, ANSWER_WRITE_ONLY, ANSWER_STEADY, ANSWER_REGISTERS } i2c_answer_t;
i2c_answer_t dotcell_linux_probe(const dotcell_linux_t *device, uint8_t address);

#endif
