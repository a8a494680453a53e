#include "decoder.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { REPLACEMENT = 0xFFFD, BATCH = 1024 };

/* gcc's analyser takes iconv_open()'s failure value, -1, for a pointer that has to be closed. */
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wanalyzer-malloc-leak"
#endif

static bool use_converter(decoder_t *decoder, const char *encoding) {
    decoder->converter = iconv_open("WCHAR_T", encoding);
    if (decoder->converter == (iconv_t)-1)
        decoder->converter = NULL;
    decoder->unit = strcasestr(encoding, "UTF-32") ? 4 : strcasestr(encoding, "UTF-16") ? 2 : 1;
    return decoder->converter != NULL;
}

bool decoder_open(decoder_t *decoder, const char *encoding, void (*take)(void *, uint32_t), void *context) {
    decoder->take = take;
    decoder->context = context;
    decoder->converter = NULL;
    decoder->kept = 0;
    decoder->examined = encoding != NULL;
    decoder->only_utf8 =
        encoding && (strcasecmp(encoding, "utf-8") == 0 || strcasecmp(encoding, "utf8") == 0);
    return !encoding || decoder->only_utf8 || use_converter(decoder, encoding);
}

static void emit(const decoder_t *decoder, uint32_t character) {
    if (character != 0xFEFF) /* a byte-order mark, also one left inside files that were joined */
        decoder->take(decoder->context, character);
}

/* UTF-16 without a mark shows itself by a zero in every other byte. Returns false until it can tell. */
static bool examine(decoder_t *decoder, size_t count, bool at_end) {
    const uint8_t *bytes = decoder->bytes;
    if (count < 2 && !at_end && (bytes[0] == 0 || bytes[0] >= 0xFE))
        return false;
    size_t zeros[2] = {0, 0};
    size_t sample = count < 256 ? count : 256;
    for (size_t index = 0; index < sample; index++)
        zeros[index % 2] += bytes[index] == 0;
    if (count >= 4 && memcmp(bytes, "\xFF\xFE\0\0", 4) == 0)
        (void)use_converter(decoder, "UTF-32LE");
    else if ((count >= 2 && memcmp(bytes, "\xFF\xFE", 2) == 0) ||
             (zeros[1] > 1 && zeros[1] > sample / 4 && !zeros[0]))
        (void)use_converter(decoder, "UTF-16LE");
    else if ((count >= 2 && memcmp(bytes, "\xFE\xFF", 2) == 0) ||
             (zeros[0] > 1 && zeros[0] > sample / 4 && !zeros[1]))
        (void)use_converter(decoder, "UTF-16BE");
    return decoder->examined = true;
}

static size_t convert(const decoder_t *decoder, iconv_t converter, char *next, size_t left, bool at_end) {
    while (left) {
        uint32_t characters[BATCH];
        char *out = (char *)characters;
        size_t room = sizeof characters;
        int error = iconv(converter, &next, &left, &out, &room) == (size_t)-1 ? errno : 0;
        for (size_t index = 0; index < BATCH - room / sizeof characters[0]; index++)
            emit(decoder, characters[index] <= 0x10FFFF ? characters[index] : REPLACEMENT);
        if (error == EINVAL && !at_end)
            break;
        if (error == EINVAL || error == EILSEQ) {
            size_t skipped = decoder->unit < left ? decoder->unit : left;
            emit(decoder, REPLACEMENT);
            next += skipped;
            left -= skipped;
        }
    }
    return left;
}

static bool looks_like_utf8(const uint8_t *bytes, size_t count, bool at_end) {
    size_t good = 0;
    size_t bad = 0;
    for (size_t index = 0; index < count;) {
        uint32_t character = 0;
        if (bytes[index] < 0x80) {
            index++;
            continue;
        }
        size_t length = decode_utf8(bytes + index, count - index, &character);
        good += character != 0;
        bad += !character && (length != CUT_SHORT || at_end);
        index = length == CUT_SHORT ? count : index + length;
    }
    return good >= bad;
}

static size_t take_utf8(const decoder_t *decoder, size_t count, bool at_end) {
    for (size_t index = 0; index < count;) {
        uint32_t character = decoder->bytes[index];
        if (character < 0x80) {
            decoder->take(decoder->context, character);
            index++;
            continue;
        }
        size_t length = decode_utf8(decoder->bytes + index, count - index, &character);
        if (length == CUT_SHORT && !at_end)
            return count - index;
        emit(decoder, character ? character : REPLACEMENT);
        index = length == CUT_SHORT ? count : index + length;
    }
    return 0;
}

static void decode(decoder_t *decoder, size_t count, bool at_end) {
    size_t left = count;
    if (!count || (!decoder->examined && !examine(decoder, count, at_end))) {
        decoder->kept = count;
        return;
    }
    if (decoder->converter) {
        left = convert(decoder, decoder->converter, (char *)decoder->bytes, count, at_end);
    } else if (decoder->only_utf8 || looks_like_utf8(decoder->bytes, count, at_end) ||
               !use_converter(decoder, "WINDOWS-1252")) {
        left = take_utf8(decoder, count, at_end);
    } else { /* for this chunk only: a log may hold lines from many programs */
        left = convert(decoder, decoder->converter, (char *)decoder->bytes, count, at_end);
        iconv_close(decoder->converter);
        decoder->converter = NULL;
    }
    memmove(decoder->bytes, decoder->bytes + count - left, left);
    decoder->kept = left;
}

void decoder_feed(decoder_t *decoder, const void *bytes, size_t count) {
    for (const uint8_t *next = bytes; count;) {
        size_t piece = smaller(count, sizeof decoder->bytes - decoder->kept);
        memcpy(decoder->bytes + decoder->kept, next, piece);
        decode(decoder, decoder->kept + piece, false);
        next += piece;
        count -= piece;
    }
}

int decoder_read(decoder_t *decoder, int fd) {
    ssize_t count = read(fd, decoder->bytes + decoder->kept, sizeof decoder->bytes - decoder->kept);
    if (count < 0)
        return errno == EINTR || errno == EAGAIN ? 1 : -1;
    decode(decoder, decoder->kept + (size_t)count, count == 0);
    return count > 0;
}

void decoder_close(decoder_t *decoder) {
    decode(decoder, decoder->kept, true);
    if (decoder->converter)
        iconv_close(decoder->converter);
    decoder->converter = NULL;
}
