/* /dev/i2c-1, as the kernel's i2c-dev behaves. */
#include "run.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/syscall.h>

enum { LONGEST_MESSAGE = 8192 };

static uint64_t after_bits(const dotcell_emu_t *emu, unsigned bits) {
    return dotcell_emu_now(emu) + dotcell_emu_bits_ns(dotcell_emu_config(emu)->bus_hz, bits);
}

/* One message, after a start or a repeated start. Returns whether it was acknowledged. */
static bool exchange(dotcell_emu_t *emu, unsigned address, bool reading, uint8_t *bytes, size_t count) {
    bool answered = dotcell_emu_i2c_start(emu, after_bits(emu, 10), (uint8_t)(address << 1 | reading));
    for (size_t index = 0; answered && index < count; index++) {
        if (reading)
            bytes[index] = dotcell_emu_i2c_read(emu, after_bits(emu, 9));
        else
            answered = dotcell_emu_i2c_write(emu, after_bits(emu, 9), bytes[index]);
    }
    return answered;
}

static int64_t stop(dotcell_emu_t *emu, int64_t answer) {
    dotcell_emu_i2c_stop(emu, after_bits(emu, 1));
    return answer;
}

static int64_t message(dotcell_emu_t *emu, const call_t *call, unsigned address, bool reading,
                       uint64_t theirs, size_t count) {
    uint8_t bytes[LONGEST_MESSAGE];
    if (!reading && !copy_in(call, bytes, theirs, count))
        return -EFAULT;
    if (!exchange(emu, address, reading, bytes, count))
        return -ENXIO;
    return !reading || copy_out(call, theirs, bytes, count) ? (int64_t)count : -EFAULT;
}

static int64_t combined(dotcell_emu_t *emu, const call_t *call) {
    struct i2c_rdwr_ioctl_data list;
    struct i2c_msg messages[I2C_RDWR_IOCTL_MAX_MSGS];
    if (!copy_in(call, &list, call->args[2], sizeof list))
        return -EFAULT;
    if (!list.nmsgs || list.nmsgs > COUNT_OF(messages))
        return -EINVAL;
    if (!copy_in(call, messages, (uintptr_t)list.msgs, list.nmsgs * sizeof messages[0]))
        return -EFAULT;
    for (size_t index = 0; index < list.nmsgs; index++)
        if (messages[index].len > LONGEST_MESSAGE)
            return -EINVAL;
    int64_t answer = 0;
    for (const struct i2c_msg *next = messages; next != messages + list.nmsgs && answer >= 0; next++)
        answer =
            (next->flags & I2C_M_TEN) || next->addr > 0x7F
                ? -ENXIO
                : message(emu, call, next->addr, next->flags & I2C_M_RD, (uintptr_t)next->buf, next->len);
    return stop(emu, answer < 0 ? answer : list.nmsgs);
}

static int64_t smbus(dotcell_emu_t *emu, const call_t *call, unsigned address) {
    struct i2c_smbus_ioctl_data request;
    uint8_t data[1 + sizeof(union i2c_smbus_data)] = {0}; /* with room for the command before it */
    if (!copy_in(call, &request, call->args[2], sizeof request))
        return -EFAULT;
    bool reading = request.read_write == I2C_SMBUS_READ;
    uint32_t kind = request.size;
    if (kind > I2C_SMBUS_I2C_BLOCK_DATA || request.read_write > I2C_SMBUS_READ)
        return -EINVAL;
    if (kind == I2C_SMBUS_PROC_CALL || kind == I2C_SMBUS_BLOCK_PROC_CALL ||
        (kind == I2C_SMBUS_BLOCK_DATA && reading))
        return -EOPNOTSUPP;
    bool block = kind >= I2C_SMBUS_BLOCK_DATA;
    size_t size = block ? sizeof(union i2c_smbus_data)
                  : kind == I2C_SMBUS_WORD_DATA
                      ? 2
                      : kind == I2C_SMBUS_BYTE_DATA || (kind == I2C_SMBUS_BYTE && reading);
    if (!copy_in(call, data + 1, (uintptr_t)request.data, size))
        return -EINVAL;
    if (kind == I2C_SMBUS_I2C_BLOCK_BROKEN && reading)
        data[1] = I2C_SMBUS_BLOCK_MAX;
    if (block && data[1] > I2C_SMBUS_BLOCK_MAX)
        return -EINVAL;

    /* An I2C block's length byte stays at home; an SMBus block's goes on the wire. */
    bool sends_length = kind == I2C_SMBUS_BLOCK_DATA;
    uint8_t *payload = data + 1 + (block && !sends_length);
    size_t count = block ? (size_t)data[1] + sends_length : size;
    bool has_command = kind != I2C_SMBUS_QUICK && !(kind == I2C_SMBUS_BYTE && reading);
    if (!reading) {
        payload[-1] = request.command;
        return stop(emu, exchange(emu, address, false, payload - 1, has_command + count) ? 0 : -ENXIO);
    }
    if ((has_command && !exchange(emu, address, false, &request.command, 1)) ||
        !exchange(emu, address, true, payload, count))
        return stop(emu, -ENXIO);
    return stop(emu, copy_out(call, (uintptr_t)request.data, data + 1, size) ? 0 : -EFAULT);
}

int64_t serve_i2c(devices_t *devices, const call_t *call, uint8_t *address) {
    dotcell_emu_t *emu = devices->emu;
    unsigned long functions =
        (I2C_FUNC_SMBUS_EMUL & ~(unsigned long)(I2C_FUNC_SMBUS_PROC_CALL | I2C_FUNC_SMBUS_PEC)) |
        (devices->smbus_only ? 0 : I2C_FUNC_I2C);
    if (devices->smbus_only && (call->number != SYS_ioctl || (uint32_t)call->args[1] == I2C_RDWR))
        return -EOPNOTSUPP;
    if (call->number != SYS_ioctl)
        return stop(emu, message(emu, call, *address, call->number == SYS_read, call->args[1],
                                 (size_t)sooner(call->args[2], LONGEST_MESSAGE)));
    switch ((uint32_t)call->args[1]) {
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        if ((uint32_t)call->args[2] > 0x7F)
            return -EINVAL;
        *address = (uint8_t)call->args[2];
        return 0;
    case I2C_FUNCS: return copy_out(call, call->args[2], &functions, sizeof functions) ? 0 : -EFAULT;
    case I2C_RDWR: return combined(emu, call);
    case I2C_SMBUS: return smbus(emu, call, *address);
    case I2C_RETRIES:
    case I2C_TIMEOUT:
    case I2C_TENBIT:
    case I2C_PEC: return 0;
    default: return -ENOTTY;
    }
}
