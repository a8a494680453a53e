/* The KS0066U and NT7605 controllers, and the instructions that the ST7032i shares with them.
 *
 *   RS, DB0-7 ──> instruction decoder ──> address counter ──> DDRAM (80), CGRAM (64)
 *                        └─> busy flag          └─> data register ──> DB0-7
 *
 * Not emulated: a failed power-on reset, and the busy flag during that reset. */
#include "chip.h"

typedef struct {
    uint16_t at_khz;
    uint32_t instruction_ns, data_ns, clear_ns;
} speed_t;

static const speed_t ks0066u_speed = {270, 39000, 43000, 1530000};
static const speed_t nt7605_speed = {250, 40000, 40000, 1640000};
static const speed_t st7032_speeds[] = {
    {380, 26300, 26300, 1080000}, {540, 18500, 18500, 760000}, {700, 14300, 14300, 590000}};

static void set_speed(dotcell_emu_t *emu) {
    uint32_t khz = emu->config.osc_khz;
    const speed_t *speed = emu->config.chip == DOTCELL_EMU_NT7605 ? &nt7605_speed : &ks0066u_speed;
    if (emu->config.chip == DOTCELL_EMU_ST7032I)
        speed = &st7032_speeds[(khz >= st7032_speeds[1].at_khz) + (khz >= st7032_speeds[2].at_khz)];
    emu->controller.instruction_ns = speed->instruction_ns * speed->at_khz / khz;
    emu->controller.data_ns = speed->data_ns * speed->at_khz / khz;
    emu->controller.clear_ns = speed->clear_ns * speed->at_khz / khz;
}

static void blank(controller_t *chip) {
    for (size_t index = 0; index < DDRAM_SIZE; index++)
        chip->ddram[index] = ' ';
}

void dotcell_emu_controller_reset(dotcell_emu_t *emu) {
    controller_t *chip = &emu->controller;
    *chip = (controller_t){.busy_until = LONG_AGO, .wide = true, .increment = true};
    chip->two_lines = emu->config.chip == DOTCELL_EMU_NT7605;
    chip->ratio = 2;
    chip->alpha = 32;
    blank(chip);
    /* CGRAM is undefined at power-on. A pattern shows up a glyph that was used without being defined. */
    for (size_t index = 0; index < sizeof chip->cgram; index++)
        chip->cgram[index] = (uint8_t)((index * 11 + 5) & 0x1F);
    set_speed(emu);
}

void dotcell_emu_controller_assume_running(dotcell_emu_t *emu) {
    controller_t *chip = &emu->controller;
    const dotcell_emu_config_t *config = &emu->config;
    chip->wide = config->bus == DOTCELL_EMU_PARALLEL8 || config->bus == DOTCELL_EMU_I2C;
    chip->two_lines |= config->rows > 1 || (config->cols == 16 && !config->linear);
    chip->configured = chip->display_on = true;
    if (config->chip == DOTCELL_EMU_ST7032I)
        dotcell_emu_st7032_assume_powered_glass(emu);
}

static void occupy(dotcell_emu_t *emu, uint32_t ns) {
    emu->controller.started_at = emu->now;
    emu->controller.busy_until = emu->now + ns;
}

void dotcell_emu_controller_refuse(dotcell_emu_t *emu, uint8_t byte) {
    const controller_t *chip = &emu->controller;
    dotcell_emu_report(emu, FOUND_BUSY, emu->now - chip->started_at, chip->busy_until - chip->started_at);
    EMIT(emu, LOST, .value = byte);
}

static uint8_t ddram_address(const controller_t *chip, unsigned index) {
    return (uint8_t)(chip->two_lines && index >= DDRAM_LINE ? index - DDRAM_LINE + DDRAM_LINE_2 : index);
}

static uint8_t *addressed_byte(controller_t *chip) {
    if (chip->memory == IN_DDRAM)
        return &chip->ddram[dotcell_emu_ddram_index(chip, chip->counter)];
    return chip->memory == IN_CGRAM ? &chip->cgram[chip->counter] : &chip->icons[chip->counter];
}

static unsigned step_round(unsigned value, bool forwards, unsigned size) {
    if (forwards)
        return value + 1 == size ? 0 : value + 1;
    return (value ? value : size) - 1;
}

static inline void step_counter(controller_t *chip, bool forwards) {
    if (forwards && (chip->counter & 7) != 7) /* every memory and every line ends on a multiple of 8 */
        chip->counter++;
    else if (chip->memory == IN_DDRAM)
        chip->counter = ddram_address(
            chip, step_round(dotcell_emu_ddram_index(chip, chip->counter), forwards, DDRAM_SIZE));
    else
        chip->counter = (uint8_t)step_round(
            chip->counter, forwards, chip->memory == IN_CGRAM ? sizeof chip->cgram : sizeof chip->icons);
}

static void shift_display(controller_t *chip, bool left) {
    chip->shift = (uint8_t)step_round(chip->shift, left, DDRAM_SIZE);
}

