/* The host's end of the wire, in emulated time: a port for the driver library. */
#include "module.h"

enum { CLOCK_READ_NS = 50 }; /* so that a loop which only polls still gets somewhere */
#define SPI_SETUP (2 * MICROSECOND)
#define SPI_SELECT_HIGH (55 * MICROSECOND)

static uint64_t after(const dotcell_emu_t *emu, int64_t ns) {
    return (uint64_t)(emu->world.now + ns);
}

static int64_t bits_ns(const dotcell_emu_t *emu, unsigned bits) {
    return (int64_t)dotcell_emu_bits_ns(emu->world.config.bus_hz, bits);
}

static uint32_t now_us(void *context) {
    dotcell_emu_t *emu = context;
    dotcell_emu_move_to(emu, after(emu, CLOCK_READ_NS));
    return (uint32_t)(emu->world.now / MICROSECOND);
}

static void delay_us(void *context, uint32_t us) {
    dotcell_emu_move_to(context, after(context, us * MICROSECOND));
}

static int set_pins(void *context, uint16_t levels) {
    dotcell_emu_pins(context, after(context, 0), levels);
    return DOTCELL_OK;
}

static int get_pins(void *context) {
    return dotcell_emu_read_pins(context, after(context, 0));
}

static int write_i2c(void *context, uint8_t address, const uint8_t *bytes, size_t count) {
    dotcell_emu_t *emu = context;
    int64_t byte_ns = bits_ns(emu, 9);
    bool answered = dotcell_emu_i2c_start(emu, after(emu, bits_ns(emu, 10)), (uint8_t)(address << 1));
    for (size_t sent = 0; answered && sent < count; sent++)
        answered = dotcell_emu_i2c_write(emu, after(emu, byte_ns), bytes[sent]);
    dotcell_emu_i2c_stop(emu, after(emu, bits_ns(emu, 1)));
    return answered ? (int)count : DOTCELL_ERROR_NO_ACK;
}

static int read_i2c(void *context, uint8_t address, uint8_t *bytes, size_t count) {
    dotcell_emu_t *emu = context;
    bool answered = dotcell_emu_i2c_start(emu, after(emu, bits_ns(emu, 10)), (uint8_t)(address << 1 | 1));
    for (size_t index = 0; answered && index < count; index++)
        bytes[index] = dotcell_emu_i2c_read(emu, after(emu, bits_ns(emu, 9)));
    dotcell_emu_i2c_stop(emu, after(emu, bits_ns(emu, 1)));
    return answered ? (int)count : DOTCELL_ERROR_NO_ACK;
}

/* SPI mode 0, with the latch as the select line. */
static int write_shifts(void *context, uint8_t address, const uint8_t *bytes, size_t count) {
    dotcell_emu_t *emu = context;
    int64_t half_bit = bits_ns(emu, 1) / 2;
    (void)address;
    for (size_t bit = 0; bit < 8 * count; bit++) {
        uint8_t levels =
            DOTCELL_EMU_LINE_RESET | ((bytes[bit / 8] << bit % 8 & 0x80) ? DOTCELL_EMU_LINE_DATA : 0);
        dotcell_emu_lines(emu, after(emu, half_bit), levels);
        dotcell_emu_lines(emu, after(emu, half_bit), levels | DOTCELL_EMU_LINE_CLOCK);
    }
    dotcell_emu_lines(emu, after(emu, half_bit), DOTCELL_EMU_LINE_RESET | DOTCELL_EMU_LINE_SELECT);
    return (int)count;
}

/* This sends in SPI mode 3, with RS at the level that `rs` gives. */
static int write_with_rs(void *context, uint8_t rs, const uint8_t *bytes, size_t count) {
    dotcell_emu_t *emu = context;
    int64_t half_bit = (bits_ns(emu, 1) + 1) / 2;
    uint8_t selected = DOTCELL_EMU_LINE_RESET | (rs ? DOTCELL_EMU_LINE_RS : 0);
    uint8_t levels = selected;
    dotcell_emu_lines(emu, after(emu, half_bit), selected | DOTCELL_EMU_LINE_CLOCK);
    for (size_t bit = 0; bit < 8 * count; bit++) {
        levels = selected | ((bytes[bit / 8] << bit % 8 & 0x80) ? DOTCELL_EMU_LINE_DATA : 0);
        dotcell_emu_lines(emu, after(emu, half_bit), levels);
        dotcell_emu_lines(emu, after(emu, half_bit), levels | DOTCELL_EMU_LINE_CLOCK);
    }
    dotcell_emu_lines(emu, after(emu, MICROSECOND),
                      levels | DOTCELL_EMU_LINE_CLOCK | DOTCELL_EMU_LINE_SELECT);
    return (int)count;
}

/* Each bit stands from before the clock falls until after it rises, which suits both readings of the
 * datasheet. */
static void send_spi(dotcell_emu_t *emu, uint8_t byte) {
    enum { SELECTED = DOTCELL_EMU_LINES_IDLE & ~(DOTCELL_EMU_LINE_SELECT | DOTCELL_EMU_LINE_DATA) };
    int64_t period = bits_ns(emu, 1);
    if (!emu->lines.known)
        dotcell_emu_lines(emu, after(emu, 0), DOTCELL_EMU_LINES_IDLE);
    dotcell_emu_advance(emu, after(emu, SPI_SELECT_HIGH));
    uint8_t levels = SELECTED;
    for (int bit = 7; bit >= 0; bit--) {
        uint64_t start = after(emu, 0);
        levels = SELECTED | ((byte >> bit & 1) ? DOTCELL_EMU_LINE_DATA : 0);
        dotcell_emu_lines(emu, start, levels);
        dotcell_emu_lines(emu, after(emu, SPI_SETUP), levels & (uint8_t)~DOTCELL_EMU_LINE_CLOCK);
        dotcell_emu_lines(emu, after(emu, period / 2), levels);
        dotcell_emu_advance(emu, start + (uint64_t)period);
    }
    dotcell_emu_lines(emu, after(emu, 0), levels | DOTCELL_EMU_LINE_SELECT);
}

static int write_stream(void *context, uint8_t address, const uint8_t *bytes, size_t count) {
    dotcell_emu_t *emu = context;
    int64_t byte_ns = bits_ns(emu, 10);
    (void)address;
    for (size_t sent = 0; sent < count; sent++) {
        if (emu->wiring->carrier == CARRIES_SPI)
            send_spi(emu, bytes[sent]);
        else if (emu->damage.unplugged)
            return sent ? (int)sent : DOTCELL_ERROR_IO; /* as a USB port does */
        else
            dotcell_emu_serial(emu, after(emu, byte_ns), bytes[sent]);
    }
    return (int)count;
}

dotcell_port_t dotcell_emu_port(dotcell_emu_t *emu) {
    static int (*const writers[])(void *, uint8_t, const uint8_t *, size_t) = {
        [CARRIES_PINS] = write_i2c,   [CARRIES_I2C] = write_i2c,       [CARRIES_SERIAL] = write_stream,
        [CARRIES_SPI] = write_stream, [CARRIES_SHIFTS] = write_shifts, [CARRIES_SPI_RS] = write_with_rs};
    return (dotcell_port_t){.context = emu,
                            .now_us = now_us,
                            .delay_us = delay_us,
                            .set_pins = set_pins,
                            .get_pins = get_pins,
                            .write = writers[emu->wiring->carrier],
                            .read = read_i2c};
}
