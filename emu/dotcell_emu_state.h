/* The memory that callers set aside for the emulator. Include dotcell_emu.h, not this file.
 * The members are private and change between releases. Times are signed, so that "long ago" is one too.
 * Nothing here points into itself, so an emulator can be copied. */
#ifndef DOTCELL_EMU_STATE_H
#define DOTCELL_EMU_STATE_H

#define DOTCELL_EMU_RULE_SLOTS 20

struct dotcell_emu_finding {
    uint64_t count;
    int64_t first_at, measured, limit;
    uint8_t kind;
    const char *text; /* If this is not NULL, it takes the place of the usual words for the kind. */
};

/* ---- world/ ---- */

struct dotcell_emu_world {
    int64_t now, next_timer, ready_at, slack;
    int64_t alarm;
    uint64_t (*on_alarm)(void *context); /* returns the next; or NULL */
    uint32_t ignored_rules;
    dotcell_emu_config_t config;
    uint8_t half; /* the one at work, if there are two */
    struct dotcell_emu_finding findings[DOTCELL_EMU_RULE_SLOTS];
};

/* What faults have done, or will do to the next things sent. */
struct dotcell_emu_damage {
    uint8_t strobes_to_lose, bytes_to_lose, bits_to_flip;
    bool unplugged;
    uint32_t random;
};

/* ---- chip/ ---- */

struct dotcell_emu_controller {
    const struct dotcell_emu_model *model;
    int64_t busy_until, started_at;
    uint32_t instruction_ns, data_ns, clear_ns;
    uint8_t ddram[128], cgram[64], icons[16];
    uint8_t counter, memory, data_register, shift;
    uint8_t line_length, ddram_size, line_bits, line_gap; /* a line starts at each multiple of 2^line_bits */
    uint8_t rom_table;
    bool has_three_lines;  /* A pin makes its two-line mode one of three lines of 16. */
    bool awaits_parameter; /* the next data is for the model */
    bool configured, wide, two_lines, tall, increment, shift_on_write, display_on, underline, blink;
    uint8_t resets_missing; /* of the three that start a chip whose own reset has failed */
    int64_t next_reset_from;
    /* Each model keeps a struct of its own here. See MODEL_STATE in chip/hd44780.h. */
    union {
        int64_t alignment;
        uint8_t bytes[64];
    } own;
};

/* Bytes only, in the order of the EEPROM image. */
struct dotcell_emu_cfa634_screen {
    uint8_t cells[80], glyphs[64], hidden[20];
    uint8_t backlight, contrast, col, row, cursor_style, wrap, scroll, display_on;
    uint8_t marquee_row, marquee_step, marquee_period;
};

struct dotcell_emu_cfa634 {
    struct dotcell_emu_cfa634_screen screen, saved;
    uint8_t boot_mode;
    uint32_t eeprom_writes;
    int64_t busy_until, splash_until, marquee_since;
    bool splash;
    uint8_t buffer[64], oldest, buffered;
    uint8_t command, parameters[9], received, missing;
    /* Its LCD controller, as direct writes reach it */
    bool in_cgram, decrement, shift_on_write;
    uint8_t cgram_address, shift, scroll_rows, scroll_dots;
};

/* ---- glass/ ---- */

struct dotcell_emu_rom {
    const dotcell_rom_t *map;
    uint8_t dots[256][DOTCELL_EMU_MAX_DOT_ROWS];
    dotcell_emu_chip_t chip;
};

/* ---- front/ ---- */

struct dotcell_emu_parallel {
    int64_t rose_at, fell_at, control_at, data_at;
    uint16_t levels, data_mask;
    uint8_t high_nibble;
    uint8_t unwired; /* the levels of data pins that are not */
    uint8_t zeros;   /* nibbles in a row */
    bool known, half, wrote, saw_ready;
    bool direct;    /* the pins are the host's own */
    bool untouched; /* they are as an expander's power left them */
    bool calm;      /* no listener, fault or read needs to hear of the next edge */
};

struct dotcell_emu_i2c {
    const struct dotcell_emu_i2c_target *target; /* NULL on other buses */
    bool to_light;
    int64_t byte_at;
    bool selected, reading, expects_control, streaming, data_follows;
    bool in_reset;
    int64_t reset_at;
};

struct dotcell_emu_expander {
    uint8_t registers[2][11], pointer, port;
};

struct dotcell_emu_presses {
    struct {
        int64_t from, until;
        uint8_t buttons;
    } each[DOTCELL_EMU_MAX_PRESSES];
};

struct dotcell_emu_light {
    const struct dotcell_emu_light_chip *chip; /* NULL for a plain light */
    uint8_t registers[16], pointer, latched[3];
};

struct dotcell_emu_lines {
    int64_t rose_at, fell_at, data_at, start_at, stop_at, rs_at;
    uint8_t levels, bits;
    uint16_t shifter;
    bool known, active, addressed;
    bool bit_is_open;                 /* SPI: the clock has fallen, and the bit has not been taken */
    struct dotcell_emu_finding doubt; /* found before the address said whose transaction this is */
};

/* ---- module/ ---- */

struct dotcell_emu_faults {
    int64_t at[DOTCELL_EMU_MAX_FAULTS];
    uint8_t kind[DOTCELL_EMU_MAX_FAULTS], count;
    int64_t back_at;
};

struct dotcell_emu {
    struct dotcell_emu_world world;
    struct dotcell_emu_damage damage;
    uint64_t bus_bytes;
    struct dotcell_emu_parallel parallel;
    struct dotcell_emu_controller controller;
    bool has_halves;
    struct dotcell_emu_parallel lower_parallel;
    struct dotcell_emu_controller lower_controller;
    struct dotcell_emu_light light;
    struct dotcell_emu_i2c i2c;
    struct dotcell_emu_expander expander;
    struct dotcell_emu_lines lines;
    struct dotcell_emu_cfa634 cfa634;
    const struct dotcell_emu_part *part;
    const struct dotcell_emu_wiring *wiring;
    struct dotcell_emu_faults faults;
    struct dotcell_emu_presses presses;
    struct dotcell_emu_rom rom;
};

#endif
