/* This file sends what a sketch gives to command() as it is, and then all else that it writes, for as long as
 * the module is in a state that the driver does not work in. */
#include "passing.h"

/* ---- Single operations ---- */

/* The screen must have no unsent changes, or the bus would go on asking for operations. */
static int send_as_it_is(dotcell_t *lcd, dotcell_wait_t *wait, uint16_t op) {
    dotcell_single_op_t single = {.feed = {.next = dotcell_take_single_op}, .op = op};
    int status = DOTCELL_OK;
    while (status >= 0 && !single.is_taken)
        status = dotcell_send_counted(lcd, &single.feed, wait);
    return status;
}

/* On four wires a function set goes as two strobes, each with time to finish. Sketches send 0x33 and 0x32 to
 * resynchronise the 4-bit interface, and the module then takes each nibble for an instruction. */
static int send_op(dotcell_t *lcd, dotcell_wait_t *wait, uint16_t op) {
    if (dotcell_is_function_set(op) && !dotcell_is_8_bit(lcd)) {
        enum { STROBE = OP_NIBBLE | OP_WAIT_NIBBLE };
        int status = send_as_it_is(lcd, wait, STROBE | (op & 0xF0));
        return status < 0 ? status : send_as_it_is(lcd, wait, STROBE | (uint8_t)(op << 4));
    }
    return send_as_it_is(lcd, wait, (op & OP_DATA) ? op : dotcell_instruction_op(lcd, (uint8_t)op));
}

/* This does nothing if the address counter is there already, or if the place is NOWHERE. */
static int move_counter(dotcell_t *lcd, dotcell_wait_t *wait, uint8_t place) {
    if (place == NOWHERE || place == dotcell_controller_place(lcd))
        return DOTCELL_OK;
    dotcell_controller_note_place(lcd, place);
    return send_op(lcd, wait, dotcell_address_instruction(lcd, place));
}

/* ---- What reaches the screen by other ways: glyphs, widgets, the light, and a restart after an error ----
 */

/* Each byte gets an address of its own, which is right in any entry mode. While the address counter is in
 * CGRAM, the screen's display control is not sent, because the driver would switch the cursor off with it. */
static uint16_t take_with_own_address(dotcell_t *lcd, dotcell_feed_t *feed) {
    dotcell_screen_t *screen = &lcd->screen;
    if (dotcell_screen_turn(screen) == WORK_MODES && !dotcell_counter_is_in_cells(screen) &&
        !dotcell_screen_is_repairing(screen)) {
        dotcell_screen_finish(screen, WORK_MODES);
        return 0;
    }
    feed->run.room = 1;
    feed->run.bridge = 0;
    uint16_t op = FLASH_POINTER(dotcell_controller_of(lcd)->next)(lcd, feed);
    if (feed->run.count)
        dotcell_controller_lose_place(lcd);
    return op;
}

/* The address counter is put back afterwards. */
static int send_screens_work(dotcell_sketch_t *sketch, dotcell_wait_t *wait) {
    dotcell_t *lcd = &sketch->lcd;
    dotcell_feed_t feed = {.next = take_with_own_address};
    uint8_t place = dotcell_controller_place(lcd);
    /* The driver would send an instruction to carry a change of the backlight. Here the bus switches it. */
    bool switches_light = dotcell_note_light_sent(lcd);
    int status = DOTCELL_OK;
    /* A start-up sequence restores the function set and the entry mode. */
    if (dotcell_screen_work(&lcd->screen) & WORK_SCRIPTS)
        sketch->passing &= OTHER_LINES | STATE_UNKNOWN;
    dotcell_screen_sweep(&lcd->screen);
    while (status >= 0 && dotcell_screen_work(&lcd->screen))
        status = dotcell_send_counted(lcd, &feed, wait);
    if (status >= 0 && place != dotcell_controller_place(lcd))
        status = move_counter(
            lcd, wait, dotcell_sketch_is_after_setting(sketch) ? place : dotcell_screen_cursor(&lcd->screen));
    if (status >= 0 && switches_light)
        status = send_as_it_is(lcd, wait, OP_PORT | PORT_START);
    if (status >= 0 && switches_light) /* The bus does its own transfers before it takes another operation. */
        status = send_as_it_is(lcd, wait, 0);
    return status;
}

/* ---- The sketch's instructions and data ---- */

/* The driver only imitates the other entry modes, and leaves the address counter wherever its last write
 * went. So before data the module may have to be told of both. A byte of brightness then needs its function
 * set again, which the driver can give only if that is its own. */
static int prepare_for_data(dotcell_sketch_t *sketch, uint16_t op, dotcell_wait_t *wait) {
    dotcell_t *lcd = &sketch->lcd;
    uint8_t cursor = dotcell_screen_cursor(&lcd->screen);
    bool lacks_entry_mode = !dotcell_sketch_has_plain_entry(sketch) && !(sketch->passing & OTHER_ENTRY);
    bool lacks_address = cursor != NOWHERE && cursor != dotcell_controller_place(lcd);
    int status = DOTCELL_OK;
    if (dotcell_sketch_is_after_setting(sketch) || !(lacks_entry_mode || lacks_address))
        return status;
    if (lacks_entry_mode) {
        sketch->passing |= OTHER_ENTRY;
        status = send_op(lcd, wait, HD_ENTRY_MODE | (sketch->options & SKETCH_ENTRY));
    }
    if (status >= 0)
        status = move_counter(lcd, wait, cursor);
    if (status >= 0 && dotcell_sketch_may_be_brightness(sketch, op) && !(sketch->passing & OTHER_FUNCTION))
        status = send_op(lcd, wait, dotcell_function(lcd));
    return status;
}

