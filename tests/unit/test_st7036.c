/* These test the emulated ST7036 against its datasheet, V1.1, and the driver's settings against those of the
 * modules' makers. The tests that go through every setup cover the rest. */
#include "host.h"

static rig_t rig;
static dotcell_t *const lcd = &rig.lcd;
static dotcell_emu_t *const emu = &rig.emu;

/* These are the start-up sequences that Electronic Assembly gives for its DOG-M modules, and the V0 that the
 * formula on page 52 gives for each. */
static const struct {
    uint8_t cols, rows;
    uint16_t supply_mv, v0_mv;
    const char *start;
} makers[] = {
    {8, 1, 3300, 4703, "<31><14><55><6D><75><30>"},  {8, 1, 5000, 4200, "<31><1C><51><6A><74><30>"},
    {16, 2, 3300, 4950, "<39><14><55><6D><78><38>"}, {16, 2, 5000, 4500, "<39><1C><52><69><74><38>"},
    {16, 3, 3300, 5346, "<39><15><55><6E><72><38>"}, {16, 3, 5000, 4800, "<39><1D><50><6C><7C><38>"},
    {20, 2, 3300, 5858, "<39><14><73><5E><6D><38>"}}; /* This one is from a driver of Newhaven's 20x2. */
enum { DOGM162 = 2, DOGM162_AT_5_V, DOGM163 };

static void open_module(size_t maker, dotcell_emu_bus_t bus) {
    open_emulator(emu, (dotcell_emu_config_t){.chip = DOTCELL_EMU_ST7036,
                                              .bus = bus,
                                              .start = DOTCELL_EMU_POWERED,
                                              .cols = makers[maker].cols,
                                              .rows = makers[maker].rows,
                                              .supply_mv = makers[maker].supply_mv});
}

static void start_module(size_t maker) {
    open_module(maker, DOTCELL_EMU_PARALLEL8);
    play(emu, makers[maker].start);
    play(emu, "<01><06><0C>");
}

static setup_t setup_of(size_t maker) {
    return (setup_t){.module = &dotcell_st7036,
                     .chip = DOTCELL_EMU_ST7036,
                     .bus = DOTCELL_EMU_I2C,
                     .cols = makers[maker].cols,
                     .rows = makers[maker].rows,
                     .supply_mv = makers[maker].supply_mv};
}

TEST(the_makers_sequences_give_a_clear_picture) {
    for (size_t maker = 0; maker < COUNT_OF(makers); maker++) {
        start_module(maker);
        play(emu, "Hi");
        assert_row(emu, 0, "Hi");
        assert_int_equal(view_of(emu).lit_darkness, 255);
        assert_int_equal(view_of(emu).unlit_darkness, 0);
        assert_rules(emu, "");
    }
}

TEST(the_driver_sets_the_makers_voltage_within_2_percent) {
    static const unsigned ratio_percent[] = {100, 125, 150, 180, 200, 250, 300, 375};
    for (size_t maker = 0; maker < COUNT_OF(makers); maker++) {
        start_module(maker);
        power_registers_t theirs = power_registers_of(emu);
        setup_t setup = setup_of(maker);
        rig_open(&rig, &setup);
        assert_flushes(&rig);
        power_registers_t ours = power_registers_of(emu);
        assert_in_range(ratio_percent[ours.ratio] * setup.supply_mv * (ours.alpha + 36U) / 10000,
                        makers[maker].v0_mv * 98 / 100, makers[maker].v0_mv * 102 / 100);
        assert_int_equal(ours.booster, theirs.booster);
        assert_int_equal(ours.oscillator, theirs.oscillator); /* These are the bias bits. */
    }
}

TEST(three_lines_follow_each_other_and_shift_round_16_cells) { /* pages 20 and 34 */
    start_module(DOGM163);
    play(emu, "<8F>ab<9F>cd<AF>ef");
    assert_row(emu, 0, "f              a");
    assert_row(emu, 1, "b              c");
    assert_row(emu, 2, "d              e");
    play(emu, "<18>");
    assert_row(emu, 1, "              cb");
    assert_rules(emu, "");
}

TEST(ud_places_the_double_height_line) { /* pages 32 and 33 */
    static const char stretched_underscore[] = "\0\0\0\0\37\37\0\0";
    start_module(DOGM163);
    play(emu, "_<90>_<A0>hidden<3E><18><3C>");
    assert_memory_equal(view_of(emu).dots[16], stretched_underscore, 8);
    assert_row(emu, 2, "_");
    play(emu, "<3E><10><3C>");
    assert_row(emu, 1, "_");
    assert_memory_equal(view_of(emu).dots[32], stretched_underscore, 8);
    assert_rules(emu, "");
}

TEST(the_driver_draws_either_row_tall) {
    for (uint8_t tall_row = 0; tall_row < 2; tall_row++) {
        setup_t setup = setup_of(DOGM163);
        rig_open(&rig, &setup);
        rig.config.rows = 2;
        rig.config.tall = true;
        rig.config.tall_row = tall_row;
        rig_restart_driver(&rig);
        dotcell_print(lcd, "one\ntwo");
        assert_flushes(&rig);
        assert_row(emu, 0, "one");
        assert_row(emu, tall_row ? 1 : 2, "two");
        assert_row(emu, tall_row ? 2 : 1, "");
        assert_rules(emu, "");
    }
}

