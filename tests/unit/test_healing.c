/* Healing's cost and its good manners, and errors on the bus. That it mends everything is soak.c's to show.
 */
#include "host.h"

static rig_t rig;
static dotcell_t *const lcd = &rig.lcd;
static dotcell_emu_t *const emu = &rig.emu;

static void draw_scene(void) {
    dotcell_print(lcd, "ąćęłńśźż\n^^⁴⁵⁶⁷⁸⁹");
    dotcell_bar(lcd, 6, 50, 100);
    dotcell_move(lcd, dotcell_cols(lcd) > 9 ? 9 : 3, 0);
    dotcell_set_cursor(lcd, DOTCELL_CURSOR_UNDERLINE);
}

static dotcell_emu_view_t healthy;
static uint64_t differs_since, longest_change, last_event;

/* The glass changes only in an event, so at each one it is still as the one before left it. */
static void sample_glass(void *context, const dotcell_emu_event_t *event) {
    (void)context;
    if (event->kind < DOTCELL_EMU_EVENT_INSTRUCTION)
        return;
    dotcell_emu_view_t view = view_of(emu);
    if (same_glass(&view, &healthy))
        differs_since = event->ns;
    if (event->ns - differs_since > longest_change)
        longest_change = event->ns - differs_since;
    last_event = event->ns;
}

static void watch_glass(void) {
    assert_flushes(&rig);
    healthy = view_of(emu);
    differs_since = dotcell_emu_now(emu);
    longest_change = 0;
    dotcell_emu_listen(emu, sample_glass);
}

TEST(healing_changes_nothing_for_over_10_ms) {
    setup_t setup;
    for (size_t index = 0; nth_setup(index, &setup); index++) {
        rig_open(&rig, &setup);
        draw_scene();
        watch_glass();
        rig_run_for(&rig, 10000 * MS); /* which includes a reset by instruction */
        assert_true(last_event > 8000 * MS);
        assert_in_range(longest_change, 1, (setup.execution_us ? 20 : 10) * MS);
        assert_int_equal(view_of(emu).eeprom_writes, 0);
        assert_rules(emu, "");
    }
}

TEST(starting_again_on_a_running_display_changes_no_dot) {
    setup_t setup;
    for (size_t index = 0; nth_setup(index, &setup); index++) {
        rig_open(&rig, &setup);
        dotcell_print(lcd, "ąć 12\nsecond");
        watch_glass();
        rig_restart_driver(&rig);
        dotcell_print(lcd, "ąć 12\nsecond");
        assert_flushes(&rig);
        /* A WS0010 must go dark. An ST7036's datasheet starts four wires with nibbles that change its lines.
         */
        bool is_st7036_on_4_wires = setup.chip == DOTCELL_EMU_ST7036 && setup.bus == DOTCELL_EMU_PARALLEL4;
        assert_in_range(longest_change, 0,
                        setup.chip == DOTCELL_EMU_WS0010 ? 3 * MS
                        : is_st7036_on_4_wires           ? MS
                                                         : 0);
        assert_rules(emu, "");
    }
}

TEST(healing_takes_under_5_percent_of_a_100_khz_bus) {
    rig_open(&rig, &nhd_backpack);
    draw_scene();
    assert_flushes(&rig);
    uint64_t before = view_of(emu).bus_bytes;
    rig_run_for(&rig, 100000 * MS);
    uint64_t bus_ns =
        (view_of(emu).bus_bytes - before) * 92 * US; /* nine bits, and a share of start and stop */
    assert_in_range(bus_ns, 1000 * MS, 5000 * MS);
}

TEST(the_period_can_be_set_turned_off_and_overruled) {
    rig_open(&rig, &nhd);
    dotcell_set_healing(lcd, DOTCELL_HEAL_OFF);
    dotcell_print(lcd, "text");
    assert_flushes(&rig);
    dotcell_emu_fault(emu, DOTCELL_EMU_POWER_LOSS, 0);
    rig_run_for(&rig, 10000 * MS);
    assert_row(emu, 0, "");
    dotcell_repair(lcd);
    assert_flushes(&rig);
    assert_row(emu, 0, "text");
    dotcell_set_healing(lcd, 5000);
    dotcell_emu_fault(emu, DOTCELL_EMU_POWER_LOSS, 0);
    rig_run_for(&rig, 4900 * MS);
    assert_row(emu, 0, "");
    rig_run_for(&rig, 600 * MS);
    assert_row(emu, 0, "text");
}

TEST(the_users_update_goes_before_healing_that_is_due) {
    rig_open(&rig, &nhd);
    assert_flushes(&rig);
    wait_ns(emu, 1500 * MS);
    dotcell_move(lcd, 5, 1);
    dotcell_print(lcd, "x");
    rig_run_for(&rig, 150 * US);
    assert_row(emu, 1, "     x");
}

