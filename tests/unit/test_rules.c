/* Every rule, just inside its limit and just outside. */
#include "host.h"

static dotcell_emu_t emu;

/* Runs `act` at the limit and one short of it. */
static void assert_limit(dotcell_emu_config_t config, void (*act)(uint64_t), uint64_t limit,
                         const char *rule) {
    for (uint64_t shortfall = 0; shortfall <= 1; shortfall++) {
        open_emulator(&emu, config);
        act(limit - shortfall);
        assert_rules(&emu, shortfall ? rule : "");
    }
}

#define RUNNING(...) ((dotcell_emu_config_t){.start = DOTCELL_EMU_RUNNING, __VA_ARGS__})
#define KS8 RUNNING(.bus = DOTCELL_EMU_PARALLEL8)
#define NT8 RUNNING(.chip = DOTCELL_EMU_NT7605, .bus = DOTCELL_EMU_PARALLEL8)
#define ST RUNNING(.chip = DOTCELL_EMU_ST7032I)
#define CFA RUNNING(.chip = DOTCELL_EMU_CFA634)

static unsigned first_access;

static void write_after(uint64_t ns) {
    if (dotcell_emu_config(&emu)->bus == DOTCELL_EMU_I2C) {
        i2c_write(&emu, 22500, (const char[]){0x00, (char)first_access}, 2);
        assert_true(dotcell_emu_i2c_start(&emu, dotcell_emu_now(&emu), 0x7C));
        emu.i2c.byte_at = INT64_MIN / 4; /* the clock's own limit is not what is being tested */
        (void)dotcell_emu_i2c_write(&emu, dotcell_emu_now(&emu), 0x40);
        emu.i2c.byte_at = INT64_MIN / 4;
        (void)dotcell_emu_i2c_write(&emu, dotcell_emu_now(&emu) + ns, 'x');
    } else {
        strobe(&emu, first_access);
        wait_ns(&emu, ns - 2 * US);
        strobe(&emu, RS | 'x');
    }
    assert_int_equal(strchr(row_of(&emu, 0), 'x') == NULL, *rules_broken(&emu) != '\0');
}

TEST(busy_has_each_parts_times_and_loses_the_write) {
    const struct {
        dotcell_emu_config_t config;
        unsigned access;
        uint64_t ns;
    } cases[] = {{KS8, 0x80, 39000},
                 {KS8, RS | 'a', 43000},
                 {KS8, 0x01, 1530000},
                 {KS8, 0x02, 1530000},
                 {RUNNING(.bus = DOTCELL_EMU_PARALLEL8, .osc_khz = 135), 0x80, 78000},
                 {NT8, 0x80, 40000},
                 {NT8, RS | 'a', 40000},
                 {NT8, 0x01, 1640000},
                 {ST, 0x80, 26300},
                 {ST, 0x01, 1080000},
                 {RUNNING(.chip = DOTCELL_EMU_ST7032I, .osc_khz = 540), 0x80, 18500},
                 {RUNNING(.chip = DOTCELL_EMU_ST7032I, .osc_khz = 540), 0x01, 760000},
                 {RUNNING(.chip = DOTCELL_EMU_ST7032I, .osc_khz = 700), 0x80, 14300},
                 {RUNNING(.chip = DOTCELL_EMU_ST7032I, .osc_khz = 700), 0x01, 590000}};
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        first_access = cases[index].access;
        assert_limit(cases[index].config, write_after, cases[index].ns, "busy");
    }
}

static void write_at(uint64_t ns) {
    dotcell_emu_advance(&emu, ns - 2 * US);
    strobe(&emu, RS | 'x');
    assert_row(&emu, 0, "x");
}

static void write_after_polling(uint64_t ns) {
    strobe(&emu, 0x80);
    uint64_t ready = dotcell_emu_now(&emu) + 39 * US;
    dotcell_emu_advance(&emu, ready - 2 * US);
    strobe(&emu, RW);
    pins_after(&emu, 100, 0x80);
    pins_after(&emu, 400, 0x80 | E);
    dotcell_emu_pins(&emu, ready + ns, 0x80);
}

TEST(power_on_and_busy_release) {
    assert_limit((dotcell_emu_config_t){.bus = DOTCELL_EMU_PARALLEL8}, write_at, 40 * MS, "power-on");
    assert_limit(KS8, write_after_polling, 1851, "busy-release");
}

/* Two data strobes, with every time generous but the one named. */
static enum { SETUP, WIDTH, DATA_SETUP, HOLD, DATA_HOLD, TIMES } tight;

