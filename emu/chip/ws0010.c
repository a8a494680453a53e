/* What the WS0010 OLED changes: lines of 64 cells, four font tables, a converter for the glass, and a
 * function set that needs the display off. Its datasheet gives a time only for clear.
 *
 * Not emulated: graphics mode, in which the glass stays dark here. */
#include "hd44780.h"

enum { DISPLAY_OFF = 0x08, EIGHT_WIRES = 0x10, WESTERN = 0x01, TEST_BIT = 0x01, MODE_AND_POWER = 0x03 };

typedef struct MAY_ALIAS {
    bool graphics, converter_off;
} ws0010_t;
CHECK_MODEL_STATE(ws0010_t);

static void function_set(controller_t *chip, world_t *world, uint8_t instruction) {
    if (chip->display_on)
        dotcell_emu_report(world, FOUND_FUNCTION_WHILE_ON, instruction, DISPLAY_OFF);
    if ((instruction & (EIGHT_WIRES | WESTERN)) == WESTERN)
        dotcell_emu_report(world, FOUND_FONT_TABLE, instruction, WESTERN);
    chip->rom_table = instruction & 0x03;
}

static void obey(controller_t *chip, world_t *world, uint8_t instruction) {
    bool is_shift = (instruction & 0xF0) == 0x10;
    if (is_shift && (instruction & MODE_AND_POWER) == MODE_AND_POWER) {
        EMIT(world, EXTENDED, .value = instruction);
        *MODEL_STATE(ws0010_t, chip) =
            (ws0010_t){.graphics = instruction & 0x08, .converter_off = !(instruction & 0x04)};
        return;
    }
    if ((is_shift && (instruction & MODE_AND_POWER)) || instruction == 0x03)
        dotcell_emu_report(world, FOUND_RESERVED_BITS, instruction, is_shift ? MODE_AND_POWER : TEST_BIT);
    if ((instruction & 0xE0) == 0x20)
        function_set(chip, world, instruction);
    dotcell_emu_plain_instruction(chip, world, instruction);
    if (instruction != 0x01)
        chip->busy_until = world->now;
}

static void reset(controller_t *chip) {
    chip->increment = false;
}

static void show(const controller_t *chip, const world_t *world, dotcell_emu_view_t *view) {
    const ws0010_t *own = MODEL_STATE(const ws0010_t, chip);
    (void)world;
    view->backlight = 0;
    if (own->graphics || own->converter_off)
        view->lit_darkness = 0;
}

static const meaning_t meanings[] = {{1, 0xF3, 0x13, "{08:character|graphics} mode, converter {04:off|on}"},
                                     {0}};

const model_t dotcell_emu_ws0010 = {.speeds = {{.at_khz = 250, .clear_ns = 6200000}},
                                    .pins = {.enable_width_ns = 250,
                                             .enable_cycle_ns = 500,
                                             .data_hold_ns = 20,
                                             .address_setup_ns = 20,
                                             .address_setup_on_8_wires_ns = 20,
                                             .data_setup_ns = 40,
                                             .read_delay_ns = 180,
                                             .unwired_are_low = true,
                                             .syncs_on_zeros = true},
                                    .tall_font = ELEVEN_ROWS,
                                    .one_line_cells = 128,
                                    .rom_tables = {&dotcell_rom_a00, &dotcell_rom_western1,
                                                   &dotcell_rom_ws0010_cyrillic, &dotcell_rom_western2},
                                    .instruction = obey,
                                    .meanings = meanings,
                                    .reset = reset,
                                    .show = show};
