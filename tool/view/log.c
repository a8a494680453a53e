/* One line for each thing that the controller did, in the datasheets' words. */
#include "view.h"

static const char *either(unsigned bit, const char *set, const char *clear) {
    return bit ? set : clear;
}

static void print_instruction(FILE *out, unsigned byte, bool st7032) {
    if (byte & 0x80)
        (void)fprintf(out, "set DDRAM address 0x%02X", byte & 0x7F);
    else if (byte & 0x40)
        (void)fprintf(out, "set CGRAM address 0x%02X (glyph %u, row %u)", byte & 0x3F, byte >> 3 & 7,
                      byte & 7);
    else if (byte & 0x20)
        (void)fprintf(out, "function set: %s, %s, %s%s", either(byte & 0x10, "8-bit", "4-bit"),
                      either(byte & 0x08, "2 lines", "1 line"),
                      either(byte & 0x04, st7032 ? "double height" : "5x11", "5x8"),
                      st7032 ? either(byte & 1, ", table 1", ", table 0") : "");
    else if (byte & 0x10)
        (void)fprintf(out, "shift %s %s", either(byte & 0x08, "display", "cursor"),
                      either(byte & 0x04, "right", "left"));
    else if (byte & 0x08)
        (void)fprintf(out, "display %s, cursor %s, blink %s", either(byte & 4, "on", "off"),
                      either(byte & 2, "on", "off"), either(byte & 1, "on", "off"));
    else if (byte & 0x04)
        (void)fprintf(out, "entry mode: %s, %s", either(byte & 2, "increment", "decrement"),
                      either(byte & 1, "shift display", "no shift"));
    else
        (void)fputs(either(byte & 2, "return home", either(byte, "clear display", "no operation")), out);
}

static void print_extended(FILE *out, unsigned byte) {
    switch (byte >> 4) {
    case 1:
        (void)fprintf(out, "bias %s, oscillator setting %u", either(byte & 8, "1/4", "1/5"), byte & 7);
        break;
    case 4: (void)fprintf(out, "set icon address %u", byte & 15); break;
    case 5:
        (void)fprintf(out, "icons %s, booster %s, contrast high bits %u", either(byte & 8, "on", "off"),
                      either(byte & 4, "on", "off"), byte & 3);
        break;
    case 6:
        (void)fprintf(out, "follower %s, ratio setting %u", either(byte & 8, "on", "off"), byte & 7);
        break;
    default: (void)fprintf(out, "contrast low bits %u", byte & 15); break;
    }
}

static void print_command(FILE *out, const dotcell_emu_event_t *event) {
    static const char *const names[32] = {"reserved",
                                          "cursor home",
                                          "hide display",
                                          "restore display",
                                          "hide cursor",
                                          "underscore cursor",
                                          "block cursor",
                                          "inverting block cursor",
                                          "backspace",
                                          "boot screen",
                                          "line feed",
                                          "delete in place",
                                          "form feed (clear)",
                                          "carriage return",
                                          "backlight",
                                          "contrast",
                                          "reserved",
                                          "set cursor position",
                                          "bar graph",
                                          "scroll on",
                                          "scroll off",
                                          "marquee character",
                                          "enable marquee",
                                          "wrap on",
                                          "wrap off",
                                          "custom character",
                                          "reboot",
                                          "escape sequence",
                                          "large number",
                                          "reserved",
                                          "direct to controller",
                                          "information screen"};
    (void)fputs(names[event->value % 32], out);
    for (size_t index = 0; index < event->address; index++)
        (void)fprintf(out, " %u", event->parameters[index]);
}

void log_event(FILE *out, const dotcell_emu_t *emu, const dotcell_emu_event_t *event) {
    char text[5];
    if (event->kind < DOTCELL_EMU_EVENT_INSTRUCTION)
        return;
    (void)fprintf(out, "%13.3f µs  %02X  ", (double)event->ns / 1000, event->value);
    switch (event->kind) {
    case DOTCELL_EMU_EVENT_INSTRUCTION:
        print_instruction(out, event->value, emu->config.chip == DOTCELL_EMU_ST7032I);
        break;
    case DOTCELL_EMU_EVENT_EXTENDED: print_extended(out, event->value); break;
    case DOTCELL_EMU_EVENT_COMMAND: print_command(out, event); break;
    case DOTCELL_EMU_EVENT_TEXT:
        (void)fprintf(out, "write '%s' at 0x%02X", cell_text(emu, (uint8_t)event->value, false, text),
                      event->address);
        break;
    case DOTCELL_EMU_EVENT_GLYPH_ROW:
        (void)fprintf(out, "write glyph %d, row %d", event->address / 8, event->address % 8);
        break;
    case DOTCELL_EMU_EVENT_ICON: (void)fprintf(out, "write icons at %u", event->address); break;
    case DOTCELL_EMU_EVENT_READ: (void)fprintf(out, "read from 0x%02X", event->address); break;
    default: (void)fputs("LOST: the module was busy", out); break;
    }
    (void)fputc('\n', out);
}
