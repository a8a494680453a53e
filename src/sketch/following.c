/* This file works out what a sketch's own instructions have done to the module, so that healing never undoes
 * them.
 *
 * The Arduino class may be driving any relative of the HD44780, on which a byte can mean something else. The
 * screen takes each byte as an HD44780 would. Where another controller might differ, the state counts as
 * unknown. */
#include "passing.h"

/* The US2066's datasheet has these in its tables 6-2 and 6-3. */
enum { OLED_TABLE_ON = 0x79, SET_CONTRAST = 0x81 };
enum { TABLE_BITS = 0x03 };

static void note(dotcell_sketch_t *sketch, uint8_t reasons, bool holds) {
    sketch->passing = (uint8_t)(holds ? sketch->passing | reasons : sketch->passing & ~reasons);
}

/* Returns whether the module's address counter is where the screen's cursor is. */
static bool is_placed(const dotcell_t *lcd) {
    uint8_t cursor = dotcell_screen_cursor(&lcd->screen);
    return cursor != NOWHERE && cursor == dotcell_controller_place(lcd);
}

static void note_placed(dotcell_t *lcd, bool placed) {
    dotcell_controller_note_place(lcd, placed ? dotcell_screen_cursor(&lcd->screen) : NOWHERE);
}

static bool sets_ddram_address(uint16_t op) {
    return (op >= HD_CLEAR && op < HD_ENTRY_MODE) || (op >= HD_SET_DDRAM && op < OP_DATA);
}

/* A sketch's screen takes its addresses as two lines of 40, even on a controller that has three or four. */
static uint8_t address_in_two_lines(uint8_t cell) {
    return cell < HD_LINE_LENGTH ? cell : (uint8_t)(cell - HD_LINE_LENGTH + HD_SECOND_LINE);
}

/* In another table, contrast and power settings have the codes of an HD44780's CGRAM addresses. */
static bool has_cgram_opcode(uint16_t op) {
    return op >= HD_SET_CGRAM && op < HD_SET_DDRAM;
}

/* The screen adopts the number of lines, because its addresses depend on that. It keeps the class's other
 * bits. */
static void follow_function_set(dotcell_sketch_t *sketch, uint8_t function, bool may_change_lines) {
    dotcell_t *lcd = &sketch->lcd;
    uint8_t differing = dotcell_function_differences(lcd, function);
    bool placed = is_placed(lcd);
    if ((differing & HD_FUNCTION_2_LINES) && may_change_lines) {
        dotcell_sketch_set_function(sketch,
                                    (dotcell_function(lcd) & HD_FUNCTION_OPTIONS) ^ HD_FUNCTION_2_LINES);
        sketch->passing ^= OTHER_LINES;
    } else if (differing & HD_FUNCTION_2_LINES) {
        sketch->passing |= STATE_UNKNOWN;
    }
    note_placed(lcd, placed);
    note(sketch, OTHER_FUNCTION, differing & ~HD_FUNCTION_2_LINES);
    note(sketch, OTHER_TABLE, differing & TABLE_BITS);
    sketch->passing |= AFTER_FUNCTION_SET;
}

static void follow_as_hd44780(dotcell_sketch_t *sketch, uint16_t op) {
    enum { WS0010_TEXT_MODE_ON = 0x17 };
    dotcell_t *lcd = &sketch->lcd;
    bool has_dont_care_bits =
        op >= HD_SHIFT && op < HD_FUNCTION && (op & 0x03); /* An HD44780 ignores those bits. */
    bool shifts_display = op >= (HD_SHIFT | HD_SHIFT_DISPLAY) && op < HD_FUNCTION;
    bool placed = is_placed(lcd) || sets_ddram_address(op) || has_cgram_opcode(op);
    /* A WS0010's display shift wraps at 64 cells, which the screen cannot imitate. Its instruction for mode
     * and power shares the shift's opcode. */
    if (dotcell_controller_can(lcd, ABILITY_LONG_LINES) && (has_dont_care_bits || shifts_display)) {
        sketch->passing |= op == WS0010_TEXT_MODE_ON ? 0 : STATE_UNKNOWN;
        return;
    }
    if (has_dont_care_bits)
        sketch->passing |= STATE_UNKNOWN;
    dotcell_sketch_execute(sketch, op);
    note_placed(lcd, placed);
    if ((op & ~(unsigned)SKETCH_ENTRY) == HD_ENTRY_MODE || (sketch->passing & OTHER_ENTRY))
        note(sketch, OTHER_ENTRY, !dotcell_sketch_has_plain_entry(sketch));
}

