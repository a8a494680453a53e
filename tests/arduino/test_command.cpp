/* command() puts the sketch's own bytes on the wire, and healing keeps out of the way of what they do. */
#include "emulated_board.h"

#include <DotcellLCD.h>
#include <DotcellLCD_40x4.h>
#include <DotcellLCD_I2C.h>
#include <DotcellLCD_I2Cexp.h>
#include <DotcellLCD_ST7032.h>
#include <DotcellLCD_US2066.h>
#include <DotcellLCD_WS0010.h>
#include <cstdio>
#include <initializer_list>

#define assert_heard(text) assert_string_equal(heard.c_str(), text)

/* This is what the controller has received: <XX> is an instruction, and [XX] a byte of data that is no
 * letter. */
static std::string heard;

static void hear(void * /*context*/, const dotcell_emu_event_t *event) {
    bool isText = event->kind == DOTCELL_EMU_EVENT_TEXT;
    bool isData =
        isText || event->kind == DOTCELL_EMU_EVENT_GLYPH_ROW || event->kind == DOTCELL_EMU_EVENT_ICON;
    char text[8];
    (void)snprintf(text, sizeof text,
                   isText && event->value >= ' ' ? "%c"
                   : isData                      ? "[%02X]"
                                                 : "<%02X>",
                   event->value);
    if (event->kind >= DOTCELL_EMU_EVENT_INSTRUCTION)
        heard += text;
}

static void listen() {
    heard.clear();
    dotcell_emu_listen(&board, hear);
}

template <class Display> static void commands(Display &lcd, std::initializer_list<uint8_t> instructions) {
    for (uint8_t instruction : instructions)
        (void)lcd.command(instruction);
}

template <class Display> static void idle(Display &lcd, unsigned ms = 9000) {
    updateFor(lcd, ms * MS, 10 * MS);
}

template <class Display> static bool heals(Display &lcd) {
    uint8_t &cell = board.controller.ddram[3];
    cell = '?';
    idle(lcd, 2500);
    return cell != '?';
}

static DotcellLCD onPins(dotcell_emu_chip_t chip = DOTCELL_EMU_KS0066U, uint8_t cols = 16, uint8_t rows = 2) {
    plugIn(chip, DOTCELL_EMU_PARALLEL4, cols, rows);
    DotcellLCD lcd(RS_PIN, E_PIN, 4, 5, 6, 7);
    lcd.begin(cols, rows);
    listen();
    return lcd;
}

template <class Display> static void checkEachByteGoesOnce(Display &lcd) {
    lcd.print("ab");
    idle(lcd, 1500);
    letPass(2000 * MS); /* Healing is overdue, and must still not come between them. */
    listen();
    commands(lcd, {0x28, 0x28, 0x0C, 0x0C, 0x06, 0x82, 0x82, 0x14, 0x18, 0x1C, 0x48, 0x02, 0x02, 0x01, 0x01,
                   0xC5});
    assert_heard("<28><28><0C><0C><06><82><82><14><18><1C><48><02><02><01><01><C5>");
    lcd.print("x");
    assert_true(heals(lcd));
    assert_shows(0, "");
    assert_shows(1, "     x");
    assert_string_equal(rules_broken(&board), "");
}

TEST(each_byte_goes_once_and_in_order_on_every_bus) {
    DotcellLCD pins = onPins();
    checkEachByteGoesOnce(pins);
    plugIn(DOTCELL_EMU_KS0066U, DOTCELL_EMU_PARALLEL4, 16, 2);
    DotcellLCD polling(RS_PIN, RW_PIN, E_PIN, 4, 5, 6, 7);
    polling.useBusyFlag(true);
    polling.begin(16, 2);
    checkEachByteGoesOnce(polling);
    plugIn(DOTCELL_EMU_KS0066U, DOTCELL_EMU_PCF8574, 16, 2);
    DotcellLCD_I2C backpack(0x27, 16, 2);
    backpack.setClock(400000);
    backpack.init();
    checkEachByteGoesOnce(backpack);
    plugIn(DOTCELL_EMU_KS0066U, DOTCELL_EMU_MCP23008, 16, 2);
    DotcellLCD_I2Cexp probed;
    probed.begin(16, 2);
    checkEachByteGoesOnce(probed);
}

TEST(what_is_buffered_goes_before_the_instruction) {
    DotcellLCD lcd = onPins();
    lcd.setBuffered(true);
    lcd.print("ab");
    lcd.command(0xC2);
    lcd.print("later");
    assert_heard("ab<C2>");
}

