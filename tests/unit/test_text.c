/* Unicode text, and the sharing of glyph slots. */
#include "check.h"

static rig_t rig;
static dotcell_t *const lcd = &rig.lcd;
static dotcell_emu_t *const emu = &rig.emu;

static int show(const char *text) {
    dotcell_clear(lcd);
    int substituted = dotcell_print(lcd, text);
    assert_flushes(&rig);
    return substituted;
}

TEST(characters_find_their_rom_codes) {
    static const setup_t a02 = {.module = &dotcell_hd44780_a02, .bus = DOTCELL_EMU_PARALLEL4};
    const struct {
        const setup_t *setup;
        const char *text, *codes;
    } cases[] = {
        {&cfa, "$@[_]\\^{|}~", "\xA2\xA0\xFA\xC4\xFC\xFB\x1D\xFD\xFE\xFF\xCE"},
        {&cfa, "°äÖßéčş█", "\x80\x7B\x5C\xBE\xA5\xF5\xCB\x1F"},
        {&nhd, "°äßµμΩ→¥█", "\xDF\xE1\xE2\xE4\xE4\xF4\x7E\x5C\xFF"},
        {&nhd, "АΟ“’—\u00A0", "AO\"'- "},
        {&nhd, "アｱガｶﾞパヴー。ん", "\xB1\xB1\xB6\xDE\xB6\xDE\xCA\xDF\xB3\xDE\xB0\xA1\xDD"},
        {&a02, "\\~ЖéЯ🔔♥", "\\~\x82\xE9\xAD\x98\x9D"},
        {&c162, "éÇΔ°½ン", "\x82\x80\x15\xF2\xF5\xDD"},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        rig_open(&rig, cases[index].setup);
        assert_int_equal(show(cases[index].text), 0);
        assert_memory_equal(view_of(emu).codes, cases[index].codes, strlen(cases[index].codes));
    }
}

TEST(the_font_covers_its_alphabets) {
    static const uint16_t blocks[][2] = {
        {0x20, 0x7E}, {0xA0, 0x17F}, {0x38E, 0x3A1}, {0x3A3, 0x3CE}, {0x400, 0x45F}};
    const setup_t *setups[] = {&nhd, &c162, &cfa};
    for (size_t setup = 0; setup < COUNT_OF(setups); setup++) {
        rig_open(&rig, setups[setup]);
        for (size_t block = 0; block < COUNT_OF(blocks); block++) {
            for (unsigned letter = blocks[block][0]; letter <= blocks[block][1]; letter++) {
                const char two_bytes[] = {(char)(0xC0 | letter >> 6), (char)(0x80 | (letter & 0x3F)), 0};
                assert_int_equal(show(letter < 0x80 ? (const char[]){(char)letter, 0} : two_bytes), 0);
            }
        }
        assert_int_equal(show("€←↑→↓コ"), 0);
        assert_row(emu, 0, "€←↑→↓コ");
    }
}

TEST(without_a_glyph_there_is_a_stand_in_and_then_a_question_mark) {
    static const dotcell_font_t *const only_greek[] = {&dotcell_font_greek, NULL};
    rig_open(&rig, &nhd);
    dotcell_use_glyphs(lcd, &rig.glyphs, only_greek, 0);
    assert_int_equal(show("éŁλ€中"), 4);
    assert_row(emu, 0, "eLλE?");
}

TEST(bad_utf8_is_one_question_mark_for_each_sequence) {
    static const char *const cases[][2] = {{"a\xFF!", "a?!"},
                                           {"\xE2\x82!", "?!"},
                                           {"\xC0\x80!", "?!"},
                                           {"\x80\x80", "??"},
                                           {"\xED\xA0\x80!", "?!"},
                                           {"\xF4\x90\x80\x80!", "?!"},
                                           {"\xC3\xC3\xA9", "?é"},
                                           {"👨‍👩‍👧🇩🇪👍🏽!", "\?\?\?!"},
                                           {"a\1\33\177\xC2\x9B\tb", "a b"}};
    rig_open(&rig, &cfa);
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        show(cases[index][0]);
        assert_row(emu, 0, cases[index][1]);
    }
}

TEST(a_character_may_be_split_across_writes) {
    rig_open(&rig, &nhd);
    for (const char *byte = "é€ガ"; *byte; byte++)
        dotcell_print_n(lcd, byte, 1);
    assert_flushes(&rig);
    assert_row(emu, 0, "é€カ゛");
}

