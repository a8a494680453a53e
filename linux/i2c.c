/* i2c-dev: one write() for each transaction, or SMBus calls where the adapter has nothing else. */
#include "device.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { CONTROL_MORE = 0x80 };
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

static int select_address(dotcell_linux_t *device, uint8_t address) {
    if (ioctl(device->fd, I2C_SLAVE, (unsigned long)address) == 0) {
        device->selected = address;
        return DOTCELL_OK;
    }
    if (errno != EBUSY)
        return dotcell_linux_lost(device);
    int status = dotcell_linux_explain(
        device, "a kernel driver owns 0x%02x on %s; unbind it, or remove its device tree overlay", address,
        device->path);
    return address == device->address ? status : DOTCELL_ERROR_NO_ACK; /* a search passes it by */
}

static int prepare(dotcell_linux_t *device) {
    int status = dotcell_linux_i2c_functions(device);
    return status < 0 ? status : select_address(device, device->address);
}

/* Which of these means no acknowledge is up to the adapter. */
static bool means_silence(int error) {
    return error == ENXIO || error == EREMOTEIO || error == EIO || error == ETIMEDOUT;
}

/* Reading changes nothing, so it does not wait for other programs. */
int dotcell_linux_read_i2c(void *context, uint8_t address, uint8_t *bytes, size_t count) {
    dotcell_linux_t *device = context;
    int status = device->fd < 0 ? dotcell_linux_open_file(device) : DOTCELL_OK;
    if (status == DOTCELL_OK && !device->has_turn)
        status = dotcell_linux_i2c_functions(device);
    if (status == DOTCELL_OK)
        status = select_address(device, address);
    if (status < 0)
        return status;
    union i2c_smbus_data data = {0};
    bool plain = device->i2c_functions & I2C_FUNC_I2C;
    int got = plain ? (int)read(device->fd, bytes, count)
              : dotcell_linux_smbus(device, true, 0, I2C_SMBUS_BYTE, &data) < 0 ? -1
                                                                                : 1;
    if (!plain)
        *bytes = data.byte;
    return got >= 0 ? got : means_silence(errno) ? DOTCELL_ERROR_NO_ACK : dotcell_linux_lost(device);
}

static int explain_silence(dotcell_linux_t *device) {
    if (device->selected != device->address) {
        dotcell_linux_explain(device,
                              "no light answers at 0x%02x on %s; without its address it is searched for",
                              device->selected, device->path);
        return DOTCELL_ERROR_NO_ACK;
    }
    if (device->silence_explained)
        return DOTCELL_ERROR_NO_ACK; /* a missing module is retried for ever, but the bus is searched once */
    device->silence_explained = true;
    uint8_t other = 0;
    for (uint8_t address = 0x7F; address && !other; address--)
        if (address != device->address && dotcell_linux_probe(device, address) > ANSWER_KERNEL)
            other = address;
    (void)select_address(device, device->address);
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
        bool in_pairs = device->use == USES_I2C_CONTROL_BYTES && (first & CONTROL_MORE);
        size_t piece = (size_t)(end - bytes) < most ? (size_t)(end - bytes) : most;
        if (in_pairs) {
            size_t pairs = 1;
            while (pairs + 2 <= piece && (bytes[pairs] & CONTROL_MORE))
                pairs += 2;
            piece = piece ? pairs : 0;
        }
        if (smbus_write(device, first, bytes, piece) < 0)
            return -1;
        bytes += piece;
        if (bytes == end)
            return (int)count;
        if (in_pairs || device->use == USES_I2C_LEVELS)
            first = *bytes++;
        else if (device->use == USES_I2C_REGISTER_PAIR)
            first ^= piece % 2; /* the other port of the pair */
    }
}

static int write_transaction(dotcell_linux_t *device, uint8_t address, const uint8_t *bytes, size_t count) {
    int status = address == device->selected ? DOTCELL_OK : select_address(device, address);
    if (status < 0)
        return status;
    int written = (device->i2c_functions & I2C_FUNC_I2C) ? (int)write(device->fd, bytes, count)
                                                         : write_in_pieces(device, bytes, count);
    if (written >= 0) {
        device->silence_explained = false;
        return written;
    }
    if (means_silence(errno))
        return explain_silence(device);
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
