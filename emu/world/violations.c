/* The rules, and the words for each way of breaking them. */
#include "../inspect.h"
#include "world.h"

typedef enum {
    BUSY,
    BUSY_RELEASE,
    POWER_ON,
    ENABLE_WIDTH,
    ENABLE_CYCLE,
    ADDRESS_SETUP,
    ADDRESS_HOLD,
    DATA_SETUP,
    DATA_HOLD,
    READ_DELAY,
    RESET_WIDTH,
    BAD_ADDRESS,
    BAD_PARAMETER,
    BUFFER_OVERFLOW,
    SERIAL_FRAMING,
    I2C_TIMING,
    SPI_TIMING,
    CONTRAST,
    FUNCTION_SET,
    MARQUEE,
    RULES
} rule_t;
_Static_assert(RULES <= DOTCELL_EMU_RULE_SLOTS, "each rule needs a slot");

static const char *const rule_names[RULES] = {
    "busy",          "busy-release", "power-on",      "enable-width",    "enable-cycle",
    "address-setup", "address-hold", "data-setup",    "data-hold",       "read-delay",
    "reset-width",   "bad-address",  "bad-parameter", "buffer-overflow", "serial-framing",
    "i2c-timing",    "spi-timing",   "contrast",      "function-set",    "marquee"};

/* The first mark is what was measured and the second is the limit: %t a time, %x hex, %d decimal, %v volts.
 * %p is a CFA634 command with a parameter, and %r that parameter's range. */
static const struct {
    rule_t rule;
    const char *text;
} kinds[] = {
    [FOUND_BUSY] = {BUSY,
                    "an access came %t after an instruction that takes %t, and was lost; wait longer or "
                    "poll the busy flag"},
    [FOUND_BUSY_RELEASE] = {BUSY_RELEASE, "E fell %t after the busy flag did, and the limit is %t; pause "
                                          "briefly after polling"},
    [FOUND_POWER_ON] = {POWER_ON, "the first write came %t after power, and the limit is %t; wait before "
                                  "initialising"},
    [FOUND_ENABLE_WIDTH] = {ENABLE_WIDTH, "E was high for %t, and the limit is %t; lengthen the pulse"},
    [FOUND_ENABLE_CYCLE] = {ENABLE_CYCLE, "E rose %t after it last rose, and the limit is %t; pause between "
                                          "pulses"},
    [FOUND_ENABLE_LOW] = {ENABLE_CYCLE, "E was low for %t, and the limit is %t; pause between pulses"},
    [FOUND_ADDRESS_SETUP] = {ADDRESS_SETUP, "RS or R/W changed %t before E rose, and the limit is %t; set "
                                            "them in a write of their own, then raise E"},
    [FOUND_ADDRESS_HOLD] = {ADDRESS_HOLD,
                            "RS or R/W was held for %t after E fell, and the limit is %t; lower "
                            "E in a write of its own first"},
    [FOUND_DATA_SETUP] = {DATA_SETUP, "the data changed %t before E fell, and the limit is %t; set the data "
                                      "earlier"},
    [FOUND_DATA_HOLD] = {DATA_HOLD,
                         "the data was held for %t after E fell, and the limit is %t; lower E in a "
                         "write of its own first"},
    [FOUND_READ_DELAY] = {READ_DELAY, "the data was read %t after E rose, and the limit is %t; wait before "
                                      "reading"},
    [FOUND_RESET_WIDTH] = {RESET_WIDTH, "RST was low for %t, and the limit is %t; lengthen the pulse"},
    [FOUND_BAD_ADDRESS] = {BAD_ADDRESS, "address %x does not exist, as that line ends at %x; rows start at "
                                        "0x00 and 0x40, in two-line mode"},
    [FOUND_BAD_FUNCTION] = {BAD_PARAMETER, "function set %x has a bit of %x set; the test bit must be 0, and "
                                           "double height needs one-line mode"},
    [FOUND_BAD_PARAMETER] = {BAD_PARAMETER, "command %p, where the datasheet allows %r, so it was ignored; "
                                            "check the parameters' order and that they are sent as bytes"},
    [FOUND_OVERFLOW] = {BUFFER_OVERFLOW, "%d bytes were waiting in a buffer of %d, and the oldest was lost; "
                                         "pause after EEPROM commands and scrolling line feeds"},
    [FOUND_FRAMING] = {SERIAL_FRAMING, "byte %x had no stop bit at %d baud; check the baud rate, 8N1 and the "
                                       "line's polarity"},
    [FOUND_I2C_PERIOD] = {I2C_TIMING, "the SCL period was %t, and the limit is %t; slow the clock"},
    [FOUND_I2C_LOW] = {I2C_TIMING, "SCL was low for %t, and the limit is %t; slow the clock"},
    [FOUND_I2C_HIGH] = {I2C_TIMING, "SCL was high for %t, and the limit is %t; slow the clock or strengthen "
                                    "the pull-up"},
    [FOUND_I2C_DATA_SETUP] = {I2C_TIMING,
                              "SDA changed %t before SCL rose, and the limit is %t; set SDA earlier"},
    [FOUND_I2C_CONDITION] = {I2C_TIMING, "a start or stop was %t from an edge of SCL, and the limit is %t; "
                                         "pause around it"},
    [FOUND_I2C_BUS_FREE] = {I2C_TIMING, "the bus was free for %t, and the limit is %t; pause between "
                                        "transactions"},
    [FOUND_SPI_PERIOD] = {SPI_TIMING,
                          "the clock period was %t, and the limit is %t; run SPI at 18 kHz or less"},
    [FOUND_SPI_HOLD] = {SPI_TIMING, "the data was held for %t after the clock fell, and the limit is %t; use "
                                    "SPI mode 3 at 18 kHz or less"},
    [FOUND_SPI_SELECT] = {SPI_TIMING, "CS was high for %t, and the limit is %t; pause between transfers"},
    [FOUND_FAINT] = {CONTRAST, "the display is on with V0 at %v, and the glass needs at least %v; switch the "
                               "booster and follower on, and raise the contrast"},
    [FOUND_DARK] = {CONTRAST, "the display is on with V0 at %v, and the glass goes dark above %v; lower the "
                              "contrast or the follower's ratio"},
    [FOUND_BAD_LINE_ADDRESS] = {BAD_ADDRESS, "address %x does not exist, as that line ends at %x; with four "
                                             "lines, rows start at 0x00, 0x20, 0x40 and 0x60"},
    [FOUND_RESERVED_BITS] = {BAD_PARAMETER, "instruction %x has a bit of %x set that must be 0; send 0x02 "
                                            "for home, and shifts with low bits 00"},
    [FOUND_FONT_TABLE] = {BAD_PARAMETER, "function set %x picks a western font table, bit %x, on four wires; "
                                         "use eight wires, or table 00 or 10"},
    [FOUND_BAD_SETTING] = {BAD_PARAMETER, "%x is not a value that instruction %x can have; check that 0x71 "
                                          "and 0x72 get data bytes, and the OLED instructions command bytes"},
    [FOUND_FUNCTION_WHILE_ON] = {FUNCTION_SET,
                                 "function set %x came while the display was on; send %x first, and start "
                                 "with five 0 nibbles instead of the HD44780's reset"},
    [FOUND_MARQUEE_ROW] = {MARQUEE, "row %d was written while the marquee rotated it; stop the marquee with "
                                    "command %d, write, and start it again"},
    [FOUND_MARQUEE_HIDDEN] = {MARQUEE, "hidden character %d was set while the marquee ran; stop the marquee "
                                       "with command %d, write, and start it again"},
};

