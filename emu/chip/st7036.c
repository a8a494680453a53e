/* The ST7036 is an ST7032 with a third line, and with an instruction table 2 that places a double-height
 * line. Page numbers are those of Sitronix's datasheet, V1.1. Its EXT pin is taken to be low, as it is on
 * modules that make their own V0.
 *
 * Not emulated: the time V0 takes to settle, and the pins that mirror the picture. */
#include "st7032.h"

/* Pages 27 and 28 have these bits of the function set and of the bias instruction. */
enum { TWO_LINES = 0x08, DOUBLE = 0x04, TABLE_BITS = 0x03, QUARTER_BIAS = 0x08, FIXED_BITS = 0x07 };
enum { LAST_OF_THREE_LINES = 0x2F, MOST_BOOSTED_MV = 3500, ROW_HEIGHT = 8 }; /* See pages 34 and 58. */

typedef struct MAY_ALIAS {
    st7032_t voltage; /* Its `oscillator` holds the bias instruction's low bits. */
    uint8_t function;
    bool is_function_judged;
    bool upper_line_is_tall; /* This is the UD bit. */
} st7036_t;
CHECK_MODEL_STATE(st7036_t);

/* ---- Instructions ---- */

/* On four wires DB0 to DB3 are tied high, so the start-up nibble 3 arrives as 0x3F, which is a forbidden
 * function set (page 41). A bad function set is therefore reported only at the next instruction that is
 * neither a function set nor a DDRAM address. */
static void judge_function(controller_t *chip, world_t *world) {
    st7036_t *own = MODEL_STATE(st7036_t, chip);
    const char *fault = NULL;
    if ((own->function & TABLE_BITS) == TABLE_BITS)
        fault = "function set %x selects instruction table %d, which is for the maker's tests; use table 0, "
                "1 or 2";
    else if (chip->has_three_lines && !(own->function & TWO_LINES))
        fault = "function set %x has N=0 on a glass with %d lines; set N, which is bit 3";
    else if (!chip->has_three_lines && (own->function & TWO_LINES) && (own->function & DOUBLE))
        fault = "function set %x has both N and DH set, which only a glass with %d lines allows; clear N";
    if (fault && !own->is_function_judged)
        dotcell_emu_report_as(world, FOUND_BAD_FUNCTION, fault, own->function, 3);
    own->is_function_judged = true;
}

/* The V0 that a glass wants rises with its lines, and falls with the coarser 1/4 bias. The percentages
 * reproduce Electronic Assembly's settings for its DOG-M modules. The one for 20 columns comes from a driver
 * of Newhaven's I2C 20x2. */
static void note_wanted_voltage(st7032_t *voltage, const world_t *world) {
    static const uint8_t with_fifths[] = {95, 100, 108};
    static const uint8_t with_quarters[] = {85, 91, 97};
    const dotcell_emu_config_t *config = &world->config;
    if (voltage->oscillator & QUARTER_BIAS)
        voltage->glass_percent = with_quarters[config->rows - 1];
    else
        voltage->glass_percent = config->cols > 16 && voltage->booster ? 117 : with_fifths[config->rows - 1];
}

static void table_1_instruction(controller_t *chip, world_t *world, uint8_t instruction) {
    const st7032_t *voltage = &MODEL_STATE(st7036_t, chip)->voltage;
    uint8_t fixed_bits = chip->has_three_lines ? 0x05 : 0x04;
    dotcell_emu_st7032_table_1(chip, instruction);
    if ((instruction & 0xF0) == 0x10 && (instruction & FIXED_BITS) != fixed_bits)
        dotcell_emu_report_as(
            world, FOUND_BAD_SETTING,
            "bias set %x has the wrong low bits for this glass; send %x, in which bit 0 means three lines",
            instruction, (instruction & ~FIXED_BITS) | fixed_bits);
    if ((instruction & 0xF0) == 0x50 && voltage->booster && world->config.supply_mv > MOST_BOOSTED_MV)
        dotcell_emu_report_as(world, FOUND_BAD_SETTING,
                              "the booster was switched on with a supply of %v, and the limit is %v; leave "
                              "it off, and use 1/4 bias",
                              world->config.supply_mv, MOST_BOOSTED_MV);
}

static void table_2_instruction(st7036_t *own, world_t *world, uint8_t instruction) {
    if (instruction & 0x40)
        dotcell_emu_report_as(
            world, FOUND_BAD_SETTING,
            "instruction %x is reserved in table %d; select table 0 for CGRAM, or table 1 for the contrast",
            instruction, 2);
    else
        own->upper_line_is_tall = instruction & 0x08;
}

static void obey(controller_t *chip, world_t *world, uint8_t instruction) {
    st7036_t *own = MODEL_STATE(st7036_t, chip);
    uint8_t table = own->function & TABLE_BITS;
    bool is_address = instruction & 0x80;
    if ((instruction & 0xE0) == 0x20) {
        own->function = instruction;
        own->is_function_judged = false;
    } else if (!is_address) {
        judge_function(chip, world);
    } else if (chip->has_three_lines && chip->two_lines && (instruction & 0x7F) > LAST_OF_THREE_LINES) {
        dotcell_emu_report_as(
            world, FOUND_BAD_ADDRESS,
            "address %x does not exist, as three lines end at %x; rows start at 0x00, 0x10 and 0x20",
            instruction & 0x7F, LAST_OF_THREE_LINES);
    }
    if (table && dotcell_emu_is_shift_or_cgram(instruction)) {
        EMIT(world, EXTENDED, .value = instruction, .address = table);
        if (table == 1)
            table_1_instruction(chip, world, instruction);
        else if (table == 2)
            table_2_instruction(own, world, instruction);
    } else {
        dotcell_emu_plain_instruction(chip, world, instruction);
    }
    note_wanted_voltage(&own->voltage, world);
    dotcell_emu_st7032_check_contrast(chip, world);
}

