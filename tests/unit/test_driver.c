/* The driver against the emulator: what is drawn reaches the glass, in few bytes, breaking no rule. */
#include "host.h"

static rig_t rig;
static dotcell_t *const lcd = &rig.lcd;
static dotcell_emu_t *const emu = &rig.emu;

static void start(const setup_t *setup) {
    rig_open(&rig, setup);
    assert_flushes(&rig);
}

static void draw_frame(const uint8_t *codes) {
    dotcell_clear(lcd);
    dotcell_set_wrap(lcd, true);
    dotcell_write(lcd, codes, (size_t)dotcell_cols(lcd) * dotcell_rows(lcd));
}

static void check_random_frames(uint64_t seed) {
    uint32_t count = (uint32_t)dotcell_cols(lcd) * dotcell_rows(lcd);
    uint8_t codes[DOTCELL_EMU_MAX_CELLS];
    uint8_t glyphs[6][8];
    memset(codes, ' ', sizeof codes);
    for (int frame = 0; frame < 25; frame++) {
        for (uint8_t slot = 0; slot < 6; slot++) {
            if (frame && random_below(&seed, 8))
                continue;
            for (size_t row = 0; row < 8; row++)
                glyphs[slot][row] = (uint8_t)random_below(&seed, 32);
            assert_int_equal(dotcell_define_glyph(lcd, slot, glyphs[slot]), DOTCELL_OK);
        }
        if (!random_below(&seed, 10))
            memset(codes, ' ', sizeof codes);
        for (uint32_t changes = random_below(&seed, frame % 3 ? 4 : count); changes; changes--)
            codes[random_below(&seed, count)] =
                (uint8_t)(random_below(&seed, 4) ? 16 + random_below(&seed, 240) : random_below(&seed, 6));
        draw_frame(codes);
        if (frame % 4 == 1) { /* the next frame overtakes this one, and healing may be under way */
            rig_run_for(&rig, random_below(&seed, 2) ? random_below(&seed, 3000) * US : 1030 * MS);
            continue;
        }
        assert_flushes(&rig);
        dotcell_emu_view_t view = view_of(emu);
        assert_true(view.display_on && view.lit_darkness > 128 && view.backlight == (is_oled(emu) ? 0 : 100));
        assert_memory_equal(view.codes, codes, count);
        for (size_t cell = 0; cell < count; cell++)
            if (codes[cell] < 6)
                assert_memory_equal(view.dots[cell], glyphs[codes[cell]], 8);
        draw_frame(codes);
        assert_int_equal(bytes_to_flush(&rig), 0);
    }
    assert_rules(emu, "");
    assert_int_equal(view_of(emu).eeprom_writes, 0);
}

TEST(random_frames_reach_the_glass_on_every_setup) {
    setup_t setup;
    for (size_t index = 0; nth_setup(index, &setup); index++) {
        rig_open(&rig, &setup);
        rig.config.max_transfer = (uint16_t)(index % 3 ? 12 + index % 3 * 100 : 12);
        rig_restart_driver(&rig);
        check_random_frames(index);
    }
}

TEST(any_two_cells_cost_the_cfa634_at_most_8_bytes) {
    start(&cfa);
    for (uint8_t first = 0; first < 80; first++) {
        for (uint8_t second = (uint8_t)(first + 1); second < 80; second++) {
            const uint8_t cells[] = {first, second};
            for (size_t index = 0; index < 2; index++) {
                dotcell_move(lcd, cells[index] % 20, cells[index] / 20);
                dotcell_print(lcd, view_of(emu).codes[cells[index]] == 'a' ? "b" : "a");
            }
            assert_in_range(bytes_to_flush(&rig), 2, 8);
        }
    }
    dotcell_clear(lcd);
    assert_int_equal(bytes_to_flush(&rig), 1);
}

TEST(one_cell_costs_what_the_protocol_needs) {
    /* An address and a byte. On I2C: the chip's address too, and control bytes, or four port writes for each
     * and one for each change of RS. */
    const struct {
        const setup_t *setup;
        uint64_t bytes;
    } cases[] = {{&nhd, 2}, {&c162, 1 + 2 + 2}, {&nhd_backpack, 1 + 1 + 4 + 1 + 4}, {&cfa, 3 + 1}};
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        start(cases[index].setup);
        dotcell_print(lcd, "a");
        assert_flushes(&rig);
        dotcell_move(lcd, 12, 1);
        dotcell_print(lcd, "b");
        assert_int_equal(bytes_to_flush(&rig), cases[index].bytes);
    }
}

