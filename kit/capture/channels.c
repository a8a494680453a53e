/* Works out which channel of a capture carries which signal. */
#include "capture.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *plain_name(const channel_t *channel) {
    const char *name = channel->name + channel->leaf;
    static const char *const prefixes[] = {"lcd", "i2c", "spi", "uart_"};
    for (size_t index = 0; index < COUNT_OF(prefixes); index++)
        if (strncasecmp(name, prefixes[index], strlen(prefixes[index])) == 0)
            return name + strlen(prefixes[index]) + strspn(name + strlen(prefixes[index]), "_-. ");
    return name;
}

static bool probe_index(const channel_t *channel, long index, probe_t *probe) {
    long bit = channel->first_index >= channel->last_index ? index - channel->last_index
                                                           : channel->last_index - index;
    if (bit < 0 || bit >= (long)channel->width)
        return false;
    *probe = (probe_t){channel, (uint32_t)bit};
    return true;
}

/* By its own name or with any of its scopes, and with [N] for one bit of a vector. */
static bool find_given(const vcd_t *vcd, const char *given, probe_t *probe) {
    const char *bracket = strrchr(given, '[');
    size_t length = bracket ? (size_t)(bracket - given) : strlen(given);
    for (const channel_t *channel = vcd->channels; channel != vcd->channels + vcd->channel_count; channel++) {
        size_t whole = strlen(channel->name);
        const char *tail = channel->name + whole - sooner(whole, length);
        if (whole >= length && strncasecmp(tail, given, length) == 0 &&
            (tail == channel->name || tail[-1] == '.') && (bracket || channel->width == 1) &&
            probe_index(channel, bracket ? strtol(bracket + 1, NULL, 10) & 0xFFFF : channel->last_index,
                        probe))
            return true;
    }
    return false;
}

static void offer(vcd_t *vcd, signal_t signal, probe_t probe) {
    for (signal_t other = 0; other < SIGNAL_COUNT; other++) {
        const probe_t *taken = &vcd->probes[other];
        if (taken->channel && strcmp(taken->channel->id, probe.channel->id) == 0 && taken->bit == probe.bit)
            return;
    }
    if (signal < SIGNAL_COUNT && !vcd->probes[signal].channel)
        vcd->probes[signal] = probe;
}

static void offer_data_bus(vcd_t *vcd, const channel_t *channel) {
    /* Four bits numbered from 0 are DB4 to DB7 all the same. */
    long offset = channel->width == 4 && channel->first_index + channel->last_index == 3 ? 4 : 0;
    for (long bit = offset; bit < 8; bit++) {
        probe_t probe;
        if (probe_index(channel, bit - offset, &probe))
            offer(vcd, (signal_t)bit, probe);
    }
}

const char *find_channels(vcd_t *vcd, const pin_names_t *given) {
    memset(vcd->probes, 0, sizeof vcd->probes);
    for (signal_t signal = 0; signal < SIGNAL_COUNT; signal++)
        if (*given->names[signal] && !find_given(vcd, given->names[signal], &vcd->probes[signal]))
            return given->names[signal];
    /* A simulation's own "clk" or "data" must not win over an "scl" or "sda" further down. */
    for (int pass = 0; pass < 2; pass++) {
        for (const channel_t *channel = vcd->channels; channel != vcd->channels + vcd->channel_count;
             channel++) {
            const char *name = plain_name(channel);
            size_t length = strlen(name);
            if ((find_choice("clk|clock|data|en|enable|a0|tx|txd", channel->name + channel->leaf,
                             strlen(channel->name + channel->leaf)) >= 0) != pass)
                continue;
            if ((channel->width > 1 || channel->indexed) &&
                find_choice("d|db|data|dat|bus|databus|data_bus", name, length) >= 0)
                offer_data_bus(vcd, channel);
            else if (channel->width == 1)
                offer(vcd, signal_called(name, length), (probe_t){channel, 0});
        }
    }
    return NULL;
}

void list_channels(const vcd_t *vcd, char *text, size_t size) {
    enum { MOST_LISTED = 40 };
    *text = '\0';
    for (size_t index = 0; index < sooner(vcd->channel_count, MOST_LISTED); index++) {
        const channel_t *channel = &vcd->channels[index];
        append(text, size, "%s%s", index ? ", " : "", channel->name + channel->leaf);
        if (channel->width > 1)
            append(text, size, "[%ld:%ld]", channel->first_index, channel->last_index);
        else if (channel->indexed)
            append(text, size, "[%ld]", channel->first_index);
    }
    append(text, size, "%s",
           vcd->channel_count > MOST_LISTED ? " and more"
           : vcd->channel_count             ? ""
                                            : "none");
}
