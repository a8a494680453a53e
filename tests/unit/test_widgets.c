/* Bars, big digits, fields, the marquee and icons, on every kind of ROM. */
#include "check.h"

static rig_t rig;
static dotcell_t *const lcd = &rig.lcd;
static dotcell_emu_t *const emu = &rig.emu;
static const setup_t *const setups[] = {&nhd, &c162, &cfa};

static void assert_bar(const dotcell_emu_view_t *view, size_t row, size_t col, size_t width, size_t dots) {
    for (size_t x = 0; x < width * view->cell_width; x++)
        for (size_t y = 0; y < 8; y++)
            assert_int_equal(view->dots[row * view->cols + col + x / view->cell_width][y] >>
                                     (view->cell_width - 1 - x % view->cell_width) &
                                 1,
                             x < dots);
}

TEST(bars_are_exact_to_the_dot) {
    for (uint64_t index = 0; index < COUNT_OF(setups); index++) {
        uint64_t seed = index;
        rig_open(&rig, setups[index]);
        uint16_t all = (uint16_t)(10 * view_of(emu).cell_width);
        for (int frame = 0; frame < 300; frame++) {
            uint16_t dots[4] = {0};
            uint8_t col = frame % 16 < 8 ? 2 : (uint8_t)random_below(&seed, 6);
            if (col != 2 || frame % 8 == 0)
                dotcell_clear(lcd);
            for (uint8_t row = 0; row < dotcell_rows(lcd); row++) {
                dots[row] = (uint16_t)random_below(&seed, all + 1U);
                dotcell_move(lcd, col, row);
                dotcell_bar(lcd, 10, dots[row], all);
            }
            rig_run_for(&rig, random_below(&seed, 200) * MS);
            assert_flushes(&rig);
            dotcell_emu_view_t view = view_of(emu);
            for (size_t row = 0; row < view.rows; row++)
                assert_bar(&view, row, col, 10, dots[row]);
        }
        assert_rules(emu, "");
    }
}

TEST(a_cfa634_bar_is_one_command_until_it_is_drawn_over) {
    rig_open(&rig, &cfa);
    assert_flushes(&rig);
    dotcell_bar(lcd, 20, 100, 120);
    assert_int_equal(bytes_to_flush(&rig), 7);
    dotcell_move(lcd, 0, 0);
    dotcell_bar(lcd, 20, 33, 120);
    assert_int_equal(bytes_to_flush(&rig), 7);
    dotcell_move(lcd, 1, 0);
    dotcell_print(lcd, " ");
    assert_flushes(&rig);
    dotcell_emu_view_t view = view_of(emu);
    assert_bar(&view, 0, 0, 2, 6);
    assert_bar(&view, 0, 2, 18, 21);
}

TEST(vertical_bars_and_sparklines_rise_dot_by_dot) {
    for (size_t index = 0; index < COUNT_OF(setups); index++) {
        rig_open(&rig, setups[index]);
        for (uint16_t value = 0; value <= 16; value++) {
            dotcell_move(lcd, 0, 0);
            dotcell_vertical_bar(lcd, 2, value, 16);
            dotcell_sparkline(lcd, (const uint16_t[]){0, 25, 500}, 3, 100);
            assert_flushes(&rig);
            dotcell_emu_view_t view = view_of(emu);
            for (size_t y = 0; y < 16; y++)
                assert_int_equal(view.dots[y / 8 * view.cols][y % 8] != 0, y >= 16U - value);
            for (size_t y = 0; y < 8; y++)
                assert_true(!view.dots[1][y] && !view.dots[2][y] == (y < 6) && view.dots[3][y]);
        }
    }
}

TEST(without_slots_widgets_still_read) {
    rig_open(&rig, &c162);
    assert_int_equal(dotcell_init(lcd, &rig.config), DOTCELL_OK);
    dotcell_bar(lcd, 5, 56, 100);
    assert_int_equal(dotcell_icon(lcd, "lock"), DOTCELL_OK);
    assert_int_equal(dotcell_big(lcd, "0", 2), DOTCELL_OK);
    assert_flushes(&rig);
    assert_row(emu, 0, "###  L#-#");
    assert_row(emu, 1, "      #_#");
}