TEST(an_address_that_was_left_unsent_waits_for_the_text) {
    DotcellLCD lcd = onPins();
    lcd.setCursor(3, 1);
    commands(lcd, {0x14, 0x2B});
    lcd.print("x");
    assert_heard("<14><2B><C4>x");
}

/* A PT6314 takes the function set's two lowest bits for its brightness. */
TEST(under_another_function_set_everything_goes_through_and_nothing_heals) {
    plugIn(DOTCELL_EMU_KS0066U, DOTCELL_EMU_PCF8574, 16, 2);
    DotcellLCD_I2C lcd(0x27, 16, 2);
    lcd.init();
    lcd.print("dim");
    listen();
    lcd.command(0x2B);
    lcd.setCursor(0, 0);
    lcd.print("dim");
    lcd.backlight();
    lcd.display();
    lcd.clear();
    lcd.setCursor(0, 1);
    lcd.print("kept");
    idle(lcd);
    assert_heard("<2B><80>dim<0C><01><C0>kept");
    assert_int_equal(view_of(&board).backlight, 100);
    lcd.command(0x28);
    assert_true(heals(lcd));
    assert_shows(0, "");
    assert_shows(1, "kept");
    assert_string_equal(rules_broken(&board), "");
}

TEST(glyphs_and_widgets_still_work_under_another_function_set) {
    const uint8_t rows[8] = {1, 2, 3, 4, 5, 6, 7, 8};
    DotcellLCD lcd = onPins();
    commands(lcd, {0x2B, 0x04, 0x82});
    lcd.createChar(1, rows);
    lcd.write(1);
    lcd.print("ba");
    lcd.setCursor(0, 1);
    lcd.bar(4, 1, 2);
    assert_memory_equal(view_of(&board).codes, "ab\1", 3);
    assert_memory_equal(view_of(&board).dots[2], rows, sizeof rows);
    assert_shows(1, "██");
}

TEST(healing_comes_back_with_the_usual_lines_and_entry_mode) {
    const uint8_t pairs[][2] = {{0x20, 0x28}, {0x2C, 0x28}, {0x04, 0x06}, {0x07, 0x06}};
    for (const uint8_t *pair : pairs) {
        DotcellLCD lcd = onPins();
        lcd.command(pair[0]);
        assert_false(heals(lcd));
        lcd.command(pair[1]);
        assert_true(heals(lcd));
    }
}

TEST(a_sketch_can_reset_by_instruction_itself) {
    DotcellLCD lcd = onPins();
    commands(lcd, {0x33, 0x32, 0x28});
    lcd.print("x");
    assert_heard("<33><3F><2F><28>x"); /* Unwired data pins are high. */
    assert_string_equal(rules_broken(&board), "");
}

/* Noritake's VFDs take a byte of data straight after a function set for their brightness. */
TEST(a_brightness_byte_is_sent_and_never_healed_onto_the_glass) {
    DotcellLCD lcd = onPins();
    for (int repeat = 0; repeat < 2; repeat++) {
        lcd.command(0x28);
        lcd.write(2);
    }
    idle(lcd);
    assert_heard("<28>[02]<28>[02]");
    lcd = onPins();
    lcd.setCursor(0, 1);
    lcd.command(0x28);
    lcd.write(3);
    assert_heard("<28><C0><28>[03]");
}

TEST(a_us2066s_contrast_can_be_set_through_liquid_crystals_class) {
    for (unsigned level = 0; level <= 0xFF; level++) {
        DotcellLCD lcd = onPins(DOTCELL_EMU_US2066);
        lcd.print("a");
        level % 2 ? lcd.cursor() : idle(lcd, 500);
        listen();
        commands(lcd, {0x2A, 0x79, 0x81, static_cast<uint8_t>(level), 0x78, 0x28});
        assert_int_equal(heard.size(), 6 * strlen("<XX>"));
        lcd.print("b");
        assert_true(heals(lcd));
        assert_shows(0, "ab");
        assert_true(view_of(&board).display_on);
        assert_int_equal(us2066_brightness_of(&board), level);
    }
}

TEST(a_layout_that_the_class_cannot_know_is_never_healed_until_begin) {
    DotcellLCD lcd = onPins(DOTCELL_EMU_US2066, 20, 4);
    commands(lcd, {0x2A, 0x09, 0x06, 0x72});
    lcd.write(8);
    lcd.command(0x28);
    lcd.setRowOffsets(0x00, 0x20, 0x40, 0x60);
    for (uint8_t row = 0; row < 4; row++) {
        lcd.setCursor(0, row);
        lcd.print("a whole row of $text");
    }
    idle(lcd);
    for (size_t row = 0; row < 4; row++)
        assert_shows(row, "a whole row of $text");
    assert_true(view_of(&board).display_on);
    assert_string_equal(rules_broken(&board), "");
    lcd.begin(20, 2);
    assert_true(heals(lcd));
}

