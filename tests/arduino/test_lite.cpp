/* The Lite classes send exactly what they are told, and resync() gets a garbled module back in step. */
#include "emulated_board.h"

#include <DotcellLite.h>
#include <DotcellLite_I2C.h>
#include <cstdio>

static std::string received;

/* Notes what the controller takes, in hex. Data bytes have a "d" before them. */
static void listen(void * /*context*/, const dotcell_emu_event_t *event) {
    bool isData = event->kind == DOTCELL_EMU_EVENT_TEXT || event->kind == DOTCELL_EMU_EVENT_GLYPH_ROW;
    if (!isData && event->kind != DOTCELL_EMU_EVENT_INSTRUCTION)
        return;
    char word[8];
    (void)std::snprintf(word, sizeof word, "%s%02X", isData ? "d" : "", event->value & 0xFFU);
    received += (received.empty() ? "" : " ") + std::string(word);
}

#define assert_received(expected)                          \
    do {                                                   \
        assert_string_equal(received.c_str(), (expected)); \
        received.clear();                                  \
    } while (0)

static void plugInSlowModule(dotcell_emu_bus_t bus, dotcell_emu_chip_t chip = DOTCELL_EMU_KS0066U) {
    dotcell_emu_config_t config = {};
    config.chip = chip;
    config.bus = bus;
    config.cols = 16;
    config.rows = 2;
    config.osc_khz = 190;
    config.listener = listen;
    plugIn(config);
    DotcellLiteGpio::outputs() = 0; /* The board has been reset too. */
    received.clear();
}

static DotcellLite onFourWires() {
    plugInSlowModule(DOTCELL_EMU_PARALLEL4);
    return {RS_PIN, E_PIN, 4, 5, 6, 7};
}

static DotcellLite onEightWires() {
    plugInSlowModule(DOTCELL_EMU_PARALLEL8, DOTCELL_EMU_NT7605);
    return {RS_PIN, RW_PIN, E_PIN, 0, 1, 2, 3, 4, 5, 6, 7};
}

static DotcellLite_I2C onBackpack() {
    plugInSlowModule(DOTCELL_EMU_PCF8574);
    return {0x27, 16, 2};
}

/* These are Figures 23 and 24 of the HD44780U's datasheet, with LiquidCrystal's modes. While a module on four
 * wires is in 8-bit mode, its pull-ups make DB3 to DB0 high. */
TEST(begin_is_the_datasheets_reset) {
    onFourWires().begin(16, 2);
    assert_received("3F 3F 3F 2F 28 0C 01 06");
    onEightWires().begin(8, 1, LCD_5x10DOTS);
    assert_received("34 34 34 34 34 0C 01 06");
    onBackpack().init();
    assert_received("3F 3F 3F 2F 28 0C 01 06");
    assert_string_equal(rules_broken(&board), "");
}

template <class Display> static void checkCalls(Display lcd) {
    const uint8_t rows[8] = {1, 2, 3, 4, 5, 6, 7, 8};
    lcd.begin(16, 2);
    received.clear();
    for (int time = 0; time < 2; time++, letPass(3000 * MS)) {
        lcd.setCursor(2, 1);
        lcd.print("Hi");
        assert_received("C2 d48 d69");
    }
    lcd.createChar(11, rows);
    assert_received("58 d01 d02 d03 d04 d05 d06 d07 d08");
    lcd.cursor();
    lcd.noDisplay();
    lcd.autoscroll();
    lcd.scrollDisplayRight();
    lcd.command(0x03);
    lcd.clear();
    lcd.write(0);
    assert_received("0E 0A 07 1C 03 01 d00");
    assert_string_equal(rules_broken(&board), "");
}

TEST(each_call_sends_its_own_bytes_and_no_others) {
    checkCalls(onFourWires());
    checkCalls(onEightWires());
    checkCalls(onBackpack());
}

TEST(the_light_is_switched_at_once_and_the_module_notices_nothing) {
    DotcellLite_I2C lcd = onBackpack();
    Wire.begin();
    lcd.backlight();
    assert_int_equal(view_of(&board).backlight, 100);
    lcd.init();
    received.clear();
    lcd.noBacklight();
    assert_int_equal(view_of(&board).backlight, 0);
    assert_false(lcd.getBacklight());
    assert_received("");
    assert_string_equal(rules_broken(&board), "");
}

TEST(after_oled_init_a_clear_also_sets_the_address) {
    DotcellLite_I2C lcd = onBackpack();
    lcd.oled_init();
    received.clear();
    lcd.clear();
    assert_received("01 80");
}

