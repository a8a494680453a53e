/* A 40x4 has two controllers, so a sketch keeps its cells in reading order, in memory of its own. */
#ifndef DOTCELL_SKETCH_HALVES_H
#define DOTCELL_SKETCH_HALVES_H

#include "sketch.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    uint8_t bytes[DOTCELL_SKETCH_MEMORY(2 * DOTCELL_SKETCH_CELLS)];
} dotcell_sketch_halves_t;

/* These follow dotcell_sketch_open(), dotcell_sketch_rebind() and dotcell_sketch_declare(). */
void dotcell_sketch_open_halves(dotcell_sketch_t *sketch, dotcell_sketch_halves_t *memory);
void dotcell_sketch_rebind_halves(dotcell_sketch_t *sketch, dotcell_sketch_halves_t *memory);
void dotcell_sketch_declare_halves(dotcell_sketch_t *sketch);
void dotcell_sketch_move_in_halves(dotcell_sketch_t *sketch, uint8_t col, uint8_t row);

#ifdef __cplusplus
}
#endif
#endif
