/* The HD44780's instructions, and the KS0066U, NT7605 and AiP31068, which have no others.
 *
 *   RS, DB0-7 ──> instruction decoder ──> address counter ──> DDRAM (80), CGRAM (64)
 *                        └─> busy flag          └─> data register ──> DB0-7
 *
 * Not emulated: the busy flag during the power-on reset. */
#include "hd44780.h"

#define USUAL_ENABLE .enable_width_ns = 300, .enable_cycle_ns = 500, .address_hold_ns = 10, .data_hold_ns = 10

const model_t dotcell_emu_ks0066u = {
    .speeds = {{.at_khz = 270, .instruction_ns = 39000, .data_ns = 43000, .clear_ns = 1530000}},
    .pins = {USUAL_ENABLE, .address_setup_ns = 100, .address_setup_on_8_wires_ns = 100, .data_setup_ns = 60,
             .read_delay_ns = 90, .rests_after_busy = true},
    .tall_font = ELEVEN_ROWS,
    .may_fail_to_reset = true,
    .instruction = dotcell_emu_plain_instruction};

const model_t dotcell_emu_nt7605 = {
    .speeds = {{.at_khz = 250, .instruction_ns = 40000, .data_ns = 40000, .clear_ns = 1640000}},
    .pins = {USUAL_ENABLE, .address_setup_ns = 100, .address_setup_on_8_wires_ns = 60, .data_setup_ns = 150,
             .read_delay_ns = 190},
    .always_two_lines = true,
    .may_fail_to_reset = true,
    .instruction = dotcell_emu_plain_instruction};

/* The times are those of a module's datasheet, as a driver quotes them. */
const model_t dotcell_emu_aip31068 = {
    .speeds = {{.at_khz = 270, .instruction_ns = 39000, .data_ns = 39000, .clear_ns = 1500000}},
    .tall_font = ELEVEN_ROWS,
    .instruction = dotcell_emu_plain_instruction};

/* The reset by instruction is three function sets for eight bits, with these waits after the first two. */
enum { RESETS = 3 };
#define AFTER_FIRST_RESET (4100 * MICROSECOND)
#define AFTER_SECOND_RESET (100 * MICROSECOND)

static void set_speed(controller_t *chip, const world_t *world) {
    uint32_t khz = world->config.osc_khz;
    const speed_t *speed = chip->model->speeds;
    for (size_t row = 1; row < COUNT_OF(chip->model->speeds) && speed[1].at_khz && khz >= speed[1].at_khz;
         row++)
        speed++;
    chip->instruction_ns = speed->instruction_ns * speed->at_khz / khz;
    chip->data_ns = speed->data_ns * speed->at_khz / khz;
    chip->clear_ns = speed->clear_ns * speed->at_khz / khz;
}

static void blank(controller_t *chip) {
    for (size_t index = 0; index < sizeof chip->ddram; index++)
        chip->ddram[index] = ' ';
}

static uint8_t ddram_address(const controller_t *chip, unsigned index) {
    return (uint8_t)(index + index / chip->line_length * chip->line_gap);
}

void dotcell_emu_controller_set_lines(controller_t *chip, uint8_t lines) {
    enum { USUAL_CELLS = 80, SHORT_LINE_BITS = 4 };
    uint8_t cells = chip->model->one_line_cells ? chip->model->one_line_cells : USUAL_CELLS;
    chip->two_lines = lines > 1;
    chip->line_bits = lines > 2 ? 5 : lines > 1 ? 6 : 7;
    chip->line_length = (uint8_t)(cells / (lines > 2 ? 4 : lines));
    if (lines == 2 && chip->has_three_lines) {
        lines = 3;
        chip->line_bits = SHORT_LINE_BITS;
        chip->line_length = 1U << SHORT_LINE_BITS;
    }
    chip->line_gap = (uint8_t)((1U << chip->line_bits) - chip->line_length);
    chip->ddram_size = (uint8_t)(lines * chip->line_length);
    chip->shift %= chip->ddram_size;
    if (chip->memory == IN_DDRAM)
        chip->counter = ddram_address(chip, dotcell_emu_ddram_index(chip, chip->counter));
}