TEST(text_clips_or_wraps_in_reading_order) {
    rig_open(&rig,
             &(setup_t){.module = &dotcell_hd44780, .bus = DOTCELL_EMU_PARALLEL4, .cols = 16, .rows = 4});
    show("0123456789abcdefXY\nsecond\rS");
    assert_row(emu, 1, "Second");
    assert_row(emu, 2, "");
    dotcell_set_wrap(lcd, true);
    show("0123456789abcdefXY");
    assert_row(emu, 1, "XY");
}

TEST(slots_run_out_steadily_and_come_back) {
    rig_open(&rig, &nhd);
    assert_int_equal(show("ąąćęłńóśźżą"), 1);
    assert_row(emu, 0, "ąąćęłńóśźzą");
    dotcell_clear(lcd);
    dotcell_print(lcd, "ąąćęłńóśźżą");
    dotcell_move(lcd, 0, 0);
    dotcell_print(lcd, "ąąćęłńóśźżą");
    assert_int_equal(bytes_to_flush(&rig), 0);
    dotcell_move(lcd, 2, 0);
    assert_int_equal(dotcell_print(lcd, "cęłńóśźż"), 0);
    assert_flushes(&rig);
    assert_row(emu, 0, "ąącęłńóśźżą");
    dotcell_move(lcd, 0, 0);
    assert_int_equal(dotcell_print(lcd, "бвгджзил..."), 0); /* over the old text, without a clear */
}

TEST(the_users_slots_stay_theirs) {
    const uint8_t mine[8] = {1, 2, 3, 4, 5, 6, 7, 8};
    rig_open(&rig, &nhd);
    show("ą");
    uint8_t slot = view_of(emu).codes[0];
    assert_int_equal(dotcell_define_glyph(lcd, slot, mine), DOTCELL_OK);
    assert_int_equal(dotcell_print(lcd, "ćęłńóśź"), 1);
    dotcell_write(lcd, &slot, 1);
    assert_flushes(&rig);
    assert_row(emu, 0, "ąćęłńóśz▯");
    assert_memory_equal(view_of(emu).dots[8], mine, 8);
    assert_int_equal(dotcell_define_glyph(lcd, slot, NULL), DOTCELL_OK);
    assert_int_equal(show("ąćęłńóśź"), 0);
    assert_int_equal(dotcell_define_glyph(lcd, 8, mine), DOTCELL_ERROR_ARGUMENT);
}

/* Letters that no ROM has, and for each cell a bit for every letter drawn there since the glass last caught
 * up. */
static const char *const letters[] = {"ą", "ć", "ę", "ł", "ń", "ś", "ź", "ż", "б",
                                      "д", "ж", "л", "ф", "ш", "ю", "я", "x", " "};
static uint8_t letter_dots[COUNT_OF(letters)][8];
static uint32_t allowed[80];

static void check_every_cell(void *context, const dotcell_emu_event_t *event) {
    (void)context;
    if (event && event->kind < DOTCELL_EMU_EVENT_INSTRUCTION)
        return;
    dotcell_emu_view_t view = view_of(emu);
    for (size_t cell = 0; cell < (size_t)view.cols * view.rows; cell++) {
        bool right = false;
        for (size_t letter = 0; letter < COUNT_OF(letters); letter++)
            right |= (allowed[cell] >> letter & 1) && memcmp(view.dots[cell], letter_dots[letter], 8) == 0;
        assert_true(right);
    }
}

TEST(no_cell_shows_a_wrong_glyph_between_two_writes) {
    enum { BLANK = COUNT_OF(letters) - 1 };
    const setup_t *setups[] = {&nhd, &nhd_backpack, &c220, &c162, &cfa};
    for (uint64_t index = 0; index < COUNT_OF(setups); index++) {
        uint64_t seed = index;
        rig_open(&rig, setups[index]);
        for (size_t letter = 0; letter < COUNT_OF(letters); letter++) {
            show(letters[letter]);
            memcpy(letter_dots[letter], view_of(emu).dots[0], 8);
        }
        for (size_t cell = 0; cell < COUNT_OF(allowed); cell++)
            allowed[cell] = 1U << BLANK;
        dotcell_emu_listen(emu, check_every_cell);
        dotcell_set_wrap(lcd, true);
        for (int frame = 0; frame < 150; frame++) {
            uint32_t drawn[80] = {0};
            uint32_t first = random_below(&seed, 16);
            dotcell_clear(lcd);
            for (size_t cell = 0; cell < (size_t)dotcell_cols(lcd) * dotcell_rows(lcd); cell++) {
                uint32_t letter = random_below(&seed, 2)
                                      ? (first + random_below(&seed, setups[index]->module->glyph_slots)) % 16
                                      : 16 + random_below(&seed, 2);
                assert_int_equal(dotcell_print(lcd, letters[letter]), 0);
                allowed[cell] |= drawn[cell] = 1U << letter;
            }
            if (frame % 3) {
                rig_run_for(&rig, random_below(&seed, index == 0 || index == 2 ? 8000 : 60000) * US);
                continue;
            }
            assert_flushes(&rig);
            memcpy(allowed, drawn, sizeof allowed);
            check_every_cell(NULL, NULL);
            for (size_t cell = 0; cell < COUNT_OF(allowed); cell++)
                allowed[cell] |= 1U << BLANK;
        }
    }
}

