/* One line for each thing that the controller did, in the datasheets' words. */
#include "picture.h"

#include <string.h>

/* Prints what one pair of braces in a meaning stands for. `field` is the text after the opening brace. */
static void print_field(char *out, const char *field, unsigned instruction) {
    unsigned mask = hex_byte(field);
    unsigned value = (instruction & mask) / (mask & -mask);
    const char *word = field + strlen("FF:");
    if (word[-1] == '}') {
        append(out, EVENT_LINE_SIZE, "%u", value);
    } else if (strncmp(word, "hex}", 4) == 0) {
        append(out, EVENT_LINE_SIZE, "%02X", value);
    } else {
        for (; value; value--)
            word += strcspn(word, "|") + 1;
        append(out, EVENT_LINE_SIZE, "%.*s", (int)strcspn(word, "|}"), word);
    }
}

static void print_meaning(char *out, const dotcell_emu_t *emu, const dotcell_emu_event_t *event) {
    const char *text = dotcell_emu_meaning(emu, event);
    for (const char *brace; (brace = strchr(text, '{')) != NULL; text = strchr(brace, '}') + 1) {
        append(out, EVENT_LINE_SIZE, "%.*s", (int)(brace - text), text);
        print_field(out, brace + 1, event->value);
    }
    append(out, EVENT_LINE_SIZE, "%s", text);
    for (size_t index = 0; event->kind == DOTCELL_EMU_EVENT_COMMAND && index < event->address; index++)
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
    case DOTCELL_EMU_EVENT_EXTENDED:
    case DOTCELL_EMU_EVENT_COMMAND: print_meaning(out, emu, event); break;
    case DOTCELL_EMU_EVENT_PARAMETER:
        append(out, EVENT_LINE_SIZE, "parameter of 0x%02X", event->address);
        break;
    case DOTCELL_EMU_EVENT_LIGHT:
        append(out, EVENT_LINE_SIZE, "light register 0x%02X", event->address);
        break;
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