TEST(the_us2066s_own_class_keeps_what_was_set_and_its_four_rows) {
    plugIn(DOTCELL_EMU_US2066, DOTCELL_EMU_I2C, 20, 4);
    DotcellLCD_US2066 lcd;
    lcd.begin(20, 4);
    lcd.command(0xA2);
    lcd.print("b");
    assert_true(heals(lcd));
    lcd.home();
    listen();
    commands(lcd, {0x2A, 0x79, 0x81, 0x21, 0x78, 0x28});
    lcd.setCursor(1, 3);
    lcd.print("d");
    idle(lcd);
    assert_heard("<2A><79><81><21><78><28><E1>d");
    assert_shows(1, "  b");
    assert_shows(3, " d");
}

TEST(the_st7032s_second_table_gets_only_the_sketchs_bytes) {
    plugIn(DOTCELL_EMU_ST7032I, DOTCELL_EMU_I2C, 16, 2);
    DotcellLCD_ST7032 lcd;
    lcd.begin(16, 2);
    listen();
    commands(lcd, {0x39, 0x14, 0x73, 0x45});
    lcd.write(0x11);
    idle(lcd);
    lcd.command(0x38);
    assert_heard("<39><14><73><45>[11]<38>");
    assert_true(heals(lcd));
}

TEST(a_ws0010_stays_in_the_mode_that_it_was_given) {
    plugIn(DOTCELL_EMU_WS0010, DOTCELL_EMU_PARALLEL4, 16, 2);
    DotcellLCD_WS0010 lcd(RS_PIN, E_PIN, 4, 5, 6, 7);
    lcd.begin(16, 2);
    commands(lcd, {0x17, 0x01});
    lcd.print("on");
    assert_true(heals(lcd));
    assert_shows(0, "on");
    lcd.command(0x13);
    idle(lcd);
    assert_int_equal(view_of(&board).lit_darkness, 0);
    assert_string_equal(rules_broken(&board), "");
}

TEST(what_is_passed_to_a_missing_module_shows_once_it_is_back) {
    plugIn(DOTCELL_EMU_KS0066U, DOTCELL_EMU_PCF8574, 16, 2);
    DotcellLCD_I2C lcd(0x27, 16, 2);
    lcd.init();
    (void)dotcell_emu_fault(&board, DOTCELL_EMU_UNPLUG, 0);
    commands(lcd, {0x2B, 0xC1});
    lcd.print("away");
    assert_false(lcd.update());
    idle(lcd, 1000);
    assert_true(lcd.update());
    assert_shows(1, " away");
}

TEST(a_40x4_takes_instructions_as_one_display) {
    plugIn(DOTCELL_EMU_KS0066U, DOTCELL_EMU_PARALLEL4_E2, 40, 4);
    DotcellLCD_40x4 lcd(RS_PIN, E_PIN, E2_PIN, 4, 5, 6, 7);
    lcd.begin();
    lcd.setCursor(0, 2);
    lcd.command(0xC1);
    lcd.print("x");
    assert_shows(3, " x");
}

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(each_byte_goes_once_and_in_order_on_every_bus),
        cmocka_unit_test(what_is_buffered_goes_before_the_instruction),
        cmocka_unit_test(an_address_that_was_left_unsent_waits_for_the_text),
        cmocka_unit_test(under_another_function_set_everything_goes_through_and_nothing_heals),
        cmocka_unit_test(glyphs_and_widgets_still_work_under_another_function_set),
        cmocka_unit_test(healing_comes_back_with_the_usual_lines_and_entry_mode),
        cmocka_unit_test(a_sketch_can_reset_by_instruction_itself),
        cmocka_unit_test(a_brightness_byte_is_sent_and_never_healed_onto_the_glass),
        cmocka_unit_test(a_us2066s_contrast_can_be_set_through_liquid_crystals_class),
        cmocka_unit_test(a_layout_that_the_class_cannot_know_is_never_healed_until_begin),
        cmocka_unit_test(the_us2066s_own_class_keeps_what_was_set_and_its_four_rows),
        cmocka_unit_test(the_st7032s_second_table_gets_only_the_sketchs_bytes),
        cmocka_unit_test(a_ws0010_stays_in_the_mode_that_it_was_given),
        cmocka_unit_test(what_is_passed_to_a_missing_module_shows_once_it_is_back),
        cmocka_unit_test(a_40x4_takes_instructions_as_one_display),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