const char *dotcell_emu_rule_name(size_t rule) {
    return rule < RULES ? rule_names[rule] : NULL;
}

void dotcell_emu_record(finding_t *findings, const finding_t *found) {
    finding_t *entry = &findings[kinds[found->kind].rule];
    if (entry->count)
        entry->count += found->count;
    else
        *entry = *found;
}

void dotcell_emu_report(world_t *world, finding_kind_t kind, int64_t measured, int64_t limit) {
    dotcell_emu_report_as(world, kind, NULL, measured, limit);
}

void dotcell_emu_report_as(world_t *world, finding_kind_t kind, const char *text, int64_t measured,
                           int64_t limit) {
    dotcell_emu_record(world->findings, &(finding_t){1, world->now, measured, limit, (uint8_t)kind, text});
}

typedef struct {
    char *next, *last;
} writer_t;

static void put_text(writer_t *out, const char *text) {
    while (*text && out->next < out->last)
        *out->next++ = *text++;
}

static void put_digits(writer_t *out, uint64_t value, unsigned base, int least) {
    char digits[24] = {0};
    char *first = digits + sizeof digits - 1;
    for (; value || least > 0; value /= base, least--)
        *--first = "0123456789ABCDEF"[value % base];
    put_text(out, first);
}

static void put_thousandths(writer_t *out, uint64_t value, const char *unit) {
    uint64_t fraction = value % 1000;
    int places = 3;
    for (; fraction && fraction % 10 == 0; fraction /= 10)
        places--;
    put_digits(out, value / 1000, 10, 1);
    if (fraction) {
        put_text(out, ".");
        put_digits(out, fraction, 10, places);
    }
    put_text(out, unit);
}

static void put_value(writer_t *out, char mark, uint64_t value) {
    if (mark == 't' && value >= 1000000) {
        put_thousandths(out, value / 1000, " ms");
    } else if (mark == 't') {
        put_thousandths(out, value < 1000 ? value * 1000 : value, value < 1000 ? " ns" : " µs");
    } else if (mark == 'v') {
        put_thousandths(out, value, " V");
    } else if (mark == 'x') {
        put_text(out, "0x");
        put_digits(out, value, 16, 2);
    } else if (mark == 'd') {
        put_digits(out, value, 10, 1);
    } else {
        put_digits(out, value >> 8, 10, 1);
        put_text(out, mark == 'p' ? " had the parameter " : " to ");
        put_digits(out, value & 0xFF, 10, 1);
    }
}

static void describe(const finding_t *found, dotcell_emu_violation_t *violation) {
    writer_t out = {violation->message, violation->message + sizeof violation->message - 1};
    int64_t value = found->measured;
    for (const char *text = found->text ? found->text : kinds[found->kind].text; *text; text++) {
        if (*text == '%') {
            put_value(&out, *++text, value < 0 ? 0 : (uint64_t)value);
            value = found->limit;
        } else {
            put_text(&out, (const char[]){*text, '\0'});
        }
    }
    *out.next = '\0';
    violation->rule = rule_names[kinds[found->kind].rule];
    violation->count = found->count;
    violation->first_ns = (uint64_t)found->first_at;
}

bool dotcell_emu_describe(const world_t *world, const finding_t *lasting, size_t index,
                          dotcell_emu_violation_t *violation) {
    finding_t findings[RULES];
    for (size_t rule = 0; rule < RULES; rule++)
        findings[rule] = world->findings[rule];
    if (lasting->count)
        dotcell_emu_record(findings, lasting);
    for (size_t rule = 0; rule < RULES; rule++) {
        if (findings[rule].count && !(world->ignored_rules >> rule & 1) && index-- == 0) {
            describe(&findings[rule], violation);
            return true;
        }
    }
    return false;
}
