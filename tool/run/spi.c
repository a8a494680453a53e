/* /dev/spidev0.0, as the kernel's spidev behaves. The module never answers, so reads give zeros. */
#include "run.h"

#include <errno.h>
#include <linux/spi/spidev.h>
#include <sys/syscall.h>

enum { BUFFER_SIZE = 4096, MOST_TRANSFERS = 511, KERNEL_CS_DELAY_NS = 10000 };

static void select_module(devices_t *devices) {
    set_emulated_line(devices->emu, 0, DOTCELL_EMU_LINE_CLOCK, devices->spi_mode & SPI_CPOL);
    set_emulated_line(devices->emu, 1, DOTCELL_EMU_LINE_SELECT, false);
}

static int64_t send_message(devices_t *devices, const call_t *call, const struct spi_ioc_transfer *transfers,
                            size_t count) {
    static const uint8_t zeros[BUFFER_SIZE];
    int64_t total = 0;
    select_module(devices);
    for (const struct spi_ioc_transfer *next = transfers; next != transfers + count && total >= 0; next++) {
        uint8_t bytes[BUFFER_SIZE] = {0};
        if (total + next->len > BUFFER_SIZE)
            total = -EMSGSIZE;
        else if ((next->tx_buf && !copy_in(call, bytes, next->tx_buf, next->len)) ||
                 (next->rx_buf && !copy_out(call, next->rx_buf, zeros, next->len)))
            total = -EFAULT;
        for (size_t index = 0; total >= 0 && index < next->len; index++, total++)
            send_spi(devices->emu, bytes[index], next->speed_hz ? next->speed_hz : devices->spi_hz,
                     devices->spi_mode & SPI_MODE_3);
        set_emulated_line(devices->emu, next->delay_usecs * UINT64_C(1000), DOTCELL_EMU_LINE_SELECT,
                          next->cs_change);
        if (next->cs_change && next + 1 != transfers + count)
            set_emulated_line(devices->emu, KERNEL_CS_DELAY_NS, DOTCELL_EMU_LINE_SELECT, false);
    }
    set_emulated_line(devices->emu, 1, DOTCELL_EMU_LINE_SELECT, true);
    return total;
}

static int64_t access_setting(devices_t *devices, const call_t *call, uint32_t request) {
    enum { MODE = 1, LSB_FIRST, BITS_PER_WORD, SPEED, MODE32 };
    uint32_t number = _IOC_NR(request);
    uint32_t fixed = number == BITS_PER_WORD ? 8 : 0;
    uint32_t *setting = number == SPEED                      ? &devices->spi_hz
                        : number == MODE || number == MODE32 ? &devices->spi_mode
                                                             : &fixed;
    uint32_t value = 0;
    if (number > MODE32 || _IOC_SIZE(request) > sizeof value)
        return -ENOTTY;
    if (_IOC_DIR(request) == _IOC_READ)
        return copy_out(call, call->args[2], setting, _IOC_SIZE(request)) ? 0 : -EFAULT;
    if (!copy_in(call, &value, call->args[2], _IOC_SIZE(request)))
        return -EFAULT;
    if ((number == SPEED && !value) || (setting == &fixed && value && value != fixed))
        return -EINVAL;
    *setting = value;
    return 0;
}

int64_t serve_spi(devices_t *devices, const call_t *call) {
    struct spi_ioc_transfer transfers[MOST_TRANSFERS];
    uint32_t request = (uint32_t)call->args[1];
    if (call->number != SYS_ioctl) {
        transfers[0] = (struct spi_ioc_transfer){.len = (uint32_t)sooner(call->args[2], BUFFER_SIZE + 1)};
        *(call->number == SYS_read ? &transfers[0].rx_buf : &transfers[0].tx_buf) = call->args[1];
        return send_message(devices, call, transfers, 1);
    }
    if (_IOC_TYPE(request) != SPI_IOC_MAGIC)
        return -ENOTTY;
    if (_IOC_NR(request) != 0)
        return access_setting(devices, call, request);
    if (_IOC_SIZE(request) % sizeof transfers[0])
        return -EINVAL;
    if (!copy_in(call, transfers, call->args[2], _IOC_SIZE(request)))
        return -EFAULT;
    return send_message(devices, call, transfers, _IOC_SIZE(request) / sizeof transfers[0]);
}