void dotcell_emu_controller_reset(controller_t *chip, const world_t *world, const model_t *model) {
    if (model->at_5_volts && world->config.supply_mv >= 4500)
        model = model->at_5_volts;
    *chip = (controller_t){.model = model,
                           .busy_until = LONG_AGO,
                           .has_three_lines = world->config.rows == 3,
                           .wide = true,
                           .increment = true};
    dotcell_emu_controller_set_lines(chip, model->always_two_lines ? 2 : 1);
    blank(chip);
    /* CGRAM is undefined at power-on. A pattern shows up a glyph that was used without being defined. */
    for (size_t index = 0; index < sizeof chip->cgram; index++)
        chip->cgram[index] = (uint8_t)((index * 11 + 5) & 0x1F);
    set_speed(chip, world);
    if (model->reset)
        model->reset(chip);
}

void dotcell_emu_controller_fail_to_reset(controller_t *chip) {
    chip->resets_missing = chip->model->may_fail_to_reset ? RESETS : 0;
    chip->next_reset_from = LONG_AGO;
}

void dotcell_emu_controller_assume_running(controller_t *chip, const world_t *world, bool wide) {
    const dotcell_emu_config_t *config = &world->config;
    chip->wide = wide;
    if (config->rows > 1 || (config->cols == 16 && !config->linear))
        dotcell_emu_controller_set_lines(chip, 2);
    chip->rom_table = config->rom->table;
    chip->increment = true;
    chip->configured = chip->display_on = true;
    if (chip->model->assume_running)
        chip->model->assume_running(chip, world);
}

static void occupy(controller_t *chip, const world_t *world, uint32_t ns) {
    chip->started_at = world->now;
    chip->busy_until = world->now + ns;
}

void dotcell_emu_controller_refuse(const controller_t *chip, world_t *world, uint8_t byte) {
    dotcell_emu_report(world, FOUND_BUSY, world->now - chip->started_at, chip->busy_until - chip->started_at);
    EMIT(world, LOST, .value = byte);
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
    if (forwards && (chip->counter & 3) != 3) /* every memory and every line ends on a multiple of 4 */
        chip->counter++;
    else if (chip->memory == IN_DDRAM)
        chip->counter = ddram_address(
            chip, step_round(dotcell_emu_ddram_index(chip, chip->counter), forwards, chip->ddram_size));
    else
        chip->counter = (uint8_t)step_round(
            chip->counter, forwards, chip->memory == IN_CGRAM ? sizeof chip->cgram : sizeof chip->icons);
}

static void shift_display(controller_t *chip, bool left) {
    chip->shift = (uint8_t)step_round(chip->shift, left, chip->ddram_size);
}

/* A chip that needs a dummy read keeps the old byte in its data register, and that byte is the dummy. */
static void fetch_for_new_address(controller_t *chip) {
    if (!chip->model->needs_dummy_read)
        chip->data_register = *addressed_byte(chip);
}

static void point_at(controller_t *chip, uint8_t memory, uint8_t address) {
    chip->memory = memory;
    chip->counter = address;
    fetch_for_new_address(chip);
}

static void set_ddram_address(controller_t *chip, world_t *world, uint8_t address) {
    uint8_t last = (uint8_t)((address >> chip->line_bits << chip->line_bits) + chip->line_length - 1);
    if (address > last && chip->configured) /* until then it is pins settling, or a reset under way */
        dotcell_emu_report(world, chip->line_bits < 6 ? FOUND_BAD_LINE_ADDRESS : FOUND_BAD_ADDRESS, address,
                           last);
    point_at(chip, IN_DDRAM, ddram_address(chip, dotcell_emu_ddram_index(chip, address)));
}

static void function_set(controller_t *chip, uint8_t instruction) {
    chip->configured = true;
    chip->wide = instruction & 0x10;
    if (chip->model->always_two_lines)
        return; /* its N and F are fixed */
    dotcell_emu_controller_set_lines(chip, (instruction & 0x08) ? 2 : 1);
    chip->tall = (instruction & 0x04) && !chip->two_lines;
}

static void shift(controller_t *chip, uint8_t instruction) {
    bool right = instruction & 0x04;
    if (instruction & 0x08) {
        shift_display(chip, !right);
        return;
    }
    step_counter(chip, right);
    if (chip->memory == IN_DDRAM)
        fetch_for_new_address(chip);
}

