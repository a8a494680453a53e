/* The parts that can be emulated. */
#include "../chip/cfa634.h"
#include "module.h"

/* ---- The HD44780 family ---- */

static void controller_power_up(dotcell_emu_t *emu, bool brown_out) {
    dotcell_emu_controller_reset(&emu->controller, &emu->world, emu->part->model);
    if (brown_out)
        dotcell_emu_controller_fail_to_reset(&emu->controller);
}

static void controller_skip_start(dotcell_emu_t *emu) {
    if (emu->world.config.start == DOTCELL_EMU_RUNNING)
        dotcell_emu_controller_assume_running(&emu->controller, &emu->world, emu->wiring->wires != 4);
}

static typeface_t controller_typeface(const dotcell_emu_t *emu) {
    return dotcell_emu_controller_typeface(&emu->controller, &emu->world, &emu->rom);
}

static void controller_view(const dotcell_emu_t *emu, dotcell_emu_view_t *view) {
    view->backlight = (emu->parallel.levels & DOTCELL_PIN_BACKLIGHT) ? 100 : 0;
    dotcell_emu_view_controller(&emu->controller, &emu->world, &emu->rom, view);
}

static const family_t hd44780 = {.power_up = controller_power_up,
                                 .skip_start = controller_skip_start,
                                 .typeface = controller_typeface,
                                 .view = controller_view};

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

#define ON(bus) (UINT32_C(1) << DOTCELL_EMU_##bus)
#define ON_PINS \
    .own_bus = DOTCELL_EMU_PARALLEL4, .buses = ON(PARALLEL4) | ON(PARALLEL8) | ON(PCF8574) | ON(MCP23008)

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
                            .glyph_slots = 8,
                            .rom = &dotcell_rom_cfa634,
                            .osc_khz = 270},
};

const part_t *dotcell_emu_part(dotcell_emu_chip_t chip) {
    return (size_t)chip < COUNT_OF(parts) ? &parts[chip] : NULL;
}
