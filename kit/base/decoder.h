/* Turns bytes into characters, however they were saved. It needs POSIX, for iconv and read(). */
#ifndef KIT_BASE_DECODER_H
#define KIT_BASE_DECODER_H

#include "basics.h"

#include <iconv.h>

enum { DECODER_CHUNK = 65536 };

typedef struct {
    void (*take)(void *context, uint32_t character);
    void *context;
    iconv_t converter; /* NULL for UTF-8, or for Windows-1252 where the bytes are not that */
    size_t unit;       /* bytes to skip over something undecodable */
    bool examined, only_utf8;
    uint8_t bytes[DECODER_CHUNK];
    size_t kept; /* the start of a character that the last chunk cut */
} decoder_t;

/* `encoding` is NULL to go by the look of the bytes. Returns false if iconv does not know it. */
bool decoder_open(decoder_t *decoder, const char *encoding, void (*take)(void *, uint32_t), void *context);
/* Decodes the bytes, and gives each character to `take`. */
void decoder_feed(decoder_t *decoder, const void *bytes, size_t count);
/* Does the same for one read(). Returns 1 if there may be more, 0 at the end, and -1 on an error. */
int decoder_read(decoder_t *decoder, int fd);
/* Decodes the bytes that are left, and frees the converter. */
void decoder_close(decoder_t *decoder);

#endif
