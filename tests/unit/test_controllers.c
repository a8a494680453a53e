/* The emulated KS0066U, NT7605 and ST7032i against their datasheets. */
#include "host.h"

static dotcell_emu_t emu;

static void start(dotcell_emu_chip_t chip, dotcell_emu_bus_t bus) {
    open_emulator(&emu, (dotcell_emu_config_t){.chip = chip, .bus = bus, .start = DOTCELL_EMU_RUNNING});
}

static const struct {
    const char *script, *top, *bottom;
    int col, row;
} scripts[] = {
    {"ab<C2>cd", "ab", "  cd", 4, 1},
    {"abc<01>d", "d", "", 1, 0},
    {"abc<02>d", "dbc", "", 1, 0},
    {"<A7>ab", "", "b", 1, 1},               /* 27 runs on to 40 */
    {"<E7>ab", "b", "", 1, 0},               /* and 67 to 00 */
    {"<04><83>abc", " cba", "", 0, 0},       /* decrement */
    {"<04><C0>ab<1C>", "b", " a", 39, 0},    /* 40 runs back to 27 */
    {"<04><01>ab", "ab", "", 2, 0},          /* clear sets increment */
    {"<85><07>abc", "  abc", "", 5, 0},      /* the cursor stands and the text moves left */
    {"<85><05>abc", "      cba", "", 5, 0},  /* or right */
    {"abc<18>", "bc", "", 2, 0},             /* display shift left shows 01 to 10 */
    {"<A7>z<80>a<1C>", "za", "", 2, 0},      /* and right shows 27, 00 to 0E */
    {"a<C0>b<1C><1C>", "  a", "  b", 3, 1},  /* both lines shift */
    {"abc<18><18><02>", "abc", "", 0, 0},    /* home undoes it */
    {"abc<18><01>d", "d", "", 1, 0},         /* so does clear */
    {"abc<10><10>x<14>y", "axcy", "", 4, 0}, /* cursor shifts */
    {"<A7><14>a", "", "a", 1, 1},            /* the cursor too moves on to line 2 */
    {"ab<07><40>[1F]<82>", "ab", "", 2, 0},  /* a CGRAM write never shifts */
    {"a<40>b", "a", "", -1, -1},             /* and text after it goes to CGRAM */
    {"ab<08>", "ab", "", 2, 0},              /* display off keeps DDRAM */
};

TEST(instructions_do_what_the_tables_say) {
    const struct {
        dotcell_emu_chip_t chip;
        dotcell_emu_bus_t bus;
    } parts[] = {{DOTCELL_EMU_KS0066U, DOTCELL_EMU_PARALLEL4},
                 {DOTCELL_EMU_KS0066U, DOTCELL_EMU_PARALLEL8},
                 {DOTCELL_EMU_NT7605, DOTCELL_EMU_PARALLEL4},
                 {DOTCELL_EMU_NT7605, DOTCELL_EMU_PARALLEL8},
                 {DOTCELL_EMU_ST7032I, DOTCELL_EMU_I2C}};
    for (size_t part = 0; part < COUNT_OF(parts); part++) {
        for (size_t index = 0; index < COUNT_OF(scripts); index++) {
            start(parts[part].chip, parts[part].bus);
            play(&emu, scripts[index].script);
            assert_row(&emu, 0, scripts[index].top);
            assert_row(&emu, 1, scripts[index].bottom);
            assert_int_equal(view_of(&emu).cursor_col, scripts[index].col);
            assert_int_equal(view_of(&emu).cursor_row, scripts[index].row);
            assert_rules(&emu, "");
        }
    }
}

TEST(power_on_is_8_bit_one_line_and_off) {
    open_emulator(&emu, (dotcell_emu_config_t){.bus = DOTCELL_EMU_PARALLEL8, .start = DOTCELL_EMU_POWERED});
    play(&emu, "a<A7>bc");
    assert_false(view_of(&emu).display_on);
    assert_row(&emu, 0, "a");
    assert_row(&emu, 1, "");
    play(&emu, "<CF>de");
    assert_row(&emu, 0, "e"); /* one line runs from 00 to 4F */
}

TEST(addresses_past_a_line_land_on_the_next) {
    start(DOTCELL_EMU_KS0066U, DOTCELL_EMU_PARALLEL4);
    play(&emu, "<A9>x");
    assert_row(&emu, 1, " x");
}

TEST(rows_3_and_4_follow_the_width) {
    open_emulator(&emu, (dotcell_emu_config_t){.cols = 16, .rows = 4, .start = DOTCELL_EMU_RUNNING});
    play(&emu, "<90>c<D0>d");
    assert_row(&emu, 2, "c");
    assert_row(&emu, 3, "d");
    open_emulator(&emu, (dotcell_emu_config_t){.cols = 16, .rows = 1, .start = DOTCELL_EMU_RUNNING});
    play(&emu, "<87>ab<C1>c");
    assert_row(&emu, 0, "       a c");
}