TEST(settings_reach_every_setup) {
    setup_t setup;
    for (size_t index = 0; nth_setup(index, &setup); index++) {
        start(&setup);
        uint8_t row = (uint8_t)(dotcell_rows(lcd) - 1);
        for (dotcell_cursor_t style = DOTCELL_CURSOR_BLINK; style <= DOTCELL_CURSOR_BOTH; style++) {
            dotcell_move(lcd, (uint8_t)(dotcell_cols(lcd) - style), row);
            dotcell_set_cursor(lcd, style);
            assert_flushes(&rig);
            dotcell_emu_view_t view = view_of(emu);
            assert_int_equal(view.cursor_col, view.cols - style);
            assert_int_equal(view.cursor_row, row);
            assert_int_equal(view.blink, style != DOTCELL_CURSOR_UNDERLINE);
            assert_true(view.underline || style == DOTCELL_CURSOR_BLINK);
        }
        uint8_t lit_darkness = view_of(emu).lit_darkness;
        dotcell_print(lcd, "runs off the end");
        dotcell_set_backlight(lcd, 0);
        dotcell_set_contrast(lcd, 10);
        assert_flushes(&rig);
        assert_false(view_of(emu).underline);
        bool is_sitronix = setup.chip == DOTCELL_EMU_ST7032I || setup.chip == DOTCELL_EMU_ST7036;
        bool has_light_pin = setup.bus == DOTCELL_EMU_PARALLEL4 || setup.bus == DOTCELL_EMU_PARALLEL8;
        assert_int_equal(view_of(emu).backlight, is_sitronix && !has_light_pin ? 100 : 0);
        assert_int_equal(view_of(emu).lit_darkness < lit_darkness,
                         is_sitronix || setup.chip == DOTCELL_EMU_CFA634 || setup.chip == DOTCELL_EMU_US2066);
        dotcell_set_display(lcd, false);
        assert_flushes(&rig);
        assert_false(view_of(emu).display_on);
        assert_rules(emu, "");
    }
}

TEST(start_up_works_from_any_state) {
    for (unsigned junk = 0; junk < 3 * 256; junk++) {
        rig_open(&rig, &nhd);
        wait_ns(emu, 50 * MS);
        for (unsigned nibble = 0; nibble < 2 + junk / 256; nibble++) {
            strobe(emu, nibble ? (junk << 4 * (nibble % 2) & 0xF0) : 0x20);
            wait_ns(emu, 3 * MS);
        }
        dotcell_print(lcd, "up\nagain");
        assert_flushes(&rig);
        assert_row(emu, 0, "up");
        assert_row(emu, 1, "again");
        assert_null(strstr(rules_broken(emu), "busy"));
    }
}

TEST(poll_never_waits) {
    start(&nhd);
    dotcell_repair(lcd);
    while (dotcell_pending(lcd)) {
        uint64_t before = dotcell_emu_now(emu);
        int32_t wait_us = dotcell_poll(lcd);
        assert_in_range(dotcell_emu_now(emu) - before, 0, 7 * US); /* two strobes */
        wait_ns(emu, dotcell_pending(lcd) ? (uint64_t)wait_us * US : 0);
    }
    dotcell_set_healing(lcd, DOTCELL_HEAL_OFF);
    assert_int_equal(dotcell_poll(lcd), DOTCELL_IDLE);
}

