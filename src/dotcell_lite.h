/* dotcell Lite is a very small driver for modules with an HD44780 or one of its clones. This header is all of
 * it, and needs nothing else of dotcell.
 *
 * It keeps no copy of the screen. Each call sends its bytes at once, and returns when the module is ready for
 * more. You write one function, the port, which sets the module's pins and waits. Then:
 *
 *     dotcell_lite_t lcd;
 *     dotcell_lite_begin(&lcd, port, 16, 2, DOTCELL_LITE_4_BIT);
 *     dotcell_lite_print(&lcd, port, "Hello");
 *
 * Each call is given the port, because a compiler makes smaller code when it can see which function that is.
 * The module is never read, so no function here can fail. The tables, figures and pages that the comments
 * name are those of Hitachi's HD44780U datasheet. */
#ifndef DOTCELL_LITE_H
#define DOTCELL_LITE_H

#include <stdbool.h>
#include <stdint.h>

/* These are the instructions, each followed by its options (Table 6). */
enum {
    DOTCELL_LITE_CLEAR = 0x01,
    DOTCELL_LITE_HOME = 0x02,

    DOTCELL_LITE_ENTRY_MODE = 0x04,
    DOTCELL_LITE_LEFT_TO_RIGHT = 0x02,
    DOTCELL_LITE_AUTOSCROLL = 0x01,

    DOTCELL_LITE_DISPLAY_CONTROL = 0x08,
    DOTCELL_LITE_DISPLAY = 0x04,
    DOTCELL_LITE_CURSOR = 0x02,
    DOTCELL_LITE_BLINK = 0x01,

    DOTCELL_LITE_SHIFT_DISPLAY_LEFT = 0x18,
    DOTCELL_LITE_SHIFT_DISPLAY_RIGHT = 0x1C,

    DOTCELL_LITE_FUNCTION_SET = 0x20,
    DOTCELL_LITE_8_BIT = 0x10,
    DOTCELL_LITE_4_BIT = 0x00,
    DOTCELL_LITE_2_LINES = 0x08,
    DOTCELL_LITE_TALL_FONT = 0x04,

    DOTCELL_LITE_SET_CGRAM_ADDRESS = 0x40,
    DOTCELL_LITE_SET_DDRAM_ADDRESS = 0x80
};

/* These waits are in microseconds. The NHD-0216K1Z's table of instructions gives 43 us for a write and 1.53
 * ms for a clear, with the oscillator at 270 kHz. They are scaled to the slowest one, 190 kHz (page 49). */
enum { DOTCELL_LITE_WRITE_US = 62, DOTCELL_LITE_CLEAR_US = 2200 };

/* The reset by instruction needs more than 4.1 ms after its first step, and more than 100 us after its second
 * (Figure 24). */
enum { DOTCELL_LITE_RESET_US = 4200, DOTCELL_LITE_RESET_STEP_US = 150 };

/* ---- The port ---- */

/* These are the bits of the port's `flags`. */
enum {
    DOTCELL_LITE_RS = 0x01,            /* The byte is data, not an instruction. */
    DOTCELL_LITE_STROBE = 0x02,        /* Without this, the call only sets the lines and waits. */
    DOTCELL_LITE_SECOND_STROBE = 0x04, /* The bus has four wires, and the low nibble is to be sent too. */
    DOTCELL_LITE_BACKLIGHT = 0x08,     /* A port adds this one itself, for dotcell_lite_to_backpack(). */
    DOTCELL_LITE_MORE = 0x10           /* More data follows at once. A port may ignore this hint. */
};

typedef struct dotcell_lite dotcell_lite_t;

/* The port is the function that you write for your wiring. R/W stays low, and E is low between pulses. A
 * pulse lasts 450 ns or more, and so does the gap before the next (page 49). The port does these steps:
 *
 * 1. It sets RS high if `flags` has DOTCELL_LITE_RS, and low if not.
 * 2. It puts `byte` on DB7 to DB0. On a 4-bit bus, which has only DB7 to DB4, that is the high nibble.
 * 3. If `flags` has DOTCELL_LITE_STROBE, it pulses E.
 * 4. If `flags` has DOTCELL_LITE_SECOND_STROBE, it puts the low nibble on DB7 to DB4, and pulses E again.
 * 5. It waits for `wait_us` or longer. No wait is longer than DOTCELL_LITE_RESET_US.
 *
 * A port that needs data of its own can make the dotcell_lite_t the first member of a larger struct. */
