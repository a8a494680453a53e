/* The VCD reader, or as VARIANT 1 the \ddd reader. */
#include "capture/capture.h"
#include "fuzz.h"

#include <string.h>

static source_t source;
static uint64_t latest;

static bool take(void *context, uint64_t ns, uint32_t levels) {
    (void)context;
    require(ns >= latest && levels >> SIGNAL_COUNT == 0);
    latest = ns;
    return true;
}

static void read_vcd(void) {
    static vcd_t vcd;
    static const pin_names_t given = {.names = {[SIGNAL_RW] = "port[3]"}};
    char names[256];
    latest = 0;
    (void)looks_like_vcd(&source);
    bool whole = vcd_read_header(&vcd, &source);
    list_channels(&vcd, names, sizeof names);
    if (find_channels(&vcd, &given))
        (void)find_channels(&vcd, &(pin_names_t){0});
    whole = whole && vcd_read_body(&vcd, take, NULL);
    require(whole == !*source.error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char copy[1 << 16];
    FILE *file = size && size <= sizeof copy ? fmemopen(memcpy(copy, data, size), size, "r") : NULL;
    if (!file)
        return 0;
    source_open(&source, file);
    source_expect_text(&source);
    if (VARIANT == 0)
        read_vcd();
    for (int byte = 0; VARIANT == 1 && byte != EOF; byte = escaped_byte(&source))
        require(byte >= 0 && byte <= 255);
    (void)fclose(file);
    return 0;
}
