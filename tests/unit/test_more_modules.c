/* The 40x4, the OLEDs, the RGB boards and the probe. Bytes are from the datasheets and the boards' makers. */
#include "check.h"

static rig_t rig;
static dotcell_t *const lcd = &rig.lcd;
static dotcell_emu_t *const emu = &rig.emu;

#define assert_color(rgb) assert_memory_equal(view_of(emu).color, rgb, 3)
#define SEND(address, literal) send_bytes(address, (const uint8_t *)(literal), sizeof(literal) - 1)
#define COMMANDS(literal) SEND(dotcell_emu_config(emu)->address, "\x00" literal)
#define DATA(literal) SEND(dotcell_emu_config(emu)->address, "\x40" literal)

static void send_bytes(uint8_t address, const uint8_t *bytes, size_t count) {
    assert_int_equal(dotcell_emu_port(emu).write(emu, address, bytes, count), count);
}

static void start(dotcell_emu_config_t config) {
    config.start = config.start ? config.start : DOTCELL_EMU_POWERED;
    open_emulator(emu, config);
}

static void strobe(uint16_t levels, uint16_t enable) {
    dotcell_emu_pins(emu, dotcell_emu_now(emu) + 50 * US, levels);
    dotcell_emu_pins(emu, dotcell_emu_now(emu) + US, levels | enable);
    dotcell_emu_pins(emu, dotcell_emu_now(emu) + US, levels);
}

/* Hex digits, each one strobe; after a '+' they are data. */
static void nibbles(const char *digits) {
    for (uint16_t rs = 0; *digits; digits++) {
        if (*digits == '+')
            rs = DOTCELL_PIN_RS;
        else if (*digits != ' ')
            strobe((uint16_t)(rs | (*digits <= '9' ? *digits - '0' : *digits - 'A' + 10) << 4),
                   DOTCELL_PIN_E);
    }
}

TEST(each_enable_of_a_40x4_reaches_its_own_half) {
    start((dotcell_emu_config_t){.bus = DOTCELL_EMU_PARALLEL8_E2, .start = DOTCELL_EMU_RUNNING});
    strobe(DOTCELL_PIN_RS | 'a', DOTCELL_PIN_E | DOTCELL_PIN_E2);
    strobe(0xC0 + 39, DOTCELL_PIN_E2);
    strobe(DOTCELL_PIN_RS | 'z', DOTCELL_PIN_E2);
    strobe(DOTCELL_PIN_RS | 'b', DOTCELL_PIN_E);
    assert_row(emu, 0, "ab");
    assert_row(emu, 2, "a");
    assert_int_equal(view_of(emu).codes[159], 'z');
    strobe(0x01, DOTCELL_PIN_E2);
    strobe(DOTCELL_PIN_RS | 'c', DOTCELL_PIN_E); /* the upper half is not busy */
    assert_rules(emu, "");
    strobe(DOTCELL_PIN_RS | 'c', DOTCELL_PIN_E2);
    assert_rules(emu, "busy");
}

static void forbid_two_cursors(void *context, const dotcell_emu_event_t *event) {
    (void)context;
    (void)event;
    assert_false(emu->controller.underline && emu->lower_controller.underline);
}

TEST(a_40x4_has_glyphs_in_both_halves_and_the_cursor_in_one) {
    rig_open(&rig, &twin);
    dotcell_emu_listen(emu, forbid_two_cursors);
    dotcell_print(lcd, "ż\n\n\nż");
    dotcell_set_cursor(lcd, DOTCELL_CURSOR_UNDERLINE);
    for (uint8_t turn = 0; turn < 9; turn++) {
        dotcell_move(lcd, 39, turn * 3 % 4);
        rig_run_for(&rig, 700 * MS);
        assert_flushes(&rig);
        assert_int_equal(view_of(emu).dots[turn * 3 % 4 * 40 + 39][7], 0x1F);
    }
    assert_row(emu, 0, "ż");
    assert_row(emu, 3, "ż");
    rig.config.bus = &dotcell_parallel4;
    assert_int_equal(dotcell_init(lcd, &rig.config), DOTCELL_ERROR_CONFIG);
}