static void strobe_with(uint64_t ns) {
    uint64_t times[TIMES] = {
        [SETUP] = 1000, [WIDTH] = 1000, [DATA_SETUP] = 200, [HOLD] = 100, [DATA_HOLD] = 100};
    times[tight] = ns;
    pins_after(&emu, 0, 0);
    pins_after(&emu, 1000, RS);
    pins_after(&emu, times[SETUP], RS | E);
    pins_after(&emu, times[WIDTH] - times[DATA_SETUP], RS | E | 'x');
    pins_after(&emu, times[DATA_SETUP], RS | 'x');
    pins_after(&emu, times[tight == HOLD ? HOLD : DATA_HOLD], tight == HOLD ? 'x' : RS);
    if (dotcell_emu_config(&emu)->bus == DOTCELL_EMU_PARALLEL8)
        assert_row(&emu, 0, "x"); /* reported, but not lost */
}

static void two_strobes(uint64_t ns) {
    pins_after(&emu, 0, 0x80);
    pins_after(&emu, 1000, 0x80 | E);
    pins_after(&emu, 300, 0x80);
    pins_after(&emu, ns - 300, 0x80 | E);
}

static void read_after(uint64_t ns) {
    pins_after(&emu, 0, RW);
    pins_after(&emu, 1000, RW | E);
    (void)dotcell_emu_read_pins(&emu, dotcell_emu_now(&emu) + ns);
}

TEST(pin_timings) {
    tight = SETUP;
    assert_limit(KS8, strobe_with, 100, "address-setup");
    assert_limit(NT8, strobe_with, 60, "address-setup");
    assert_limit(RUNNING(.chip = DOTCELL_EMU_NT7605), strobe_with, 100, "address-setup");
    tight = WIDTH;
    assert_limit(KS8, strobe_with, 300, "enable-width");
    assert_limit(NT8, strobe_with, 300, "enable-width");
    tight = DATA_SETUP;
    assert_limit(KS8, strobe_with, 60, "data-setup");
    assert_limit(NT8, strobe_with, 150, "data-setup");
    tight = HOLD;
    assert_limit(KS8, strobe_with, 10, "address-hold");
    tight = DATA_HOLD;
    assert_limit(KS8, strobe_with, 10, "data-hold");
    assert_limit(KS8, two_strobes, 500, "enable-cycle");
    assert_limit(KS8, read_after, 90, "read-delay");
    assert_limit(NT8, read_after, 190, "read-delay");
}

TEST(coarse_samples_prove_less) {
    tight = WIDTH;
    assert_limit(RUNNING(.bus = DOTCELL_EMU_PARALLEL8, .resolution_ns = 50), strobe_with, 251,
                 "enable-width");
}

TEST(messages_give_the_measure_the_limit_and_the_fix) {
    dotcell_emu_violation_t found;
    open_emulator(&emu, KS8);
    strobe(&emu, 0x01);
    wait_ns(&emu, 10500);
    strobe(&emu, 0x80);
    strobe(&emu, 0x80);
    assert_true(dotcell_emu_violation(&emu, 0, &found));
    assert_int_equal(found.count, 2);
    assert_int_equal(found.first_ns, 14500);
    assert_non_null(strstr(found.message, "12.5 µs after an instruction that takes 1.53 ms"));
    assert_non_null(strstr(found.message, "poll the busy flag"));
    assert_false(dotcell_emu_violation(&emu, 1, &found));
}

TEST(addresses_parameters_and_contrast) {
    const struct {
        dotcell_emu_config_t config;
        const char *inside, *outside, *rule;
    } cases[] = {
        {KS8, "<A7>", "<A8>", "bad-address"},
        {KS8, "<C0><E7>", "<E8>", "bad-address"},
        {KS8, "<30><CF>", "<30><D0>", "bad-address"},
        {ST, "<39>", "<3B>", "bad-parameter"},
        {ST, "<34>", "<3C>", "bad-parameter"},
        {ST, "<39><6D><55><77>", "<39><6D><55><76>", "contrast"}, /* 4.425 V and 4.35 V, against 4.4 */
        {ST, "<39><6D><57><74>", "<39><6D><57><75>", "contrast"}, /* 6.6 V and 6.675 V, against 6.6 */
        {CFA, "\\009\\006", "\\009\\007", "bad-parameter"},
        {CFA, "\\014\\100", "\\014\\101", "bad-parameter"},
        {CFA, "\\015\\100", "\\015\\101", "bad-parameter"},
        {CFA, "\\017\\019\\003", "\\017\\020\\003", "bad-parameter"},
        {CFA, "\\017\\019\\003", "\\017\\019\\004", "bad-parameter"},
        {CFA, "\\018\\003\\255\\005\\005\\120\\003", "\\018\\003\\255\\005\\004\\120\\003", "bad-parameter"},
        {CFA, "\\018\\000\\255\\000\\019\\136\\000", "\\018\\000\\255\\000\\019\\135\\000", "bad-parameter"},
        {CFA, "\\022\\255\\006\\005", "\\022\\255\\006\\004", "bad-parameter"},
        {CFA, "\\025\\007???????\\063", "\\025\\007???????\\064", "bad-parameter"},
        {CFA, "\\028\\001\\0169", "\\028\\001\\0179", "bad-parameter"},
        {CFA, "\\027[D", "\\027[E", "bad-parameter"},
        {CFA, "\\030\\002\\000", "\\030\\003\\000", "bad-parameter"},
    };
    for (size_t index = 0; index < 2 * COUNT_OF(cases); index++) {
        open_emulator(&emu, cases[index / 2].config);
        (dotcell_emu_config(&emu)->chip == DOTCELL_EMU_CFA634 ? send_escaped : play)(
            &emu, index % 2 ? cases[index / 2].outside : cases[index / 2].inside);
        assert_rules(&emu, index % 2 ? cases[index / 2].rule : "");
    }
}