typedef void dotcell_lite_port_t(dotcell_lite_t *lcd, uint8_t byte, uint8_t flags, uint16_t wait_us);

/* This is the state of one display, and it may be copied. For a module with an unusual layout, change
 * `row_addresses` after dotcell_lite_begin(). The other members belong to the driver. */
struct dotcell_lite {
    uint8_t row_addresses[4]; /* These are the DDRAM addresses at which the rows start. */
    uint8_t last_row;
    /* These are three whole instructions: function set, display control and entry mode. */
    uint8_t function;
    unsigned control : 4, entry : 4;
};

/* ---- A port on a backpack ---- */

/* This is a function of yours that writes one byte within an I2C transaction. */
typedef void dotcell_lite_i2c_write_t(dotcell_lite_t *lcd, uint8_t byte);

/* Does steps 1 to 4 of a port for the common PCF8574 backpack, which has RS, R/W, E and the backlight on P0
 * to P3, and DB4 to DB7 on P4 to P7. Call it between the start and the stop of a transaction with the
 * backpack. Add DOTCELL_LITE_BACKLIGHT to the port's `flags` to have the light on. If the port's last call
 * had DOTCELL_LITE_MORE, then RS is high already, and `rs_is_set` may be true to save a byte. */
static inline void dotcell_lite_to_backpack(dotcell_lite_t *lcd, dotcell_lite_i2c_write_t *write,
                                            uint8_t byte, uint8_t flags, bool rs_is_set) {
    const uint8_t rw = 0x02, e = 0x04, data = 0xF0;
    /* These two flags are bits 0 and 3, as their pins are P0 and P3. */
    uint8_t control = flags & (DOTCELL_LITE_RS | DOTCELL_LITE_BACKLIGHT);
    uint8_t levels = (uint8_t)(control | (byte & data));
    if (flags & DOTCELL_LITE_STROBE) {
        if (!rs_is_set)
            write(lcd, levels); /* RS has to settle before E rises. */
        write(lcd, levels | e);
    } else {
        /* A PCF8574 starts with every pin high. E falls before the other signals, to keep their hold time. */
        write(lcd, control | DOTCELL_LITE_RS | rw | data);
    }
    if (flags & DOTCELL_LITE_SECOND_STROBE) {
        write(lcd, levels);
        levels = (uint8_t)(control | byte << 4);
        write(lcd, levels | e);
    }
    write(lcd, levels);
}

/* ---- Internal steps. A name that ends in an underscore may change in any release. ---- */

/* Sends a whole byte. `flags` may have DOTCELL_LITE_RS and DOTCELL_LITE_MORE. */
static inline void dotcell_lite_send_(dotcell_lite_t *lcd, dotcell_lite_port_t *port, uint8_t byte,
                                      uint8_t flags) {
    uint16_t wait_us = DOTCELL_LITE_WRITE_US;
    if (!(flags & DOTCELL_LITE_RS) && byte < DOTCELL_LITE_ENTRY_MODE)
        wait_us = DOTCELL_LITE_CLEAR_US; /* The instruction is "clear" or "home". */
    if (!(lcd->function & DOTCELL_LITE_8_BIT))
        flags |= DOTCELL_LITE_SECOND_STROBE;
    port(lcd, byte, flags | DOTCELL_LITE_STROBE, wait_us);
}

/* Sends one data byte, and tells the port whether `more` follow at once. */
static inline void dotcell_lite_send_data_(dotcell_lite_t *lcd, dotcell_lite_port_t *port, uint8_t code,
                                           bool more) {
    dotcell_lite_send_(lcd, port, code, more ? DOTCELL_LITE_RS | DOTCELL_LITE_MORE : DOTCELL_LITE_RS);
}

