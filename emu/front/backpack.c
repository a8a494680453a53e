/* The traces from eight pins of an expander to the module. */
#include "front.h"

static unsigned carry(uint8_t port, uint8_t pin, unsigned signal) {
    return pin < 8 && (port >> pin & 1) ? signal : 0;
}

static uint16_t levels_for(const dotcell_emu_t *emu, uint8_t port) {
    const dotcell_backpack_t *map = emu->world.config.backpack;
    unsigned levels = carry(port, map->rs, DOTCELL_PIN_RS) | carry(port, map->e, DOTCELL_PIN_E) |
                      carry(port, map->rw, emu->has_halves ? DOTCELL_PIN_E2 : DOTCELL_PIN_RW);
    for (unsigned line = 0; line < 4; line++)
        levels |= carry(port, map->data[line], 0x10U << line);
    if (map->backlight >= 8 || (port >> map->backlight & 1) != map->backlight_active_low)
        levels |= DOTCELL_PIN_BACKLIGHT;
    return (uint16_t)levels;
}

void dotcell_emu_backpack_drive(dotcell_emu_t *emu, uint8_t port) {
    emu->expander.port = port;
    dotcell_emu_parallel_change(emu, levels_for(emu, port));
}

void dotcell_emu_backpack_start_at(dotcell_emu_t *emu, uint8_t port) {
    emu->expander = (struct dotcell_emu_expander){.port = port};
    dotcell_emu_parallel_start_at(emu, levels_for(emu, port));
}

/* The module pulls its data pins up, or drives them. A light that a high pin switches on has an NPN
 * transistor, whose base holds that pin down. */
uint8_t dotcell_emu_backpack_pins(const dotcell_emu_t *emu, uint8_t weak) {
    const dotcell_backpack_t *map = emu->world.config.backpack;
    unsigned pins = emu->expander.port;
    uint8_t output = dotcell_emu_parallel_output(emu);
    for (unsigned line = 0; line < 4; line++) {
        unsigned pin = 1U << (map->data[line] & 7) & weak;
        pins = (output & 0x10U << line) ? pins | pin : pins & ~pin;
    }
    if (map->backlight < 8 && !map->backlight_active_low)
        pins &= ~(1U << map->backlight & weak);
    return (uint8_t)pins;
}
