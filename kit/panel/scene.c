#include "panel.h"

#define MARQUEE_PAUSE_NS NS_PER_S
#define MARQUEE_STEP_NS (300 * NS_PER_MS) /* the liquid crystal smears anything faster */

void scene_configure(scene_t *scene, const options_t *options, const panel_t *panel, bool scrolls) {
    layout_t *layout = &scene->layout;
    layout->wrap = option_flag(options, OPTION_WRAP);
    layout->marquee = option_flag(options, OPTION_MARQUEE);
    layout->markup = option_flag(options, OPTION_MARKUP);
    layout->align = (dotcell_align_t)option_choice(options, OPTION_ALIGN, "left|center|right", DOTCELL_LEFT);
    if (layout->wrap && layout->marquee)
        complain(options->problem, "--wrap and --marquee both deal with long rows; choose one");
    scene->page.scrolls = scrolls;
    scene->page.rows = panel->config.rows;
    scene->page.wrap_cols = layout->wrap && scrolls ? panel->config.cols : 0;
    scene->next_step_ns = FOREVER;
}

static void draw_step(scene_t *scene, dotcell_t *lcd, uint64_t now_ns) {
    if (!layout_draw(&scene->layout, lcd, scene->step)) {
        scene->step = 0;
        scene->next_step_ns = FOREVER;
    } else if (scene->next_step_ns == FOREVER) {
        scene->next_step_ns = now_ns + MARQUEE_PAUSE_NS;
    }
}

const char *scene_draw(scene_t *scene, dotcell_t *lcd, uint64_t now_ns) {
    const char *problem = layout_set(&scene->layout, &scene->page);
    scene->page.changed = false;
    draw_step(scene, lcd, now_ns);
    return problem;
}

void scene_advance(scene_t *scene, dotcell_t *lcd, uint64_t now_ns) {
    if (now_ns < scene->next_step_ns)
        return;
    scene->step++;
    scene->next_step_ns = later(scene->next_step_ns + MARQUEE_STEP_NS, now_ns);
    draw_step(scene, lcd, now_ns);
}