/* Notes where the rows start, and sends nothing. Rows 3 and 4 continue the lines of rows 1 and 2. */
static inline void dotcell_lite_note_cols_(dotcell_lite_t *lcd, uint8_t cols) {
    lcd->row_addresses[0] = 0x00;
    lcd->row_addresses[1] = 0x40;
    lcd->row_addresses[2] = cols;
    lcd->row_addresses[3] = (uint8_t)(0x40 + cols);
}

/* Notes the number of rows and the default modes, and sends nothing. It sets bits in `function`, and never
 * clears any. */
static inline void dotcell_lite_note_rows_(dotcell_lite_t *lcd, uint8_t rows, bool tall) {
    if (rows > 1)
        lcd->function |= DOTCELL_LITE_2_LINES;
    else if (tall)
        lcd->function |= DOTCELL_LITE_TALL_FONT;
    lcd->control = DOTCELL_LITE_DISPLAY_CONTROL | DOTCELL_LITE_DISPLAY;
    lcd->entry = DOTCELL_LITE_ENTRY_MODE | DOTCELL_LITE_LEFT_TO_RIGHT;
    lcd->last_row = rows >= 1 && rows <= 4 ? (uint8_t)(rows - 1) : 3;
}

/* Does the reset by instruction (Figures 23 and 24), and sends the modes and a "clear" or a "home". From any
 * state, three strobes of a function set select the 8-bit bus. A fourth then selects the real bus. */
static inline void dotcell_lite_reset_(dotcell_lite_t *lcd, dotcell_lite_port_t *port,
                                       uint8_t clear_or_home) {
    for (uint8_t step = 0; step < 4; step++)
        port(lcd, step < 3 ? lcd->function | DOTCELL_LITE_8_BIT : lcd->function, DOTCELL_LITE_STROBE,
             step == 0 ? DOTCELL_LITE_RESET_US : DOTCELL_LITE_RESET_STEP_US);
    dotcell_lite_send_(lcd, port, lcd->function, 0);
    dotcell_lite_send_(lcd, port, lcd->control, 0);
    dotcell_lite_send_(lcd, port, clear_or_home, 0);
    dotcell_lite_send_(lcd, port, lcd->entry, 0);
}

/* Starts the module as it has been configured. It first waits for 50 ms, since a module needs more than 40 ms
 * after power-on (Figure 24). */
static inline void dotcell_lite_start_(dotcell_lite_t *lcd, dotcell_lite_port_t *port) {
    for (uint8_t waits = 50000U / DOTCELL_LITE_RESET_US + 1; waits; waits--)
        port(lcd, 0, 0, DOTCELL_LITE_RESET_US);
    dotcell_lite_reset_(lcd, port, DOTCELL_LITE_CLEAR);
}

/* ---- Starting ---- */

/* Fills in `lcd`, starts a module of up to four rows, and clears it, which takes about 60 ms. Most 16x1
 * modules are 8x2 inside, so give that size for them. `options` is DOTCELL_LITE_4_BIT or DOTCELL_LITE_8_BIT.
 * Add DOTCELL_LITE_TALL_FONT to it for the 5x10 font of some modules with one row. */
static inline void dotcell_lite_begin(dotcell_lite_t *lcd, dotcell_lite_port_t *port, uint8_t cols,
                                      uint8_t rows, uint8_t options) {
    lcd->function = DOTCELL_LITE_FUNCTION_SET | (options & DOTCELL_LITE_8_BIT);
    dotcell_lite_note_cols_(lcd, cols);
    dotcell_lite_note_rows_(lcd, rows, options & DOTCELL_LITE_TALL_FONT);
    dotcell_lite_start_(lcd, port);
}

/* Gets a garbled module back in step and restores its modes, without clearing it, which takes about 10 ms. It
 * also undoes any display shift, and moves the cursor to the top left. The text and the glyphs may still be
 * wrong, so draw them again. */
