/* The Linux ports against adapters and GPIO chips that exist only here, with the quirks of real ones.
 * The linker sends the ports' system calls to this file. */
#include "check.h"
#include "device.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

static struct fake {
    unsigned long functions;
    size_t longest_allowed, longest_seen;
    int no_ack_errno, slave_errno, open_errno;
    bool refuses_empty;
    uint8_t address;
    const char *labels[16];
    int opened_chip, requested_chip;
} fake;

static rig_t rig;
static dotcell_linux_t *device;

static int refuse(int error) {
    errno = error;
    return -1;
}

static int message(bool reading, uint8_t *bytes, size_t count) {
    dotcell_emu_t *emu = &rig.emu;
    if (count > fake.longest_allowed || (!count && fake.refuses_empty))
        return refuse(count ? EINVAL : EOPNOTSUPP);
    fake.longest_seen = count > fake.longest_seen ? count : fake.longest_seen;
    bool answered =
        dotcell_emu_i2c_start(emu, dotcell_emu_now(emu) + 50 * MS, (uint8_t)(fake.address << 1 | reading));
    for (size_t index = 0; answered && index < count; index++) {
        if (reading)
            bytes[index] = dotcell_emu_i2c_read(emu, dotcell_emu_now(emu) + 90 * US);
        else
            (void)dotcell_emu_i2c_write(emu, dotcell_emu_now(emu) + 90 * US, bytes[index]);
    }
    dotcell_emu_i2c_stop(emu, dotcell_emu_now(emu));
    return answered ? (int)count : refuse(fake.no_ack_errno);
}

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names
int __wrap_open(const char *path, int flags);
int __wrap_ioctl(int fd, unsigned long request, void *argument);
ssize_t __wrap_read(int fd, void *bytes, size_t count);
ssize_t __wrap___read_chk(int fd, void *bytes, size_t count);
ssize_t __wrap_write(int fd, void *bytes, size_t count);

int __wrap_open(const char *path, int flags) {
    static const char chips[] = "/dev/gpiochip";
    if (strncmp(path, chips, strlen(chips)) == 0) {
        fake.opened_chip = (int)strtol(path + strlen(chips), NULL, 10);
        if (fake.opened_chip >= (int)COUNT_OF(fake.labels) || !fake.labels[fake.opened_chip])
            return refuse(ENOENT);
    }
    return fake.open_errno ? refuse(fake.open_errno)
                           : memfd_create("device", (flags & O_CLOEXEC) ? MFD_CLOEXEC : 0);
}

int __wrap_ioctl(int fd, unsigned long request, void *argument) {
    struct i2c_smbus_ioctl_data *smbus = argument;
    struct gpiochip_info *chip = argument;
    (void)fd;
    switch ((unsigned)request) {
    case I2C_FUNCS: *(unsigned long *)argument = fake.functions; return 0;
    case I2C_SLAVE:
        fake.address = (uint8_t)(uintptr_t)argument;
        return fake.slave_errno ? refuse(fake.slave_errno) : 0;
    case I2C_SMBUS:
        return message(smbus->read_write, &smbus->command, smbus->size != I2C_SMBUS_QUICK) < 0 ? -1 : 0;
    case GPIO_GET_CHIPINFO_IOCTL:
        (void)snprintf(chip->label, sizeof chip->label, "%s", fake.labels[fake.opened_chip]);
        return 0;
    case GPIO_V2_GET_LINE_IOCTL:
        fake.requested_chip = fake.opened_chip;
        ((struct gpio_v2_line_request *)argument)->fd = -1;
        return 0;
    default: return 0;
    }
}

ssize_t __wrap_read(int fd, void *bytes, size_t count) {
    (void)fd;
    return message(true, bytes, count);
}

ssize_t __wrap___read_chk(int fd, void *bytes, size_t count) {
    return __wrap_read(fd, bytes, count);
}

