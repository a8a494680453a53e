/* Reduces text to the characters that a reader would count. */
#include "input.h"

#ifdef HAVE_UTF8PROC
#include <utf8proc.h>

/* Half-width voiced marks join the kana before them in Unicode, but have a cell of their own on an LCD. */
static bool is_voiced_mark(uint32_t character) {
    return character == 0xFF9E || character == 0xFF9F || character == 0x3099 || character == 0x309A;
}

size_t simplify_clusters(uint32_t *characters, size_t length) {
    utf8proc_ssize_t composed = utf8proc_normalize_utf32(
        (utf8proc_int32_t *)characters, (utf8proc_ssize_t)length, UTF8PROC_COMPOSE | UTF8PROC_STABLE);
    utf8proc_int32_t state = 0;
    uint32_t previous = '\n';
    size_t kept = 0;
    for (utf8proc_ssize_t index = 0; index < composed; index++) {
        uint32_t character = characters[index];
        bool begins =
            utf8proc_grapheme_break_stateful((utf8proc_int32_t)previous, (utf8proc_int32_t)character, &state);
        if (begins || character < 0x80 || is_voiced_mark(character))
            characters[kept++] = character;
        previous = character;
    }
    return kept;
}
#else
/* The driver still drops marks and joins emoji; only the composing is lost. */
size_t simplify_clusters(uint32_t *characters, size_t length) {
    static bool told;
    for (size_t index = 0; index < length && !told; index++) {
        told = characters[index] >= 0x300 && characters[index] < 0x370;
        if (told)
            say("this build drops decomposed accents; install libutf8proc-dev and build again");
    }
    return length;
}
#endif
