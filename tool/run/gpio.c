/* /dev/gpiochip0, in both versions of the character device's interface. Version 1 requests are put into
 * version 2's terms. Lines keep their levels when they are released, as a Raspberry Pi's do. */
#include "run.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const line_request_t *holder_of(devices_t *devices, uint32_t line) {
    for (line_request_t *request = devices->requests; request != devices->requests + MAX_REQUESTS;
         request++) {
        if (request->watch &&
            poll(&(struct pollfd){.fd = request->watch}, 1, 0) > 0) { /* the program closed it */
            close(request->watch);
            request->watch = 0;
        }
        for (uint32_t index = 0; request->watch && index < request->count; index++)
            if (request->offsets[index] == line)
                return request;
    }
    return NULL;
}

void drive_module(devices_t *devices) {
    unsigned levels = DOTCELL_PIN_BACKLIGHT | levels_of_lines(dotcell_emu_line_levels(devices->emu));
    for (signal_t signal = 0; signal < SIGNAL_COUNT; signal++)
        /* A module pulls its reset line up until a program drives it. */
        if (devices->lines[signal] != NOT_WIRED &&
            (signal != SIGNAL_RESET || devices->line_states[devices->lines[signal]].output))
            levels = (levels & ~(1U << signal)) | (unsigned)devices->line_states[devices->lines[signal]].high
                                                      << signal;
    send_levels(devices->emu, dotcell_emu_now(devices->emu),
                devices->light_is_low ? levels ^ DOTCELL_PIN_BACKLIGHT : levels);
}

static uint64_t attribute(const struct gpio_v2_line_config *config, uint32_t id, uint32_t index,
                          uint64_t otherwise) {
    for (uint32_t each = 0; each < sooner(config->num_attrs, GPIO_V2_LINE_NUM_ATTRS_MAX); each++)
        if (config->attrs[each].attr.id == id && (config->attrs[each].mask >> index & 1))
            return config->attrs[each].attr.values;
    return otherwise;
}

static int64_t configure(devices_t *devices, const line_request_t *request,
                         const struct gpio_v2_line_config *config) {
    for (uint32_t index = 0; index < request->count; index++) {
        uint64_t flags = attribute(config, GPIO_V2_LINE_ATTR_ID_FLAGS, index, config->flags);
        bool active = attribute(config, GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, index, 0) >> index & 1;
        line_state_t *line = &devices->line_states[request->offsets[index]];
        line->active_low = flags & GPIO_V2_LINE_FLAG_ACTIVE_LOW;
        if (flags & (GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_OUTPUT))
            line->output = flags & GPIO_V2_LINE_FLAG_OUTPUT;
        if (flags & GPIO_V2_LINE_FLAG_OUTPUT)
            line->high = active != line->active_low;
    }
    drive_module(devices);
    return 0;
}

static uint64_t bits_of(const uint8_t values[GPIOHANDLES_MAX]) {
    uint64_t bits = 0;
    for (size_t index = 0; index < GPIOHANDLES_MAX; index++)
        bits |= (uint64_t)(values[index] != 0) << index;
    return bits;
}

static struct gpio_v2_line_config config_from_v1(uint32_t flags, const uint8_t values[GPIOHANDLES_MAX]) {
    struct gpio_v2_line_config config = {.num_attrs = 1};
    config.flags = ((flags & GPIOHANDLE_REQUEST_INPUT) ? GPIO_V2_LINE_FLAG_INPUT : 0U) |
                   ((flags & GPIOHANDLE_REQUEST_OUTPUT) ? GPIO_V2_LINE_FLAG_OUTPUT : 0U) |
                   ((flags & GPIOHANDLE_REQUEST_ACTIVE_LOW) ? GPIO_V2_LINE_FLAG_ACTIVE_LOW : 0U);
    config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
    config.attrs[0].attr.values = bits_of(values);
    config.attrs[0].mask = UINT64_MAX;
    return config;
}

/* Returns the program's new descriptor. */
static int grant(devices_t *devices, const call_t *call, const struct gpio_v2_line_request *wanted) {
    if (!wanted->num_lines || wanted->num_lines > GPIO_V2_LINES_MAX)
        return -EINVAL;
    for (uint32_t index = 0; index < wanted->num_lines; index++) {
        if (wanted->offsets[index] >= devices->line_count)
            return -EINVAL;
        if (holder_of(devices, wanted->offsets[index]))
            return -EBUSY;
    }
    line_request_t *request = devices->requests;
    while (request != devices->requests + MAX_REQUESTS && request->watch)
        request++;
    int ends[2];
    struct stat status;
    if (request == devices->requests + MAX_REQUESTS || pipe2(ends, O_CLOEXEC) < 0 ||
        fstat(ends[0], &status) < 0)
        return -EMFILE;
    *request = (line_request_t){.watch = ends[0], .inode = status.st_ino, .count = wanted->num_lines};
    memcpy(request->offsets, wanted->offsets, sizeof request->offsets);
    memcpy(request->consumer, wanted->consumer, sizeof request->consumer - 1);
    (void)configure(devices, request, &wanted->config);
    return give_descriptor(call, ends[1], true);
}

static int64_t describe_line(devices_t *devices, struct gpio_v2_line_info *info) {
    if (info->offset >= devices->line_count)
        return -EINVAL;
    const line_request_t *holder = holder_of(devices, info->offset);
    const line_state_t *line = &devices->line_states[info->offset];
    *info = (struct gpio_v2_line_info){.offset = info->offset};
    info->flags = (line->output ? GPIO_V2_LINE_FLAG_OUTPUT : GPIO_V2_LINE_FLAG_INPUT) |
                  (holder ? GPIO_V2_LINE_FLAG_USED : 0U) |
                  (line->active_low ? GPIO_V2_LINE_FLAG_ACTIVE_LOW : 0U);
    append(info->name, sizeof info->name, "GPIO%u", info->offset);
    append(info->consumer, sizeof info->consumer, "%s", holder ? holder->consumer : "");
    return 0;
}