TEST(a_second_object_or_an_early_copy_does_not_start_the_module_again) {
    DotcellLite lcd = onFourWires();
    DotcellLite early = lcd;
    lcd.begin(16, 2);
    received.clear();
    early.write('a');
    DotcellLite(RS_PIN, E_PIN, 4, 5, 6, 7).write('b');
    assert_received("d61 d62");
}

TEST(rw_is_lowered_again_for_each_byte) {
    DotcellLite lcd = onEightWires();
    lcd.begin(16, 2);
    digitalWrite(RW_PIN, HIGH);
    lcd.print("written");
    assert_shows(0, "written");
}

TEST(without_begin_the_first_call_starts_one_row) {
    DotcellLite lcd = onFourWires();
    assert_received("");
    lcd.write('a');
    assert_received("3F 3F 3F 2F 20 0C 01 06 d61");
    assert_string_equal(rules_broken(&board), "");
}

template <class Display> static void draw(Display &lcd) {
    const uint8_t rows[8] = {1, 2, 3, 4, 5, 6, 7, 8};
    lcd.createChar(1, rows);
    for (uint8_t row = 0; row < 2; row++) {
        lcd.setCursor(0, row);
        lcd.print("\1 sixteen cells.");
    }
    lcd.setCursor(3, 1);
}

template <class Display> static void checkResync(Display (*make)()) {
    for (uint64_t run = 0; run < 700; run++) {
        uint64_t seed = run;
        Display lcd = make();
        lcd.begin(16, 2);
        lcd.cursor();
        draw(lcd);
        dotcell_emu_view_t healthy = view_of(&board);
        for (uint32_t faults = random_below(&seed, 3) + 1; faults; faults--)
            (void)dotcell_emu_fault(&board, static_cast<dotcell_emu_fault_t>(random_below(&seed, 7)),
                                    dotcell_emu_now(&board) + random_below(&seed, 2000) * US);
        for (int time = 0; time < 3; time++, letPass(600 * MS))
            draw(lcd);
        lcd.resync();
        draw(lcd);
        dotcell_emu_view_t mended = view_of(&board);
        assert_true(same_glass(&mended, &healthy));
    }
}

TEST(resync_and_a_redraw_mend_every_kind_of_fault) {
    checkResync(onFourWires);
    checkResync(onEightWires);
    checkResync(onBackpack);
}

/* The module waits for the second half of an instruction, whose first half may be any nibble. */
TEST(resync_keeps_the_text_and_restores_the_modes) {
    for (uint8_t nibble = 0; nibble < 16; nibble++) {
        DotcellLite lcd = onFourWires();
        lcd.begin(16, 2);
        lcd.print("kept");
        lcd.blink();
        lcd.rightToLeft();
        for (uint8_t pin = 4; pin < 8; pin++)
            digitalWrite(pin, nibble >> (pin - 4) & 1);
        digitalWrite(RS_PIN, LOW);
        DotcellLiteGpio(E_PIN).pulse();
        lcd.resync();
        assert_shows(0, "kept");
        assert_true(view_of(&board).blink);
        lcd.setCursor(1, 1);
        lcd.print("ab");
        assert_shows(1, "ba");
        assert_null(strstr(rules_broken(&board), "busy"));
    }
}

/* Every function set has the bit for two lines, 0x08, and there is no clear. */
TEST(resync_does_not_disturb_a_healthy_module) {
    DotcellLite lcd = onFourWires();
    lcd.begin(16, 2);
    received.clear();
    lcd.resync();
    assert_received("38 3F 3F 3F 2F 28 0C 02 06");
    assert_string_equal(rules_broken(&board), "");
}

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(begin_is_the_datasheets_reset),
        cmocka_unit_test(each_call_sends_its_own_bytes_and_no_others),
        cmocka_unit_test(the_light_is_switched_at_once_and_the_module_notices_nothing),
        cmocka_unit_test(after_oled_init_a_clear_also_sets_the_address),
        cmocka_unit_test(a_second_object_or_an_early_copy_does_not_start_the_module_again),
        cmocka_unit_test(rw_is_lowered_again_for_each_byte),
        cmocka_unit_test(without_begin_the_first_call_starts_one_row),
        cmocka_unit_test(resync_and_a_redraw_mend_every_kind_of_fault),
        cmocka_unit_test(resync_keeps_the_text_and_restores_the_modes),
        cmocka_unit_test(resync_does_not_disturb_a_healthy_module),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