static void go_home(controller_t *chip, const world_t *world, bool clear) {
    if (clear) {
        blank(chip);
        chip->increment = true;
    }
    chip->memory = IN_DDRAM;
    chip->counter = chip->shift = 0;
    occupy(chip, world, chip->clear_ns);
}

void dotcell_emu_plain_instruction(controller_t *chip, world_t *world, uint8_t instruction) {
    EMIT(world, INSTRUCTION, .value = instruction);
    if (instruction & 0x80) {
        set_ddram_address(chip, world, instruction & 0x7F);
    } else if (instruction & 0x40) {
        point_at(chip, IN_CGRAM, instruction & 0x3F);
    } else if (instruction & 0x20) {
        function_set(chip, instruction);
    } else if (instruction & 0x10) {
        shift(chip, instruction);
    } else if (instruction & 0x08) {
        chip->display_on = instruction & 0x04;
        chip->underline = instruction & 0x02;
        chip->blink = instruction & 0x01;
    } else if (instruction & 0x04) {
        chip->increment = instruction & 0x02;
        chip->shift_on_write = instruction & 0x01;
    } else if (instruction) {
        go_home(chip, world, instruction == 0x01);
    }
}

static inline void write_data(controller_t *chip, const world_t *world, uint8_t byte) {
    uint8_t *target = addressed_byte(chip);
    step_counter(chip, chip->increment);
    /* The data register is not refilled after a write, so a read that follows one is stale. */
    *target = chip->data_register = byte;
    if (chip->shift_on_write && chip->memory == IN_DDRAM)
        shift_display(chip, chip->increment);
    occupy(chip, world, chip->data_ns);
}

static NEVER_INLINE void tell_and_write(controller_t *chip, const world_t *world, uint8_t byte) {
    static const dotcell_emu_event_kind_t kinds[] = {DOTCELL_EMU_EVENT_TEXT, DOTCELL_EMU_EVENT_GLYPH_ROW,
                                                     DOTCELL_EMU_EVENT_ICON};
    dotcell_emu_tell(
        world, (dotcell_emu_event_t){.kind = kinds[chip->memory], .value = byte, .address = chip->counter});
    write_data(chip, world, byte);
}

/* Anything else starts the count again, and a function set that comes too soon is a first one. */
static NEVER_INLINE void await_reset(controller_t *chip, const world_t *world, bool data, uint8_t byte) {
    bool is_reset = !data && (byte & 0xF0) == 0x30;
    if (!is_reset || world->now + world->slack < chip->next_reset_from)
        chip->resets_missing = RESETS;
    if (!is_reset) {
        EMIT(world, LOST, .value = byte);
        return;
    }
    EMIT(world, INSTRUCTION, .value = byte);
    chip->next_reset_from =
        world->now + (chip->resets_missing-- == RESETS ? AFTER_FIRST_RESET : AFTER_SECOND_RESET);
}

static NEVER_INLINE void run_instruction(controller_t *chip, world_t *world, uint8_t instruction) {
    occupy(chip, world, chip->instruction_ns);
    chip->model->instruction(chip, world, instruction);
}

/* The rarer cases are calls of their own, which keeps the common one free of a stack frame. */
void dotcell_emu_controller_execute(controller_t *chip, world_t *world, bool data, uint8_t byte) {
    if (chip->resets_missing)
        await_reset(chip, world, data, byte);
    else if (!data)
        run_instruction(chip, world, byte);
    else if (chip->awaits_parameter)
        chip->model->parameter(chip, world, byte);
    else if (world->config.listener)
        tell_and_write(chip, world, byte);
    else
        write_data(chip, world, byte);
}

/* The host has taken the data register's byte. A chip that needs a dummy read now fetches the byte at the
 * address counter, and its event tells of that byte. Other chips move the counter first. */
void dotcell_emu_controller_finish_read(controller_t *chip, const world_t *world) {
    if (chip->model->needs_dummy_read)
        chip->data_register = *addressed_byte(chip);
    EMIT(world, READ, .value = chip->data_register, .address = chip->counter);
    step_counter(chip, chip->increment);
    fetch_for_new_address(chip);
    occupy(chip, world, chip->data_ns);
}
