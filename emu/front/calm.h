/* Most edges are E's, in a plain write, a whole enable cycle after anything else. No pin timing can be broken
 * by such an edge, so one comparison stands for them all. */
#ifndef DOTCELL_EMU_FRONT_CALM_H
#define DOTCELL_EMU_FRONT_CALM_H

#include "../chip/hd44780.h"
#include "front.h"

enum { ENABLE_CYCLE_NS = 500 };

/* Data pins that are not wired are pulled up inside the chip. */
static inline uint8_t dotcell_emu_data_of(const dotcell_emu_t *emu, uint16_t levels) {
    return (uint8_t)(levels | ~emu->parallel.data_mask);
}

static inline void dotcell_emu_latch(dotcell_emu_t *emu, uint16_t levels, uint8_t byte) {
    struct dotcell_emu_parallel *bus = &emu->parallel;
    if (!emu->controller.wide) {
        bus->half = !bus->half;
        if (bus->half) {
            bus->high_nibble = byte & 0xF0;
            return;
        }
        byte = bus->high_nibble | byte >> 4;
    }
    emu->bus_bytes += bus->direct;
    dotcell_emu_controller_execute(&emu->controller, &emu->world, levels & DOTCELL_PIN_RS, byte);
}

/* After any other edge. `undisturbed` is whether no fault is waiting. */
static inline void dotcell_emu_judge_calm(dotcell_emu_t *emu, bool undisturbed) {
    const damage_t *damage = &emu->damage;
    emu->parallel.calm = undisturbed && !emu->world.config.listener && !damage->unplugged &&
                         !damage->strobes_to_lose && !damage->bits_to_flip &&
                         emu->world.now >= emu->world.ready_at && !(emu->parallel.levels & DOTCELL_PIN_RW) &&
                         !emu->parallel.saw_ready;
}

/* Takes the edge and moves the time on, or returns false. */
static inline bool dotcell_emu_calm_edge(dotcell_emu_t *emu, uint64_t ns, uint16_t levels) {
    struct dotcell_emu_parallel *bus = &emu->parallel;
    uint16_t changed = bus->levels ^ levels;
    if (!bus->calm || ns < (uint64_t)emu->world.now + ENABLE_CYCLE_NS || ns >= (uint64_t)LATEST)
        return false;
    if ((levels & DOTCELL_PIN_E) && (changed & ~0xFF) == DOTCELL_PIN_E) {
        emu->world.now = bus->rose_at = (int64_t)ns;
        bus->data_at = (changed & bus->data_mask) ? (int64_t)ns : bus->data_at;
        bus->levels = levels;
        return true;
    }
    if (changed != DOTCELL_PIN_E || (int64_t)ns < emu->controller.busy_until)
        return false;
    emu->world.now = bus->fell_at = (int64_t)ns;
    bus->wrote = true;
    bus->levels = levels;
    dotcell_emu_latch(emu, levels, dotcell_emu_data_of(emu, levels));
    return true;
}

#endif
