/* Moves the time on, through whatever falls due on the way. */
#include "module.h"

static int64_t earlier(int64_t one, int64_t other) {
    return one < other ? one : other;
}

void dotcell_emu_run_timers(dotcell_emu_t *emu, int64_t until) {
    world_t *world = &emu->world;
    const family_t *family = emu->part->family;
    for (;;) {
        int64_t fault = dotcell_emu_next_fault(emu);
        int64_t frame = emu->wiring->carrier == CARRIES_SERIAL ? dotcell_emu_uart_due(emu) : NEVER;
        int64_t own = earlier(earlier(fault, frame), family->due ? family->due(emu) : NEVER);
        world->next_timer = earlier(own, world->on_alarm ? world->alarm : NEVER);
        if (world->next_timer > until)
            return;
        if (world->next_timer > world->now)
            world->now = world->next_timer;
        if (own > world->now)
            world->alarm = (int64_t)world->on_alarm(world->config.context);
        else if (fault <= world->now)
            dotcell_emu_strike(emu);
        else if (frame <= world->now)
            dotcell_emu_uart_sample(emu);
        else
            family->work(emu);
    }
}

void dotcell_emu_advance(dotcell_emu_t *emu, uint64_t ns) {
    dotcell_emu_move_to(emu, ns);
}

uint64_t dotcell_emu_now(const dotcell_emu_t *emu) {
    return (uint64_t)emu->world.now;
}
