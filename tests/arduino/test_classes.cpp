/* What the Arduino classes do beyond LiquidCrystal's calls. */
#include "emulated_board.h"

#include <DotcellLCD.h>
#include <DotcellLCD_I2C.h>
#include <DotcellLCD_ST7032.h>
#include <memory>

static const uint8_t mine[8] = {1, 2, 3, 4, 5, 6, 7, 8};

static DotcellLCD onPins(uint8_t cols = 16, uint8_t rows = 2) {
    plugIn(DOTCELL_EMU_KS0066U, DOTCELL_EMU_PARALLEL4, cols, rows);
    DotcellLCD lcd(RS_PIN, E_PIN, 4, 5, 6, 7);
    lcd.begin(cols, rows);
    return lcd;
}

TEST(buffered_a_clear_and_a_redraw_send_only_the_difference) {
    DotcellLCD lcd = onPins();
    lcd.print("Temp 21 C, fan on");
    lcd.setBuffered(true);
    uint64_t before = view_of(&board).bus_bytes;
    lcd.clear();
    lcd.print("Temp 22 C, fan o");
    while (lcd.pending())
        (void)lcd.update();
    assert_shows(0, "Temp 22 C, fan o");
    assert_int_equal(view_of(&board).bus_bytes - before,
                     2 + 2); /* a jump before the 2, and before the blank */
}

TEST(create_char_leaves_text_and_widgets_their_pictures) {
    for (uint8_t slot = 0; slot < 8; slot++) {
        DotcellLCD lcd = onPins();
        DotcellUtf8 memory;
        lcd.useUtf8(memory);
        lcd.print("żą");
        lcd.bar(2, 7, 10);
        lcd.icon("bell");
        dotcell_emu_view_t before = view_of(&board);
        lcd.createChar(slot, mine);
        lcd.write(slot);
        assert_memory_equal(view_of(&board).dots, before.dots, 5 * sizeof before.dots[0]);
        assert_memory_equal(view_of(&board).dots[5], mine, 8);
    }
}

TEST(with_no_slot_left_a_letter_gets_its_stand_in) {
    DotcellLCD lcd = onPins();
    DotcellUtf8 memory;
    lcd.useUtf8(memory);
    lcd.print("ąćęłńóśź");
    lcd.createChar(view_of(&board).codes[3], mine);
    assert_shows(0, "ąćęlńóśź");
}

TEST(text_and_widgets_follow_the_shift_and_stop_at_the_edge) {
    DotcellLCD lcd = onPins(20, 4);
    DotcellUtf8 memory;
    lcd.useUtf8(memory);
    lcd.scrollDisplayLeft();
    lcd.setCursor(18, 0);
    lcd.print("café");
    lcd.print("more");
    lcd.setCursor(1, 2);
    lcd.field("ż", 3, DOTCELL_RIGHT);
    assert_shows(0, "                 caf");
    assert_shows(2, "  ż");
}

TEST(a_sketch_heals_within_2_s_however_it_is_called) {
    const uint64_t periods[] = {20 * US, 3 * MS, 100 * MS, 900 * MS};
    for (size_t index = 0; index < 40; index++) {
        uint64_t every = periods[index % 4];
        DotcellLCD lcd = onPins();
        lcd.createChar(0, mine);
        lcd.setCursor(3, 1);
        lcd.print("text");
        lcd.write(0);
        lcd.scrollDisplayLeft();
        lcd.setBuffered(index % 4 == 0);
        dotcell_emu_view_t healthy = view_of(&board);
        updateFor(lcd, index * 190 * MS, every);
        dotcell_emu_fault(&board, DOTCELL_EMU_POWER_LOSS, 0);
        updateFor(lcd, 2000 * MS, every);
        lcd.flush();
        dotcell_emu_view_t healed = view_of(&board);
        assert_true(same_glass(&healed, &healthy));
        dotcell_emu_fault(&board, DOTCELL_EMU_BROWN_OUT, 0);
        updateFor(lcd, 10000 * MS, every);
        lcd.flush();
        healed = view_of(&board);
        assert_true(same_glass(&healed, &healthy));
    }
}

/* The host's own time is not counted here, so the bytes of a call stand for its length. */
TEST(short_calls_heal_a_cell_each_at_most_and_leave_the_rest_to_long_ones) {
    DotcellLCD lcd = onPins();
    lcd.print("label");
    lcd.setCursor(1, 1);
    board.controller.ddram[1] = '?';
    board.controller.shift = 1;
    for (int step = 0; step < 9000; step++, letPass(MS)) {
        uint64_t before = view_of(&board).bus_bytes;
        if (step % 5)
            lcd.write(static_cast<uint8_t>('0' + step % 7));
        else if (step % 10)
            lcd.setCursor(1, 1);
        else
            lcd.noBlink();
        assert_in_range(view_of(&board).bus_bytes - before, 0, 4); /* An address goes before each cell. */
    }
    assert_shows(0, "abel");
    lcd.print("12");
    assert_shows(0, "label");
}

TEST(a_slow_buffered_loop_never_shows_the_shift_undone) {
    DotcellLCD lcd = onPins();
    lcd.print("  text");
    lcd.scrollDisplayLeft();
    lcd.scrollDisplayLeft();
    lcd.setBuffered(true);
    for (int frame = 0; frame < 1000; frame++) {
        updateFor(lcd, 1, 5 * MS);
        assert_shows(0, "text");
    }
}

