/* The GPIO character device, version 2. All lines are in one request, so one call sets them all. */
#include "device.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { MAX_LINES = 13, DATA_LEVELS = 0xFF, MOST_CHIPS = 128 };
enum { SHIFT_DATA = 1, SHIFT_CLOCK = 2, SHIFT_LATCH = 4 };

/* Data lines come first, so that they turn into inputs before R/W rises. */
typedef struct {
    uint32_t count;
    uint32_t offsets[MAX_LINES];
    uint16_t signals[MAX_LINES];
} lines_t;

static void add_line(lines_t *lines, uint16_t offset, unsigned signal) {
    lines->offsets[lines->count] = offset;
    lines->signals[lines->count++] = (uint16_t)signal;
}

static lines_t lines_of(const dotcell_linux_t *device) {
    const dotcell_linux_pins_t *pins = &device->pins;
    lines_t lines = {0};
    port_use_t use = device->use;
    if (use == USES_SPI_AND_RS)
        add_line(&lines, pins->rs, DOTCELL_PIN_RS);
    if (device->kind->write) { /* These kinds shift bytes out through the lines. */
        add_line(&lines, pins->serial_data, SHIFT_DATA);
        add_line(&lines, pins->clock, SHIFT_CLOCK);
        add_line(&lines, pins->latch, SHIFT_LATCH);
    }
    if (lines.count)
        return lines;
    bool wide = use == USES_8_PINS || use == USES_8_PINS_AND_E2;
    for (unsigned bit = wide ? 0 : 4; bit < 8; bit++)
        add_line(&lines, pins->data[bit], 1U << bit);
    add_line(&lines, pins->rs, DOTCELL_PIN_RS);
    add_line(&lines, pins->e, DOTCELL_PIN_E);
    if (use == USES_4_PINS_AND_E2 || use == USES_8_PINS_AND_E2)
        add_line(&lines, pins->e2, DOTCELL_PIN_E2);
    if (pins->has_rw)
        add_line(&lines, pins->rw, DOTCELL_PIN_RW);
    if (pins->has_backlight)
        add_line(&lines, pins->backlight, DOTCELL_PIN_BACKLIGHT);
    return lines;
}

static uint64_t bits_for(const lines_t *lines, unsigned levels) {
    uint64_t bits = 0;
    for (uint32_t index = 0; index < lines->count; index++)
        if (levels & lines->signals[index])
            bits |= UINT64_C(1) << index;
    return bits;
}

static uint64_t outputs_of(const lines_t *lines, uint16_t levels) {
    return bits_for(lines, (levels & DOTCELL_PIN_RW) ? ~(unsigned)DATA_LEVELS : ~0U);
}

static struct gpio_v2_line_config config_for(const lines_t *lines, uint16_t levels) {
    struct gpio_v2_line_config config = {.flags = GPIO_V2_LINE_FLAG_INPUT, .num_attrs = 2};
    config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_FLAGS;
    config.attrs[0].attr.flags = GPIO_V2_LINE_FLAG_OUTPUT;
    config.attrs[1].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
    config.attrs[1].attr.values = bits_for(lines, levels);
    config.attrs[0].mask = config.attrs[1].mask = outputs_of(lines, levels);
    return config;
}

static int explain_refusal(dotcell_linux_t *device, const lines_t *lines, int error) {
    for (uint32_t index = 0; index < lines->count; index++) {
        struct gpio_v2_line_info line = {.offset = lines->offsets[index]};
        if (ioctl(device->fd, GPIO_V2_GET_LINEINFO_IOCTL, &line) < 0)
            return dotcell_linux_explain(
                device, "%s has no line %u, or the kernel is older than 5.10; `gpioinfo` lists the lines",
                device->path, lines->offsets[index]);
        if (line.flags & GPIO_V2_LINE_FLAG_USED)
            return dotcell_linux_explain(
                device, "line %u of %s is taken by \"%.31s\"; stop that, or wire another line", line.offset,
                device->path, line.consumer);
    }
    return dotcell_linux_explain(device, "%s refused the lines: %s", device->path, strerror(error));
}

static bool is_header(int fd) {
    static const char *const labels[] = {"pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835"};
    struct gpiochip_info chip = {0};
    bool is_chip = ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, &chip) == 0;
    for (size_t index = 0; is_chip && index < sizeof labels / sizeof labels[0]; index++)
        if (strncmp(chip.label, labels[index], sizeof chip.label) == 0)
            return true;
    return false;
}

