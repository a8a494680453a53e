/* What faults do to the bytes on their way to a chip. */
#ifndef DOTCELL_EMU_WORLD_DAMAGE_H
#define DOTCELL_EMU_WORLD_DAMAGE_H

#include "world.h"

typedef struct dotcell_emu_damage damage_t;

/* Seeded by the time, so that the same run gives the same damage. */
static inline uint8_t dotcell_emu_random_byte(damage_t *damage, const world_t *world) {
    damage->random = (damage->random + (uint32_t)(world->now / 100) + 1) * UINT32_C(2654435761);
    return (uint8_t)(damage->random >> 24);
}

static inline uint8_t dotcell_emu_flip(damage_t *damage, const world_t *world, uint8_t value, uint8_t wired) {
    unsigned bit = dotcell_emu_random_byte(damage, world) % 8U;
    damage->bits_to_flip--;
    return (uint8_t)(value ^ 1U << (wired == 0xFF ? bit : bit | 4));
}

/* Returns whether the byte arrives at all. */
static inline bool dotcell_emu_survives(damage_t *damage, const world_t *world, uint8_t *byte) {
    if (damage->bytes_to_lose) {
        damage->bytes_to_lose--;
        return false;
    }
    if (damage->bits_to_flip)
        *byte = dotcell_emu_flip(damage, world, *byte, 0xFF);
    return true;
}

#endif
