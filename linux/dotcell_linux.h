/* Ports for real modules on Linux: i2c-dev, the GPIO character device, serial ports and spidev. */
#ifndef DOTCELL_LINUX_H
#define DOTCELL_LINUX_H

#include "dotcell.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct dotcell_linux dotcell_linux_t;

/* Line offsets on the GPIO chip. A 4-bit bus uses data[4] to data[7]. */
typedef struct dotcell_linux_pins {
    uint16_t rs, e, data[8];
    uint16_t rw, backlight;
    bool has_rw, has_backlight;
    uint16_t e2;                        /* a 40x4 */
    uint16_t serial_data, clock, latch; /* a 74HC595, which needs no others */
    bool backlight_active_low;
    char rs_chip[32]; /* With dotcell_spi_rs on spidev, RS is on this GPIO chip. Empty means "gpio". */
} dotcell_linux_pins_t;

/* Fills in config's port and max_transfer for the device at `path`. config's bus says what kind of device it
 * is. The parallel buses need `pins`; a 74HC595 is on GPIO with them, and on spidev without. dotcell_spi_rs
 * needs `rs`. It is on spidev, unless `clock` and `serial_data` differ: then it is on GPIO alone, with CS on
 * `latch`. Returns NULL if memory runs out. The path "gpio" is the chip of a Raspberry Pi's header. An I2C
 * write is at most 48 bytes unless config has a max_transfer.
 *
 * The device is opened by the first write, and again after it has gone away. From then until
 * dotcell_linux_close(), other dotcell programs that want the same display wait their turn. */
DOTCELL_API dotcell_linux_t *dotcell_linux_open(const char *path, const dotcell_linux_pins_t *pins,
                                                dotcell_config_t *config);
/* Why the last write failed, and what to do about it. */
DOTCELL_API const char *dotcell_linux_error(const dotcell_linux_t *device);
DOTCELL_API void dotcell_linux_close(dotcell_linux_t *device);

#ifdef __cplusplus
}
#endif
#endif
