/* What can be seen of a module: its glass, and the rules that were broken. */
#include "module.h"

static void fill(dotcell_emu_view_t *view, bool lit) {
    for (size_t cell = 0; cell < (size_t)view->cols * view->rows; cell++)
        for (size_t row = 0; row < view->cell_height; row++)
            view->dots[cell][row] = (uint8_t)(lit ? (1U << view->cell_width) - 1 : 0);
    for (size_t icon = 0; icon < sizeof view->icons; icon++)
        view->icons[icon] = 0;
}

static void show_color(const dotcell_emu_t *emu, dotcell_emu_view_t *view) {
    view->has_color = true;
    view->backlight = 0;
    if (!emu->damage.unplugged)
        (emu->light.chip ? dotcell_emu_light_color : emu->wiring->color)(emu, view->color);
    for (size_t index = 0; index < sizeof view->color; index++) {
        uint8_t percent = (uint8_t)((view->color[index] * 100 + 127) / 255);
        view->backlight = percent > view->backlight ? percent : view->backlight;
    }
}

void dotcell_emu_view(const dotcell_emu_t *emu, dotcell_emu_view_t *view) {
    *view = (dotcell_emu_view_t){.cols = emu->world.config.cols,
                                 .rows = emu->world.config.rows,
                                 .cell_height = 8,
                                 .lit_darkness = 255,
                                 .bus_bytes = emu->bus_bytes};
    emu->part->family->view(emu, view);
    if (emu->light.chip || (emu->wiring->color && emu->world.config.backpack == emu->wiring->backpack))
        show_color(emu, view);
    if (emu->damage.unplugged) {
        view->display_on = false;
        view->backlight = 0;
    }
    if (!view->display_on)
        view->unlit_darkness = 0;
    if (!view->display_on || view->lit_darkness == 0 || view->unlit_darkness == 255)
        fill(view, view->unlit_darkness == 255);
}

uint32_t dotcell_emu_character(const dotcell_emu_t *emu, uint8_t code) {
    typeface_t face = emu->part->family->typeface(emu);
    return dotcell_emu_character_in(&face, code);
}

void dotcell_emu_rom_dots(const dotcell_emu_t *emu, uint8_t code, uint8_t dots[DOTCELL_EMU_MAX_DOT_ROWS]) {
    dotcell_emu_draw_code(emu->world.config.chip, emu->part->family->typeface(emu).map, code, dots);
}

bool dotcell_emu_violation(const dotcell_emu_t *emu, size_t index, dotcell_emu_violation_t *violation) {
    const model_t *model = emu->part->model;
    finding_t lasting =
        model && model->lasting_finding ? model->lasting_finding(&emu->controller) : (finding_t){0};
    return dotcell_emu_describe(&emu->world, &lasting, index, violation);
}
