/* Readers for captures. They stream, and they return errors instead of exiting. */
#ifndef KIT_CAPTURE_CAPTURE_H
#define KIT_CAPTURE_CAPTURE_H

#include "settings/hardware.h"

#include <stdio.h>

/* ---- source.c ---- */

enum { SOURCE_CHUNK = 1 << 18 };

typedef struct {
    FILE *file;
    char bytes[SOURCE_CHUNK + 1]; /* a zero follows the last */
    char *next, *end;
    bool ended, utf16, big_endian;
    uint64_t line;
    char error[512]; /* why reading stopped, or empty */
    bool cut_off;
} source_t;

void source_open(source_t *source, FILE *file);
/* Drops a byte-order mark, and narrows UTF-16 from here on. */
void source_expect_text(source_t *source);
/* Keeps what is unread and reads more. Returns false if there is no more. */
bool source_refill(source_t *source);
/* Returns false, for the caller to pass on. */
__attribute__((format(printf, 2, 3))) bool source_fail(source_t *source, const char *format, ...);

static inline int source_byte(source_t *source) {
    return source->next < source->end || source_refill(source) ? (unsigned char)*source->next++ : EOF;
}

/* ---- escapes.c ---- */

/* The next byte written in \ddd notation, or EOF at the end or after an error. */
int escaped_byte(source_t *source);

/* ---- vcd_header.c, vcd_body.c ---- */

#define VCD_OPTION_COMMENT "dotcell replay --"
#define NANOSECOND_FS UINT64_C(1000000)
enum { MAX_CHANNELS = 4096, MAX_ID = 15, MAX_NAME = 160 };

typedef struct {
    char id[MAX_ID + 1];
    char name[MAX_NAME]; /* with its scopes */
    size_t leaf;         /* where its own name starts */
    uint32_t width;
    long first_index, last_index; /* of its leftmost and rightmost bits */
    bool indexed;
} channel_t;

typedef struct {
    const channel_t *channel; /* NULL if the signal is not in the capture */
    uint32_t bit;             /* counting from the right */
} probe_t;

typedef struct {
    source_t *source;
    channel_t channels[MAX_CHANNELS];
    size_t channel_count;
    uint64_t tick_fs, sample_hz;
    char noted[OPTION_COUNT][96]; /* the options that dotcell wrote the file with */
    probe_t probes[SIGNAL_COUNT];
    bool is_always_selected; /* The capture lacks CS, which is then taken to be tied low. */
} vcd_t;

typedef struct {
    const char *text;
    size_t length; /* 0 at the end of the file */
} token_t;

bool looks_like_vcd(const source_t *source);
token_t vcd_token(source_t *source);
bool token_is(token_t token, const char *word);
bool vcd_read_header(vcd_t *vcd, source_t *source);
/* Gives the levels, a bit for each signal_t, whenever they change and at the end. `take` returns false to
 * stop. */
bool vcd_read_body(const vcd_t *vcd, bool (*take)(void *context, uint64_t ns, uint32_t levels),
                   void *context);

/* ---- channels.c ---- */

/* Fills in vcd->probes from the names given, and from the usual ones. Returns a given name that is not there.
 */
const char *find_channels(vcd_t *vcd, const pin_names_t *given);
void list_channels(const vcd_t *vcd, char *text, size_t size);

/* ---- recognise.c ---- */

typedef struct {
    vcd_t vcd;
    options_t options; /* those given, and those that the file notes */
    hardware_t hardware;
    uint32_t resolution_ns;
} capture_t;

/* Reads the header. If it fails, the source has an error or the options have a problem. */
bool open_capture(capture_t *capture, source_t *source, const options_t *given);

#endif