TEST(impossible_configurations_are_refused) {
    static const dotcell_backpack_t shared_pin = {0, 1, 0, {4, 5, 6, 7}, 3, false};
    rig_open(&rig, &nhd_backpack);
    dotcell_config_t wrong[9];
    for (size_t index = 0; index < COUNT_OF(wrong); index++)
        wrong[index] = rig.config;
    wrong[0].bus = &dotcell_serial;
    wrong[1].rows = 3;
    wrong[2].cols = 41;
    wrong[3].buffer_size = DOTCELL_BUFFER_SIZE(16, 2) - 1;
    wrong[4].port.write = NULL;
    wrong[5].module = NULL;
    wrong[6].backpack = &shared_pin;
    wrong[7].max_transfer = 11;
    wrong[8].address = 0x80;
    for (size_t index = 0; index < COUNT_OF(wrong); index++) {
        assert_int_equal(dotcell_init(lcd, &wrong[index]), DOTCELL_ERROR_CONFIG);
        dotcell_clear(lcd);
        dotcell_print(lcd, "harmless\né");
        dotcell_bar(lcd, 5, 1, 2);
        dotcell_set_contrast(lcd, 1);
        assert_int_equal(dotcell_icon(lcd, "heart"), DOTCELL_OK);
        assert_int_equal(dotcell_flush(lcd), DOTCELL_ERROR_CONFIG);
        assert_int_equal(dotcell_poll(lcd), DOTCELL_ERROR_CONFIG);
    }
}

TEST(the_busy_flag_serves_slow_parts_and_a_stuck_one_is_an_error) {
    setup_t slow = nhd;
    slow.readable = true;
    slow.osc_khz = 100;
    rig_open(&rig, &slow);
    dotcell_print(lcd, "slow");
    assert_flushes(&rig);
    assert_row(emu, 0, "slow");
    assert_rules(emu, "");
    assert_int_equal(dotcell_emu_fault(emu, DOTCELL_EMU_UNPLUG, 0), DOTCELL_OK);
    dotcell_print(lcd, "x");
    assert_int_equal(dotcell_flush(lcd), DOTCELL_ERROR_STUCK);
}

TEST(direct_calls_reach_the_controller_and_rest_healing) {
    setup_t readable = c220;
    readable.readable = true;
    start(&readable);
    dotcell_print(lcd, "abc");
    assert_int_equal(dotcell_send_instruction(lcd, 0x18), DOTCELL_OK);
    assert_int_equal(dotcell_send_data(lcd, 'd'), DOTCELL_OK);
    rig_run_for(&rig, 3000 * MS);
    assert_row(emu, 0, "bcd");
    assert_int_equal(dotcell_read_status(lcd), 4);
    assert_int_equal(dotcell_send_instruction(lcd, 0x81), DOTCELL_OK);
    assert_int_equal(dotcell_read_data(lcd), 'b');
    assert_int_equal(dotcell_read_data(lcd), 'c');
    dotcell_repair(lcd);
    assert_flushes(&rig);
    assert_row(emu, 0, "abc");
    assert_rules(emu, "");
    start(&nhd);
    assert_int_equal(dotcell_read_status(lcd), DOTCELL_ERROR_UNSUPPORTED);
    assert_int_equal(dotcell_cfa634_save(lcd), DOTCELL_ERROR_UNSUPPORTED);
    assert_int_equal(dotcell_st7032_set_icons(lcd, NULL), DOTCELL_ERROR_UNSUPPORTED);
}

TEST(st7032_contrast_comes_from_the_supply) {
    start(&c162);
    assert_int_equal(power_registers_of(emu).ratio, 5); /* 2.5 */
    assert_int_equal(power_registers_of(emu).alpha, 37);
    for (uint16_t supply_mv = 2700; supply_mv <= 3300; supply_mv += 100) {
        open_emulator(emu, (dotcell_emu_config_t){.chip = DOTCELL_EMU_ST7032I, .supply_mv = supply_mv});
        rig.config.supply_mv = supply_mv;
        rig_restart_driver(&rig);
        assert_flushes(&rig);
        assert_int_equal(view_of(emu).lit_darkness, 255);
        assert_int_equal(view_of(emu).unlit_darkness, 0);
    }
}

TEST(st7032_icons_power_and_double_height) {
    const uint8_t icons[16] = {[3] = 0x15, [15] = 0x01};
    rig_open(&rig, &c162);
    rig.config.tall = true;
    rig_restart_driver(&rig);
    assert_int_equal(dotcell_st7032_set_icons(lcd, icons), DOTCELL_OK);
    dotcell_print(lcd, "_");
    assert_flushes(&rig);
    assert_memory_equal(view_of(emu).icons, icons, 16);
    assert_memory_equal(view_of(emu).dots[16], "\0\0\0\0\37\37\0\0", 8);
    dotcell_st7032_power_t power = {
        .quarter_bias = true, .frame_rate = 7, .booster = true, .ratio = 5, .alpha = 37};
    assert_int_equal(dotcell_st7032_set_power(lcd, &power), DOTCELL_OK);
    assert_flushes(&rig);
    assert_int_equal(power_registers_of(emu).oscillator, 0x0F);
    assert_rules(emu, "contrast"); /* no follower */
}