TEST(glyph_codes_repeat_at_8) {
    start(DOTCELL_EMU_KS0066U, DOTCELL_EMU_PARALLEL4);
    play(&emu, "<48>[01][02][04][08][10][FF][00][15]<80>[01][09]");
    assert_memory_equal(view_of(&emu).dots[0], "\x01\x02\x04\x08\x10\x1F\x00\x15", 8);
    assert_memory_equal(view_of(&emu).dots[1], "\x01\x02\x04\x08\x10\x1F\x00\x15", 8);
}

TEST(only_the_ks0066u_has_one_line_and_5x11) {
    open_emulator(&emu, (dotcell_emu_config_t){.cols = 8, .rows = 1, .start = DOTCELL_EMU_RUNNING});
    play(&emu, "<24><50>[01][02][03][04][05][06][07][08][09][0A][0B]<80>[02][03]<0E>");
    dotcell_emu_view_t view = view_of(&emu);
    assert_int_equal(view.cell_height, 11);
    assert_memory_equal(view.dots[0], "\1\2\3\4\5\6\7\10\11\12\13", 11);
    assert_memory_equal(view.dots[1], view.dots[0], 11);
    assert_memory_equal(view.dots[2], "\0\0\0\0\0\0\0\0\0\0\37", 11);
    start(DOTCELL_EMU_NT7605, DOTCELL_EMU_PARALLEL4);
    play(&emu, "<24><C0>a");
    assert_row(&emu, 1, "a");
    assert_int_equal(view_of(&emu).cell_height, 8);
}

TEST(cursors_underline_and_blink) {
    start(DOTCELL_EMU_NT7605, DOTCELL_EMU_PARALLEL4);
    play(&emu, "<0E>");
    assert_memory_equal(view_of(&emu).dots[0], "\0\0\0\0\0\0\0\37", 8);
    play(&emu, "<0D>");
    uint8_t first = view_of(&emu).dots[0][3];
    wait_ns(&emu, 409600 * US);
    assert_int_equal(first ^ view_of(&emu).dots[0][3], 0x1F);
}

TEST(reads_work_on_both_widths) {
    for (dotcell_emu_bus_t bus = DOTCELL_EMU_PARALLEL4; bus <= DOTCELL_EMU_PARALLEL8; bus++) {
        start(DOTCELL_EMU_KS0066U, bus);
        play(&emu, "<C5>xyz<50>[11][0A]");
        transfer(&emu, 0xC5);
        assert_int_equal(access_chip(&emu, RW), 0x80 | 0x45);
        assert_int_equal(access_chip(&emu, RW), 0x45);
        assert_int_equal(access_chip(&emu, RW | RS), 'x');
        assert_int_equal(access_chip(&emu, RW | RS), 'y');
        play(&emu, "<50>");
        assert_int_equal(access_chip(&emu, RW | RS), 0x11);
        assert_int_equal(access_chip(&emu, RW | RS), 0x0A);
        play(&emu, "<C4>w");
        assert_int_not_equal(access_chip(&emu, RW | RS), 'x'); /* stale, without an address set */
        assert_int_equal(access_chip(&emu, RW | RS), 'y');
        play(&emu, "<C4>w<14>");
        assert_int_equal(access_chip(&emu, RW | RS), 'y'); /* a cursor shift does as well as one */
        assert_rules(&emu, "");
    }
}

TEST(st7032_control_bytes_choose_what_follows) {
    start(DOTCELL_EMU_ST7032I, DOTCELL_EMU_I2C);
    i2c_write(&emu, 90 * US, "\x80\x82\xC0x\x80\xC1\x40y\x40z", 10);
    assert_row(&emu, 0, "  x");
    assert_row(&emu, 1, " y@z");
    assert_false(dotcell_emu_i2c_start(&emu, dotcell_emu_now(&emu), 0x3E << 1 | 1));
    assert_false(dotcell_emu_i2c_start(&emu, dotcell_emu_now(&emu), 0x3F << 1));
}

TEST(st7032_stream_overruns_at_400_khz_and_pairs_do_not) {
    start(DOTCELL_EMU_ST7032I, DOTCELL_EMU_I2C);
    i2c_write(&emu, 22500, "\xC0u\xC0v", 4);
    assert_rules(&emu, "");
    i2c_write(&emu, 22500, "\x40wxyz", 5);
    assert_row(&emu, 0, "uvwy");
    assert_rules(&emu, "busy");
}

