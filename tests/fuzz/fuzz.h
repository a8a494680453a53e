/* Each target is LLVMFuzzerTestOneInput, which libFuzzer calls, or replay_corpus.c in an ordinary build. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "rig.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds) {
    if (!holds)
        abort();
}

/* Everything that reads the emulator's state must cope with whatever that has become. */
static inline void look_at(const dotcell_emu_t *emu) {
    dotcell_emu_view_t view = view_of(emu);
    require(view.backlight <= 100 && view.cell_height <= DOTCELL_EMU_MAX_DOT_ROWS);
    require(dotcell_emu_character(emu, view.codes[0]) >= ' ');
    (void)rules_broken(emu);
}

#endif