static inline void dotcell_lite_resync(dotcell_lite_t *lcd, dotcell_lite_port_t *port) {
    port(lcd, 0, 0, DOTCELL_LITE_WRITE_US);
    /* A healthy module on four wires would take the reset's first two nibbles as one function set, 0x33, and
     * blink in one-line mode. The nibbles 3 and 8 first put it on the 8-bit bus with two lines. If the module
     * is out of step, the 3 completes an instruction, which may be "home" but cannot be "clear". */
    port(lcd, lcd->function | DOTCELL_LITE_8_BIT, DOTCELL_LITE_STROBE, DOTCELL_LITE_CLEAR_US);
    port(lcd, 0x80, DOTCELL_LITE_STROBE, DOTCELL_LITE_RESET_STEP_US);
    dotcell_lite_reset_(lcd, port, DOTCELL_LITE_HOME);
}

/* ---- Instructions ---- */

/* Sends any instruction, such as DOTCELL_LITE_CLEAR or DOTCELL_LITE_SHIFT_DISPLAY_LEFT. dotcell_lite_resync()
 * does not restore a mode that is set this way. */
static inline void dotcell_lite_instruction(dotcell_lite_t *lcd, dotcell_lite_port_t *port,
                                            uint8_t instruction) {
    dotcell_lite_send_(lcd, port, instruction, 0);
}

/* Moves the cursor. Both numbers count from 0, and a row past the last one means the last. */
static inline void dotcell_lite_move(dotcell_lite_t *lcd, dotcell_lite_port_t *port, uint8_t col,
                                     uint8_t row) {
    if (row > lcd->last_row)
        row = lcd->last_row;
    dotcell_lite_instruction(lcd, port,
                             (uint8_t)(DOTCELL_LITE_SET_DDRAM_ADDRESS | (lcd->row_addresses[row] + col)));
}

/* Switches DOTCELL_LITE_DISPLAY, DOTCELL_LITE_CURSOR or DOTCELL_LITE_BLINK on or off. */
static inline void dotcell_lite_set_control(dotcell_lite_t *lcd, dotcell_lite_port_t *port, uint8_t option,
                                            bool on) {
    lcd->control = (uint8_t)(on ? lcd->control | option : lcd->control & ~option) & 0x0FU;
    dotcell_lite_instruction(lcd, port, lcd->control);
}

/* Switches DOTCELL_LITE_LEFT_TO_RIGHT or DOTCELL_LITE_AUTOSCROLL on or off. */
static inline void dotcell_lite_set_entry_mode(dotcell_lite_t *lcd, dotcell_lite_port_t *port, uint8_t option,
                                               bool on) {
    lcd->entry = (uint8_t)(on ? lcd->entry | option : lcd->entry & ~option) & 0x0FU;
    dotcell_lite_instruction(lcd, port, lcd->entry);
}

/* ---- Data ----
 *
 * Characters are codes of the module's ROM, not UTF-8. Codes 0 to 7 show the custom glyphs. */

/* Writes one character at the cursor. */
static inline void dotcell_lite_write(dotcell_lite_t *lcd, dotcell_lite_port_t *port, uint8_t code) {
    dotcell_lite_send_data_(lcd, port, code, false);
}

/* Writes a string at the cursor. */
static inline void dotcell_lite_print(dotcell_lite_t *lcd, dotcell_lite_port_t *port, const char *text) {
    for (; *text; text++)
        dotcell_lite_send_data_(lcd, port, (uint8_t)text[0], text[1] != '\0');
}

/* Defines the custom glyph in `slot` (0 to 7). `rows` starts at the top, and bit 0 is the rightmost dot. Move
 * the cursor afterwards, or the next characters go into the glyphs' memory too. */
static inline void dotcell_lite_define_glyph(dotcell_lite_t *lcd, dotcell_lite_port_t *port, uint8_t slot,
                                             const uint8_t rows[8]) {
    dotcell_lite_instruction(lcd, port, (uint8_t)(DOTCELL_LITE_SET_CGRAM_ADDRESS | (slot & 7) << 3));
    for (uint8_t row = 0; row < 8; row++)
        dotcell_lite_send_data_(lcd, port, rows[row], row < 7);
}

#endif