/* This is for a class that knows its controller's second table. */
static void follow_known_table(dotcell_sketch_t *sketch, uint16_t op,
                               dotcell_sketch_interpreter_t *extended) {
    bool placed = is_placed(&sketch->lcd) || sets_ddram_address(op);
    extended(sketch, op);
    note_placed(&sketch->lcd, placed);
}

/* This is for a class that takes its controller for an HD44780, which it may or may not be.
 *
 * Settings leave the cells alone, and so does a US2066's contrast, which is 79 81 and a value. If a function
 * set follows them, they were not meant as CGRAM addresses. Until that is known, the screen's cursor stays
 * where it is, and the controller's place holds the CGRAM address. Any other instruction may change the
 * layout or the modes. */
static void follow_unknown_table(dotcell_sketch_t *sketch, uint16_t op, bool from_command, uint8_t after) {
    dotcell_t *lcd = &sketch->lcd;
    if (from_command && after == AFTER_SET_CONTRAST) {
        sketch->passing |= AFTER_SETTING;
    } else if (from_command && after == AFTER_OLED_TABLE && op == SET_CONTRAST) {
        sketch->passing |= AFTER_SET_CONTRAST;
    } else if (from_command && has_cgram_opcode(op)) {
        sketch->passing |= op == OLED_TABLE_ON ? AFTER_OLED_TABLE : AFTER_SETTING;
        dotcell_controller_note_place(lcd, (uint8_t)(FIRST_GLYPH_PLACE + op - HD_SET_CGRAM));
    } else if (from_command && dotcell_is_function_set(op)) {
        /* The address is set again before the next write, in case the settings were CGRAM addresses after
         * all. In an unknown state it is not, because the screen's cursor may be wrong. */
        if (after >= AFTER_SETTING)
            note_placed(lcd, sketch->passing & STATE_UNKNOWN);
        follow_function_set(sketch, (uint8_t)op, true);
    } else {
        if (after >= AFTER_SETTING)
            dotcell_screen_set_cursor(&lcd->screen, dotcell_controller_place(lcd));
        if (after >= AFTER_SETTING || (from_command && op != HD_CLEAR))
            sketch->passing |= STATE_UNKNOWN;
        follow_as_hd44780(sketch, op);
    }
}

void dotcell_sketch_follow(dotcell_sketch_t *sketch, uint16_t op, dotcell_sketch_interpreter_t *extended) {
    dotcell_t *lcd = &sketch->lcd;
    bool from_command = op & OP_FROM_COMMAND;
    bool in_other_table = sketch->passing & OTHER_TABLE;
    bool has_tables = extended || dotcell_controller_can(lcd, ABILITY_MORE_TABLES);
    uint8_t after = sketch->passing & AFTER_MASK;
    op &= (uint16_t)~OP_FROM_COMMAND;
    if (dotcell_sketch_may_be_brightness(sketch, op))
        sketch->passing |= STATE_UNKNOWN;
    sketch->passing ^= after;
    if (in_other_table && !has_tables) {
        follow_unknown_table(sketch, op, from_command, after);
    } else if (from_command && dotcell_is_function_set(op)) {
        /* The interpreter gets instruction 0, which is not sent, so that it stops taking data for icon RAM.
         */
        if (in_other_table && extended)
            follow_known_table(sketch, 0, extended);
        follow_function_set(sketch, (uint8_t)op, extended || !has_tables);
    } else if (in_other_table && extended) {
        follow_known_table(sketch, op, extended);
    } else if (in_other_table && (from_command || (after == AFTER_SETTING && (op & OP_DATA)))) {
        /* The class has a table that it cannot interpret, and its healing would undo what is set there. */
        sketch->passing |= has_cgram_opcode(op) ? STATE_UNKNOWN | AFTER_SETTING : STATE_UNKNOWN;
    } else {
        if (from_command && op >= HD_SET_DDRAM && !dotcell_controller_can(lcd, ABILITY_FOLDED_LINES))
            op =
                HD_SET_DDRAM | address_in_two_lines(dotcell_unfolded_cell(lcd, (uint8_t)(op - HD_SET_DDRAM)));
        follow_as_hd44780(sketch, op);
    }
}