static void point_at(controller_t *chip, uint8_t memory, uint8_t address) {
    chip->memory = memory;
    chip->counter = address;
    chip->data_register = *addressed_byte(chip);
}

static void set_ddram_address(dotcell_emu_t *emu, uint8_t address) {
    controller_t *chip = &emu->controller;
    uint8_t last = chip->two_lines ? (address & DDRAM_LINE_2) + DDRAM_LINE - 1 : DDRAM_SIZE - 1;
    if (address > last && chip->configured) /* until then it is pins settling, or a reset under way */
        dotcell_emu_report(emu, FOUND_BAD_ADDRESS, address, last);
    point_at(chip, IN_DDRAM, ddram_address(chip, dotcell_emu_ddram_index(chip, address)));
}

static void function_set(dotcell_emu_t *emu, uint8_t instruction) {
    controller_t *chip = &emu->controller;
    chip->configured = true;
    chip->wide = instruction & 0x10;
    if (emu->config.chip == DOTCELL_EMU_NT7605)
        return; /* its N and F are fixed */
    chip->two_lines = instruction & 0x08;
    chip->tall = (instruction & 0x04) && !chip->two_lines;
    if (chip->memory == IN_DDRAM)
        chip->counter = ddram_address(chip, dotcell_emu_ddram_index(chip, chip->counter));
    if (emu->config.chip == DOTCELL_EMU_ST7032I)
        dotcell_emu_st7032_function_set(emu, instruction);
}

static void shift(controller_t *chip, uint8_t instruction) {
    bool right = instruction & 0x04;
    if (instruction & 0x08) {
        shift_display(chip, !right);
        return;
    }
    step_counter(chip, right);
    if (chip->memory == IN_DDRAM)
        chip->data_register = *addressed_byte(chip);
}

static void go_home(dotcell_emu_t *emu, bool clear) {
    controller_t *chip = &emu->controller;
    if (clear) {
        blank(chip);
        chip->increment = true;
    }
    chip->memory = IN_DDRAM;
    chip->counter = chip->shift = 0;
    occupy(emu, chip->clear_ns);
}

static NEVER_INLINE void run_instruction(dotcell_emu_t *emu, uint8_t instruction) {
    controller_t *chip = &emu->controller;
    occupy(emu, chip->instruction_ns);
    if (chip->extended && ((instruction & 0xC0) == 0x40 || (instruction & 0xF0) == 0x10)) {
        EMIT(emu, EXTENDED, .value = instruction);
        dotcell_emu_st7032_extended(emu, instruction);
        return;
    }
    EMIT(emu, INSTRUCTION, .value = instruction);
    if (instruction & 0x80) {
        set_ddram_address(emu, instruction & 0x7F);
    } else if (instruction & 0x40) {
        point_at(chip, IN_CGRAM, instruction & 0x3F);
    } else if (instruction & 0x20) {
        function_set(emu, instruction);
    } else if (instruction & 0x10) {
        shift(chip, instruction);
    } else if (instruction & 0x08) {
        chip->display_on = instruction & 0x04;
        chip->underline = instruction & 0x02;
        chip->blink = instruction & 0x01;
        dotcell_emu_st7032_check_contrast(emu);
    } else if (instruction & 0x04) {
        chip->increment = instruction & 0x02;
        chip->shift_on_write = instruction & 0x01;
    } else if (instruction) {
        go_home(emu, instruction == 0x01);
    }
}

static inline void write_data(dotcell_emu_t *emu, uint8_t byte) {
    controller_t *chip = &emu->controller;
    uint8_t *target = addressed_byte(chip);
    step_counter(chip, chip->increment);
    /* The data register is not refilled after a write, so a read that follows one is stale. */
    *target = chip->data_register = byte;
    if (chip->shift_on_write && chip->memory == IN_DDRAM)
        shift_display(chip, chip->increment);
    occupy(emu, chip->data_ns);
}

static NEVER_INLINE void tell_and_write(dotcell_emu_t *emu, uint8_t byte) {
    static const dotcell_emu_event_kind_t kinds[] = {DOTCELL_EMU_EVENT_TEXT, DOTCELL_EMU_EVENT_GLYPH_ROW,
                                                     DOTCELL_EMU_EVENT_ICON};
    const controller_t *chip = &emu->controller;
    dotcell_emu_tell(
        emu, (dotcell_emu_event_t){.kind = kinds[chip->memory], .value = byte, .address = chip->counter});
    write_data(emu, byte);
}

/* The rarer cases are calls of their own, which keeps the common one free of a stack frame. */
void dotcell_emu_controller_execute(dotcell_emu_t *emu, bool data, uint8_t byte) {
    if (!data)
        run_instruction(emu, byte);
    else if (emu->config.listener)
        tell_and_write(emu, byte);
    else
        write_data(emu, byte);
}

void dotcell_emu_controller_finish_read(dotcell_emu_t *emu) {
    controller_t *chip = &emu->controller;
    EMIT(emu, READ, .value = chip->data_register, .address = chip->counter);
    step_counter(chip, chip->increment);
    chip->data_register = *addressed_byte(chip);
    occupy(emu, chip->data_ns);
}