TEST(what_the_datasheet_forbids_is_reported) {
    static const struct {
        size_t maker;
        const char *script, *rules;
    } cases[] = {{DOGM162, "<3C><0C>", "bad-parameter"},        /* N with DH, page 31 */
                 {DOGM163, "<30><0C>", "bad-parameter"},        /* N=0 with N3, page 31 */
                 {DOGM162, "<3B><0C>", "bad-parameter"},        /* table 3, page 28 */
                 {DOGM162, "<3A><40>", "bad-parameter"},        /* reserved in table 2, page 28 */
                 {DOGM162, "<39><15>", "bad-parameter"},        /* FX, page 36 */
                 {DOGM163, "<39><14>", "bad-parameter"},        /* FX, page 36 */
                 {DOGM162_AT_5_V, "<39><56>", "bad-parameter"}, /* the booster above 3.5 V, page 58 */
                 {DOGM163, "<B0>", "bad-address"},              /* page 34 */
                 {DOGM162, "<39><50>", "contrast"},             /* no booster at 3.3 V */
                 {DOGM162, "<3F><3F><38><0C><34><0C>", ""}};
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        start_module(cases[index].maker);
        play(emu, cases[index].script);
        assert_rules(emu, cases[index].rules);
    }
}

TEST(i2c_is_slower_below_4500_mv_and_cannot_be_read) { /* pages 14 and 56 */
    for (size_t maker = DOGM162; maker <= DOGM162_AT_5_V; maker++) {
        open_module(maker, DOTCELL_EMU_I2C);
        i2c_write(emu, 22500, "\x00\x38", 2);
        assert_rules(emu, maker == DOGM162 ? "i2c-timing" : "");
        assert_false(dotcell_emu_i2c_start(emu, dotcell_emu_now(emu) + MS, 0x3C << 1 | 1));
    }
}

enum { CLOCK = DOTCELL_EMU_LINE_CLOCK, IDLE = DOTCELL_EMU_LINES_IDLE, SELECTED = DOTCELL_EMU_LINE_RESET };

static void lines_after(uint64_t ns, unsigned levels) {
    dotcell_emu_lines(emu, dotcell_emu_now(emu) + ns, (uint8_t)levels);
}

/* This clocks out the first `count` bits of a byte of data, and raises CS `hold_ns` after the last. */
static void send_bits(uint8_t byte, int count, uint64_t low_ns, uint64_t hold_ns) {
    unsigned levels = SELECTED | DOTCELL_EMU_LINE_RS;
    lines_after(MS, levels | CLOCK);
    for (int bit = 0; bit < count; bit++) {
        levels = SELECTED | DOTCELL_EMU_LINE_RS | ((byte << bit & 0x80) ? DOTCELL_EMU_LINE_DATA : 0);
        lines_after(100, levels);
        lines_after(low_ns, levels | CLOCK);
    }
    lines_after(hold_ns, levels | CLOCK | DOTCELL_EMU_LINE_SELECT);
}

TEST(the_serial_interface_has_its_limits_and_cs_starts_a_byte) { /* page 55 */
    static const struct {
        size_t maker;
        uint64_t low_ns, hold_ns;
        const char *rules;
    } cases[] = {{DOGM162, 160, 350, ""},
                 {DOGM162, 159, 350, "spi-timing"},
                 {DOGM162, 160, 349, "spi-timing"},
                 {DOGM162_AT_5_V, 120, 200, ""},
                 {DOGM162_AT_5_V, 119, 200, "spi-timing"}};
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        open_module(cases[index].maker, DOTCELL_EMU_SPI_RS);
        lines_after(0, IDLE);
        send_bits(0xFF, 5, 1000, 1000);
        send_bits('A', 8, cases[index].low_ns, cases[index].hold_ns);
        assert_row(emu, 0, "A");
        assert_rules(emu, cases[index].rules);
    }
}

TEST(impossible_modules_are_refused) {
    static const dotcell_config_t wrong[] = {
        {.cols = 20, .rows = 3},
        {.cols = 16, .rows = 4},
        {.cols = 24, .rows = 2},
        {.cols = 16, .rows = 3, .tall = true},
        {.supply_mv = 5600},
        {.tall_row = 2},
        {.module = &dotcell_hd44780, .bus = &dotcell_spi_rs},
        {.module = &dotcell_hd44780, .bus = &dotcell_parallel4, .rows = 3},
        {.module = &dotcell_st7036, .bus = &dotcell_spi}};
    open_module(DOGM162, DOTCELL_EMU_I2C);
    for (size_t index = 0; index < COUNT_OF(wrong); index++) {
        dotcell_config_t config = wrong[index];
        config.module = config.module ? config.module : &dotcell_st7036;
        config.bus = config.bus ? config.bus : &dotcell_i2c;
        config.port = dotcell_emu_port(emu);
        config.buffer = rig.buffer;
        config.buffer_size = sizeof rig.buffer;
        assert_int_equal(dotcell_init(lcd, &config), DOTCELL_ERROR_CONFIG);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_makers_sequences_give_a_clear_picture),
        cmocka_unit_test(the_driver_sets_the_makers_voltage_within_2_percent),
        cmocka_unit_test(three_lines_follow_each_other_and_shift_round_16_cells),
        cmocka_unit_test(ud_places_the_double_height_line),
        cmocka_unit_test(the_driver_draws_either_row_tall),
        cmocka_unit_test(what_the_datasheet_forbids_is_reported),
        cmocka_unit_test(i2c_is_slower_below_4500_mv_and_cannot_be_read),
        cmocka_unit_test(the_serial_interface_has_its_limits_and_cs_starts_a_byte),
        cmocka_unit_test(impossible_modules_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