/* If none is found and one could not be opened, that one is given, so that the error says why. */
static int find_header(dotcell_linux_t *device) {
    if (strcmp(device->name, DOTCELL_LINUX_HEADER_GPIO) != 0)
        return DOTCELL_OK;
    int closed = -1;
    device->path = device->found;
    for (int number = 0; number < MOST_CHIPS; number++) {
        (void)snprintf(device->found, sizeof device->found, "/dev/gpiochip%d", number);
        int fd = open(device->found, O_RDWR | O_CLOEXEC);
        if (fd < 0) {
            closed = errno == EACCES && closed < 0 ? number : closed;
            continue;
        }
        bool found = is_header(fd);
        close(fd);
        if (found)
            return DOTCELL_OK;
    }
    if (closed < 0)
        return dotcell_linux_explain(device,
                                     "no GPIO chip has the label of a Raspberry Pi's header; give the chip's "
                                     "own name, such as /dev/gpiochip0, which `gpiodetect` lists");
    (void)snprintf(device->found, sizeof device->found, "/dev/gpiochip%d", closed);
    return DOTCELL_OK;
}

/* The lines are requested at their first levels, so that the backlight does not blink. */
static int prepare(dotcell_linux_t *device) {
    struct gpiochip_info chip;
    if (ioctl(device->fd, GPIO_GET_CHIPINFO_IOCTL, &chip) < 0)
        return dotcell_linux_explain(device, "%s is not a GPIO chip; those are named like /dev/gpiochip0",
                                     device->path);
    lines_t lines = lines_of(device);
    struct gpio_v2_line_request request = {
        .consumer = "dotcell", .config = config_for(&lines, device->levels), .num_lines = lines.count};
    memcpy(request.offsets, lines.offsets, sizeof lines.offsets);
    if (ioctl(device->fd, GPIO_V2_GET_LINE_IOCTL, &request) < 0)
        return explain_refusal(device, &lines, errno);
    device->lines_fd = request.fd;
    return DOTCELL_OK;
}

int dotcell_linux_set_pins(void *context, uint16_t levels) {
    dotcell_linux_t *device = context;
    if (device->pins.backlight_active_low)
        levels ^= DOTCELL_PIN_BACKLIGHT;
    uint16_t changed = device->levels ^ levels;
    device->levels = levels;
    if (device->fd < 0)
        return dotcell_linux_connect(device);
    lines_t lines = lines_of(device);
    struct gpio_v2_line_values values = {bits_for(&lines, levels),
                                         bits_for(&lines, changed) & outputs_of(&lines, levels)};
    int status = 0;
    if (changed & DOTCELL_PIN_RW) {
        struct gpio_v2_line_config config = config_for(&lines, levels);
        status = ioctl(device->lines_fd, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config);
    } else if (values.mask) {
        status = ioctl(device->lines_fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
    }
    return status < 0 ? dotcell_linux_lost(device) : DOTCELL_OK;
}

int dotcell_linux_get_pins(void *context) {
    dotcell_linux_t *device = context;
    lines_t lines = lines_of(device);
    struct gpio_v2_line_values values = {0, bits_for(&lines, DATA_LEVELS)};
    if (ioctl(device->lines_fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) < 0)
        return dotcell_linux_lost(device);
    int data = 0;
    for (uint32_t index = 0; index < lines.count; index++)
        if (values.bits & values.mask & UINT64_C(1) << index)
            data |= lines.signals[index];
    return data;
}

/* A controller's serial interface needs 160 ns between edges and 350 ns before CS rises, which a fast host
 * could undercut. */
static int set_shift_lines(dotcell_linux_t *device, uint16_t levels) {
    if (device->use == USES_SPI_AND_RS)
        dotcell_linux_delay_us(device, 1);
    return dotcell_linux_set_pins(device, levels);
}

/* The latch, or CS, is low while the bits go out. RS stays at its level throughout, on a bus that has it. */
static int shift_out(dotcell_linux_t *device, uint8_t rs, const uint8_t *bytes, size_t count) {
    int status = DOTCELL_OK;
    uint16_t held = rs ? DOTCELL_PIN_RS : 0;
    for (size_t edge = 0; edge < 16 * count && status == DOTCELL_OK; edge++)
        status = set_shift_lines(device, held | ((bytes[edge / 16] << edge / 2 % 8 & 0x80) ? SHIFT_DATA : 0) |
                                             (edge % 2 ? SHIFT_CLOCK : 0));
    if (status == DOTCELL_OK)
        status = set_shift_lines(device, held | SHIFT_LATCH);
    return status < 0 ? status : (int)count;
}

#define GPIO_CHIP                                                                        \
    .if_missing = "`gpiodetect` lists this machine's GPIO chips", .usual_group = "gpio", \
    .find = find_header, .prepare = prepare
const device_kind_t dotcell_linux_gpio = {GPIO_CHIP};
const device_kind_t dotcell_linux_shift_gpio = {GPIO_CHIP, .write = shift_out};
