/* These are calls from the forks of the original libraries, whose arguments mean something of their own. */
#define ESP32 /* Some of the calls exist only on that kind of board. */
#include "emulated_board.h"

#include <DotcellLCD_I2C.h>
#include <DotcellLCD_PCF8574.h>
#include <DotcellLCD_RGB.h>
#include <DotcellLCD_pinIO.h>
#include <DotcellLite_I2C.h>
#include <type_traits>

static int wirePins[2];

void TwoWire::begin(int sda, int scl) {
    wirePins[0] = sda;
    wirePins[1] = scl;
}

static void plugInBackpack(const dotcell_backpack_t &map = dotcell_backpack_common) {
    plugInBackpack(DOTCELL_EMU_PCF8574, &map, 0x27);
}

template <class Display> static void assert_prints(Display &lcd) {
    lcd.print("top");
    lcd.setCursor(1, 1);
    lcd.print("end");
    assert_shows(0, "top");
    assert_shows(1, " end");
    assert_string_equal(rules_broken(&board), "");
}

template <class I2cClass> TEST(a_fourth_argument_is_a_font_after_a_size_and_a_pin_after_pins) {
    plugInBackpack();
    I2cClass sized(0x27, 16, 2, LCD_5x8DOTS);
    sized.begin();
    assert_prints(sized);
    assert_int_equal(view_of(&board).backlight, 100);

    const dotcell_backpack_t unlit = {4, 5, 6, {0, 1, 2, 3}, DOTCELL_NO_PIN, false};
    plugInBackpack(unlit);
    I2cClass pinned(0x27, 6, 5, 4);
    pinned.begin(16, 2);
    assert_prints(pinned);
}

template <class I2cClass> TEST(the_constructors_font_reaches_the_function_set) {
    plugInBackpack();
    I2cClass lcd(0x27, 8, 1, LCD_5x10DOTS, Wire);
    lcd.begin();
    assert_true(board.controller.tall);
}

template <class I2cClass> TEST(a_light_that_was_switched_off_stays_off_in_begin) {
    plugInBackpack();
    I2cClass lcd(0x27, 16, 2);
    /* Lite writes to the backpack at once, so its bus has to be running. The full class must not need that.
     */
    if (std::is_same<I2cClass, DotcellLite_I2C>::value)
        Wire.begin();
    lcd.noBacklight();
    lcd.begin();
    assert_int_equal(view_of(&board).backlight, 0);
}

template <class I2cClass> TEST(a_list_of_the_modules_pin_numbers_gives_the_map) {
    plugInBackpack();
    I2cClass common(0x27, 4, 5, 6, 16, 11, 12, 13, 14, POSITIVE);
    common.begin(16, 2);
    assert_prints(common);

    plugInBackpack(dotcell_backpack_mjkdz);
    I2cClass mjkdz(0x27, 11, 12, 13, 14, 6, 5, 4, 16, NEGATIVE);
    mjkdz.begin(16, 2);
    assert_prints(mjkdz);
    assert_int_equal(view_of(&board).backlight, 100);
}

template <class I2cClass> TEST(on_an_esp32_two_numbers_that_are_no_size_are_wires_pins) {
    const uint8_t cases[][4] = {{21, 22, 21, 22}, {0, 2, 0, 2}, {2, 14, 2, 14}, {16, 2, 9, 9}, {2, 16, 9, 9}};
    for (const uint8_t *numbers : cases) {
        plugInBackpack();
        wirePins[0] = wirePins[1] = 9;
        I2cClass lcd(0x27, 16, 2);
        lcd.begin(numbers[0], numbers[1]);
        assert_prints(lcd);
        assert_int_equal(wirePins[0], numbers[2]);
        assert_int_equal(wirePins[1], numbers[3]);
        lcd.init(8, 4);
        assert_int_equal(wirePins[0], 8);
    }
}

template <class I2cClass> TEST(a_row_past_the_last_is_the_last_in_new_liquid_crystal) {
    plugInBackpack();
    I2cClass lcd(0x27, 2, 1, 0, 4, 5, 6, 7, 3, POSITIVE);
    lcd.begin(16, 2);
    lcd.setCursor(0, 2);
    lcd.print("last");
    assert_shows(1, "last");
}

TEST(a_row_past_the_last_is_the_last_in_groves) {
    plugIn(DOTCELL_EMU_AIP31068, DOTCELL_EMU_I2C, 16, 2);
    DotcellLCD_RGB grove;
    grove.begin(16, 2);
    grove.setCursor(0, 2);
    grove.print("last");
    assert_shows(1, "last");
}

TEST(dfrobots_older_constructors_begin_with_the_size) {
    DotcellLCD_RGB displays[] = {{16, 2}, {16, 2, 0x3E}, {16, 2, 0x3E, 0x62}, {16, 2, &Wire}};
    for (DotcellLCD_RGB &lcd : displays) {
        plugIn(DOTCELL_EMU_AIP31068, DOTCELL_EMU_I2C, 16, 2);
        lcd.init();
        lcd.setRGB(1, 2, 3);
        assert_prints(lcd);
        assert_memory_equal(view_of(&board).color, "\x01\x02\x03", 3);
    }
}

TEST(the_first_pcf8574_library_has_glyphs_of_ints) {
    plugInBackpack();
    DotcellLCD_PCF8574 lcd(0x27);
    const int rows[8] = {1, 2, 3, 4, 5, 6, 7, 8};
    lcd.begin(16, 2, LCD_5x8DOTS);
    lcd.createChar(2, rows);
    lcd.write(2);
    assert_memory_equal(view_of(&board).dots[0], "\1\2\3\4\5\6\7\10", 8);
}

TEST(hd44780s_row_offsets_outlast_begin) {
    plugIn(DOTCELL_EMU_KS0066U, DOTCELL_EMU_PARALLEL4, 16, 2);
    DotcellLCD_pinIO lcd(RS_PIN, E_PIN, 4, 5, 6, 7);
    (void)lcd.setRowOffsets(0, 0x43);
    (void)lcd.begin(16, 2);
    (void)lcd.setCursor(0, 1);
    lcd.print("in");
    assert_shows(1, "   in");
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is the name of a template
#define FOR_BOTH_I2C_CLASSES(test) \
    cmocka_unit_test(test<DotcellLCD_I2C>), cmocka_unit_test(test<DotcellLite_I2C>)
// NOLINTEND(bugprone-macro-parentheses)

int main() {
    const CMUnitTest tests[] = {
        FOR_BOTH_I2C_CLASSES(a_fourth_argument_is_a_font_after_a_size_and_a_pin_after_pins),
        FOR_BOTH_I2C_CLASSES(the_constructors_font_reaches_the_function_set),
        FOR_BOTH_I2C_CLASSES(a_light_that_was_switched_off_stays_off_in_begin),
        FOR_BOTH_I2C_CLASSES(a_list_of_the_modules_pin_numbers_gives_the_map),
        FOR_BOTH_I2C_CLASSES(on_an_esp32_two_numbers_that_are_no_size_are_wires_pins),
        FOR_BOTH_I2C_CLASSES(a_row_past_the_last_is_the_last_in_new_liquid_crystal),
        cmocka_unit_test(a_row_past_the_last_is_the_last_in_groves),
        cmocka_unit_test(dfrobots_older_constructors_begin_with_the_size),
        cmocka_unit_test(the_first_pcf8574_library_has_glyphs_of_ints),
        cmocka_unit_test(hd44780s_row_offsets_outlast_begin),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