TEST(a_user_who_never_stops_drawing_starves_nothing) {
    const setup_t *setups[] = {&nhd, &nhd_backpack, &c162, &cfa};
    for (uint64_t index = 0; index < COUNT_OF(setups); index++) {
        uint64_t seed = index;
        uint64_t end = (index == 3 ? 5300 : 2300) * MS;
        rig_open(&rig, setups[index]);
        dotcell_print(lcd, "\nstill ż");
        dotcell_emu_fault(emu, DOTCELL_EMU_POWER_LOSS, 300 * MS);
        while (dotcell_emu_now(emu) < end) {
            dotcell_move(lcd, 0, 0);
            dotcell_write(lcd, &(uint8_t){(uint8_t)('a' + random_below(&seed, 26))}, 1);
            dotcell_bar(lcd, 4, (uint16_t)random_below(&seed, 100), 100);
            (void)rig_step(&rig, end);
        }
        assert_row(emu, 1, "still ż");
        assert_true(view_of(emu).display_on);
    }
}

TEST(the_clock_may_wrap_at_any_point) {
    for (uint64_t early = 0; early < 1400 * MS; early += 7001 * US) {
        rig_open(&rig, &nhd);
        wait_ns(emu, (UINT64_C(1) << 32) * US - early);
        rig_restart_driver(&rig);
        dotcell_print(lcd, "wrap");
        dotcell_emu_fault(emu, DOTCELL_EMU_POWER_LOSS, dotcell_emu_now(emu) + 100 * MS);
        rig_run_for(&rig, 2100 * MS);
        assert_row(emu, 0, "wrap");
        assert_rules(emu, "");
    }
    wait_ns(emu, 3000000 * MS); /* more than half the clock's range, without a poll */
    dotcell_print(lcd, "!");
    rig_run_for(&rig, 30 * MS);
    assert_row(emu, 0, "wrap!");
}

TEST(a_missing_module_is_an_error_and_can_be_plugged_in_later) {
    const setup_t *setups[] = {&nhd_backpack, &c162, &cfa};
    for (size_t index = 0; index < COUNT_OF(setups); index++) {
        rig_open(&rig, setups[index]);
        dotcell_emu_fault(emu, DOTCELL_EMU_UNPLUG, 0);
        dotcell_print(lcd, "waiting");
        for (int attempt = 0; attempt < 3; attempt++)
            assert_int_equal(dotcell_flush(lcd), index == 2 ? DOTCELL_ERROR_IO : DOTCELL_ERROR_NO_ACK);
        assert_in_range(dotcell_emu_now(emu), 0, 1 * MS);
        dotcell_set_healing(lcd, DOTCELL_HEAL_OFF);
        rig_run_for(&rig, 1000 * MS);
        assert_row(emu, 0, "waiting");
    }
}

static size_t bytes_until_cut;

static int write_short(void *context, uint8_t address, const uint8_t *bytes, size_t count) {
    size_t taken = count <= bytes_until_cut ? count : bytes_until_cut;
    bytes_until_cut = taken < count ? SIZE_MAX : bytes_until_cut - taken;
    return dotcell_emu_port(emu).write(context, address, bytes, taken);
}

TEST(a_write_cut_short_anywhere_is_an_error_and_then_mended) {
    const setup_t *setups[] = {&nhd_backpack, &c162, &cfa};
    for (size_t index = 0; index < COUNT_OF(setups) * 110; index++) {
        rig_open(&rig, setups[index % 3]);
        rig.config.port.write = write_short;
        rig_restart_driver(&rig);
        dotcell_print(lcd, "ąćęłńś\n         9");
        bytes_until_cut = index / 3;
        assert_int_equal(dotcell_flush(lcd), DOTCELL_ERROR_IO);
        assert_flushes(&rig);
        assert_row(emu, 0, "ąćęłńś");
        assert_row(emu, 1, "         9");
        assert_int_equal(view_of(emu).eeprom_writes, 0);
    }
}

TEST(every_cfa634_command_is_undone) {
    static const char *const noise[] = {"\\002",
                                        "\\006",
                                        "\\012",
                                        "\\014\\003",
                                        "\\015\\099",
                                        "\\019",
                                        "\\024",
                                        "\\022\\001\\003\\005",
                                        "\\025",
                                        "\\009",
                                        "\\026",
                                        "\\026\\026",
                                        "\\028\\001\\0008",
                                        "\\031",
                                        "\\018\\003\\085\\000\\019\\077\\002",
                                        "\\030\\002\\031\\030\\002\\133",
                                        "\\030\\000\\024",
                                        "\\030\\000\\005",
                                        "\\030\\000\\064\\030",
                                        "\\027[",
                                        "\\009\\006"};
    for (size_t index = 0; index < COUNT_OF(noise); index++) {
        rig_open(&rig, &cfa);
        draw_scene();
        watch_glass();
        send_escaped(emu, noise[index]);
        rig_run_for(&rig, 4900 * MS);
        assert_flushes(&rig);
        dotcell_emu_view_t view = view_of(emu);
        assert_true(same_glass(&view, &healthy));
        assert_int_equal(view.eeprom_writes, 0);
    }
}

