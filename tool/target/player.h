/* Plays captured levels to an emulation.
 *
 * A capture starts either before the host set the module up or some time after, and the same strobes mean
 * different things in the two. So the first levels are held back and tried on a scout, until they show which.
 */
#ifndef TOOL_TARGET_PLAYER_H
#define TOOL_TARGET_PLAYER_H

#include "emulation.h"

enum { MOST_HELD_BACK = 65536 };

typedef struct {
    emulation_t *emulation;
    uint64_t limit_ns;
    bool started;
    dotcell_emu_t scout;
    unsigned instructions;
    bool saw_function_set, saw_data;
    size_t held;
    struct {
        uint64_t ns;
        uint32_t levels;
    } held_back[MOST_HELD_BACK];
} player_t;

/* `start` is a dotcell_emu_start_t, or -1 to work it out. */
void player_open(player_t *player, emulation_t *emulation, int start);
bool player_take(void *context, uint64_t ns, uint32_t levels);
void player_close(player_t *player);

#endif
