/* spidev. The CFA634 has mode 3, with the pauses that its firmware needs between bytes; a 74HC595 has mode 0,
 * with CS as its latch. A controller's own serial interface has mode 3, and its RS on a GPIO line. */
#include "device.h"

#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

enum { USUAL_HZ = 18000, PAUSE_US = 55 };
enum { MOST_TRANSFERS = 32 }; /* spidev has 4096 bytes, and pads each transfer to as many as 128 */

static int prepare(dotcell_linux_t *device) {
    uint8_t mode = device->use == USES_SHIFT_REGISTER ? SPI_MODE_0 : SPI_MODE_3;
    if (ioctl(device->fd, SPI_IOC_WR_MODE, &mode) < 0)
        return dotcell_linux_explain(
            device, "%s is not an SPI device with mode %u; those are named like /dev/spidev0.0", device->path,
            mode);
    return DOTCELL_OK;
}

static int write_bytes(dotcell_linux_t *device, uint8_t address, const uint8_t *bytes, size_t count) {
    (void)address;
    for (size_t done = 0; done < count;) {
        struct spi_ioc_transfer transfers[MOST_TRANSFERS] = {0};
        size_t used = 0;
        for (; used < MOST_TRANSFERS && done < count; used++, done++) {
            transfers[used].tx_buf = (uintptr_t)&bytes[done];
            transfers[used].len = 1;
            transfers[used].speed_hz = device->bus_hz ? device->bus_hz : USUAL_HZ;
            transfers[used].delay_usecs = PAUSE_US;
            transfers[used].bits_per_word = 8;
        }
        /* CS has been high for long enough to bring the module's bit counter into step. */
        dotcell_linux_delay_us(device, PAUSE_US);
        if (ioctl(device->fd, _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, used * sizeof transfers[0]), transfers) < 0)
            return dotcell_linux_lost(device);
    }
    return (int)count;
}

static int shift_out(dotcell_linux_t *device, uint8_t address, const uint8_t *bytes, size_t count) {
    enum { USUAL_SHIFT_HZ = 1000000 };
    struct spi_ioc_transfer transfer = {.tx_buf = (uintptr_t)bytes,
                                        .len = (uint32_t)count,
                                        .speed_hz = device->bus_hz ? device->bus_hz : USUAL_SHIFT_HZ,
                                        .delay_usecs =
                                            device->rs_line ? 1 : 0, /* It keeps CS low after the last bit. */
                                        .bits_per_word = 8};
    (void)address;
    return ioctl(device->fd, SPI_IOC_MESSAGE(1), &transfer) < 0 ? dotcell_linux_lost(device) : (int)count;
}

static int write_with_rs(dotcell_linux_t *device, uint8_t rs, const uint8_t *bytes, size_t count) {
    device->rs_line->never_waits = device->never_waits;
    if (dotcell_linux_set_pins(device->rs_line, rs ? DOTCELL_PIN_RS : 0) < 0)
        return dotcell_linux_explain(device, "cannot drive RS: %.600s", device->rs_line->error);
    return shift_out(device, 0, bytes, count);
}

#define SPIDEV                                                                          \
    .if_missing = "enable SPI (`sudo raspi-config nonint do_spi 0` on a Raspberry Pi)", \
    .usual_group = "spi", .prepare = prepare
const device_kind_t dotcell_linux_spi = {SPIDEV, .write = write_bytes};
const device_kind_t dotcell_linux_shift_spi = {SPIDEV, .write = shift_out};
const device_kind_t dotcell_linux_spi_rs = {SPIDEV, .write = write_with_rs};
