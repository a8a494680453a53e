/* A panel is the driver, set up by name. A scene is text laid out for one, with its marquee in time. */
#ifndef KIT_PANEL_PANEL_H
#define KIT_PANEL_PANEL_H

#include "layout/layout.h"
#include "settings/hardware.h"

/* It points into itself, so it stays where it was configured. */
typedef struct {
    hardware_t hardware;
    dotcell_module_t module;
    dotcell_config_t config;
    dotcell_t lcd;
    dotcell_glyphs_t glyphs;
    uint8_t buffer[DOTCELL_BUFFER_SIZE(20, 4)];
} panel_t;

/* Fills in all of the configuration but its port, which the caller sets before the start. */
void panel_configure(panel_t *panel, const options_t *options);
void panel_use_emulator(panel_t *panel, dotcell_emu_t *emu);
void panel_start(panel_t *panel, const options_t *options);
/* The light, the contrast and the cursor, as far as the options name them. */
void panel_adjust(panel_t *panel, const options_t *options);

typedef struct {
    page_t page;
    layout_t layout;
    uint64_t step, next_step_ns; /* of the marquee; FOREVER if nothing moves */
} scene_t;

/* For one that is zeroed. `scrolls` keeps the last lines of the text instead of the first. */
void scene_configure(scene_t *scene, const options_t *options, const module_t *module, bool scrolls);
/* Lays the page out and draws it. Returns a problem in its markup, or NULL. */
const char *scene_draw(scene_t *scene, dotcell_t *lcd, uint64_t now_ns);
/* Draws the marquee's next step, if that is due. */
void scene_advance(scene_t *scene, dotcell_t *lcd, uint64_t now_ns);

#endif