TEST(st7032_glass_follows_v0) {
    open_emulator(&emu, (dotcell_emu_config_t){.chip = DOTCELL_EMU_ST7032I, .start = DOTCELL_EMU_POWERED});
    play(&emu, "<39><14><75><56><0C>[FF]");
    assert_memory_equal(view_of(&emu).dots[0], "\0\0\0\0\0\0\0\0", 8); /* no follower */
    play(&emu, "<6D>");                                                /* 2.5 * 3.0 V * 0.73 */
    assert_int_equal(view_of(&emu).lit_darkness, 255);
    assert_int_equal(view_of(&emu).unlit_darkness, 0);
    play(&emu, "<52>"); /* no booster */
    assert_int_equal(view_of(&emu).lit_darkness, 0);
    play(&emu, "<57><7F><6F>");
    assert_memory_equal(view_of(&emu).dots[5], "\37\37\37\37\37\37\37\37", 8);
}

TEST(st7032_has_icons_double_height_and_reset) {
    start(DOTCELL_EMU_ST7032I, DOTCELL_EMU_I2C);
    play(&emu, "<40>[01][02][03][04][05][06][07][08]<80>[00][06]<39><4F>[FF][05]");
    assert_int_equal(view_of(&emu).icons[15], 0);
    play(&emu, "<5E><34>");
    dotcell_emu_view_t view = view_of(&emu);
    assert_int_equal(view.icons[15], 0x1F);
    assert_int_equal(view.icons[0], 0x05);
    assert_memory_equal(view.dots[0], "\1\1\2\2\3\3\4\4", 8);
    assert_memory_equal(view.dots[16], "\5\5\6\6\7\7\10\10", 8);
    assert_int_equal(dotcell_emu_character(&emu, 6), 0x2193); /* six glyphs are bonded */
    dotcell_emu_lines(&emu, dotcell_emu_now(&emu), DOTCELL_EMU_LINES_IDLE & ~DOTCELL_EMU_LINE_RESET);
    assert_false(view_of(&emu).display_on);
    assert_row(&emu, 0, "");
}

TEST(backpack_reads_reach_the_busy_flag) {
    start(DOTCELL_EMU_KS0066U, DOTCELL_EMU_PCF8574);
    i2c_write(&emu, 90 * US, "\x08\x0C\x08\x1C\x18\xFA\xFE", 7); /* clear, then E high for a status read */
    assert_true(dotcell_emu_i2c_start(&emu, dotcell_emu_now(&emu) + 90 * US, 0x27 << 1 | 1));
    assert_int_equal(dotcell_emu_i2c_read(&emu, dotcell_emu_now(&emu) + 90 * US),
                     0x86); /* the light's transistor holds P3 down */
    assert_int_equal(dotcell_emu_i2c_read(&emu, dotcell_emu_now(&emu) + 2 * MS), 0x06);
}

TEST(every_rom_code_has_dots_unless_it_is_blank) {
    const dotcell_rom_t *roms[] = {&dotcell_rom_a00, &dotcell_rom_a02, &dotcell_rom_st7032,
                                   &dotcell_rom_cfa634};
    for (size_t rom = 0; rom < COUNT_OF(roms); rom++) {
        open_emulator(&emu, (dotcell_emu_config_t){.rom = roms[rom], .start = DOTCELL_EMU_RUNNING});
        for (unsigned code = 0x10; code <= 0xFF; code++) {
            bool blank = code == ' ' || (rom == 2 && code == 0xA0) ||
                         (rom == 0 && (code < 0x20 || (code >= 0x80 && code <= 0xA0) || code == 0xFE));
            access_chip(&emu, 0x80);
            access_chip(&emu, RS | code);
            assert_int_equal(memcmp(view_of(&emu).dots[0], "\0\0\0\0\0\0\0\0", 8) == 0, blank);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(instructions_do_what_the_tables_say),
        cmocka_unit_test(power_on_is_8_bit_one_line_and_off),
        cmocka_unit_test(addresses_past_a_line_land_on_the_next),
        cmocka_unit_test(rows_3_and_4_follow_the_width),
        cmocka_unit_test(glyph_codes_repeat_at_8),
        cmocka_unit_test(only_the_ks0066u_has_one_line_and_5x11),
        cmocka_unit_test(cursors_underline_and_blink),
        cmocka_unit_test(reads_work_on_both_widths),
        cmocka_unit_test(st7032_control_bytes_choose_what_follows),
        cmocka_unit_test(st7032_stream_overruns_at_400_khz_and_pairs_do_not),
        cmocka_unit_test(st7032_glass_follows_v0),
        cmocka_unit_test(st7032_has_icons_double_height_and_reset),
        cmocka_unit_test(backpack_reads_reach_the_busy_flag),
        cmocka_unit_test(every_rom_code_has_dots_unless_it_is_blank),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