TEST(five_zeros_bring_a_ws0010_into_step_from_anywhere) {
    const char *const before[] = {"", "2 28", "2 28 4"};
    for (size_t index = 0; index < COUNT_OF(before); index++) {
        start((dotcell_emu_config_t){.chip = DOTCELL_EMU_WS0010});
        nibbles(before[index]);
        nibbles("00000 2 2A 17 06 0C BF +A0 41");
        assert_row(emu, 1, "A"); /* the first line ends at 0x3F */
        nibbles("80 +A0");
        assert_row(emu, 0, "Б");
        assert_rules(emu, "");
    }
    nibbles("13");
    assert_int_equal(view_of(emu).lit_darkness, 0);
}

TEST(a_ws0010_names_what_its_datasheet_forbids) {
    const char *const cases[][2] = {{"28", "function-set"},
                                    {"08 29", "bad-parameter"},
                                    {"03", "bad-parameter"},
                                    {"19", "bad-parameter"},
                                    {"02 80", ""}};
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        start((dotcell_emu_config_t){.chip = DOTCELL_EMU_WS0010, .start = DOTCELL_EMU_RUNNING});
        nibbles(cases[index][0]);
        assert_rules(emu, cases[index][1]);
    }
    nibbles("01");
    wait_ns(emu, 6100 * US);
    nibbles("80");
    assert_rules(emu, "busy");
    open_emulator(emu, (dotcell_emu_config_t){.chip = DOTCELL_EMU_WS0010});
    wait_ns(emu, 499 * MS);
    nibbles("0");
    assert_rules(emu, "power-on");
}

TEST(one_repair_brings_a_ws0010_on_eight_wires_out_of_4_bit_mode) {
    for (int strays = 0; strays < 2; strays++) {
        setup_t setup = ws0010;
        setup.bus = DOTCELL_EMU_PARALLEL8;
        rig_open(&rig, &setup);
        dotcell_print(lcd, "steady");
        assert_flushes(&rig);
        for (int strobe = 0; strobe <= strays; strobe++)
            for (int edge = 0; edge < 3; edge++)
                dotcell_emu_pins(emu, dotcell_emu_now(emu) + MS,
                                 (uint16_t)(0x28 | (edge == 1 ? DOTCELL_PIN_E : 0)));
        dotcell_repair(lcd);
        dotcell_print(lcd, "!");
        assert_int_equal(dotcell_flush(lcd), DOTCELL_OK);
        assert_row(emu, 0, "steady!");
    }
}

TEST(a_ws0010_is_lit_between_any_two_polls_and_clears_in_its_own_time) {
    rig_open(&rig, &ws0010);
    dotcell_print(lcd, "steady");
    assert_flushes(&rig);
    while (dotcell_emu_now(emu) < 9000 * MS) {
        (void)rig_step(&rig, UINT64_MAX);
        assert_true(view_of(emu).display_on);
    }
    assert_int_equal(dotcell_send_instruction(lcd, 0x01), DOTCELL_OK);
    assert_int_equal(dotcell_send_data(lcd, 'x'), DOTCELL_OK);
    assert_row(emu, 0, "x");
    assert_rules(emu, "");
    rig.config.module = &dotcell_ws0010_western1;
    assert_int_equal(dotcell_init(lcd, &rig.config), DOTCELL_ERROR_CONFIG);
}

static void start_as_newhaven_does(void) {
    start((dotcell_emu_config_t){.chip = DOTCELL_EMU_US2066, .cols = 20, .rows = 4});
    COMMANDS("\x2A\x71");
    DATA("\x00");
    COMMANDS("\x28\x08\x2A\x79\xD5\x70\x78\x09\x06\x72");
    DATA("\x00");
    COMMANDS("\x2A\x79\xDA\x10\xDC\x00\x81\x7F\xD9\xF1\xDB\x40\x78\x28\x01\x80\x0C");
    DATA("L\x24");
    COMMANDS("\xE0");
    DATA("fourth");
}

TEST(a_us2066_starts_as_its_vendor_starts_it) {
    start_as_newhaven_does();
    assert_row(emu, 0, "L¤");
    assert_row(emu, 3, "fourth");
    assert_memory_equal(view_of(emu).dots[0], "\x10\x10\x10\x10\x10\x10\x1F\x00", 8);
    COMMANDS("\x2A\x72");
    DATA("\x08");
    assert_row(emu, 0, "L$");
    COMMANDS("\x1D\x29\x2A\x18\x28\x18"); /* only the fourth line shifts */
    assert_row(emu, 0, "L$");
    assert_row(emu, 3, "ourth              f");
    COMMANDS("\x2A\x05\x28");
    assert_memory_equal(view_of(emu).dots[79], "\x00\x1F\x01\x01\x01\x01\x01\x01", 8);
    assert_rules(emu, "");
    COMMANDS("\x94");
    assert_rules(emu, "bad-address");
    COMMANDS("\x2A\x72\x08");
    assert_rules(emu, "bad-address bad-parameter");
}