TEST(one_line_is_healed_without_addresses_that_an_nt7605_lacks) {
    plugIn(DOTCELL_EMU_NT7605, DOTCELL_EMU_PARALLEL4, 20, 2);
    DotcellLCD lcd(RS_PIN, E_PIN, 4, 5, 6, 7);
    lcd.print("no begin");
    updateFor(lcd, 3000 * MS, 10 * MS);
    assert_shows(0, "no begin");
    assert_string_equal(rules_broken(&board), "");
}

TEST(gentle_healing_outlasts_begin_and_keeps_a_ws0010s_rules) {
    plugIn(DOTCELL_EMU_WS0010, DOTCELL_EMU_PARALLEL4, 16, 2);
    letPass(500 * MS);
    DotcellLCD lcd(RS_PIN, E_PIN, 4, 5, 6, 7);
    lcd.setGentleHealing(true);
    lcd.begin(16, 2);
    letPass(10 * MS);
    memset(board.world.findings, 0, sizeof board.world.findings); /* An HD44780's start breaks some. */
    lcd.print("gentle");
    board.controller.ddram[1] = '?';
    updateFor(lcd, 10000 * MS, 10 * MS);
    assert_shows(0, "gentle");
    assert_string_equal(rules_broken(&board), "");
    lcd.setGentleHealing(false);
    updateFor(lcd, 2000 * MS, 10 * MS);
    assert_non_null(strstr(rules_broken(&board), "function-set"));
}

struct Shouting : DotcellLCD {
    explicit Shouting(const DotcellLCD &lcd) : DotcellLCD(lcd) {}
    size_t write(uint8_t code) override { return DotcellLCD::write(static_cast<uint8_t>(code - 'a' + 'A')); }
    using DotcellLCD::write;
};

struct Counting : DotcellLCD {
    explicit Counting(const DotcellLCD &lcd) : DotcellLCD(lcd) {}

    size_t write(const uint8_t *codes, size_t count) override {
        calls++;
        return DotcellLCD::write(codes, count);
    }

    using DotcellLCD::write;
    int calls = 0;
};

TEST(a_subclass_sees_what_is_printed) {
    Shouting loud(onPins());
    loud.print("abc");
    loud.write('d');
    Counting counted(loud);
    counted.write('e');
    assert_shows(0, "ABCDe");
    assert_int_equal(counted.calls, 1);
}

TEST(a_backpack_is_left_alone_until_it_is_begun_or_written_to) {
    plugIn(DOTCELL_EMU_KS0066U, DOTCELL_EMU_PCF8574, 16, 2);
    DotcellLCD_I2C lcd(0x27, 16, 2);
    lcd.backlight();
    lcd.setCursor(2, 1);
    assert_false(lcd.update());
    assert_int_equal(view_of(&board).bus_bytes, 0);
    lcd.print("late");
    assert_shows(1, "  late");
    assert_int_equal(view_of(&board).backlight, 100);
}

TEST(the_st7032s_second_table_works_through_command) {
    plugIn(DOTCELL_EMU_ST7032I, DOTCELL_EMU_I2C, 16, 2);
    struct Doomed final : DotcellLCD_ST7032 {};
    std::unique_ptr<Doomed> first(new Doomed);
    first->begin(16, 2);
    first->print("a");
    first->command(LCD_FUNCTIONSET | LCD_8BITMODE | LCD_2LINE | LCD_EX_INSTRUCTION);
    first->command(LCD_EX_SETBIASOSC | LCD_BIAS_1_4 | LCD_OSC_347HZ);
    first->command(LCD_EX_CONTRASTSETL | 3);
    first->command(LCD_EX_SETICONRAMADDR | 5);
    first->write(0x11);
    first->command(LCD_FUNCTIONSET | LCD_8BITMODE | LCD_2LINE);
    DotcellLCD_ST7032 lcd = *first;
    first.reset();
    lcd.print("b");
    dotcell_emu_fault(&board, DOTCELL_EMU_POWER_LOSS, 0);
    updateFor(lcd, 2000 * MS, 10 * MS);
    assert_shows(0, "ab");
    assert_int_equal(view_of(&board).icons[5], 0x11);
    assert_int_equal(power_registers_of(&board).oscillator, 0x0F);
    assert_int_equal(power_registers_of(&board).alpha, 0x23);
}

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(buffered_a_clear_and_a_redraw_send_only_the_difference),
        cmocka_unit_test(create_char_leaves_text_and_widgets_their_pictures),
        cmocka_unit_test(with_no_slot_left_a_letter_gets_its_stand_in),
        cmocka_unit_test(text_and_widgets_follow_the_shift_and_stop_at_the_edge),
        cmocka_unit_test(a_sketch_heals_within_2_s_however_it_is_called),
        cmocka_unit_test(short_calls_heal_a_cell_each_at_most_and_leave_the_rest_to_long_ones),
        cmocka_unit_test(a_slow_buffered_loop_never_shows_the_shift_undone),
        cmocka_unit_test(one_line_is_healed_without_addresses_that_an_nt7605_lacks),
        cmocka_unit_test(gentle_healing_outlasts_begin_and_keeps_a_ws0010s_rules),
        cmocka_unit_test(a_subclass_sees_what_is_printed),
        cmocka_unit_test(a_backpack_is_left_alone_until_it_is_begun_or_written_to),
        cmocka_unit_test(the_st7032s_second_table_works_through_command),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
