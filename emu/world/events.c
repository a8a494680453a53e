#include "world.h"

void dotcell_emu_tell(const world_t *world, dotcell_emu_event_t event) {
    event.ns = (uint64_t)world->now;
    event.half = world->half;
    world->config.listener(world->config.context, &event);
}