TEST(a_us2066_gets_its_glass_and_double_height) {
    for (dotcell_glass_t glass = DOTCELL_GLASS_PLAIN; glass <= DOTCELL_GLASS_TURNED; glass++) {
        for (uint8_t rows = 2; rows <= 4; rows += 2) {
            rig_open(&rig, &us2066);
            start(
                (dotcell_emu_config_t){.chip = DOTCELL_EMU_US2066, .cols = 20, .rows = rows, .glass = glass});
            rig.config.cols = 20;
            rig.config.rows = rows / 2;
            rig.config.tall = true;
            rig.config.glass = glass;
            rig_restart_driver(&rig);
            dotcell_print(lcd, "L\nL");
            assert_flushes(&rig);
            assert_memory_equal(view_of(emu).dots[20 * rows - 20], "\x10\x10\x10\x10\x1F\x1F\x00\x00", 8);
            assert_rules(emu, "");
        }
    }
}

TEST(each_makers_light_takes_its_makers_bytes) {
    start((dotcell_emu_config_t){.chip = DOTCELL_EMU_AIP31068, .light_address = 0x60});
    SEND(0x60, "\x08\xFF");
    SEND(0x60, "\x82\x01\x02\x03");
    assert_color("\0\0\0"); /* it is asleep */
    SEND(0x60, "\x00\x00");
    assert_color("\3\2\1");
    start((dotcell_emu_config_t){.chip = DOTCELL_EMU_AIP31068, .light_address = 0x30});
    SEND(0x30, "\x04\x15");
    SEND(0x30, "\x06\xC0");
    assert_color("\xFF\0\0");
    start((dotcell_emu_config_t){.chip = DOTCELL_EMU_AIP31068, .light_address = 0x6B});
    SEND(0x6B, "\x00\x20");
    SEND(0x6B, "\x04\x09");
    assert_color("\0\0\0");
    SEND(0x6B, "\x07\xFF");
    assert_color("\0\0\x09");
}

TEST(a_light_that_the_search_missed_is_found_by_healing) {
    for (uint64_t at = 0; at < 1000 * US; at += 20 * US) {
        rig_open(&rig, &grove);
        assert_int_equal(dotcell_emu_fault(emu, DOTCELL_EMU_POWER_LOSS, at), DOTCELL_OK);
        rig_run_for(&rig, 3000 * MS);
        assert_color("\xFF\xFF\xFF");
    }
}

TEST(the_light_is_found_at_each_address_and_dims) {
    const uint8_t addresses[] = {0x62, 0x30, 0x60, 0x6B, 0x2D};
    for (size_t index = 0; index < sizeof addresses; index++) {
        setup_t setup = grove;
        setup.light_address = addresses[index];
        rig_open(&rig, &setup);
        assert_flushes(&rig);
        assert_color("\xFF\xFF\xFF");
        assert_int_equal(dotcell_set_color(lcd, 0xFF, 0x80, 0), DOTCELL_OK);
        assert_flushes(&rig);
        assert_color("\xFF\x80\x00");
        (void)dotcell_set_color(lcd, 0xFF, 0x80, 0);
        assert_int_equal(bytes_to_flush(&rig), 0);
        dotcell_set_backlight(lcd, 50);
        assert_flushes(&rig);
        assert_color("\x80\x40\x00");
    }
    rig.config.light_address = 0x62;
    rig_restart_driver(&rig);
    assert_int_equal(dotcell_flush(lcd), DOTCELL_ERROR_NO_ACK);
    start((dotcell_emu_config_t){.chip = DOTCELL_EMU_ST7032I}); /* a board with no such chip */
    rig.config.light_address = 0;
    rig_restart_driver(&rig);
    assert_flushes(&rig);
    rig_open(&rig, &nhd);
    assert_int_equal(dotcell_set_color(lcd, 1, 2, 3), DOTCELL_ERROR_UNSUPPORTED);
    assert_int_equal(dotcell_read_buttons(lcd), DOTCELL_ERROR_UNSUPPORTED);
}

