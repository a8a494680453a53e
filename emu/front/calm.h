/* Most edges are E's, in a plain write, a whole enable cycle after anything else. No pin timing can be broken
 * by such an edge, so one comparison stands for them all. */
#ifndef DOTCELL_EMU_FRONT_CALM_H
#define DOTCELL_EMU_FRONT_CALM_H

#include "../chip/hd44780.h"
#include "front.h"

enum { ENABLE_CYCLE_NS = 500 }; /* the longest of any part */

/* A controller and its pins. A 40x4 has two. */
typedef struct {
    struct dotcell_emu_parallel *bus;
    controller_t *chip;
} side_t;

static inline uint8_t dotcell_emu_data_of(const struct dotcell_emu_parallel *bus, uint16_t levels) {
    return (uint8_t)((levels & bus->data_mask) | bus->unwired);
}

static inline void dotcell_emu_latch(dotcell_emu_t *emu, side_t side, uint16_t levels, uint8_t byte) {
    struct dotcell_emu_parallel *bus = side.bus;
    if (!side.chip->wide) {
        bus->half = !bus->half;
        if (bus->half) {
            bus->high_nibble = byte & 0xF0;
            return;
        }
        byte = bus->high_nibble | byte >> 4;
    }
    emu->bus_bytes += bus->direct;
    dotcell_emu_controller_execute(side.chip, &emu->world, levels & DOTCELL_PIN_RS, byte);
}

/* After any other edge. `undisturbed` is whether no fault is waiting. */
static inline void dotcell_emu_judge_calm(dotcell_emu_t *emu, bool undisturbed) {
    const damage_t *damage = &emu->damage;
    emu->parallel.calm = undisturbed && !emu->world.config.listener && !emu->world.on_alarm &&
                         !damage->unplugged && !damage->strobes_to_lose && !damage->bits_to_flip &&
                         emu->world.now >= emu->world.ready_at && !(emu->parallel.levels & DOTCELL_PIN_RW) &&
                         !emu->parallel.saw_ready && !emu->has_halves &&
                         !emu->controller.model->pins.syncs_on_zeros;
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
    dotcell_emu_latch(emu, (side_t){bus, &emu->controller}, levels, dotcell_emu_data_of(bus, levels));
    return true;
}

#endif