/* dotcell_sketch_follow() has marked cells and modes as unsent. This clears those marks, because the
 * operation itself makes the change. */
static void count_as_sent(dotcell_t *lcd, uint16_t op, uint8_t former_cursor) {
    dotcell_screen_t *screen = &lcd->screen;
    if (op == HD_CLEAR) {
        dotcell_screen_sweep(screen);
        dotcell_screen_note_sent(screen, 0, dotcell_screen_count(screen));
    } else if ((op & OP_DATA) && former_cursor < dotcell_screen_count(screen)) {
        dotcell_screen_note_sent(screen, former_cursor, (uint8_t)(former_cursor + 1));
    }
    dotcell_note_modes_sent(lcd, (op & ~(unsigned)(MODE_DISPLAY | MODE_CURSOR)) == HD_DISPLAY_CONTROL);
    dotcell_screen_drop_work(screen);
}

/* A write to CGRAM may have taken the slot of a UTF-8 letter, which then needs another. A cursor that now
 * shows may be at the wrong address, or the driver may have hidden it while the counter was in CGRAM. */
static void send_side_effects(dotcell_sketch_t *sketch, dotcell_wait_t *wait) {
    dotcell_screen_t *screen = &sketch->lcd.screen;
    if (dotcell_screen_replaced_slots(screen))
        dotcell_screen_ask(screen, WORK_CELLS | WORK_GLYPHS);
    dotcell_screen_ask(screen, WORK_MODES);
    if (send_screens_work(sketch, wait) >= 0 && (dotcell_screen_mode(screen) & MODE_CURSOR))
        (void)move_counter(&sketch->lcd, wait, dotcell_screen_cursor(screen));
}

/* Returns whether the module might misread an instruction of the driver's that came straight after this one.
 */
static bool may_be_in_sequence(const dotcell_sketch_t *sketch, uint16_t op) {
    bool shows_cursor = op > (HD_DISPLAY_CONTROL | MODE_DISPLAY) && op < HD_SHIFT;
    return (sketch->passing & AFTER_MASK) || ((sketch->passing & OTHER_TABLE) && !shows_cursor);
}

/* If the module cannot be reached, the screen only follows, and it is sent whole once the module is back. */
static void pass(dotcell_sketch_t *sketch, uint16_t tagged_op, dotcell_wait_t *wait,
                 dotcell_sketch_interpreter_t *extended) {
    dotcell_t *lcd = &sketch->lcd;
    uint16_t op = tagged_op & (uint16_t)~OP_FROM_COMMAND;
    bool from_command = op != tagged_op;
    int status = DOTCELL_ERROR_CONFIG;
    if (!(sketch->options & SKETCH_DORMANT))
        status = sketch->passing ? send_screens_work(sketch, wait) : dotcell_sketch_send_drawn(sketch, wait);
    if (status >= 0 && (op & OP_DATA))
        status = prepare_for_data(sketch, op, wait);
    uint8_t former_cursor = dotcell_screen_cursor(&lcd->screen);
    dotcell_sketch_follow(sketch, tagged_op, extended);
    if (status < 0)
        return;
    count_as_sent(lcd, op, former_cursor);
    /* The class gives addresses for two lines of 40, which a controller with three or four needs converted.
     */
    if (!from_command && op >= HD_SET_DDRAM && op < OP_DATA &&
        !dotcell_controller_can(lcd, ABILITY_FOLDED_LINES))
        op = dotcell_address_instruction(lcd, dotcell_screen_cursor(&lcd->screen));
    if (send_op(lcd, wait, op) >= 0 && !(from_command && may_be_in_sequence(sketch, op)))
        send_side_effects(sketch, wait);
}

void dotcell_sketch_pass(dotcell_sketch_t *sketch, uint16_t op, dotcell_wait_t *wait,
                         dotcell_sketch_interpreter_t *extended) {
    if (!(sketch->options & SKETCH_PASSING)) { /* begin() has ended it. */
        dotcell_sketch_interpret(sketch, op);
        return;
    }
    if (op != SKETCH_SHOW) {
        pass(sketch, op, wait, extended);
    } else if (!(sketch->options & SKETCH_DORMANT)) {
        (void)send_screens_work(sketch, wait);
        if ((sketch->passing & AFTER_MASK) == AFTER_FUNCTION_SET)
            sketch->passing ^= AFTER_FUNCTION_SET;
    }
    if (!sketch->passing) {
        sketch->options &= (uint8_t)~SKETCH_PASSING;
        sketch->interpret = dotcell_sketch_interpret;
    }
}

bool dotcell_sketch_send_command(dotcell_sketch_t *sketch, uint8_t instruction,
                                 dotcell_sketch_interpreter_t *passer) {
    if (dotcell_controller_speaks(&sketch->lcd, INTERFACE_STREAM | INTERFACE_TWO_ENABLES)) {
        dotcell_sketch_command(sketch, instruction);
        return false;
    }
    if (!(sketch->options & SKETCH_PASSING))
        sketch->passing = 0;
    sketch->options = (sketch->options & (uint8_t)~SKETCH_PLACED) | SKETCH_PASSING;
    sketch->interpret = passer;
    passer(sketch, OP_FROM_COMMAND | instruction);
    return true;
}
