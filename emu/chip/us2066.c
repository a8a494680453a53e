/* The US2066 OLED, which has three tables of instructions. Its datasheet gives no execution times, and pins
 * choose its bus width.
 *
 *   RE=0: the HD44780's ──2A──> RE=1: layout, scrolling, ROM ──79──> SD=1: the glass's voltages and clocks
 *
 * Not emulated: fading, the 6-dot font, the part ID, and what voltages and clocks do to the picture. */
#include "us2066.h"

enum { SET_REGULATOR = 0x71, SET_ROM = 0x72, SET_BRIGHTNESS = 0x81, SET_SEGMENTS = 0xDA, ALL_LINES = 0x0F };
enum { EXTENDED_TABLE = 1, OLED_TABLE };

static void lay_out(controller_t *chip) {
    const us2066_t *own = MODEL_STATE(us2066_t, chip);
    dotcell_emu_controller_set_lines(chip, (uint8_t)(1 + own->n + 2 * own->nw));
}

static void function_set(controller_t *chip, const world_t *world, uint8_t instruction) {
    us2066_t *own = MODEL_STATE(us2066_t, chip);
    EMIT(world, EXTENDED, .value = instruction, .address = EXTENDED_TABLE);
    own->n = instruction & 0x08;
    own->re = instruction & 0x02;
    *(own->re ? &own->glyphs_blink : &own->double_height) = instruction & 0x04;
    *(own->re ? &own->reversed : &own->is) = instruction & 0x01;
    chip->configured = true;
    lay_out(chip);
}

/* What has been shifted so far stays where it is. */
static void choose_shifting_lines(controller_t *chip, uint8_t lines) {
    us2066_t *own = MODEL_STATE(us2066_t, chip);
    for (unsigned line = 0; line < COUNT_OF(own->shifts); line++)
        if (!(own->still_lines >> line & 1))
            own->shifts[line] = (uint8_t)((own->shifts[line] + chip->shift) % chip->ddram_size);
    chip->shift = 0;
    own->still_lines = lines ^ ALL_LINES;
}

static void extended_instruction(controller_t *chip, uint8_t instruction) {
    us2066_t *own = MODEL_STATE(us2066_t, chip);
    if (instruction & 0x80) {
        own->scroll = instruction & 0x3F;
    } else if (instruction == SET_REGULATOR || instruction == SET_ROM) {
        own->pending = instruction;
        chip->awaits_parameter = true;
    } else if (instruction & 0x40) {
        own->sd = instruction == 0x79;
    } else if ((instruction & 0x10) && !own->is) {
        own->heights = instruction >> 2 & 3;
        own->shifts_by_cells = instruction & 0x01;
    } else if ((instruction & 0x10) && own->shifts_by_cells) {
        choose_shifting_lines(chip, instruction & ALL_LINES);
    } else if (instruction & 0x10) {
        own->unscrolled_lines = ~instruction & ALL_LINES;
    } else if (instruction & 0x08) {
        own->inverting_cursor = instruction & 0x02;
        own->nw = instruction & 0x01;
        lay_out(chip);
    } else if (instruction & 0x04) {
        own->bdc = instruction & 0x02;
        own->bds = instruction & 0x01;
    }
}

static void take_parameter(controller_t *chip, world_t *world, uint8_t value) {
    us2066_t *own = MODEL_STATE(us2066_t, chip);
    uint8_t instruction = own->pending;
    EMIT(world, PARAMETER, .value = value, .address = instruction);
    own->pending = 0;
    chip->awaits_parameter = false;
    if ((instruction == SET_ROM && (value & 0x0C) == 0x0C) ||
        (instruction == SET_REGULATOR && value && value != 0x5C)) {
        dotcell_emu_report(world, FOUND_BAD_SETTING, value, instruction);
    } else if (instruction == SET_ROM) {
        chip->rom_table = value >> 2 & 3;
        own->glyph_option = value & 3;
    } else if (instruction == SET_BRIGHTNESS) {
        own->brightness = value;
    } else if (instruction == SET_SEGMENTS) {
        own->segments = value & 0x30;
    }
}

static void oled_instruction(us2066_t *own, uint8_t instruction) {
    static const uint8_t with_parameter[] = {SET_BRIGHTNESS, 0xD5, 0xD9, SET_SEGMENTS, 0xDB, 0xDC, 0x23};
    own->sd = instruction != 0x78;
    for (size_t index = 0; index < sizeof with_parameter; index++)
        if (instruction == with_parameter[index])
            own->pending = instruction;
}

