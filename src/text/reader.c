/* Decodes UTF-8 and reduces it to one character for each cell. */
#include "text.h"

#include "generated/kana.inc.h"

/* reader->state */
#define VALUE_MASK UINT32_C(0x001FFFFF)
#define ONE_MISSING UINT32_C(0x01000000)
#define MISSING_MASK UINT32_C(0x03000000)
#define LENGTH_SHIFT 26
#define AFTER_JOINER UINT32_C(0x10000000)
#define HALF_A_FLAG UINT32_C(0x20000000)
#define AFTER_EMOJI UINT32_C(0x40000000)
#define CLUSTER_MASK (AFTER_JOINER | HALF_A_FLAG | AFTER_EMOJI)

#define INCOMPLETE UINT32_C(0xFFFFFFFF)
#define VOICED_MARK 0xFF9EU
#define SEMI_VOICED_MARK 0xFF9FU

static bool within(uint32_t value, uint32_t first, uint32_t last) {
    return value - first <= last - first;
}

static uint32_t finish_sequence(uint32_t state) {
    uint32_t value = state & VALUE_MASK;
    uint8_t followers = (uint8_t)(state >> LENGTH_SHIFT) & 3;
    uint32_t least = followers == 1 ? 0x80 : followers == 2 ? 0x800 : UINT32_C(0x10000);
    return within(value, least, UINT32_C(0x10FFFF)) && !within(value, 0xD800, 0xDFFF) ? value : BAD_CHARACTER;
}

static uint32_t decode_byte(reader_t *reader) {
    uint8_t byte = (uint8_t)*reader->next;
    uint32_t state = reader->state;
    reader->state &= CLUSTER_MASK;
    if ((state & MISSING_MASK) && (byte & 0xC0) != 0x80)
        return BAD_CHARACTER; /* the sequence was cut short, and this byte starts another */
    reader->next++;
    if (state & MISSING_MASK) {
        state = ((state & ~VALUE_MASK) - ONE_MISSING) | (((state << 6) | (byte & 0x3F)) & VALUE_MASK);
        if (!(state & MISSING_MASK))
            return finish_sequence(state);
        reader->state = state;
        return INCOMPLETE;
    }
    if (byte < 0x80)
        return byte;
    if (byte < 0xC0 || byte >= 0xF8)
        return BAD_CHARACTER;
    uint8_t followers = byte < 0xE0 ? 1 : byte < 0xF0 ? 2 : 3;
    reader->state |=
        followers * (ONE_MISSING + (UINT32_C(1) << LENGTH_SHIFT)) + (uint8_t)(byte & (0x3F >> followers));
    return INCOMPLETE;
}

static bool takes_no_cell(uint32_t character) {
    if (character < 0xA0)
        return character >= 0x7F || (character < ' ' && character != '\n' && character != '\r');
    return character == 0xAD || within(character, 0x300, 0x36F) || within(character, 0x200B, 0x200F) ||
           within(character, 0x2028, 0x202E) || within(character, 0x2060, 0x206F) ||
           within(character, 0x20D0, 0x20FF) || within(character, 0xFE00, 0xFE0F) || character == 0xFEFF ||
           within(character, UINT32_C(0x1F3FB), UINT32_C(0x1F3FF)) ||
           within(character, UINT32_C(0xE0000), UINT32_C(0xE01EF));
}

/* Emoji that are joined, and the two letters of a flag, share the cell of the first. */
static bool joins_previous(reader_t *reader, uint32_t character) {
    uint32_t before = reader->state;
    bool emoji = character >= UINT32_C(0x1F000) || within(character, 0x2190, 0x2BFF);
    bool flag_letter = within(character, UINT32_C(0x1F1E6), UINT32_C(0x1F1FF));
    reader->state = emoji ? AFTER_EMOJI : 0;
    if (flag_letter && !(before & HALF_A_FLAG))
        reader->state |= HALF_A_FLAG;
    return (emoji && (before & AFTER_JOINER)) || (flag_letter && (before & HALF_A_FLAG));
}

static uint16_t half_width_of(uint16_t character) {
    for (uint8_t index = 0; index < (uint8_t)COUNT_OF(full_width_kana); index++)
        if (FULL_WIDTH_PAGE + FLASH_BYTE(full_width_kana[index]) == character)
            return (uint16_t)(HALF_WIDTH_KANA + index);
    return 0;
}

/* A voiced kana follows its plain one in Unicode, and takes two cells: the plain one and a mark. */
static uint16_t narrow_kana(reader_t *reader, uint16_t character) {
    enum {
        HIRAGANA_TO_KATAKANA = 0x60,
        FIRST_VOICED = 0x30AC,
        LAST_VOICED = 0x30DD,
        VU = 0x30F4,
        U = 0x30A6
    };
    if (within(character, 0x3041, 0x3094))
        character += HIRAGANA_TO_KATAKANA;
    if (within(character, 0x3099, 0x309A))
        character += 2; /* the combining marks */
    uint16_t narrow = half_width_of(character);
    if (!narrow && (within(character, FIRST_VOICED, LAST_VOICED) || character == VU)) {
        reader->voiced_mark = VOICED_MARK;
        narrow = half_width_of(character == VU ? U : (uint16_t)(character - 1));
        if (!narrow) {
            reader->voiced_mark = SEMI_VOICED_MARK;
            narrow = half_width_of((uint16_t)(character - 2));
        }
    }
    return narrow ? narrow : character;
}

static uint16_t canonical(reader_t *reader, uint32_t character) {
    if (character == BELL)
        return BELL_IN_16_BITS;
    if (character > UINT32_C(0xFFFF) || character == BELL_IN_16_BITS)
        return BAD_CHARACTER;
    if (character == 0xA0 || within(character, 0x2000, 0x200A) || character == 0x202F || character == 0x3000)
        return ' ';
    if (within(character, 0xFF01, 0xFF5E))
        return (uint16_t)(character - 0xFF01 + '!'); /* full-width ASCII */
    return within(character, 0x3001, 0x30FF) ? narrow_kana(reader, (uint16_t)character) : (uint16_t)character;
}

uint16_t dotcell_read(reader_t *reader) {
    uint16_t mark = reader->voiced_mark;
    reader->voiced_mark = 0;
    if (mark)
        return mark;
    while (reader->next != reader->end) {
        uint8_t byte = (uint8_t)*reader->next;
        if (!reader->state && byte >= ' ' && byte < 0x7F) {
            reader->next++;
            return byte;
        }
        uint32_t character = decode_byte(reader);
        if (character == '\t')
            character = ' ';
        if (character == 0x200D && (reader->state & AFTER_EMOJI))
            reader->state |= AFTER_JOINER;
        if (character != INCOMPLETE && !takes_no_cell(character) && !joins_previous(reader, character))
            return canonical(reader, character);
    }
    return END_OF_TEXT;
}

reader_t dotcell_reader(const char *text) {
    reader_t reader = {text, text, 0, 0};
    while (*reader.end)
        reader.end++;
    return reader;
}

size_t dotcell_cells_in_line(reader_t reader, size_t limit) {
    size_t cells = 0;
    while (cells < limit && dotcell_read(&reader) >= ' ')
        cells++;
    return cells;
}
