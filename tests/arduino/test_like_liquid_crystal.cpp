/* Random calls go through a class to one emulator, and as plain instructions to another. The dots must agree
 * after each, whatever the bus, the true and the declared size, and however the display is copied. */
#include "PlainLcd.h"

#include <DotcellLCD.h>
#include <DotcellLCD_CFA634.h>
#include <DotcellLCD_I2C.h>
#include <DotcellLCD_ST7032.h>
#include <DotcellLite.h>
#include <DotcellLite_I2C.h>
#include <memory>
#include <type_traits>
#include <vector>

enum { RUNS = 40, CALLS = 150 };
enum Manner { ON_PINS, ON_BACKPACK, ON_ST7032, ON_CFA634 };

struct Size {
    uint8_t cols, rows;
};

static const Size trueSizes[] = {{16, 2}, {20, 4}, {16, 4}, {40, 2}, {8, 1}, {16, 1}, {24, 2}};
static const Size wrongSizes[] = {{2, 16}, {4, 20}, {8, 2}, {16, 1}, {20, 4}, {0, 2}, {80, 1}, {255, 3}};
static PlainModule plain;

static uint8_t below(uint64_t &seed, size_t limit) {
    return static_cast<uint8_t>(random_below(&seed, static_cast<uint32_t>(limit)));
}

/* Letters and glyphs, which are the same in every ROM; the ST7032i may have only six glyphs. */
static uint8_t anyCode(uint64_t &seed, Manner manner) {
    return below(seed, 4)   ? static_cast<uint8_t>('a' + below(seed, 26))
           : below(seed, 2) ? ' '
                            : below(seed, manner == ON_ST7032 ? 6 : 16);
}

static uint8_t anyInstruction(uint64_t &seed, Manner manner) {
    uint8_t top = static_cast<uint8_t>(1U << below(seed, 8));
    uint8_t instruction = static_cast<uint8_t>(top | below(seed, top));
    if (top != 0x20)
        return instruction;
    bool isWide = manner > ON_BACKPACK || dotcell_emu_config(&board)->bus == DOTCELL_EMU_PARALLEL8;
    return static_cast<uint8_t>((manner <= ON_BACKPACK ? instruction & 0x2F : 0x28) | (isWide ? 0x10 : 0));
}

/* The seed is a copy, so both sides make the same call. */
template <class Display> static void makeCall(Display &lcd, uint64_t seed, Manner manner) {
    uint8_t bytes[100];
    uint8_t count = below(seed, below(seed, 8) ? 12 : sizeof bytes);
    for (uint8_t &byte : bytes)
        byte = anyCode(seed, manner);
    uint8_t number = below(seed, below(seed, 8) ? 20 : 256);
    switch (below(seed, 34)) {
    case 0: return lcd.clear();
    case 1: return lcd.home();
    case 2: return lcd.noDisplay();
    case 3: return lcd.cursor();
    case 4: return lcd.noCursor();
    case 5: return lcd.blink();
    case 6: return lcd.noBlink();
    case 7: return lcd.scrollDisplayLeft();
    case 8: return lcd.scrollDisplayRight();
    case 9: return lcd.leftToRight();
    case 10: return lcd.rightToLeft();
    case 11: return lcd.autoscroll();
    case 12: return lcd.noAutoscroll();
    case 13: return lcd.createChar(number, bytes);
    case 14: return lcd.setRowOffsets(number, 0x40 + count, 0x10, 0x50);
    case 15:
    case 16:
    case 17: return lcd.display();
    case 18:
    case 19:
    case 20: return lcd.command(anyInstruction(seed, manner));
    case 21:
    case 22:
    case 23:
    case 24: return lcd.setCursor(number, below(seed, manner == ON_PINS ? 6 : 4));
    case 25:
    case 26:
    case 27: return static_cast<void>(lcd.write(bytes[0]));
    default: return static_cast<void>(lcd.write(bytes, count));
    }
}

/* The other controllers' ROMs and cursors differ from the plain one's, so their codes are compared. */
static void compare(Manner manner) {
    uint64_t now = dotcell_emu_now(&board) > dotcell_emu_now(&plain.emu) ? dotcell_emu_now(&board)
                                                                         : dotcell_emu_now(&plain.emu);
    dotcell_emu_advance(&board, now);
    dotcell_emu_advance(&plain.emu, now);
    dotcell_emu_view_t shown = view_of(&board);
    dotcell_emu_view_t expected = view_of(&plain.emu);
    assert_int_equal(shown.display_on, expected.display_on);
    for (size_t cell = 0; cell < static_cast<size_t>(shown.cols) * shown.rows; cell++) {
        uint8_t code = expected.codes[cell];
        if (manner <= ON_BACKPACK)
            assert_memory_equal(shown.dots[cell], expected.dots[cell], shown.cell_height);
        else
            assert_int_equal(shown.codes[cell], code < 16 ? code % 8 : code);
    }
}

/* A Lite class never has anything unsent, and lacks these methods. */
template <class Lite> struct Unbuffered : Lite {
    using Lite::Lite;
    static void setBuffered(bool /*buffered*/) {}
    static bool pending() { return false; }
    static bool update() { return true; }
    static void flush() {}
};

template <class Display> struct Pair {
    Display real;
    PlainLcd plain;
};

/* Copies come, are assigned to and go in any order, and the first may go before the rest. */
template <class Display>
static void shuffle(std::vector<std::unique_ptr<Pair<Display>>> &copies, uint64_t &seed) {
    Pair<Display> &one = *copies[below(seed, copies.size())];
    uint8_t choice = below(seed, 3);
    if (choice == 0 && copies.size() < 4)
        copies.emplace_back(new Pair<Display>(one));
    else if (choice == 1)
        *copies[below(seed, copies.size())] = one;
    else if (copies.size() > 1)
        copies.erase(copies.begin() + below(seed, copies.size()));
}