static int64_t describe_line_v1(devices_t *devices, struct gpioline_info *old) {
    struct gpio_v2_line_info info = {.offset = old->line_offset};
    int64_t answer = describe_line(devices, &info);
    old->flags = ((info.flags & GPIO_V2_LINE_FLAG_USED) ? GPIOLINE_FLAG_KERNEL : 0U) |
                 ((info.flags & GPIO_V2_LINE_FLAG_OUTPUT) ? GPIOLINE_FLAG_IS_OUT : 0U) |
                 ((info.flags & GPIO_V2_LINE_FLAG_ACTIVE_LOW) ? GPIOLINE_FLAG_ACTIVE_LOW : 0U);
    memcpy(old->name, info.name, sizeof old->name);
    memcpy(old->consumer, info.consumer, sizeof old->consumer);
    return answer;
}

static int grant_v1(devices_t *devices, const call_t *call, const struct gpiohandle_request *old) {
    struct gpio_v2_line_request wanted = {.config = config_from_v1(old->flags, old->default_values),
                                          .num_lines = old->lines};
    memcpy(wanted.offsets, old->lineoffsets, sizeof wanted.offsets);
    memcpy(wanted.consumer, old->consumer_label, sizeof wanted.consumer);
    return grant(devices, call, &wanted);
}

static int64_t set_values(devices_t *devices, const line_request_t *request, uint64_t bits, uint64_t mask) {
    for (uint32_t index = 0; index < request->count; index++)
        if ((mask >> index & 1) && !devices->line_states[request->offsets[index]].output)
            return -EPERM;
    for (uint32_t index = 0; index < request->count; index++) {
        line_state_t *line = &devices->line_states[request->offsets[index]];
        if (mask >> index & 1)
            line->high = (bits >> index & 1) != line->active_low;
    }
    drive_module(devices);
    return mask ? 0 : -EINVAL;
}

static uint64_t get_values(devices_t *devices, const line_request_t *request) {
    uint8_t data = dotcell_emu_read_pins(devices->emu, dotcell_emu_now(devices->emu));
    uint64_t bits = 0;
    for (uint32_t index = 0; index < request->count; index++) {
        const line_state_t *line = &devices->line_states[request->offsets[index]];
        bool high = line->output && line->high;
        for (signal_t signal = 0; signal < SIGNAL_RS && !line->output; signal++)
            high |= devices->lines[signal] == (int)request->offsets[index] && (data >> signal & 1);
        bits |= (uint64_t)(high != line->active_low) << index;
    }
    return bits;
}

typedef union {
    struct gpiochip_info chip;
    struct gpio_v2_line_info info;
    struct gpio_v2_line_request request;
    struct gpio_v2_line_config config;
    struct gpio_v2_line_values values;
    struct gpioline_info info_v1;
    struct gpiohandle_request request_v1;
    struct gpiohandle_config config_v1;
    struct gpiohandle_data values_v1;
} argument_t;

static int64_t serve_chip(devices_t *devices, const call_t *call, argument_t *argument) {
    switch ((uint32_t)call->args[1]) {
    case GPIO_GET_CHIPINFO_IOCTL:
        argument->chip = (struct gpiochip_info){"gpiochip0", "pinctrl-bcm2711", devices->line_count};
        return 0;
    case GPIO_V2_GET_LINEINFO_IOCTL: return describe_line(devices, &argument->info);
    case GPIO_GET_LINEINFO_IOCTL: return describe_line_v1(devices, &argument->info_v1);
    case GPIO_V2_GET_LINE_IOCTL: return argument->request.fd = grant(devices, call, &argument->request);
    case GPIO_GET_LINEHANDLE_IOCTL:
        return argument->request_v1.fd = grant_v1(devices, call, &argument->request_v1);
    default: return -EINVAL;
    }
}

static int64_t serve_lines(devices_t *devices, const call_t *call, const line_request_t *request,
                           argument_t *argument) {
    struct gpio_v2_line_config config;
    switch ((uint32_t)call->args[1]) {
    case GPIO_V2_LINE_SET_VALUES_IOCTL:
        return set_values(devices, request, argument->values.bits, argument->values.mask);
    case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
        return set_values(devices, request, bits_of(argument->values_v1.values), UINT64_MAX);
    case GPIO_V2_LINE_SET_CONFIG_IOCTL: return configure(devices, request, &argument->config);
    case GPIOHANDLE_SET_CONFIG_IOCTL:
        config = config_from_v1(argument->config_v1.flags, argument->config_v1.default_values);
        return configure(devices, request, &config);
    case GPIO_V2_LINE_GET_VALUES_IOCTL:
        argument->values.bits = get_values(devices, request) & argument->values.mask;
        return 0;
    case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
        for (uint64_t index = 0, bits = get_values(devices, request); index < GPIOHANDLES_MAX; index++)
            argument->values_v1.values[index] = bits >> index & 1;
        return 0;
    default: return -EINVAL;
    }
}

int64_t serve_gpio(devices_t *devices, const call_t *call, const line_request_t *request) {
    argument_t argument;
    size_t size = _IOC_SIZE((uint32_t)call->args[1]);
    if (size > sizeof argument)
        return -EINVAL;
    if (!copy_in(call, &argument, call->args[2], size))
        return -EFAULT;
    int64_t answer =
        request ? serve_lines(devices, call, request, &argument) : serve_chip(devices, call, &argument);
    return answer < 0 ? answer : copy_out(call, call->args[2], &argument, size) ? 0 : -EFAULT;
}