TEST(a_colour_that_never_rests_starves_no_cell) {
    const setup_t *const setups[] = {&grove, &shield};
    for (size_t index = 0; index < COUNT_OF(setups); index++) {
        rig_open(&rig, setups[index]);
        dotcell_print(lcd, "arrives");
        for (unsigned poll = 0; poll < 300; poll++) {
            (void)dotcell_set_color(lcd, poll % 2 ? 255 : 0, 1, 0);
            (void)rig_step(&rig, UINT64_MAX);
        }
        assert_row(emu, 0, "arrives");
    }
}

TEST(the_shield_has_adafruits_pins) {
    start((dotcell_emu_config_t){.bus = DOTCELL_EMU_MCP23017, .start = DOTCELL_EMU_RUNNING});
    SEND(0x20, "\x12\x80\x81\x80\xA5\x80\x85\x80\xB1\x80\x91"); /* 'A', with only red low */
    assert_row(emu, 0, "A");
    assert_color("\xFF\0\0");
    rig_open(&rig, &shield);
    (void)dotcell_emu_press(emu, DOTCELL_BUTTON_LEFT | DOTCELL_BUTTON_SELECT, 500 * MS, 600 * MS);
    assert_int_equal(dotcell_read_buttons(lcd), 0);
    rig_run_for(&rig, 550 * MS);
    assert_int_equal(dotcell_read_buttons(lcd), 0x11);
    SEND(0x20, "\x0A\x80"); /* another program leaves the registers in two banks */
    (void)dotcell_set_color(lcd, 0, 40, 30);
    dotcell_print(lcd, "back");
    rig_run_for(&rig, 2000 * MS);
    assert_row(emu, 0, "back");
    assert_color("\0\xFF\xFF");
    assert_int_equal(dotcell_read_buttons(lcd), 0);
}

TEST(a_74hc595_has_its_data_lines_the_other_way_round) {
    start((dotcell_emu_config_t){.bus = DOTCELL_EMU_74HC595, .start = DOTCELL_EMU_RUNNING});
    for (const char *byte = "\x82\x96\x92\xC6\xC2"; *byte; byte++)
        send_bytes(0, (const uint8_t *)byte, 1);
    assert_row(emu, 0, "A");
    assert_int_equal(view_of(emu).backlight, 100);
    assert_rules(emu, "");
}

TEST(all_of_russian_needs_no_glyph) {
    const char *text = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдеёжзийклмнопрстуфхцчшщъыьэюя«№»—";
    setup_t setup = {
        .module = &dotcell_hd44780_cyrillic, .bus = DOTCELL_EMU_PARALLEL4, .cols = 40, .rows = 2};
    rig_open(&rig, &setup);
    dotcell_set_wrap(lcd, true);
    assert_int_equal(dotcell_print(lcd, text), 0);
    assert_flushes(&rig);
    assert_memory_equal(view_of(emu).codes,
                        "A\xA0"
                        "B\xA1\xE0"
                        "E\xA2\xA3\xA4\xA5\xA6"
                        "K\xA7"
                        "MHO\xA8"
                        "PCT\xA9\xAA"
                        "X\xE1\xAB\xAC\xE2\xAD\xAE"
                        "b\xAF\xB0\xB1",
                        33);
    for (size_t cell = 0; cell < 80; cell++)
        assert_true(view_of(emu).codes[cell] >= ' ');
}

static dotcell_port_t plain_port;

/* A fight is a data pin that the expander holds low while the module is being read. */
static int write_without_a_fight(void *context, uint8_t address, const uint8_t *bytes, size_t count) {
    const dotcell_backpack_t *map = dotcell_emu_config(emu)->backpack;
    for (size_t index = 0; index < count && dotcell_emu_config(emu)->bus == DOTCELL_EMU_PCF8574; index++)
        for (size_t line = 0; line < 4 && (bytes[index] >> map->rw & bytes[index] >> map->e & 1); line++)
            assert_true(bytes[index] >> map->data[line] & 1);
    return plain_port.write(context, address, bytes, count);
}

