/* One line for each thing that the controller did, in the datasheets' words. */
#include "picture.h"

static const char *either(unsigned bit, const char *set, const char *clear) {
    return bit ? set : clear;
}

static void print_instruction(char *out, unsigned byte, bool st7032) {
    if (byte & 0x80)
        append(out, EVENT_LINE_SIZE, "set DDRAM address 0x%02X", byte & 0x7F);
    else if (byte & 0x40)
        append(out, EVENT_LINE_SIZE, "set CGRAM address 0x%02X (glyph %u, row %u)", byte & 0x3F,
               byte >> 3 & 7, byte & 7);
    else if (byte & 0x20)
        append(out, EVENT_LINE_SIZE, "function set: %s, %s, %s%s", either(byte & 0x10, "8-bit", "4-bit"),
               either(byte & 0x08, "2 lines", "1 line"),
               either(byte & 0x04, st7032 ? "double height" : "5x11", "5x8"),
               st7032 ? either(byte & 1, ", table 1", ", table 0") : "");
    else if (byte & 0x10)
        append(out, EVENT_LINE_SIZE, "shift %s %s", either(byte & 0x08, "display", "cursor"),
               either(byte & 0x04, "right", "left"));
    else if (byte & 0x08)
        append(out, EVENT_LINE_SIZE, "display %s, cursor %s, blink %s", either(byte & 4, "on", "off"),
               either(byte & 2, "on", "off"), either(byte & 1, "on", "off"));
    else if (byte & 0x04)
        append(out, EVENT_LINE_SIZE, "entry mode: %s, %s", either(byte & 2, "increment", "decrement"),
               either(byte & 1, "shift display", "no shift"));
    else
        append(out, EVENT_LINE_SIZE, "%s",
               either(byte & 2, "return home", either(byte, "clear display", "no operation")));
}

static void print_st7032(char *out, unsigned byte) {
    switch (byte >> 4) {
    case 1:
        append(out, EVENT_LINE_SIZE, "bias %s, oscillator setting %u", either(byte & 8, "1/4", "1/5"),
               byte & 7);
        break;
    case 4: append(out, EVENT_LINE_SIZE, "set icon address %u", byte & 15); break;
    case 5:
        append(out, EVENT_LINE_SIZE, "icons %s, booster %s, contrast high bits %u",
               either(byte & 8, "on", "off"), either(byte & 4, "on", "off"), byte & 3);
        break;
    case 6:
        append(out, EVENT_LINE_SIZE, "follower %s, ratio setting %u", either(byte & 8, "on", "off"),
               byte & 7);
        break;
    default: append(out, EVENT_LINE_SIZE, "contrast low bits %u", byte & 15); break;
    }
}

static const char *us2066_extended_name(unsigned byte) {
    if (byte == 0x71 || byte == 0x72)
        return either(byte == 0x71, "function selection A: regulator", "function selection B: ROM");
    if (byte & 0xC0)
        return either(byte & 0x80, "set scroll quantity", "not in the extended table");
    if (byte & 0x20)
        return either(byte & 2, "function set, RE=1", "function set, RE=0");
    if (byte & 0x10)
        return "double height, or which lines shift";
    if (byte & 0x08)
        return either(byte & 1, "extended function set: 3 or 4 lines", "extended function set: 1 or 2 lines");
    return either(byte & 0x04, "set COM and SEG directions", "no operation");
}

static void print_us2066(char *out, unsigned byte, bool is_oled_table) {
    static const struct {
        uint8_t byte;
        const char *name;
    } oled[] = {{0x81, "set contrast"}, {0xD5, "set clock"},      {0xD9, "set phase length"},
                {0xDA, "set SEG pins"}, {0xDB, "set VCOMH"},      {0xDC, "set VSL and GPIO"},
                {0x23, "set fading"},   {0x78, "OLED table off"}, {0x79, "OLED table on"}};
    const char *name = is_oled_table ? "not in the OLED table" : us2066_extended_name(byte);
    for (size_t index = 0; index < COUNT_OF(oled); index++)
        if (oled[index].byte == byte && (is_oled_table || byte >> 1 == 0x78 >> 1))
            name = oled[index].name;
    append(out, EVENT_LINE_SIZE, "%s", name);
}

static void print_extended(char *out, dotcell_emu_chip_t chip, const dotcell_emu_event_t *event) {
    if (chip == DOTCELL_EMU_US2066)
        print_us2066(out, event->value, event->address == 2);
    else if (chip == DOTCELL_EMU_WS0010)
        append(out, EVENT_LINE_SIZE, "%s mode, converter %s",
               either(event->value & 8, "graphics", "character"), either(event->value & 4, "on", "off"));
    else
        print_st7032(out, event->value);
}

static void print_command(char *out, const dotcell_emu_event_t *event) {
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
    append(out, EVENT_LINE_SIZE, "%s", names[event->value % 32]);
    for (size_t index = 0; index < event->address; index++)
        append(out, EVENT_LINE_SIZE, " %u", event->parameters[index]);
}

bool describe_event(const dotcell_emu_t *emu, const dotcell_emu_event_t *event, char line[EVENT_LINE_SIZE]) {
    char text[5];
    char *out = line;
    *out = '\0';
    if (event->kind < DOTCELL_EMU_EVENT_INSTRUCTION)
        return false;
    append(out, EVENT_LINE_SIZE, "%13.3f µs  %02X  ", (double)event->ns / 1000, event->value);
    if (event->half)
        append(out, EVENT_LINE_SIZE, "E%u: ", event->half);
    switch (event->kind) {
    case DOTCELL_EMU_EVENT_INSTRUCTION:
        print_instruction(out, event->value, dotcell_emu_config(emu)->chip == DOTCELL_EMU_ST7032I);
        break;
    case DOTCELL_EMU_EVENT_EXTENDED: print_extended(out, dotcell_emu_config(emu)->chip, event); break;
    case DOTCELL_EMU_EVENT_PARAMETER:
        append(out, EVENT_LINE_SIZE, "parameter of 0x%02X", event->address);
        break;
    case DOTCELL_EMU_EVENT_LIGHT:
        append(out, EVENT_LINE_SIZE, "light register 0x%02X", event->address);
        break;
    case DOTCELL_EMU_EVENT_COMMAND: print_command(out, event); break;
    case DOTCELL_EMU_EVENT_TEXT:
        append(out, EVENT_LINE_SIZE, "write '%s' at 0x%02X",
               cell_text(emu, (uint8_t)event->value, false, text), event->address);
        break;
    case DOTCELL_EMU_EVENT_GLYPH_ROW:
        append(out, EVENT_LINE_SIZE, "write glyph %d, row %d", event->address / 8, event->address % 8);
        break;
    case DOTCELL_EMU_EVENT_ICON: append(out, EVENT_LINE_SIZE, "write icons at %u", event->address); break;
    case DOTCELL_EMU_EVENT_READ: append(out, EVENT_LINE_SIZE, "read from 0x%02X", event->address); break;
    default: append(out, EVENT_LINE_SIZE, "%s", "LOST: the module was busy, or had not started"); break;
    }
    return true;
}