TEST(cfa634_marquee_and_eeprom_calls) {
    dotcell_cfa634_marquee_t marquee = {.row = 0, .step = 6, .period = 96};
    memset(marquee.hidden, 'h', sizeof marquee.hidden);
    start(&cfa);
    dotcell_print(lcd, "abcdef");
    assert_int_equal(dotcell_cfa634_set_marquee(lcd, &marquee), DOTCELL_OK);
    rig_run_for(&rig, 4500 * MS);
    assert_row(emu, 0, "ef              hhhh");
    assert_int_equal(dotcell_cfa634_set_marquee(lcd, NULL), DOTCELL_OK);
    assert_int_equal(dotcell_cfa634_save(lcd), DOTCELL_OK);
    assert_int_equal(dotcell_cfa634_set_boot_mode(lcd, 4), DOTCELL_OK);
    assert_int_equal(dotcell_cfa634_send(lcd, "\37", 1), DOTCELL_OK);
    assert_row(emu, 2, "19200 baud");
    assert_int_equal(dotcell_cfa634_recall(lcd), DOTCELL_OK);
    assert_row(emu, 0, "abcdef");
    dotcell_clear(lcd);
    assert_int_equal(dotcell_cfa634_reboot(lcd), DOTCELL_OK);
    assert_row(emu, 0, "abcdef");
    assert_int_equal(view_of(emu).eeprom_writes, 2);
    assert_rules(emu, "");
}

static struct {
    uint64_t fell_at, data_at;
    unsigned levels, bits;
} spi;

/* Notes C and D ask for data from before the clock falls until 50 us after; mode 3, until it has risen. */
static void judge_spi(void *context, const dotcell_emu_event_t *event) {
    (void)context;
    if (event->kind != DOTCELL_EMU_EVENT_LINES)
        return;
    unsigned changed = spi.levels ^ event->value;
    if (changed & DOTCELL_EMU_LINE_DATA) {
        assert_true((spi.levels & event->value & DOTCELL_EMU_LINE_CLOCK) &&
                    (!spi.bits || event->ns >= spi.fell_at + 50 * US));
        spi.data_at = event->ns;
    }
    if (changed & spi.levels & DOTCELL_EMU_LINE_CLOCK) {
        assert_true(event->ns > spi.data_at);
        spi.fell_at = event->ns;
        spi.bits++;
    }
    spi.levels = event->value;
}

TEST(the_emulated_spi_master_suits_both_readings) {
    rig_open(&rig, &(setup_t){.module = &dotcell_cfa634, .chip = DOTCELL_EMU_CFA634, .bus = DOTCELL_EMU_SPI});
    spi.levels = DOTCELL_EMU_LINES_IDLE;
    dotcell_emu_listen(emu, judge_spi);
    dotcell_print(lcd, "Hello");
    assert_flushes(&rig);
    assert_row(emu, 0, "Hello");
    assert_true(spi.bits > 80 * 8);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_frames_reach_the_glass_on_every_setup),
        cmocka_unit_test(any_two_cells_cost_the_cfa634_at_most_8_bytes),
        cmocka_unit_test(one_cell_costs_what_the_protocol_needs),
        cmocka_unit_test(settings_reach_every_setup),
        cmocka_unit_test(start_up_works_from_any_state),
        cmocka_unit_test(poll_never_waits),
        cmocka_unit_test(impossible_configurations_are_refused),
        cmocka_unit_test(the_busy_flag_serves_slow_parts_and_a_stuck_one_is_an_error),
        cmocka_unit_test(direct_calls_reach_the_controller_and_rest_healing),
        cmocka_unit_test(st7032_contrast_comes_from_the_supply),
        cmocka_unit_test(st7032_icons_power_and_double_height),
        cmocka_unit_test(cfa634_marquee_and_eeprom_calls),
        cmocka_unit_test(the_emulated_spi_master_suits_both_readings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
