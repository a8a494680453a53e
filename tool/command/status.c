#include "status/status.h"
#include "commands.h"
#include "target/display.h"

#define PAGE_NS (4 * NS_PER_S)
#define FIRST_CPU_SAMPLE_NS (250 * NS_PER_MS)

static uint64_t until_next_second(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return NS_PER_S - (uint64_t)now.tv_nsec;
}

/* With nobody to watch it and nothing to wait for, the first page is all there is to show. */
static bool is_a_glance(const display_t *display) {
    return display->sender.emu && !display->emulation.is_live && display->limit_ns == FOREVER &&
           !display->options->values[OPTION_GOODBYE];
}

/* The use of the CPU is the difference of two readings, so the first page waits a moment if it has that. */
static cpu_ticks_t begin_measuring_cpu(const items_t *items) {
    cpu_ticks_t ticks = {0};
    read_cpu("", &ticks, &(health_t){0});
    for (size_t index = 0; index < items->count; index++)
        if (items->items[index] == ITEM_CPU)
            sleep_until(real_ns() + FIRST_CPU_SAMPLE_NS);
    return ticks;
}

int command_status(const options_t *options) {
    static display_t display;
    items_t items = read_items(options);
    cpu_ticks_t ticks = begin_measuring_cpu(&items);
    display_open(&display, options, STATUS);
    if (display_remove(&display))
        return STATUS_OK;
    catch_stop_signals();
    display.scene.layout.style.markup = display.scene.layout.style.marquee = true;
    size_t page = 0;
    uint64_t turned_at = 0;
    uint64_t stay_ns = FOREVER;
    for (uint64_t now = 0, read_at = 0; !read_at || (now < display.limit_ns && !stop_requested());
         now = sender_real_ns(&display.sender)) {
        if (now >= read_at) {
            health_t health = read_health("");
            cpu_ticks_t latest = ticks;
            read_cpu("", &latest, &health);
            if (read_at) /* The second reading may follow the first too closely to be measured from it. */
                ticks = latest;
            if (now - turned_at >= stay_ns) {
                page++;
                turned_at = now;
            }
            status_page_t shown =
                lay_out_status(&health, &items, display.panel.config.cols, display.panel.config.rows, page);
            stay_ns = PAGE_NS - NS_PER_S / 10 + shown.overflow * MARQUEE_STEP_NS;
            page_set(&display.scene.page, shown.markup);
            (void)display_draw(&display);
            read_at = sender_real_ns(&display.sender) + until_next_second();
        }
        if (is_a_glance(&display))
            break;
        (void)display_wait(&display, sooner(display_keep_up(&display), read_at), NULL, 0);
    }
    return display_finish(&display);
}