TEST(after_a_brown_out_only_healing_starts_the_module) {
    const setup_t *setups[] = {&nhd, &nhd_backpack, &c220};
    for (size_t index = 0; index < 2 * COUNT_OF(setups); index++) {
        rig_open(&rig, setups[index / 2]);
        dotcell_set_healing(lcd, index % 2 ? 0 : DOTCELL_HEAL_OFF);
        dotcell_print(lcd, "back");
        dotcell_emu_fault(emu, DOTCELL_EMU_BROWN_OUT, 200 * MS);
        rig_run_for(&rig, 10200 * MS);
        assert_row(emu, 0, index % 2 ? "back" : "");
        assert_rules(emu, "");
    }
}

static unsigned harsh_instructions;

/* Display control with the display on is 0C to 0F. The entry mode is 06, and addresses are 40 and above. */
static void count_harsh_instructions(void *context, const dotcell_emu_event_t *event) {
    (void)context;
    bool is_direct = event->kind == DOTCELL_EMU_EVENT_COMMAND && event->value == 30 && !event->parameters[0];
    unsigned byte = is_direct ? event->parameters[1] : event->value;
    if (event->kind == DOTCELL_EMU_EVENT_INSTRUCTION || is_direct)
        harsh_instructions += byte < 0x40 && byte != 0x06 && (byte & 0xFC) != 0x0C;
    else if (event->kind == DOTCELL_EMU_EVENT_COMMAND)
        harsh_instructions += byte == 2 || byte == 26; /* These hide the CFA634's display, and reboot it. */
    else
        harsh_instructions += event->kind == DOTCELL_EMU_EVENT_EXTENDED;
}

static void garble_cells_glyphs_and_modes(void) {
    struct dotcell_emu_controller *halves[] = {&emu->controller, &emu->lower_controller};
    for (size_t half = 0; half < COUNT_OF(halves); half++) {
        memset(halves[half]->ddram, '?', sizeof halves[half]->ddram);
        memset(halves[half]->cgram, 0x15, sizeof halves[half]->cgram);
        halves[half]->increment = halves[half]->display_on = false;
        halves[half]->blink = true;
    }
    if (dotcell_emu_config(emu)->chip == DOTCELL_EMU_CFA634)
        send_escaped(emu, "\\028\\001\\0008\\002\\006\\014\\003\\024\\030\\000\\004");
    if (emu->light.chip)
        memset(emu->light.registers + 1, 0, 8);
}

TEST(gentle_healing_mends_cells_glyphs_and_modes_without_starting_anything_again) {
    setup_t setup;
    for (size_t index = 0; nth_setup(index / 2, &setup); index++) {
        rig_open(&rig, &setup);
        rig.config.gentle_healing = index % 2;
        rig_restart_driver(&rig);
        draw_scene();
        assert_flushes(&rig);
        healthy = view_of(emu);
        garble_cells_glyphs_and_modes();
        harsh_instructions = 0;
        dotcell_emu_listen(emu, count_harsh_instructions);
        rig_run_for(&rig, 2000 * MS);
        assert_flushes(&rig);
        dotcell_emu_view_t view = view_of(emu);
        assert_true(same_glass(&view, &healthy));
        rig_run_for(&rig, 10000 * MS);
        assert_int_equal(harsh_instructions == 0, rig.config.gentle_healing);
        assert_rules(emu, "");
    }
}

TEST(with_gentle_healing_a_repair_still_starts_the_module) {
    rig_open(&rig, &nhd);
    rig.config.gentle_healing = true;
    rig_restart_driver(&rig);
    dotcell_print(lcd, "back");
    dotcell_emu_fault(emu, DOTCELL_EMU_BROWN_OUT, 200 * MS);
    rig_run_for(&rig, 10200 * MS);
    assert_row(emu, 0, "");
    dotcell_repair(lcd);
    assert_flushes(&rig);
    assert_row(emu, 0, "back");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(healing_changes_nothing_for_over_10_ms),
        cmocka_unit_test(starting_again_on_a_running_display_changes_no_dot),
        cmocka_unit_test(healing_takes_under_5_percent_of_a_100_khz_bus),
        cmocka_unit_test(the_period_can_be_set_turned_off_and_overruled),
        cmocka_unit_test(the_users_update_goes_before_healing_that_is_due),
        cmocka_unit_test(a_user_who_never_stops_drawing_starves_nothing),
        cmocka_unit_test(the_clock_may_wrap_at_any_point),
        cmocka_unit_test(a_missing_module_is_an_error_and_can_be_plugged_in_later),
        cmocka_unit_test(a_write_cut_short_anywhere_is_an_error_and_then_mended),
        cmocka_unit_test(every_cfa634_command_is_undone),
        cmocka_unit_test(after_a_brown_out_only_healing_starts_the_module),
        cmocka_unit_test(gentle_healing_mends_cells_glyphs_and_modes_without_starting_anything_again),
        cmocka_unit_test(with_gentle_healing_a_repair_still_starts_the_module),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
