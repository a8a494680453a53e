#include "watch.h"
#include "inspect.h"

#define STEP_NS NS_PER_MS             /* shorter than a clear takes */
#define IDLE_STEP_NS (20 * NS_PER_MS) /* for what changes with nothing on the bus, as a cursor does */
#define SETTLE_NS (10 * NS_PER_MS)
#define BUSY_SETTLE_NS \
    (60 * NS_PER_MS)                  /* while the bus goes on, perhaps with glyphs that are not yet shown */
#define RESTLESS_NS (250 * NS_PER_MS) /* after which a screen that never settles is taken as it is */

void watch_begin(watch_t *watch, const dotcell_emu_t *emu, const module_t *module, FILE *frames, FILE *gif) {
    const dotcell_emu_config_t *config = dotcell_emu_config(emu);
    watch->emu = emu;
    watch->frames = frames;
    watch->settle_ns = later(SETTLE_NS, config->bus_hz ? dotcell_emu_bits_ns(config->bus_hz, 80) : 0);
    watch->blank_ns = FOREVER;
    take_frame(&watch->latest, emu, &watch->written);
    watch->gif = gif ? gif_begin(gif, module, &watch->latest) : NULL;
}

static bool share_text(const frame_t *one, const frame_t *other) {
    for (size_t cell = 0; cell < (size_t)one->view.cols * one->view.rows; cell++)
        if (one->characters[cell] != ' ' && one->characters[cell] == other->characters[cell])
            return true;
    return false;
}

/* Text that was wiped only to be drawn again is flicker, so then the blank counts however short it was. */
static void record(watch_t *watch) {
    const frame_t *frame = &watch->latest;
    if (watch->gif)
        gif_add(watch->gif, frame);
    if (watch->frames && watch->blank_ns != FOREVER && share_text(frame, &watch->written)) {
        watch->written.ns = watch->blank_ns;
        for (size_t cell = 0; cell < (size_t)frame->view.cols * frame->view.rows; cell++)
            watch->written.characters[cell] = ' ';
        write_frame(watch->frames, &watch->written);
    }
    bool stays_blank = watch->written.view.cols && frame_is_blank(frame) && frame_is_blank(&watch->written);
    if (watch->frames && !stays_blank && !frames_read_alike(frame, &watch->written))
        write_frame(watch->frames, frame);
    watch->written = *frame;
    watch->unsettled_ns = watch->blank_ns = FOREVER;
}

static void look(watch_t *watch) {
    frame_t frame;
    take_frame(&frame, watch->emu, &watch->latest);
    watch->looked_ns = frame.ns;
    watch->expected_ns = check_expectations(&watch->expectations, &frame);
    if (frames_look_alike(&frame, &watch->latest))
        return;
    watch->latest = frame;
    watch->unsettled_ns = sooner(watch->unsettled_ns, frame.ns);
    if (frame_is_blank(&frame))
        watch->blank_ns = sooner(watch->blank_ns, frame.ns);
}

uint64_t watch_glass(watch_t *watch) {
    uint64_t now = dotcell_emu_now(watch->emu);
    bool is_unsettled = watch->unsettled_ns != FOREVER;
    if (is_unsettled || watch->bus_bytes != dotcell_emu_bus_bytes(watch->emu) || now >= watch->expected_ns ||
        now >= watch->looked_ns + IDLE_STEP_NS)
        look(watch);
    if (watch->bus_bytes != dotcell_emu_bus_bytes(watch->emu))
        watch->busy_ns = now;
    watch->bus_bytes = dotcell_emu_bus_bytes(watch->emu);
    uint64_t settled_ns = sooner(later(watch->latest.ns, watch->busy_ns) + watch->settle_ns,
                                 watch->latest.ns + later(BUSY_SETTLE_NS, watch->settle_ns));
    if (is_unsettled && now >= sooner(settled_ns, watch->unsettled_ns + RESTLESS_NS))
        record(watch);
    return sooner(now + STEP_NS, watch->expected_ns);
}

void watch_end(watch_t *watch) {
    look(watch);
    if (watch->unsettled_ns != FOREVER)
        record(watch);
    if (watch->gif)
        gif_end(watch->gif, watch->looked_ns);
    watch->latest.ns = watch->looked_ns;
}
