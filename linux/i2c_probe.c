/* Finds out what is at an I2C address without changing it. */
#include "device.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { MCP23008_REGISTERS = 11 };
/* The controllers with I2C of their own are at the last four of the backpacks' addresses. */
enum { FIRST_CONTROLLER_ADDRESS = 0x3C };

/* Reading all of an MCP23008's registers brings its pointer round to where it was. */
static i2c_answer_t listen_to(const dotcell_linux_t *device, uint8_t address) {
    uint8_t bytes[MCP23008_REGISTERS];
    union i2c_smbus_data data;
    if (!(device->i2c_functions & I2C_FUNC_I2C))
        return dotcell_linux_smbus(device, true, 0, I2C_SMBUS_BYTE, &data) < 0 ? ANSWER_NONE : ANSWER_STEADY;
    size_t count = address <= LAST_LOW_ADDRESS ? sizeof bytes : 1;
    if (read(device->fd, bytes, count) != (ssize_t)count)
        return ANSWER_NONE;
    return memcmp(bytes, bytes + 1, count - 1) == 0 ? ANSWER_STEADY : ANSWER_REGISTERS;
}

/* Most controllers cannot be read, so they are sent their address and nothing more. Where the adapter refuses
 * that, they are sent a control byte with nothing after it, which does nothing. */
static bool takes_writes(const dotcell_linux_t *device) {
    bool plain = device->i2c_functions & I2C_FUNC_I2C;
    bool quick = device->i2c_functions & I2C_FUNC_SMBUS_QUICK;
    if (quick ? dotcell_linux_smbus(device, false, 0, I2C_SMBUS_QUICK, NULL) == 0
              : write(device->fd, "", 0) == 0)
        return true;
    if (errno != EOPNOTSUPP && errno != EINVAL)
        return false;
    return plain ? write(device->fd, "", 1) == 1
                 : dotcell_linux_smbus(device, false, 0, I2C_SMBUS_BYTE, NULL) == 0;
}

i2c_answer_t dotcell_linux_probe(const dotcell_linux_t *device, uint8_t address) {
    if (!dotcell_is_backpack_address(address))
        return ANSWER_NONE;
    if (ioctl(device->fd, I2C_SLAVE, (unsigned long)address) < 0)
        return errno == EBUSY ? ANSWER_KERNEL : ANSWER_NONE;
    i2c_answer_t answer = listen_to(device, address);
    if (answer != ANSWER_NONE || address < FIRST_CONTROLLER_ADDRESS)
        return answer;
    return takes_writes(device) ? ANSWER_WRITE_ONLY : ANSWER_NONE;
}
