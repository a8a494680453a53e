/* A host written straight from the datasheets, to drive the emulator without the driver library. */
#ifndef TESTS_HOST_H
#define TESTS_HOST_H

#include "check.h"

enum { RS = DOTCELL_PIN_RS, RW = DOTCELL_PIN_RW, E = DOTCELL_PIN_E };

static inline void pins_after(dotcell_emu_t *emu, uint64_t ns, unsigned levels) {
    dotcell_emu_pins(emu, dotcell_emu_now(emu) + ns, (uint16_t)levels);
}

/* E falls 2 us after the call, and the function returns at that instant. */
static inline uint8_t strobe(dotcell_emu_t *emu, unsigned levels) {
    pins_after(emu, 500, levels);
    pins_after(emu, 500, levels | E);
    uint8_t read = dotcell_emu_read_pins(emu, dotcell_emu_now(emu) + 500);
    pins_after(emu, 500, levels);
    return read;
}

static inline uint8_t transfer(dotcell_emu_t *emu, unsigned levels) {
    uint8_t high = strobe(emu, levels);
    if (dotcell_emu_config(emu)->bus == DOTCELL_EMU_PARALLEL8)
        return high;
    return (uint8_t)((high & 0xF0) | strobe(emu, (levels & 0xFF00) | (levels << 4 & 0xF0)) >> 4);
}

static inline void i2c_write(dotcell_emu_t *emu, uint64_t byte_ns, const char *bytes, size_t count) {
    assert_true(dotcell_emu_i2c_start(emu, dotcell_emu_now(emu) + byte_ns,
                                      (uint8_t)(dotcell_emu_config(emu)->address << 1)));
    for (size_t index = 0; index < count; index++)
        assert_true(dotcell_emu_i2c_write(emu, dotcell_emu_now(emu) + byte_ns, (uint8_t)bytes[index]));
    dotcell_emu_i2c_stop(emu, dotcell_emu_now(emu));
}

/* An instruction, or data with RS, and then more than enough time for it. */
static inline uint8_t access_chip(dotcell_emu_t *emu, unsigned levels) {
    uint8_t read = 0;
    if (dotcell_emu_config(emu)->bus == DOTCELL_EMU_I2C)
        i2c_write(emu, 90 * US, (const char[]){(levels & RS) ? 0x40 : 0x00, (char)levels}, 2);
    else
        read = transfer(emu, levels);
    wait_ns(emu, 3 * MS);
    return read;
}

/* A script in which <XX> is an instruction, [XX] a data byte, and anything else text. */
static inline void play(dotcell_emu_t *emu, const char *script) {
    for (; *script; script++) {
        if (*script != '<' && *script != '[') {
            access_chip(emu, RS | (uint8_t)*script);
            continue;
        }
        unsigned byte = 0;
        for (size_t place = 1; place <= 2; place++)
            byte =
                byte * 16 + (unsigned)(script[place] <= '9' ? script[place] - '0' : script[place] - 'A' + 10);
        access_chip(emu, (*script == '[' ? RS : 0U) | byte);
        script += 3;
    }
}

/* Serial bytes at 19200 baud, in the CFA634 datasheet's notation: \ddd is decimal. */
static inline void send_escaped(dotcell_emu_t *emu, const char *text) {
    for (; *text; text++) {
        int byte = (uint8_t)*text;
        if (byte == '\\') {
            byte = (text[1] - '0') * 100 + (text[2] - '0') * 10 + text[3] - '0';
            text += 3;
        }
        dotcell_emu_serial(emu, dotcell_emu_now(emu) + 521 * US, (uint8_t)byte);
    }
}

#endif
