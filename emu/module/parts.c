/* The parts that can be emulated. */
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

static const family_t hd44780 = {.power_up = controller_power_up,
                                 .skip_start = controller_skip_start,
                                 .typeface = controller_typeface,
                                 .view = controller_view};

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

static const family_t us2066 = {.power_up = us2066_power_up,
                                .skip_start = controller_skip_start,
                                .typeface = us2066_typeface,
                                .view = us2066_view};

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

static const family_t cfa634 = {.open = cfa634_open,
                                .power_up = cfa634_power_up,
                                .skip_start = cfa634_skip_start,
                                .typeface = cfa634_typeface,
                                .view = cfa634_view,
                                .due = cfa634_due,
                                .work = cfa634_work};

/* A part without an EEPROM gives that of a new CFA634. */
void dotcell_emu_eeprom(const dotcell_emu_t *emu, uint8_t image[DOTCELL_EMU_EEPROM_SIZE]) {
    cfa634_t chip = emu->cfa634;
    if (emu->part->family != &cfa634)
        (void)dotcell_emu_cfa634_load_eeprom(&chip, NULL);
    dotcell_emu_cfa634_store_eeprom(&chip, image);
}

/* ---- The table ---- */

extern const model_t dotcell_emu_ks0066u, dotcell_emu_nt7605, dotcell_emu_aip31068, dotcell_emu_st7032,
    dotcell_emu_ws0010, dotcell_emu_us2066;

#define ON(bus) (UINT32_C(1) << DOTCELL_EMU_##bus)
#define ON_ONE_ENABLE \
    (ON(PARALLEL4) | ON(PARALLEL8) | ON(PCF8574) | ON(MCP23008) | ON(MCP23017) | ON(74HC595))
#define ON_PINS                       \
    .own_bus = DOTCELL_EMU_PARALLEL4, \
    .buses = ON_ONE_ENABLE | ON(PARALLEL4_E2) | ON(PARALLEL8_E2) | ON(PCF8574_E2), .power_on_ms = 40

static const part_t parts[] = {
    [DOTCELL_EMU_KS0066U] = {.family = &hd44780,
                             .model = &dotcell_emu_ks0066u,
                             ON_PINS,
                             .cols = 16,
                             .rows = 2,
                             .most_rows = 4,
                             .glyph_slots = 8,
                             .rom = &dotcell_rom_a00,
                             .osc_khz = 270},
    [DOTCELL_EMU_NT7605] = {.family = &hd44780,
                            .model = &dotcell_emu_nt7605,
                            ON_PINS,
                            .cols = 20,
                            .rows = 2,
                            .most_rows = 4,
                            .glyph_slots = 8,
                            .rom = &dotcell_rom_a00,
                            .osc_khz = 250},
    [DOTCELL_EMU_ST7032I] = {.family = &hd44780,
                             .model = &dotcell_emu_st7032,
                             .own_bus = DOTCELL_EMU_I2C,
                             .buses = ON(I2C),
                             .i2c = &dotcell_emu_control_bytes,
                             .address = 0x3E,
                             .power_on_ms = 40,
                             .cols = 16,
                             .rows = 2,
                             .most_rows = 2,
                             .glyph_slots = 6,
                             .rom = &dotcell_rom_st7032,
                             .osc_khz = 380},
    [DOTCELL_EMU_CFA634] = {.family = &cfa634,
                            .own_bus = DOTCELL_EMU_SERIAL,
                            .buses = ON(SERIAL) | ON(SPI),
                            .cols = 20,
                            .rows = 4,
                            .has_one_size = true,
                            .power_on_ms = 40,
                            .glyph_slots = 8,
                            .rom = &dotcell_rom_cfa634,
                            .osc_khz = 270},
    [DOTCELL_EMU_WS0010] = {.family = &hd44780,
                            .model = &dotcell_emu_ws0010,
                            .own_bus = DOTCELL_EMU_PARALLEL4,
                            .buses = ON_ONE_ENABLE,
                            .power_on_ms = 500,
                            .cols = 16,
                            .rows = 2,
                            .most_rows = 4,
                            .glyph_slots = 8,
                            .rom = &dotcell_rom_a00,
                            .osc_khz = 250},
    [DOTCELL_EMU_US2066] = {.family = &us2066,
                            .model = &dotcell_emu_us2066,
                            .own_bus = DOTCELL_EMU_I2C,
                            .buses = ON(I2C) | ON(PARALLEL4) | ON(PARALLEL8),
                            .i2c = &dotcell_emu_readable_control_bytes,
                            .address = 0x3C,
                            .cols = 16,
                            .rows = 2,
                            .most_rows = 4,
                            .most_cols = 20,
                            .glyph_slots = 8,
                            .rom = &dotcell_rom_cfa634,
                            .osc_khz = 250},
    [DOTCELL_EMU_AIP31068] = {.family = &hd44780,
                              .model = &dotcell_emu_aip31068,
                              .own_bus = DOTCELL_EMU_I2C,
                              .buses = ON(I2C),
                              .i2c = &dotcell_emu_control_bytes,
                              .address = 0x3E,
                              .light_address = 0x62,
                              .power_on_ms = 30,
                              .cols = 16,
                              .rows = 2,
                              .most_rows = 4,
                              .glyph_slots = 8,
                              .rom = &dotcell_rom_a00,
                              .osc_khz = 270},
};

const part_t *dotcell_emu_part(dotcell_emu_chip_t chip) {
    return (size_t)chip < COUNT_OF(parts) ? &parts[chip] : NULL;
}