TEST(marked_letters_and_boxes_take_their_nearest_form) {
    static const char *const cases[][3] = {{"Cảm ơn bạn", "Cam on ban", "Cam on ban"},
                                           {"Việt ǎ ǖ ḿ ƀ Ɐ", "Viêt a ü m b A", "Viet a ü m b A"},
                                           {"╭─╮║╚═╩┫", "┌-┐|└=┴┤", "+-+|+=++"},
                                           {"▉▓▕╱", "█▒▐/", "█#|/"}};
    for (size_t index = 0; index < 2 * COUNT_OF(cases); index++) {
        rig_open(&rig, &nhd);
        dotcell_use_glyphs(lcd, &rig.glyphs, index % 2 ? NULL : dotcell_font_all, 0);
        assert_true(show(cases[index / 2][0]) > 0);
        assert_row(emu, 0, cases[index / 2][1 + index % 2]);
    }
}

TEST(no_marked_letter_box_or_block_is_a_question_mark) {
    static const uint16_t blocks[][2] = {
        {0x1CD, 0x1F0}, {0x1F8, 0x21B}, {0x1E00, 0x1E9B}, {0x1EA0, 0x1EF9}, {0x2500, 0x259F}};
    const setup_t *setups[] = {&nhd, &c162, &cfa};
    for (size_t index = 0; index < 2 * COUNT_OF(setups); index++) {
        rig_open(&rig, setups[index / 2]);
        dotcell_use_glyphs(lcd, &rig.glyphs, index % 2 ? NULL : dotcell_font_all, 0);
        for (size_t block = 0; block < COUNT_OF(blocks); block++) {
            for (unsigned letter = blocks[block][0]; letter <= blocks[block][1]; letter++) {
                char tail = (char)(0x80 | (letter & 0x3F));
                const char two[] = {(char)(0xC0 | letter >> 6), tail, 0};
                const char three[] = {(char)(0xE0 | letter >> 12), (char)(0x80 | (letter >> 6 & 0x3F)), tail,
                                      0};
                show(letter < 0x800 ? two : three);
                assert_true(*row_of(emu, 0) && *row_of(emu, 0) != '?');
            }
        }
    }
}

TEST(slots_go_to_the_letters_whose_stand_in_would_mislead) {
    rig_open(&rig, &nhd);
    assert_int_equal(show("Температура воды\nНизкий заряд"), 3);
    assert_row(emu, 0, "TeMпepaTypa Boды");
    assert_row(emu, 1, "Hизкий зapяд");
    for (int again = 0; again < 3; again++) {
        dotcell_clear(lcd);
        dotcell_print(lcd, "Температура воды\nНизкий заряд");
        assert_int_equal(bytes_to_flush(&rig), 0);
    }
    show("Низкий заряд\nТемпература воды");
    assert_row(emu, 0, "Hизкий зapяд");
}

TEST(a_widget_keeps_its_slot_from_any_letter) {
    rig_open(&rig, &nhd);
    dotcell_bar(lcd, 1, 2, 5);
    assert_int_equal(dotcell_print(lcd, "гджзилпя"), 1);
    assert_flushes(&rig);
    assert_memory_equal(view_of(emu).dots[0], "\30\30\30\30\30\30\30\30", 8);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(characters_find_their_rom_codes),
        cmocka_unit_test(the_font_covers_its_alphabets),
        cmocka_unit_test(without_a_glyph_there_is_a_stand_in_and_then_a_question_mark),
        cmocka_unit_test(bad_utf8_is_one_question_mark_for_each_sequence),
        cmocka_unit_test(a_character_may_be_split_across_writes),
        cmocka_unit_test(text_clips_or_wraps_in_reading_order),
        cmocka_unit_test(slots_run_out_steadily_and_come_back),
        cmocka_unit_test(the_users_slots_stay_theirs),
        cmocka_unit_test(no_cell_shows_a_wrong_glyph_between_two_writes),
        cmocka_unit_test(marked_letters_and_boxes_take_their_nearest_form),
        cmocka_unit_test(no_marked_letter_box_or_block_is_a_question_mark),
        cmocka_unit_test(slots_go_to_the_letters_whose_stand_in_would_mislead),
        cmocka_unit_test(a_widget_keeps_its_slot_from_any_letter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
