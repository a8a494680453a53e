/* These test the ST7036's two classes on each of their wirings. */
#include "emulated_board.h"

#include <DotcellLCD_ST7036.h>
#include <DotcellLCD_ST7036_I2C.h>

static const uint8_t arrow[8] = {4, 14, 31, 4, 4, 4, 0, 0};

static void plugInAt(uint16_t supplyMv, dotcell_emu_bus_t bus, uint8_t cols, uint8_t rows) {
    dotcell_emu_config_t config = {};
    config.chip = DOTCELL_EMU_ST7036;
    config.bus = bus;
    config.cols = cols;
    config.rows = rows;
    config.supply_mv = supplyMv;
    config.osc_khz = 350;
    plugIn(config);
}

static void losePower() {
    (void)dotcell_emu_fault(&board, DOTCELL_EMU_POWER_LOSS, dotcell_emu_now(&board));
}

template <class Display> static void useEachSize(dotcell_emu_bus_t bus, const Display &original) {
    static const uint8_t sizes[][2] = {{16, 3}, {8, 1}, {20, 2}, {16, 2}};
    Display lcd = original;
    for (size_t index = 0; index < 2 * COUNT_OF(sizes); index++) {
        uint8_t cols = sizes[index / 2][0];
        uint8_t rows = sizes[index / 2][1];
        uint16_t supplyMv = index % 2 ? 5000 : 3300;
        lcd.setBuffered(true); /* Nothing goes to the module of the round before. */
        assert_true(lcd.setSupply(supplyMv));
        plugInAt(supplyMv, bus, cols, rows);
        lcd.begin(cols, rows);
        lcd.setBuffered(false);
        lcd.createChar(7, arrow);
        for (uint8_t row = 0; row < rows; row++) {
            lcd.setCursor(static_cast<uint8_t>(cols - 2), row);
            lcd.write(static_cast<uint8_t>('0' + row));
            lcd.write(7);
        }
        assert_string_equal(rules_broken(&board), "");
        for (int round = 0; round < 2; round++) {
            updateFor(lcd, 2500 * MS, 5 * MS);
            dotcell_emu_view_t view = view_of(&board);
            assert_true(view.display_on && view.lit_darkness == 255 && view.unlit_darkness == 0);
            for (int row = 0; row < rows; row++) {
                assert_int_equal(view.codes[(row + 1) * cols - 2], '0' + row);
                assert_memory_equal(view.dots[(row + 1) * cols - 1], arrow, 8);
            }
            losePower();
        }
    }
}

TEST(every_size_works_and_heals_on_every_wiring) {
    useEachSize(DOTCELL_EMU_SPI_RS, DotcellLCD_ST7036(RS_PIN, LATCH_PIN));
    useEachSize(DOTCELL_EMU_SPI_RS, DotcellLCD_ST7036(RS_PIN, LATCH_PIN, DATA_PIN, CLOCK_PIN));
    useEachSize(DOTCELL_EMU_PARALLEL4, DotcellLCD_ST7036(RS_PIN, E_PIN, 4, 5, 6, 7));
    useEachSize(DOTCELL_EMU_PARALLEL8, DotcellLCD_ST7036(RS_PIN, E_PIN, 0, 1, 2, 3, 4, 5, 6, 7));
    useEachSize(DOTCELL_EMU_I2C, DotcellLCD_ST7036_I2C());
}

TEST(the_booster_stays_off_until_the_supply_is_known) {
    plugInAt(5000, DOTCELL_EMU_I2C, 16, 2);
    DotcellLCD_ST7036_I2C lcd;
    assert_false(lcd.setSupply(5));
    assert_false(lcd.setSupply(0));
    lcd.begin(16, 2);
    assert_false(power_registers_of(&board).booster);
    assert_string_equal(rules_broken(&board), "");
}

TEST(three_lines_take_long_text_commands_and_shifts) {
    plugInAt(5000, DOTCELL_EMU_SPI_RS, 16, 3);
    DotcellLCD_ST7036 lcd(RS_PIN, LATCH_PIN);
    lcd.begin(16, 3);
    lcd.print("0123456789abcdefsecond line runsthird line ends.and this is lost");
    lcd.command(0x80 | 0x17);
    lcd.print("ROW ");
    lcd.scrollDisplayLeft();
    for (int round = 0; round < 2; round++) {
        updateFor(lcd, 2500 * MS, 5 * MS);
        assert_shows(0, "123456789abcdef0");
        assert_shows(1, "econd ROW  runss");
        assert_shows(2, "hird line ends.t");
        assert_string_equal(rules_broken(&board), "");
        losePower();
    }
}

TEST(a_cursor_past_three_lines_wraps_round_and_stays) {
    plugInAt(5000, DOTCELL_EMU_SPI_RS, 16, 3);
    DotcellLCD_ST7036 lcd(RS_PIN, LATCH_PIN);
    lcd.begin(16, 3);
    lcd.blink();
    lcd.setCursor(15, 2);
    lcd.print("abc");
    for (int look = 0; look < 300; look++) {
        assert_int_equal(view_of(&board).cursor_col, 2);
        assert_int_equal(view_of(&board).cursor_row, 0);
        updateFor(lcd, 10 * MS, 10 * MS);
    }
    assert_string_equal(rules_broken(&board), "");
}

TEST(double_height_comes_and_goes) {
    for (uint8_t rows = 2; rows <= 3; rows++) {
        plugInAt(5000, DOTCELL_EMU_I2C, 16, rows);
        DotcellLCD_ST7036_I2C lcd;
        lcd.begin(16, rows);
        lcd.print("_");
        lcd.setCursor(0, 1);
        lcd.print("_");
        for (uint8_t tall = 0; tall + 1 < rows; tall++) {
            lcd.setDoubleHeight(true, tall);
            assert_memory_equal(view_of(&board).dots[tall ? 16 : 0], "\0\0\0\0\0\0\0\0", 8);
            assert_memory_equal(view_of(&board).dots[tall ? 32 : 16], "\0\0\0\0\37\37\0\0", 8);
        }
        lcd.setDoubleHeight(false);
        assert_shows(0, "_");
        assert_shows(1, "_");
        assert_string_equal(rules_broken(&board), "");
    }
}

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(every_size_works_and_heals_on_every_wiring),
        cmocka_unit_test(the_booster_stays_off_until_the_supply_is_known),
        cmocka_unit_test(three_lines_take_long_text_commands_and_shifts),
        cmocka_unit_test(a_cursor_past_three_lines_wraps_round_and_stays),
        cmocka_unit_test(double_height_comes_and_goes),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