static void plain_instruction(controller_t *chip, world_t *world, uint8_t instruction) {
    us2066_t *own = MODEL_STATE(us2066_t, chip);
    if (own->is && dotcell_emu_is_shift_or_cgram(instruction)) {
        EMIT(world, LOST, .value = instruction);
        return;
    }
    for (size_t line = 0; instruction && instruction < 0x04 && line < COUNT_OF(own->shifts); line++)
        own->shifts[line] = 0;
    dotcell_emu_plain_instruction(chip, world, instruction);
}

static void obey(controller_t *chip, world_t *world, uint8_t instruction) {
    us2066_t *own = MODEL_STATE(us2066_t, chip);
    if (chip->awaits_parameter) { /* which had to be data */
        dotcell_emu_report(world, FOUND_BAD_SETTING, instruction, own->pending);
        chip->awaits_parameter = false;
        own->pending = 0;
    }
    if (own->pending) {
        take_parameter(chip, world, instruction);
    } else if (own->sd) {
        EMIT(world, EXTENDED, .value = instruction, .address = OLED_TABLE);
        oled_instruction(own, instruction);
    } else if ((instruction & 0xE0) == 0x20) {
        function_set(chip, world, instruction);
    } else if (own->re && instruction != 0x01) {
        EMIT(world, EXTENDED, .value = instruction, .address = EXTENDED_TABLE);
        extended_instruction(chip, instruction);
    } else {
        plain_instruction(chip, world, instruction);
    }
}

static void reset(controller_t *chip) {
    *MODEL_STATE(us2066_t, chip) =
        (us2066_t){.n = true, .nw = true, .heights = 3, .brightness = 0x7F, .segments = 0x10};
    lay_out(chip);
}

static void assume_running(controller_t *chip, const world_t *world) {
    us2066_t *own = MODEL_STATE(us2066_t, chip);
    own->nw = world->config.rows > 2;
    own->bds = world->config.glass == DOTCELL_GLASS_TURNED;
    own->bdc = !own->bds;
    own->segments = world->config.glass == DOTCELL_GLASS_SEQUENTIAL ? 0 : 0x10;
    lay_out(chip);
}

static const meaning_t meanings[] = {
    {EXTENDED_TABLE, 0xFF, SET_REGULATOR, "function selection A: regulator"},
    {EXTENDED_TABLE, 0xFF, SET_ROM, "function selection B: ROM"},
    {EXTENDED_TABLE, 0xFE, 0x78, "OLED table {01:off|on}"},
    {EXTENDED_TABLE, 0x80, 0x80, "set scroll quantity"},
    {EXTENDED_TABLE, 0x40, 0x40, "not in the extended table"},
    {EXTENDED_TABLE, 0x20, 0x20, "function set, RE={02}"},
    {EXTENDED_TABLE, 0x10, 0x10, "double height, or which lines shift"},
    {EXTENDED_TABLE, 0x08, 0x08, "extended function set: {01:1 or 2|3 or 4} lines"},
    {EXTENDED_TABLE, 0x00, 0x00, "{04:no operation|set COM and SEG directions}"},
    {OLED_TABLE, 0xFF, SET_BRIGHTNESS, "set contrast"},
    {OLED_TABLE, 0xFF, 0xD5, "set clock"},
    {OLED_TABLE, 0xFF, 0xD9, "set phase length"},
    {OLED_TABLE, 0xFF, SET_SEGMENTS, "set SEG pins"},
    {OLED_TABLE, 0xFF, 0xDB, "set VCOMH"},
    {OLED_TABLE, 0xFF, 0xDC, "set VSL and GPIO"},
    {OLED_TABLE, 0xFF, 0x23, "set fading"},
    {OLED_TABLE, 0xFE, 0x78, "OLED table {01:off|on}"},
    {OLED_TABLE, 0x00, 0x00, "not in the OLED table"},
    {0},
};

const model_t dotcell_emu_us2066 = {
    .speeds = {{.at_khz = 250}},
    .pins = {.enable_width_ns = 50,
             .enable_cycle_ns = 400,
             .address_hold_ns = 17,
             .data_hold_ns = 18,
             .reset_width_us = 2,
             .address_setup_ns = 13,
             .address_setup_on_8_wires_ns = 13,
             .data_setup_ns = 35,
             .read_delay_ns = 125},
    .rom_tables = {&dotcell_rom_cfa634, &dotcell_rom_us2066_b, &dotcell_rom_us2066_c},
    .needs_dummy_read = true, /* The datasheet says so in section 7.1.15 and figure 5-1. */
    .instruction = obey,
    .meanings = meanings,
    .parameter = take_parameter,
    .reset = reset,
    .assume_running = assume_running};
