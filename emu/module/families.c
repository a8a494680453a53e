/* A family joins one kind of chip to the glass that shows its memory. Several parts may be of one family. */
#include "../chip/cfa634.h"
#include "module.h"

/* ---- The HD44780 family ---- */

static void controller_power_up(dotcell_emu_t *emu, bool brown_out) {
    dotcell_emu_controller_reset(&emu->controller, &emu->world, emu->part->model);
    if (brown_out)
        dotcell_emu_controller_fail_to_reset(&emu->controller);
    emu->lower_controller = emu->controller;
}

static void controller_skip_start(dotcell_emu_t *emu) {
    if (emu->world.config.start == DOTCELL_EMU_RUNNING)
        dotcell_emu_controller_assume_running(&emu->controller, &emu->world, emu->wiring->wires != 4);
    emu->lower_controller = emu->controller;
}

static typeface_t controller_typeface(const dotcell_emu_t *emu) {
    return dotcell_emu_controller_typeface(&emu->controller, &emu->world, &emu->rom);
}

/* The cursor is that of the half which shows one. */
static void add_half(const dotcell_emu_t *emu, const controller_t *chip, dotcell_emu_view_t *view,
                     size_t first_row) {
    dotcell_emu_view_t half = {.cols = view->cols, .rows = 2, .cell_height = view->cell_height};
    dotcell_emu_view_controller(chip, &emu->world, &emu->rom, &half);
    for (size_t cell = 0; cell < (size_t)half.cols * half.rows; cell++) {
        view->codes[first_row * half.cols + cell] = half.codes[cell];
        for (size_t row = 0; half.display_on && row < view->cell_height; row++)
            view->dots[first_row * half.cols + cell][row] = half.dots[cell][row];
    }
    view->cell_width = half.cell_width;
    view->display_on |= half.display_on;
    if (first_row && !half.underline && !half.blink)
        return;
    view->underline = half.underline;
    view->blink = half.blink;
    view->cursor_col = half.cursor_col;
    view->cursor_row = (int8_t)(half.cursor_row < 0 ? -1 : half.cursor_row + (int)first_row);
}

static void controller_view(const dotcell_emu_t *emu, dotcell_emu_view_t *view) {
    view->backlight = (emu->parallel.levels & DOTCELL_PIN_BACKLIGHT) ? 100 : 0;
    if (!emu->has_halves) {
        dotcell_emu_view_controller(&emu->controller, &emu->world, &emu->rom, view);
        return;
    }
    add_half(emu, &emu->controller, view, 0);
    add_half(emu, &emu->lower_controller, view, 2);
}

const family_t dotcell_emu_hd44780_family = {.power_up = controller_power_up,
                                             .skip_start = controller_skip_start,
                                             .typeface = controller_typeface,
                                             .view = controller_view,
                                             .meanings = dotcell_emu_hd44780_meanings};

/* ---- The US2066, whose bus width is set by pins ---- */

static void us2066_power_up(dotcell_emu_t *emu, bool brown_out) {
    controller_power_up(emu, brown_out);
    emu->controller.wide = emu->wiring->wires != 4;
}

static typeface_t us2066_typeface(const dotcell_emu_t *emu) {
    return dotcell_emu_us2066_typeface(&emu->controller, &emu->world, &emu->rom);
}

static void us2066_view(const dotcell_emu_t *emu, dotcell_emu_view_t *view) {
    dotcell_emu_view_us2066(&emu->controller, &emu->world, &emu->rom, view);
}

const family_t dotcell_emu_us2066_family = {.power_up = us2066_power_up,
                                            .skip_start = controller_skip_start,
                                            .typeface = us2066_typeface,
                                            .view = us2066_view,
                                            .meanings = dotcell_emu_hd44780_meanings};

/* ---- The CFA634 ---- */

static bool cfa634_open(dotcell_emu_t *emu) {
    return dotcell_emu_cfa634_load_eeprom(&emu->cfa634, emu->world.config.eeprom);
}

static void cfa634_power_up(dotcell_emu_t *emu, bool brown_out) {
    (void)brown_out;
    dotcell_emu_cfa634_power_up(&emu->cfa634, &emu->world);
}

static void cfa634_skip_start(dotcell_emu_t *emu) {
    dotcell_emu_cfa634_outwait_splash(&emu->cfa634);
}

static typeface_t cfa634_typeface(const dotcell_emu_t *emu) {
    return dotcell_emu_cfa634_typeface(&emu->cfa634, &emu->world, &emu->rom);
}

static void cfa634_view(const dotcell_emu_t *emu, dotcell_emu_view_t *view) {
    dotcell_emu_view_cfa634(&emu->cfa634, &emu->world, &emu->rom, view);
}

static int64_t cfa634_due(const dotcell_emu_t *emu) {
    return dotcell_emu_cfa634_due(&emu->cfa634);
}

static void cfa634_work(dotcell_emu_t *emu) {
    dotcell_emu_cfa634_work(&emu->cfa634, &emu->world);
}

const family_t dotcell_emu_cfa634_family = {.open = cfa634_open,
                                            .power_up = cfa634_power_up,
                                            .skip_start = cfa634_skip_start,
                                            .typeface = cfa634_typeface,
                                            .view = cfa634_view,
                                            .meanings = dotcell_emu_cfa634_meanings,
                                            .due = cfa634_due,
                                            .work = cfa634_work};

/* A part without an EEPROM gives that of a new CFA634. */
void dotcell_emu_eeprom(const dotcell_emu_t *emu, uint8_t image[DOTCELL_EMU_EEPROM_SIZE]) {
    cfa634_t chip = emu->cfa634;
    if (emu->part->family != &dotcell_emu_cfa634_family)
        (void)dotcell_emu_cfa634_load_eeprom(&chip, NULL);
    dotcell_emu_cfa634_store_eeprom(&chip, image);
}