static void fill_the_buffer(uint64_t room) {
    send_escaped(&emu, "\\009\\005a");
    for (uint64_t count = 1; count < 65 - room; count++)
        send_escaped(&emu, "b");
    wait_ns(&emu, 1000 * MS);
    assert_int_equal(*row_of(&emu, 0), room ? 'a' : 'b'); /* the oldest goes */
}

TEST(buffer_overflows_at_65_bytes) {
    assert_limit(CFA, fill_the_buffer, 1, "buffer-overflow");
}

enum { CLOCK = DOTCELL_EMU_LINE_CLOCK, DATA = DOTCELL_EMU_LINE_DATA, SELECT = DOTCELL_EMU_LINE_SELECT };

static void line_after(uint64_t ns, unsigned line, bool high) {
    unsigned levels = dotcell_emu_line_levels(&emu);
    dotcell_emu_lines(&emu, dotcell_emu_now(&emu) + ns, (uint8_t)(high ? levels | line : levels & ~line));
}

static enum { PERIOD, LOW, HIGH, SDA_SETUP, START_HOLD, STOP_SETUP, BUS_FREE, I2C_TIMES } i2c_tight;
static uint8_t i2c_address = 0x3E;

static void two_i2c_transactions(uint64_t ns) {
    uint64_t times[I2C_TIMES] = {0, 3000, 3000, 1000, 3000, 3000, 3000};
    times[i2c_tight] = ns;
    if (i2c_tight == PERIOD) {
        times[LOW] = 1500;
        times[HIGH] = ns - 1500;
    }
    for (int transaction = 0; transaction < 2; transaction++) {
        uint32_t bits =
            (uint32_t)i2c_address << 21 | 0x40 << 11 | 'x' << 2; /* three bytes, and a 0 for the stop */
        line_after(times[BUS_FREE], DATA, false);
        for (int bit = 27; bit >= 0; bit--) {
            line_after(times[bit == 27 ? START_HOLD : HIGH], CLOCK, false);
            line_after(times[LOW] - times[SDA_SETUP], DATA, bits >> bit & 1);
            line_after(times[SDA_SETUP], CLOCK, true);
        }
        line_after(times[STOP_SETUP], DATA, true);
    }
    assert_row(&emu, 0, i2c_address == 0x3E ? "xx" : "");
}

static void bytes_apart(uint64_t ns) {
    i2c_write(&emu, ns, "\x80\x80", 2);
}

static void reset_for(uint64_t ns) {
    line_after(1000, DOTCELL_EMU_LINE_RESET, false);
    line_after(ns, DOTCELL_EMU_LINE_RESET, true);
}

TEST(i2c_timings) {
    const uint64_t limits[I2C_TIMES] = {2500, 1300, 600, 180, 600, 600, 1300};
    for (i2c_tight = PERIOD; i2c_tight < I2C_TIMES; i2c_tight++)
        assert_limit(ST, two_i2c_transactions, limits[i2c_tight], "i2c-timing");
    assert_limit(ST, bytes_apart, 22500, "i2c-timing");
    assert_limit(ST, reset_for, 100 * US, "reset-width");
    i2c_tight = HIGH;
    i2c_address = 0x50; /* another device's traffic is its own affair */
    assert_limit(ST, two_i2c_transactions, 100, "");
}

static enum { SPI_PERIOD, SPI_HOLD, SPI_DESELECT, SPI_TIMES } spi_tight;