ssize_t __wrap_write(int fd, void *bytes, size_t count) {
    (void)fd;
    return message(false, bytes, count);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static void plug_in(const setup_t *setup, const char *path, uint16_t max_transfer) {
    static const dotcell_linux_pins_t pins = {.rs = 1, .e = 2, .data = {[4] = 4, 5, 6, 7}};
    fake = (struct fake){.functions = I2C_FUNC_I2C, .longest_allowed = 54, .no_ack_errno = ENXIO};
    rig_open(&rig, setup);
    rig.config.max_transfer = max_transfer;
    dotcell_linux_close(device);
    device = dotcell_linux_open(path, &pins, &rig.config);
    rig_restart_driver(&rig);
    dotcell_print(&rig.lcd, "0123456789abcdef\nsecond");
}

#define assert_said(words) assert_non_null(strstr(dotcell_linux_error(device), words))

TEST(a_write_is_at_most_48_bytes_unless_more_are_asked_for) {
    plug_in(&nhd_backpack, "i2c", 0);
    assert_flushes(&rig);
    assert_row(&rig.emu, 1, "second");
    assert_in_range(fake.longest_seen, 44, 48);
    plug_in(&nhd_backpack, "i2c", 200);
    assert_int_equal(dotcell_flush(&rig.lcd), DOTCELL_ERROR_IO);
    assert_said("lower --max-transfer");
    fake.longest_allowed = 256;
    assert_flushes(&rig);
    assert_in_range(fake.longest_seen, 140, 200);
}

TEST(each_adapters_word_for_no_acknowledge_is_understood) {
    const int errors[] = {ENXIO, EREMOTEIO, EIO, ETIMEDOUT};
    for (size_t index = 0; index < COUNT_OF(errors); index++) {
        plug_in(&nhd_backpack, "i2c", 0);
        fake.no_ack_errno = errors[index];
        rig.config.address = 0x3F;
        rig_restart_driver(&rig);
        assert_int_equal(dotcell_flush(&rig.lcd), DOTCELL_ERROR_NO_ACK);
        assert_said("nothing answers at 0x3f on i2c, but something does at 0x27");
    }
}

TEST(an_st7032i_is_found_where_an_empty_message_is_refused) {
    const unsigned long functions[] = {I2C_FUNC_I2C, I2C_FUNC_I2C | I2C_FUNC_SMBUS_QUICK,
                                       I2C_FUNC_SMBUS_QUICK};
    for (size_t index = 0; index < 2 * COUNT_OF(functions); index++) {
        plug_in(index % 2 ? &c162 : &nhd_backpack, "i2c", 0);
        fake.functions = functions[index / 2];
        fake.refuses_empty = true;
        assert_int_equal(dotcell_linux_connect(device), DOTCELL_OK);
        assert_int_equal(dotcell_linux_probe(device, 0x3E), index % 2 ? ANSWER_WRITE_ONLY : ANSWER_NONE);
        assert_false(view_of(&rig.emu).display_on);
    }
}

TEST(an_address_that_the_kernel_owns_is_named) {
    plug_in(&nhd_backpack, "i2c", 0);
    fake.slave_errno = EBUSY;
    assert_int_equal(dotcell_flush(&rig.lcd), DOTCELL_ERROR_IO);
    assert_said("a kernel driver owns 0x27 on i2c; unbind it");
}

TEST(the_headers_gpio_chip_is_found_by_its_label) {
    const struct {
        int number;
        const char *label;
    } boards[] = {{4, "pinctrl-rp1"}, {15, "pinctrl-rp1"}, {1, "pinctrl-bcm2711"}, {2, "pinctrl-bcm2835"}};
    for (size_t index = 0; index < COUNT_OF(boards); index++) {
        plug_in(&nhd, "gpio", 0);
        fake.labels[0] = "gpio-brcmstb@107d508500";
        assert_int_equal(dotcell_flush(&rig.lcd), DOTCELL_ERROR_IO);
        assert_said("no GPIO chip has the label");
        fake.labels[boards[index].number] = boards[index].label;
        fake.open_errno = EACCES;
        assert_int_equal(dotcell_flush(&rig.lcd), DOTCELL_ERROR_IO);
        assert_said("no permission for /dev/gpiochip0");
        fake.open_errno = 0;
        assert_flushes(&rig);
        assert_int_equal(fake.requested_chip, boards[index].number);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_write_is_at_most_48_bytes_unless_more_are_asked_for),
        cmocka_unit_test(each_adapters_word_for_no_acknowledge_is_understood),
        cmocka_unit_test(an_st7032i_is_found_where_an_empty_message_is_refused),
        cmocka_unit_test(an_address_that_the_kernel_owns_is_named),
        cmocka_unit_test(the_headers_gpio_chip_is_found_by_its_label),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
