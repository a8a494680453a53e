/* The wire as a value change dump. Whole bytes are drawn as the edges that would have carried them. */
#include "capture/capture.h"
#include "capture/wire.h"
#include "view.h"

#include <inttypes.h>

enum { CLOCK = 1 << SIGNAL_CLOCK, DATA = 1 << SIGNAL_DATA };

static void set_levels(vcd_writer_t *writer, uint64_t ns, uint32_t levels) {
    uint32_t changed = (writer->begun ? levels ^ writer->levels : UINT32_MAX) & writer->wired;
    if (!changed)
        return;
    /* Changes at one instant would be read back as one, and lose their order. */
    writer->time = writer->begun ? later(ns, writer->time + 1) : 0;
    (void)fprintf(writer->out, "#%" PRIu64 "\n", writer->time);
    for (signal_t signal = 0; signal < SIGNAL_COUNT; signal++)
        if (changed >> signal & 1)
            (void)fprintf(writer->out, "%u%c\n", levels >> signal & 1, 'a' + signal);
    writer->levels = levels;
    writer->begun = true;
}

static void set_line(vcd_writer_t *writer, uint64_t ns, uint32_t line, bool high) {
    set_levels(writer, ns, high ? writer->levels | line : writer->levels & ~line);
}

void vcd_note_option(FILE *out, const char *name, const char *value) {
    (void)fprintf(out, "$comment " VCD_OPTION_COMMENT "%s %s $end\n", name, value);
}

void vcd_begin(vcd_writer_t *writer, FILE *out, const dotcell_emu_config_t *config) {
    *writer = (vcd_writer_t){.out = out, .bus = config->bus, .bit_ns = NS_PER_S / config->bus_hz};
    writer->line_free_at = writer->bit_ns; /* a decoder has to see the line idle first */
    (void)fprintf(out, "$version dotcell " DOTCELL_VERSION " $end\n");
    vcd_note_option(out, "start", config->start == DOTCELL_EMU_RUNNING ? "running" : "reset");
    if (config->resolution_ns > 1)
        (void)fprintf(out, "$comment sampled at %" PRIu64 " Hz $end\n", NS_PER_S / config->resolution_ns);
    (void)fprintf(out, "$timescale 1 ns $end\n$scope module lcd $end\n");
    for (signal_t signal = 0; signal < SIGNAL_COUNT; signal++) {
        if (bus_uses(config->bus, signal)) {
            writer->wired |= 1U << signal;
            (void)fprintf(out, "$var wire 1 %c %s $end\n", 'a' + signal, signal_name(signal, config->bus));
        }
    }
    (void)fprintf(out, "$upscope $end\n$enddefinitions $end\n");
    if (!is_parallel(config->bus))
        set_levels(writer, 0, DOTCELL_EMU_LINES_IDLE << SIGNAL_CLOCK);
}

static uint64_t bits_before(const vcd_writer_t *writer, uint64_t end, uint64_t bits) {
    return later(end - sooner(end, bits * writer->bit_ns), writer->time);
}

/* SCL is low for 55% of a bit, which meets fast mode's 1.3 us at 400 kHz. */
static void draw_i2c_bit(vcd_writer_t *writer, uint64_t start, bool high) {
    set_line(writer, start, CLOCK, false);
    set_line(writer, start + writer->bit_ns / 8, DATA, high);
    set_line(writer, start + writer->bit_ns * 55 / 100, CLOCK, true);
}

static void draw_i2c_byte(vcd_writer_t *writer, const dotcell_emu_event_t *event) {
    uint64_t start = bits_before(writer, event->ns, 9);
    if (event->kind == DOTCELL_EMU_EVENT_I2C_START) {
        if (writer->in_transaction)
            draw_i2c_bit(writer,
                         later(bits_before(writer, event->ns, 11), writer->time + writer->bit_ns * 45 / 100),
                         true);
        uint64_t fall =
            later(start - sooner(start, writer->bit_ns * 3 / 10), writer->time + writer->bit_ns * 55 / 100);
        set_line(writer, fall, DATA, false);
        start = fall + writer->bit_ns * 3 / 10;
        writer->in_transaction = true;
    } else {
        start = later(start, writer->time + writer->bit_ns * 45 / 100);
    }
    unsigned bits = (unsigned)event->value << 1 | !event->acknowledged;
    for (unsigned bit = 0; bit < 9; bit++)
        draw_i2c_bit(writer, start + bit * writer->bit_ns, bits >> (8 - bit) & 1);
}

static void draw_serial_byte(vcd_writer_t *writer, const dotcell_emu_event_t *event) {
    uint64_t start = later(bits_before(writer, event->ns, 10), writer->line_free_at);
    writer->line_free_at = start + 10 * writer->bit_ns;
    unsigned bits = 0x200U | (unsigned)event->value << 1;
    for (unsigned bit = 0; bit < 10; bit++)
        set_line(writer, start + bit * writer->bit_ns, DATA, bits >> bit & 1);
}

void vcd_event(vcd_writer_t *writer, const dotcell_emu_event_t *event) {
    switch (event->kind) {
    case DOTCELL_EMU_EVENT_PINS: set_levels(writer, writer->begun ? event->ns : 0, event->value); break;
    case DOTCELL_EMU_EVENT_LINES: set_levels(writer, event->ns, levels_of_lines(event->value)); break;
    case DOTCELL_EMU_EVENT_I2C_START:
    case DOTCELL_EMU_EVENT_I2C_BYTE: draw_i2c_byte(writer, event); break;
    case DOTCELL_EMU_EVENT_I2C_STOP:
        draw_i2c_bit(writer,
                     later(bits_before(writer, event->ns, 1), writer->time + writer->bit_ns * 45 / 100),
                     false);
        set_line(writer, writer->time + writer->bit_ns * 3 / 10, DATA, true);
        writer->in_transaction = false;
        break;
    case DOTCELL_EMU_EVENT_SERIAL: draw_serial_byte(writer, event); break;
    default: break;
    }
}

void vcd_end(vcd_writer_t *writer, uint64_t ns) {
    (void)fprintf(writer->out, "#%" PRIu64 "\n", later(later(ns, writer->line_free_at), writer->time + 1));
}
