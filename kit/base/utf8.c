#include "basics.h"

size_t encode_utf8(uint32_t character, char *out) {
    static const uint8_t leads[] = {0, 0x00, 0xC0, 0xE0, 0xF0};
    size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t index = length - 1; index > 0; index--, character >>= 6)
        out[index] = (char)(0x80 | (character & 0x3F));
    out[0] = (char)(leads[length] | character);
    return length;
}

size_t decode_utf8(const uint8_t *bytes, size_t left, uint32_t *character) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    size_t length = bytes[0] < 0xC0 || bytes[0] >= 0xF8 ? 1 : bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    uint32_t value = bytes[0] & (0x7FU >> length);
    *character = 0;
    for (size_t index = 1; index < length; index++) {
        if (index == left)
            return CUT_SHORT;
        if ((bytes[index] & 0xC0) != 0x80)
            return index;
        value = value << 6 | (bytes[index] & 0x3F);
    }
    if (length > 1 && value >= least[length] && value <= 0x10FFFF && (value < 0xD800 || value > 0xDFFF))
        *character = value;
    return length;
}

/* The string's final zero ends any sequence, so its length is not needed. */
uint32_t next_utf8(const char **text) {
    uint32_t character = (uint8_t)(*text)[0];
    *text += character < 0x80 ? 1 : decode_utf8((const uint8_t *)*text, SIZE_MAX, &character);
    return character;
}
