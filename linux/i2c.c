/* i2c-dev: one write() for each transaction, or SMBus calls where the adapter has nothing else. */
#include "device.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { ST7032_MORE = 0x80 };
enum { USUAL_TRANSFER = 48 }; /* USB adapters refuse more than 54 or 61 bytes */

int dotcell_linux_i2c_functions(dotcell_linux_t *device) {
    if (ioctl(device->fd, I2C_FUNCS, &device->i2c_functions) < 0)
        return dotcell_linux_explain(device, "%s is not an I2C bus; those are named like /dev/i2c-1",
                                     device->path);
    return DOTCELL_OK;
}

int dotcell_linux_smbus(const dotcell_linux_t *device, bool reading, uint8_t command, uint32_t size,
                        void *data) {
    struct i2c_smbus_ioctl_data call = {reading ? I2C_SMBUS_READ : I2C_SMBUS_WRITE, command, size, data};
    return ioctl(device->fd, I2C_SMBUS, &call);
}

static int select_address(dotcell_linux_t *device) {
    if (ioctl(device->fd, I2C_SLAVE, (unsigned long)device->address) == 0)
        return DOTCELL_OK;
    if (errno != EBUSY)
        return dotcell_linux_lost(device);
    return dotcell_linux_explain(
        device, "a kernel driver owns 0x%02x on %s; unbind it, or remove its device tree overlay",
        device->address, device->path);
}

static int prepare(dotcell_linux_t *device) {
    int status = dotcell_linux_i2c_functions(device);
    return status < 0 ? status : select_address(device);
}

static int explain_silence(dotcell_linux_t *device) {
    if (device->silence_explained)
        return DOTCELL_ERROR_NO_ACK; /* a missing module is retried for ever, but the bus is searched once */
    device->silence_explained = true;
    uint8_t other = 0;
    for (uint8_t address = 0x7F; address && !other; address--)
        if (address != device->address && dotcell_linux_probe(device, address) > ANSWER_KERNEL)
            other = address;
    (void)select_address(device);
    if (other)
        dotcell_linux_explain(
            device, "nothing answers at 0x%02x on %s, but something does at 0x%02x; try that address",
            device->address, device->path, other);
    else
        dotcell_linux_explain(device, "nothing answers at 0x%02x on %s; check power, SDA and SCL",
                              device->address, device->path);
    return DOTCELL_ERROR_NO_ACK;
}

static int smbus_write(const dotcell_linux_t *device, uint8_t first, const uint8_t *rest, size_t count) {
    union i2c_smbus_data data;
    if (count == 0)
        return dotcell_linux_smbus(device, false, first, I2C_SMBUS_BYTE, NULL);
    if (count == 1) {
        data.byte = rest[0];
        return dotcell_linux_smbus(device, false, first, I2C_SMBUS_BYTE_DATA, &data);
    }
    data.block[0] = (uint8_t)count;
    memcpy(data.block + 1, rest, count);
    return dotcell_linux_smbus(device, false, first, I2C_SMBUS_I2C_BLOCK_DATA, &data);
}

/* Each piece is a transaction of its own, so it has to start with a register or a control byte again. */
static int write_in_pieces(const dotcell_linux_t *device, const uint8_t *bytes, size_t count) {
    size_t most = (device->i2c_functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) ? I2C_SMBUS_BLOCK_MAX : 1;
    const uint8_t *end = bytes + count;
    uint8_t first = *bytes++;
    for (;;) {
        bool in_pairs = device->bus == &dotcell_i2c && (first & ST7032_MORE);
        size_t piece = (size_t)(end - bytes) < most ? (size_t)(end - bytes) : most;
        if (in_pairs) {
            size_t pairs = 1;
            while (pairs + 2 <= piece && (bytes[pairs] & ST7032_MORE))
                pairs += 2;
            piece = piece ? pairs : 0;
        }
        if (smbus_write(device, first, bytes, piece) < 0)
            return -1;
        bytes += piece;
        if (bytes == end)
            return (int)count;
        if (in_pairs || device->bus == &dotcell_pcf8574)
            first = *bytes++;
    }
}

static int write_transaction(dotcell_linux_t *device, const uint8_t *bytes, size_t count) {
    int written = (device->i2c_functions & I2C_FUNC_I2C) ? (int)write(device->fd, bytes, count)
                                                         : write_in_pieces(device, bytes, count);
    if (written >= 0) {
        device->silence_explained = false;
        return written;
    }
    if (errno == ENXIO || errno == EREMOTEIO || errno == EIO || errno == ETIMEDOUT)
        return explain_silence(device); /* which of these means no acknowledge is up to the adapter */
    if (errno == EINVAL || errno == EOPNOTSUPP)
        return dotcell_linux_explain(device, "%s refused a write of %zu bytes; lower --max-transfer",
                                     device->path, count);
    return dotcell_linux_lost(device);
}

const device_kind_t dotcell_linux_i2c = {
    .if_missing =
        "enable I2C (`sudo raspi-config nonint do_i2c 0` on a Raspberry Pi) and run `sudo modprobe i2c-dev`",
    .usual_group = "i2c",
    .usual_transfer = USUAL_TRANSFER,
    .prepare = prepare,
    .write = write_transaction};
