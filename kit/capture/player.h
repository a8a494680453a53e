/* Plays captured levels to an emulator.
 *
 * A capture starts either before the host set the module up or some time after, and the same strobes mean
 * different things in the two. So the first levels are held back and tried on a scout, until they show which.
 */
#ifndef KIT_CAPTURE_PLAYER_H
#define KIT_CAPTURE_PLAYER_H

#include "capture.h"
#include "wire.h"

enum { MOST_HELD_BACK = 65536 };

typedef struct {
    dotcell_emu_t *emu;
    void (*start)(void *context, dotcell_emu_start_t state); /* initialises that */
    void *context;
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

/* Plays the file's body, up to --seconds, to a player whose first three fields are set. */
void play_capture(player_t *player, const capture_t *capture, const dotcell_emu_config_t *config);

#endif