static void two_spi_bytes(uint64_t ns) {
    uint64_t times[SPI_TIMES] = {60 * US, 52 * US, 60 * US};
    times[spi_tight] = ns;
    for (const char *byte = "Uj"; *byte; byte++) {
        line_after(times[SPI_DESELECT], SELECT, false);
        for (int bit = 7; bit >= 0; bit--) {
            line_after(0, DATA, *byte >> bit & 1);
            line_after(times[SPI_PERIOD] - times[SPI_HOLD], CLOCK, false);
            line_after(10 * US, CLOCK, true);
            wait_ns(&emu, times[SPI_HOLD] - 10 * US);
        }
        line_after(0, SELECT, true);
    }
    assert_row(&emu, 0, "Uj");
}

static void stop_bit_at(uint64_t early_ns) {
    line_after(1000, DATA, false);
    line_after(9 * MS + 500 * US - early_ns, DATA, true);
    wait_ns(&emu, 10 * MS);
}

TEST(spi_and_serial_timings) {
    const uint64_t limits[SPI_TIMES] = {55 * US, 50 * US, 55 * US};
    for (spi_tight = SPI_PERIOD; spi_tight < SPI_TIMES; spi_tight++)
        assert_limit(RUNNING(.chip = DOTCELL_EMU_CFA634, .bus = DOTCELL_EMU_SPI), two_spi_bytes,
                     limits[spi_tight], "spi-timing");
    assert_limit(RUNNING(.chip = DOTCELL_EMU_CFA634, .bus_hz = 1000), stop_bit_at, 1, "serial-framing");
}

/* The HD44780U's figure 23: more than 4.1 ms after the first function set, and 100 us after the second. */
TEST(a_failed_reset_needs_the_reset_by_instruction) {
    const uint64_t waits[][2] = {{4100, 100}, {4099, 100}, {4100, 99}};
    for (size_t index = 0; index < COUNT_OF(waits); index++) {
        open_emulator(&emu, KS8);
        dotcell_emu_fault(&emu, DOTCELL_EMU_BROWN_OUT, 0);
        for (size_t reset = 0; reset < 3; reset++) {
            strobe(&emu, 0x30);
            wait_ns(&emu, (reset < 2 ? waits[index][reset] - 2 : 100) * US);
        }
        play(&emu, "<0C>up");
        assert_row(&emu, 0, index ? "" : "up");
    }
}

TEST(only_the_first_write_to_a_pcf8574_may_move_rs_with_e) {
    open_emulator(&emu, (dotcell_emu_config_t){.bus = DOTCELL_EMU_PCF8574, .start = DOTCELL_EMU_POWERED});
    i2c_write(&emu, 90 * US, "\xFF\x08\x3C\x38", 4);
    assert_rules(&emu, "");
    wait_ns(&emu, MS);
    i2c_write(&emu, 90 * US, "\x3C\x39", 2);
    assert_rules(&emu, "address-hold");
}

/* The data changes this long after the clock falls: at once in mode 3, or after the hold time of note D. */
TEST(spi_is_read_rightly_on_both_readings) {
    const struct {
        uint64_t low_us, change_us;
    } masters[] = {{30, 60}, {70, 60}, {50, 50}, {50, 0}, {50, 4}, {10, 1}};
    for (size_t index = 0; index < COUNT_OF(masters); index++) {
        uint64_t low = masters[index].low_us * US;
        uint64_t change = masters[index].change_us * US;
        unsigned bits = (unsigned)('H' << 8 | 'i') << (change >= 50 * US);
        open_emulator(&emu, RUNNING(.chip = DOTCELL_EMU_CFA634, .bus = DOTCELL_EMU_SPI));
        line_after(MS, SELECT, false);
        line_after(0, DATA, false);
        for (int bit = 15; bit >= 0; bit--) {
            line_after(100 * US - (low > change ? low : change), CLOCK, false);
            if (low < change)
                line_after(low, CLOCK, true);
            line_after(low < change ? change - low : change, DATA, bits >> bit & 1);
            if (low >= change)
                line_after(low - change, CLOCK, true);
        }
        assert_row(&emu, 0, "Hi");
        assert_rules(&emu, "");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(busy_has_each_parts_times_and_loses_the_write),
        cmocka_unit_test(power_on_and_busy_release),
        cmocka_unit_test(pin_timings),
        cmocka_unit_test(coarse_samples_prove_less),
        cmocka_unit_test(messages_give_the_measure_the_limit_and_the_fix),
        cmocka_unit_test(addresses_parameters_and_contrast),
        cmocka_unit_test(buffer_overflows_at_65_bytes),
        cmocka_unit_test(i2c_timings),
        cmocka_unit_test(spi_and_serial_timings),
        cmocka_unit_test(a_failed_reset_needs_the_reset_by_instruction),
        cmocka_unit_test(only_the_first_write_to_a_pcf8574_may_move_rs_with_e),
        cmocka_unit_test(spi_is_read_rightly_on_both_readings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