/* Each digit lights the segments that a seven-segment display does: top, the four sides, middle, bottom. */
TEST(big_digits_have_the_right_segments) {
    static const char *const segments[] = {"0 1111101", "2 1011011", "3 1010111", "4 0110110", "5 1100111",
                                           "6 1101111", "7 1010100", "8 1111111", "9 1110111", "- 0000010"};
    static const uint8_t spots[2][7][2] = {{{1, 0}, {0, 4}, {2, 4}, {0, 11}, {2, 11}, {1, 7}, {1, 15}},
                                           {{1, 0}, {0, 8}, {2, 8}, {0, 22}, {2, 22}, {1, 14}, {1, 31}}};
    rig_open(&rig, &cfa);
    for (size_t index = 0; index < 2 * COUNT_OF(segments); index++) {
        const char *expected = segments[index / 2];
        dotcell_move(lcd, 0, 0);
        assert_int_equal(dotcell_big(lcd, (const char[]){*expected, ':', '.', 0}, index % 2 ? 4 : 2),
                         DOTCELL_OK);
        assert_flushes(&rig);
        dotcell_emu_view_t view = view_of(emu);
        for (size_t segment = 0; segment < 7; segment++) {
            const uint8_t *spot = spots[index % 2][segment];
            assert_int_equal(view.dots[spot[1] / 8 * 20 + spot[0]][spot[1] % 8] != 0,
                             expected[2 + segment] == '1');
        }
        assert_true(view.dots[23][4] && !view.dots[4][7] && view.dots[index % 2 ? 64 : 24][7]);
    }
    assert_int_equal(dotcell_big(lcd, "x", 2), DOTCELL_ERROR_ARGUMENT);
    assert_int_equal(dotcell_big(lcd, "1", 3), DOTCELL_ERROR_ARGUMENT);
}

TEST(fields_align_clip_and_blank_their_leftovers) {
    rig_open(&rig, &nhd);
    dotcell_print(lcd, "xxxxxxxxxxxxxxxx\r");
    dotcell_field(lcd, "é", 3, DOTCELL_LEFT);
    dotcell_field(lcd, "ガ", 4, DOTCELL_CENTER);
    dotcell_field(lcd, "42", 4, DOTCELL_RIGHT);
    dotcell_field(lcd, "too long", 3, DOTCELL_RIGHT);
    assert_flushes(&rig);
    assert_row(emu, 0, "é   カ゛   42tooxx");
}

TEST(the_marquee_loops_and_leaves_the_rest_still) {
    static const struct {
        uint32_t step;
        const char *row;
    } frames[] = {{0, "<café>"}, {3, "<é au>"}, {11, "<t   >"}, {13, "<   c>"}, {16, "<café>"}};
    rig_open(&rig, &nhd);
    dotcell_print(lcd, "<....>\nstill");
    for (size_t index = 0; index < COUNT_OF(frames); index++) {
        dotcell_move(lcd, 1, 0);
        dotcell_marquee(lcd, "café au lait", 4, frames[index].step);
        assert_flushes(&rig);
        assert_row(emu, 0, frames[index].row);
        assert_row(emu, 1, "still");
    }
}

TEST(icons_use_the_rom_where_it_has_them) {
    for (size_t index = 0; index < COUNT_OF(setups); index++) {
        rig_open(&rig, setups[index]);
        assert_int_equal(dotcell_icon(lcd, "heart") | dotcell_icon(lcd, "bell") |
                             dotcell_icon(lcd, "battery"),
                         DOTCELL_OK);
        assert_int_equal(dotcell_icon(lcd, "hear"), DOTCELL_ERROR_ARGUMENT);
        assert_flushes(&rig);
        assert_row(emu, 0, "♥🔔▯");
    }
    assert_int_equal(view_of(emu).codes[0], 0x93);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bars_are_exact_to_the_dot),
        cmocka_unit_test(a_cfa634_bar_is_one_command_until_it_is_drawn_over),
        cmocka_unit_test(vertical_bars_and_sparklines_rise_dot_by_dot),
        cmocka_unit_test(without_slots_widgets_still_read),
        cmocka_unit_test(big_digits_have_the_right_segments),
        cmocka_unit_test(fields_align_clip_and_blank_their_leftovers),
        cmocka_unit_test(the_marquee_loops_and_leaves_the_rest_still),
        cmocka_unit_test(icons_use_the_rom_where_it_has_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
