/* What the ST7032i adds to the HD44780: a second instruction table, and the voltage for the glass.
 *
 *   VDD ──> booster ──> follower (ratio, alpha) ──> V0
 *
 * Not emulated: the time V0 takes to settle, and what bias and frame rate do to the picture. */
#include "st7032.h"

enum { FAINT_BELOW_PERCENT = 80, DARK_ABOVE_PERCENT = 120, TEST_BIT = 0x02, TWO_LINES_AND_DOUBLE = 0x0C };
/* The settings arrive in several instructions, so a wrong voltage counts once it could be seen. */
#define NOTICEABLE (250 * MILLISECOND)

static int64_t v0_mv(const st7032_t *own, const world_t *world) {
    static const int64_t ratio_percent[] = {100, 125, 150, 180, 200, 250, 300, 375};
    int64_t supply = world->config.supply_mv;
    int64_t wanted = own->follower ? ratio_percent[own->ratio] * supply * (own->alpha + 36) / 10000 : 0;
    return own->booster || wanted < supply ? wanted : supply;
}

static int64_t wanted_mv(const st7032_t *own, const world_t *world) {
    return ((int64_t)world->config.glass_mv * own->glass_percent + 99) / 100;
}

/* V0, in percent of what the glass wants. */
static int drive(const st7032_t *own, const world_t *world) {
    return (int)(v0_mv(own, world) * 100 / wanted_mv(own, world));
}

void dotcell_emu_st7032_check_contrast(controller_t *chip, world_t *world) {
    st7032_t *own = MODEL_STATE(st7032_t, chip);
    finding_t *lasting = &own->contrast_finding;
    int64_t v0 = v0_mv(own, world);
    int64_t least = wanted_mv(own, world) * FAINT_BELOW_PERCENT / 100;
    int64_t most = wanted_mv(own, world) * DARK_ABOVE_PERCENT / 100;
    if (chip->display_on && (v0 < least || v0 > most)) {
        *lasting = (finding_t){1,
                               lasting->count ? lasting->first_at : world->now,
                               v0,
                               v0 < least ? least : most,
                               v0 < least ? FOUND_FAINT : FOUND_DARK,
                               NULL};
        return;
    }
    if (lasting->count && world->now - lasting->first_at > NOTICEABLE)
        dotcell_emu_record(world->findings, lasting);
    lasting->count = 0;
}

static void function_set(st7032_t *own, world_t *world, uint8_t instruction) {
    own->extended = instruction & 0x01;
    if (instruction & TEST_BIT)
        dotcell_emu_report(world, FOUND_BAD_FUNCTION, instruction, TEST_BIT);
    else if ((instruction & TWO_LINES_AND_DOUBLE) == TWO_LINES_AND_DOUBLE)
        dotcell_emu_report(world, FOUND_BAD_FUNCTION, instruction, TWO_LINES_AND_DOUBLE);
}

void dotcell_emu_st7032_table_1(controller_t *chip, uint8_t instruction) {
    st7032_t *own = MODEL_STATE(st7032_t, chip);
    uint8_t low = instruction & 0x0F;
    switch (instruction >> 4) {
    case 0x1: own->oscillator = low; break;
    case 0x4:
        chip->memory = IN_ICON_RAM;
        chip->counter = low;
        break;
    case 0x5:
        own->icons_on = low & 0x08;
        own->booster = low & 0x04;
        own->alpha = (uint8_t)((low & 0x03) << 4 | (own->alpha & 0x0F));
        break;
    case 0x6:
        own->follower = low & 0x08;
        own->ratio = low & 0x07;
        break;
    default: own->alpha = (own->alpha & 0x30) | low; break;
    }
}

static void obey(controller_t *chip, world_t *world, uint8_t instruction) {
    st7032_t *own = MODEL_STATE(st7032_t, chip);
    if (own->extended && dotcell_emu_is_shift_or_cgram(instruction)) {
        EMIT(world, EXTENDED, .value = instruction);
        dotcell_emu_st7032_table_1(chip, instruction);
    } else {
        dotcell_emu_plain_instruction(chip, world, instruction);
    }
    if ((instruction & 0xE0) == 0x20)
        function_set(own, world, instruction);
    dotcell_emu_st7032_check_contrast(chip, world);
}

void dotcell_emu_st7032_reset(controller_t *chip) {
    *MODEL_STATE(st7032_t, chip) = (st7032_t){.ratio = 2, .alpha = 32, .glass_percent = 100};
}

void dotcell_emu_st7032_assume_running(controller_t *chip, const world_t *world) {
    st7032_t *own = MODEL_STATE(st7032_t, chip);
    own->booster = own->follower = true;
    for (own->ratio = 0; own->ratio < 8; own->ratio++)
        for (own->alpha = 0; own->alpha < 48; own->alpha++)
            if (drive(own, world) >= 100)
                return;
    own->ratio = 7;
}

finding_t dotcell_emu_st7032_lasting_finding(const controller_t *chip) {
    return MODEL_STATE(const st7032_t, chip)->contrast_finding;
}

void dotcell_emu_st7032_show(const controller_t *chip, const world_t *world, dotcell_emu_view_t *view) {
    enum { ICON_DOTS = 0x1F };
    const st7032_t *own = MODEL_STATE(const st7032_t, chip);
    view->lit_darkness = dotcell_emu_ramp(drive(own, world), 65, 98);
    view->unlit_darkness = dotcell_emu_ramp(drive(own, world), 103, 140);
    for (size_t icon = 0; own->icons_on && icon < sizeof view->icons; icon++)
        view->icons[icon] = chip->icons[icon] & ICON_DOTS;
}

static const meaning_t meanings[] = {
    {0, 0xE0, 0x20,
     "function set: {10:4-bit|8-bit}, {08:1 line|2 lines}, {04:5x8|double height}, table {01}"},
    {1, 0xF0, 0x10, "bias {08:1/5|1/4}, oscillator setting {07}"},
    VOLTAGE_AND_ICON_MEANINGS,
    {0},
};

const model_t dotcell_emu_st7032 = {
    .speeds = {{.at_khz = 380, .instruction_ns = 26300, .data_ns = 26300, .clear_ns = 1080000},
               {.at_khz = 540, .instruction_ns = 18500, .data_ns = 18500, .clear_ns = 760000},
               {.at_khz = 700, .instruction_ns = 14300, .data_ns = 14300, .clear_ns = 590000}},
    .pins = {.reset_width_us = 100},
    .tall_font = DOUBLE_HEIGHT,
    .instruction = obey,
    .meanings = meanings,
    .reset = dotcell_emu_st7032_reset,
    .assume_running = dotcell_emu_st7032_assume_running,
    .lasting_finding = dotcell_emu_st7032_lasting_finding,
    .show = dotcell_emu_st7032_show};
