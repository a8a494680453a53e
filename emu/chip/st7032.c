/* What the ST7032i adds to the HD44780: a second instruction table, and the voltage for the glass.
 *
 *   VDD ──> booster ──> follower (ratio, alpha) ──> V0
 *
 * Not emulated: the time V0 takes to settle, and what bias and frame rate do to the picture. */
#include "chip.h"

enum { FAINT_BELOW_PERCENT = 80, DARK_ABOVE_PERCENT = 120, TEST_BIT = 0x02, TWO_LINES_AND_DOUBLE = 0x0C };
/* The settings arrive in several instructions, so a wrong voltage counts once it could be seen. */
#define NOTICEABLE (250 * MILLISECOND)

static int64_t v0_mv(const dotcell_emu_t *emu) {
    static const int64_t ratio_percent[] = {100, 125, 150, 180, 200, 250, 300, 375};
    const controller_t *chip = &emu->controller;
    int64_t supply = emu->config.supply_mv;
    int64_t wanted = chip->follower ? ratio_percent[chip->ratio] * supply * (chip->alpha + 36) / 10000 : 0;
    return chip->booster || wanted < supply ? wanted : supply;
}

int dotcell_emu_st7032_drive(const dotcell_emu_t *emu) {
    return (int)(v0_mv(emu) * 100 / emu->config.glass_mv);
}

static bool judge(const dotcell_emu_t *emu, finding_t *finding) {
    int64_t v0 = v0_mv(emu);
    int64_t least = (int64_t)emu->config.glass_mv * FAINT_BELOW_PERCENT / 100;
    int64_t most = (int64_t)emu->config.glass_mv * DARK_ABOVE_PERCENT / 100;
    *finding = (finding_t){1, emu->now, v0, v0 < least ? least : most, v0 < least ? FOUND_FAINT : FOUND_DARK};
    return emu->controller.display_on && (v0 < least || v0 > most);
}

bool dotcell_emu_st7032_bad_contrast(const dotcell_emu_t *emu, finding_t *finding) {
    *finding = emu->controller.contrast_finding;
    return finding->count != 0;
}

void dotcell_emu_st7032_check_contrast(dotcell_emu_t *emu) {
    finding_t *lasting = &emu->controller.contrast_finding;
    finding_t now;
    if (emu->config.chip != DOTCELL_EMU_ST7032I)
        return;
    if (judge(emu, &now)) {
        now.first_at = lasting->count ? lasting->first_at : now.first_at;
        *lasting = now;
        return;
    }
    if (lasting->count && emu->now - lasting->first_at > NOTICEABLE)
        dotcell_emu_record(emu->findings, lasting);
    lasting->count = 0;
}

void dotcell_emu_st7032_assume_powered_glass(dotcell_emu_t *emu) {
    controller_t *chip = &emu->controller;
    chip->booster = chip->follower = true;
    for (chip->ratio = 0; chip->ratio < 8; chip->ratio++)
        for (chip->alpha = 0; chip->alpha < 48; chip->alpha++)
            if (dotcell_emu_st7032_drive(emu) >= 100)
                return;
    chip->ratio = 7;
}

void dotcell_emu_st7032_function_set(dotcell_emu_t *emu, uint8_t instruction) {
    emu->controller.extended = instruction & 0x01;
    if (instruction & TEST_BIT)
        dotcell_emu_report(emu, FOUND_BAD_FUNCTION, instruction, TEST_BIT);
    else if ((instruction & TWO_LINES_AND_DOUBLE) == TWO_LINES_AND_DOUBLE)
        dotcell_emu_report(emu, FOUND_BAD_FUNCTION, instruction, TWO_LINES_AND_DOUBLE);
}

void dotcell_emu_st7032_extended(dotcell_emu_t *emu, uint8_t instruction) {
    controller_t *chip = &emu->controller;
    uint8_t low = instruction & 0x0F;
    switch (instruction >> 4) {
    case 0x1: chip->oscillator = low; break;
    case 0x4:
        chip->memory = IN_ICON_RAM;
        chip->counter = low;
        break;
    case 0x5:
        chip->icons_on = low & 0x08;
        chip->booster = low & 0x04;
        chip->alpha = (uint8_t)((low & 0x03) << 4 | (chip->alpha & 0x0F));
        break;
    case 0x6:
        chip->follower = low & 0x08;
        chip->ratio = low & 0x07;
        break;
    default: chip->alpha = (chip->alpha & 0x30) | low; break;
    }
    dotcell_emu_st7032_check_contrast(emu);
}