TEST(the_probe_finds_each_known_board_cold_or_running_without_a_fight) {
    const dotcell_backpack_t maps[] = {{0, 1, 2, {4, 5, 6, 7}, 3, false},
                                       {0, 1, 2, {4, 5, 6, 7}, 3, true},
                                       {6, 5, 4, {0, 1, 2, 3}, 7, false},
                                       {6, 5, 4, {0, 1, 2, 3}, 7, true},
                                       {4, 5, 6, {0, 1, 2, 3}, 7, false},
                                       {4, 5, 6, {0, 1, 2, 3}, 7, true},
                                       {1, DOTCELL_NO_PIN, 2, {3, 4, 5, 6}, 7, false}};
    for (size_t index = 0; index < COUNT_OF(maps); index++) {
        bool is_mcp = maps[index].rw == DOTCELL_NO_PIN;
        rig_open(&rig, &(setup_t){.module = &dotcell_hd44780,
                                  .bus = is_mcp ? DOTCELL_EMU_MCP23008 : DOTCELL_EMU_PCF8574,
                                  .backpack = &maps[index]});
        for (int round = 0; round < 3; round++) {
            dotcell_backpack_t found;
            plain_port = dotcell_emu_port(emu);
            rig.config.port.write = write_without_a_fight;
            rig.config.address = 0;
            assert_int_equal(dotcell_find_backpack(&rig.config, &found), DOTCELL_OK);
            assert_memory_equal(&found, &maps[index], sizeof found);
            assert_ptr_equal(rig.config.bus, is_mcp ? &dotcell_mcp23008 : &dotcell_pcf8574);
            rig_restart_driver(&rig);
            dotcell_print(lcd, "████████████████\nfound"); /* all ones, which show the probe nothing */
            dotcell_move(lcd, 0, 0);
            dotcell_set_cursor(lcd, DOTCELL_CURSOR_UNDERLINE);
            assert_flushes(&rig);
            assert_row(emu, 1, "found");
        }
        if (maps[index].e == 2)
            assert_rules(emu, "");
    }
}

static int read_anything(void *context, uint8_t address, uint8_t *bytes, size_t count) {
    return address == 0x38 ? (int)count : plain_port.read(context, address, bytes, count);
}

TEST(the_probe_says_when_it_is_unsure) {
    const dotcell_backpack_t grounded = {0, DOTCELL_NO_PIN, 2, {4, 5, 6, 7}, 3, false};
    const dotcell_backpack_t wide_hk = {4, 5, 7, {0, 1, 2, 3}, 6, false};
    const dotcell_emu_config_t boards[] = {{.bus = DOTCELL_EMU_PCF8574, .backpack = &grounded},
                                           {.bus = DOTCELL_EMU_MCP23008, .backpack = &wide_hk},
                                           {.bus = DOTCELL_EMU_MCP23017},
                                           {.bus = DOTCELL_EMU_PCF8574}};
    for (size_t index = 0; index < COUNT_OF(boards); index++) {
        start(boards[index]);
        dotcell_backpack_t found;
        dotcell_config_t config = {.port = plain_port = dotcell_emu_port(emu)};
        bool has_company = index == COUNT_OF(boards) - 1;
        if (has_company)
            config.port.read = read_anything;
        assert_int_equal(dotcell_find_backpack(&config, &found), DOTCELL_ERROR_UNSURE);
        assert_null(config.backpack);
        assert_true(!has_company || emu->expander.port == 0xFF);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_enable_of_a_40x4_reaches_its_own_half),
        cmocka_unit_test(a_40x4_has_glyphs_in_both_halves_and_the_cursor_in_one),
        cmocka_unit_test(five_zeros_bring_a_ws0010_into_step_from_anywhere),
        cmocka_unit_test(a_ws0010_names_what_its_datasheet_forbids),
        cmocka_unit_test(one_repair_brings_a_ws0010_on_eight_wires_out_of_4_bit_mode),
        cmocka_unit_test(a_ws0010_is_lit_between_any_two_polls_and_clears_in_its_own_time),
        cmocka_unit_test(a_us2066_starts_as_its_vendor_starts_it),
        cmocka_unit_test(a_us2066_gets_its_glass_and_double_height),
        cmocka_unit_test(each_makers_light_takes_its_makers_bytes),
        cmocka_unit_test(a_light_that_the_search_missed_is_found_by_healing),
        cmocka_unit_test(the_light_is_found_at_each_address_and_dims),
        cmocka_unit_test(a_colour_that_never_rests_starves_no_cell),
        cmocka_unit_test(the_shield_has_adafruits_pins),
        cmocka_unit_test(a_74hc595_has_its_data_lines_the_other_way_round),
        cmocka_unit_test(all_of_russian_needs_no_glyph),
        cmocka_unit_test(the_probe_finds_each_known_board_cold_or_running_without_a_fight),
        cmocka_unit_test(the_probe_says_when_it_is_unsure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