template <class Display> static void settle(Display &lcd, uint64_t &seed) {
    letPass(below(seed, 4) ? 0 : below(seed, 200) * MS);
    if (below(seed, 2))
        lcd.flush();
    while (lcd.pending())
        assert_true(lcd.update());
}

template <class Display>
static void checkRun(uint64_t seed, dotcell_emu_bus_t bus, Manner manner, Display (*make)()) {
    Size size = manner == ON_CFA634   ? Size{20, 4}
                : manner == ON_ST7032 ? Size{16, 2}
                                      : trueSizes[below(seed, COUNT_OF(trueSizes))];
    Size declared =
        manner > ON_BACKPACK || below(seed, 2) ? size : wrongSizes[below(seed, COUNT_OF(wrongSizes))];
    plugIn(DOTCELL_EMU_KS0066U, DOTCELL_EMU_PARALLEL8, size.cols, size.rows);
    plain = PlainModule{board, 0x06, false};
    plugIn(manner == ON_CFA634   ? DOTCELL_EMU_CFA634
           : manner == ON_ST7032 ? DOTCELL_EMU_ST7032I
                                 : DOTCELL_EMU_KS0066U,
           bus, size.cols, size.rows);
    DotcellLiteGpio::outputs() = 0; /* The board has been reset too. */
    bool isLite = !std::is_base_of<DotcellBase, Display>::value;
    std::vector<std::unique_ptr<Pair<Display>>> copies;
    copies.emplace_back(
        new Pair<Display>{make(), PlainLcd(plain, manner == ON_BACKPACK || manner == ON_ST7032, isLite)});
    Pair<Display> &first = *copies[0];
    first.real.setBuffered(below(seed, 3) == 0);
    if (manner == ON_PINS && below(seed, 4) == 0) {
        first.plain.begin(16, 1);
    } else {
        first.real.begin(declared.cols, declared.rows);
        first.plain.begin(declared.cols, declared.rows);
    }
    for (uint8_t slot = 0; slot < 8; slot++) { /* until then CGRAM may hold anything */
        const uint8_t rows[8] = {slot, 1, 2, 3, 4, 5, 6, 7};
        first.real.createChar(slot, rows);
        first.plain.createChar(slot, rows);
    }
    for (int call = 0; call < CALLS; call++) {
        if (below(seed, 5) == 0)
            shuffle(copies, seed);
        Pair<Display> &pair = *copies[below(seed, copies.size())];
        makeCall(pair.real, ~seed, manner);
        makeCall(pair.plain, ~seed, manner);
        if (pair.real.pending() && below(seed, 2)) { /* the next call overtakes this one */
            for (uint8_t polls = below(seed, 20); polls; polls--)
                (void)pair.real.update();
            continue;
        }
        settle(pair.real, seed);
        compare(manner);
    }
    std::string rules = rules_broken(&board); /* command() sends even an address that does not exist. */
    assert_true(rules.empty() || (rules == "bad-address" && strstr(rules_broken(&plain.emu), "bad-address")));
}

template <class Display> static void check(dotcell_emu_bus_t bus, Manner manner, Display (*make)()) {
    for (uint64_t run = 0; run < RUNS; run++)
        checkRun(run << 8 | bus, bus, manner, make);
}

TEST(on_pins) {
    check<DotcellLCD>(DOTCELL_EMU_PARALLEL4, ON_PINS, [] { return DotcellLCD(RS_PIN, E_PIN, 4, 5, 6, 7); });
    check<DotcellLCD>(DOTCELL_EMU_PARALLEL8, ON_PINS, [] {
        DotcellLCD lcd(RS_PIN, RW_PIN, E_PIN, 0, 1, 2, 3, 4, 5, 6, 7);
        lcd.useBusyFlag(true);
        return lcd;
    });
}

TEST(on_backpacks) {
    check<DotcellLCD_I2C>(DOTCELL_EMU_PCF8574, ON_BACKPACK, [] { return DotcellLCD_I2C(0x27, 16, 2); });
    check<DotcellLCD_I2C>(DOTCELL_EMU_MCP23008, ON_BACKPACK, [] {
        DotcellLCD_I2C lcd(0x20, 20, 4);
        lcd.setBackpack(dotcell_mcp23008, dotcell_backpack_adafruit);
        lcd.setClock(1000000);
        return lcd;
    });
}

TEST(the_lite_classes) {
    using OnPins = Unbuffered<DotcellLite>;
    using OnBackpack = Unbuffered<DotcellLite_I2C>;
    check<OnPins>(DOTCELL_EMU_PARALLEL4, ON_PINS, [] { return OnPins(RS_PIN, E_PIN, 4, 5, 6, 7); });
    check<OnPins>(DOTCELL_EMU_PARALLEL8, ON_PINS,
                  [] { return OnPins(RS_PIN, RW_PIN, E_PIN, 0, 1, 2, 3, 4, 5, 6, 7); });
    check<OnBackpack>(DOTCELL_EMU_PCF8574, ON_BACKPACK, [] { return OnBackpack(0x27, 16, 2); });
}

TEST(on_other_controllers) {
    check<DotcellLCD_ST7032>(DOTCELL_EMU_I2C, ON_ST7032, [] { return DotcellLCD_ST7032(); });
    check<DotcellLCD_CFA634>(DOTCELL_EMU_SERIAL, ON_CFA634, [] { return DotcellLCD_CFA634(Serial); });
}

int main() {
    const CMUnitTest tests[] = {cmocka_unit_test(on_pins), cmocka_unit_test(on_backpacks),
                                cmocka_unit_test(the_lite_classes), cmocka_unit_test(on_other_controllers)};
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