/* Page 38 gives the state after a reset, which is the ST7032's with UD low. */
static void reset(controller_t *chip) {
    dotcell_emu_st7032_reset(chip);
    MODEL_STATE(st7036_t, chip)->is_function_judged = true;
}

static void assume_running(controller_t *chip, const world_t *world) {
    st7032_t *voltage = &MODEL_STATE(st7036_t, chip)->voltage;
    voltage->booster = true;
    note_wanted_voltage(voltage, world);
    dotcell_emu_st7032_assume_running(chip, world);
}

/* ---- The glass ---- */

/* On three lines, double height shows only the first two lines of the memory. One of those takes two rows of
 * the glass (page 33). */
static void stretch_line(size_t tall_row, dotcell_emu_view_t *view) {
    size_t cols = view->cols;
    for (size_t upper = tall_row * cols; upper < (tall_row + 1) * cols; upper++) {
        size_t lower = upper + cols;
        if (tall_row == 0) {
            view->codes[lower + cols] = view->codes[lower];
            for (size_t row = 0; row < ROW_HEIGHT; row++)
                view->dots[lower + cols][row] = view->dots[lower][row];
        }
        view->codes[lower] = ' ';
        for (size_t row = 0; row < ROW_HEIGHT; row++)
            view->dots[lower][row] = view->dots[upper][(ROW_HEIGHT + row) / 2];
        for (size_t row = ROW_HEIGHT - 1; row > 0; row--)
            view->dots[upper][row] = view->dots[upper][row / 2];
    }
    if (view->cursor_row > (int)tall_row)
        view->cursor_row++;
}

static void show(const controller_t *chip, const world_t *world, dotcell_emu_view_t *view) {
    const st7036_t *own = MODEL_STATE(const st7036_t, chip);
    if (chip->has_three_lines && chip->two_lines && (own->function & DOUBLE))
        stretch_line(own->upper_line_is_tall ? 0 : 1, view);
    dotcell_emu_st7032_show(chip, world, view);
}

/* ---- The models ---- */

static const meaning_t meanings[] = {
    {0, 0xE0, 0x20,
     "function set: {10:4-bit|8-bit}, {08:1 line|2 or 3 lines}, {04:5x8|double height}, table {03}"},
    {1, 0xF0, 0x10, "bias {08:1/5|1/4}, for {01:1 or 2|3} lines"},
    VOLTAGE_AND_ICON_MEANINGS,
    {2, 0xF0, 0x10, "double height on the {08:lower|upper} rows"},
    {0},
};

/* Page 27 gives the execution times. */
#define AT_ANY_SUPPLY                                                                           \
    .speeds = {{.at_khz = 380, .instruction_ns = 26300, .data_ns = 26300, .clear_ns = 1080000}, \
               {.at_khz = 540, .instruction_ns = 18500, .data_ns = 18500, .clear_ns = 760000},  \
               {.at_khz = 700, .instruction_ns = 14300, .data_ns = 14300, .clear_ns = 590000}}, \
    .tall_font = DOUBLE_HEIGHT, .instruction = obey, .meanings = meanings, .reset = reset,      \
    .assume_running = assume_running, .lasting_finding = dotcell_emu_st7032_lasting_finding, .show = show
/* Pages 54 to 57 give the limits of the pins, the serial interface, I2C and the reset. */
#define ADDRESS_AND_RESET \
    .address_setup_ns = 20, .address_setup_on_8_wires_ns = 20, .address_hold_ns = 20, .reset_width_us = 100

static const model_t at_5_volts = {
    AT_ANY_SUPPLY,
    .pins = {ADDRESS_AND_RESET, .enable_width_ns = 120, .enable_low_ns = 130, .enable_cycle_ns = 280,
             .data_setup_ns = 80, .data_hold_ns = 20, .read_delay_ns = 400},
    .i2c = {.period_ns = 2500, .low_ns = 1300, .data_setup_ns = 700, .start_hold_ns = 1000},
    .spi = {.period_ns = 100,
            .high_ns = 20,
            .low_ns = 120,
            .rs_setup_ns = 10,
            .rs_hold_ns = 150,
            .data_setup_ns = 10,
            .data_hold_ns = 20,
            .select_setup_ns = 20,
            .select_hold_ns = 200}};

const model_t dotcell_emu_st7036 = {
    AT_ANY_SUPPLY, .at_5_volts = &at_5_volts,
    .pins = {ADDRESS_AND_RESET, .enable_width_ns = 200, .enable_low_ns = 150, .enable_cycle_ns = 400,
             .data_setup_ns = 100, .data_hold_ns = 40, .read_delay_ns = 500},
    .i2c = {.period_ns = 3333, .low_ns = 2500, .data_setup_ns = 1800, .start_hold_ns = 1800},
    .spi = {.period_ns = 200,
            .high_ns = 20,
            .low_ns = 160,
            .rs_setup_ns = 10,
            .rs_hold_ns = 250,
            .data_setup_ns = 10,
            .data_hold_ns = 10,
            .select_setup_ns = 20,
            .select_hold_ns = 350}};
