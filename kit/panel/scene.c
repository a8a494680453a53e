#include "panel.h"

#define MARQUEE_PAUSE_NS NS_PER_S

static void take_style(scene_t *scene, style_t style, size_t cols, bool scrolls) {
    scene->layout.style = style;
    scene->page.scrolls = scrolls;
    scene->page.wrap_cols = style.wrap && scrolls ? cols : 0;
}

void scene_configure(scene_t *scene, const options_t *options, const panel_t *panel, bool scrolls) {
    scene->style = read_style(options);
    take_style(scene, scene->style, panel->config.cols, scrolls);
    scene->page.rows = panel->config.rows;
    scene->next_step_ns = FOREVER;
}

static void draw_puts(scene_t *scene, dotcell_t *lcd) {
    const card_t *card = scene->card;
    for (const put_t *put = card->puts; put; put = put->next) {
        if (put->has_codes) {
            dotcell_move(lcd, put->col, put->row);
            dotcell_write(lcd, put->markup, put->width);
        } else {
            layout_put(&scene->layout, lcd, put->col, put->row, put->markup);
        }
    }
    if (card->cursor_col != UNSET)
        dotcell_move(lcd, (uint8_t)card->cursor_col, (uint8_t)card->cursor_row);
}

static void draw_step(scene_t *scene, dotcell_t *lcd, uint64_t now_ns) {
    if (!layout_draw(&scene->layout, lcd, scene->step)) {
        scene->step = 0;
        scene->next_step_ns = FOREVER;
    } else if (scene->next_step_ns == FOREVER) {
        scene->next_step_ns = now_ns + MARQUEE_PAUSE_NS;
    }
    if (scene->card)
        draw_puts(scene, lcd);
}

const char *scene_draw(scene_t *scene, dotcell_t *lcd, uint64_t now_ns) {
    const char *problem = layout_set(&scene->layout, &scene->page);
    uint32_t mark = layout_scrolling_mark(&scene->layout, dotcell_cols(lcd));
    if (mark != scene->scrolling_mark) { /* new text scrolls from its start */
        scene->step = 0;
        scene->next_step_ns = FOREVER;
    }
    scene->scrolling_mark = mark;
    scene->page.changed = false;
    draw_step(scene, lcd, now_ns);
    return problem;
}

void scene_show(scene_t *scene, const card_t *card, dotcell_t *lcd, uint64_t now_ns) {
    scene->card = card;
    take_style(scene, card->style, dotcell_cols(lcd), card->from_the_end);
    page_set(&scene->page, card->text ? card->text : "");
    (void)scene_draw(scene, lcd, now_ns);
}

void scene_advance(scene_t *scene, dotcell_t *lcd, uint64_t now_ns) {
    if (now_ns < scene->next_step_ns)
        return;
    scene->step++;
    scene->next_step_ns = later(scene->next_step_ns + MARQUEE_STEP_NS, now_ns);
    draw_step(scene, lcd, now_ns);
}
