/* These functions interpret what a sketch sends to a CFA634, or to the second instruction table of an ST7032.
 */
#ifndef DOTCELL_SKETCH_DIALECTS_H
#define DOTCELL_SKETCH_DIALECTS_H

#include "sketch.h"

#ifdef __cplusplus
extern "C" {
#endif

void dotcell_sketch_interpret_cfa634(dotcell_sketch_t *sketch, uint16_t op);

typedef struct {
    uint8_t bits[16];
    uint8_t address;
    uint8_t counter; /* in the cells, to which a sketch returns from the icons */
} dotcell_sketch_icons_t;

/* While the second instruction table is selected. */
void dotcell_sketch_interpret_st7032(dotcell_sketch_t *sketch, dotcell_sketch_icons_t *icons, uint16_t op);
void dotcell_sketch_set_alpha(dotcell_sketch_t *sketch, uint8_t alpha);
/* For icons that have moved in memory. */
void dotcell_sketch_follow_icons(dotcell_sketch_t *sketch, const dotcell_sketch_icons_t *icons);

#ifdef __cplusplus
}
#endif
#endif
