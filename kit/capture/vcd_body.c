/* A value change dump's times and values. */
#include "capture.h"

#include <string.h>

#define LATEST_NS (UINT64_C(1) << 59)
/* Where nothing drives them, data pins and serial lines are pulled up. Other signals keep their level. */
#define PULLED_UP (0xFFU | DOTCELL_EMU_LINES_IDLE << SIGNAL_CLOCK)
#define AT_FIRST (DOTCELL_PIN_BACKLIGHT | DOTCELL_EMU_LINES_IDLE << SIGNAL_CLOCK)

static inline token_t next_token(source_t *source) {
    for (;;) {
        char *next = source->next;
        for (; next < source->end && (unsigned char)*next <= ' '; next++)
            source->line += *next == '\n';
        char *start = next;
        while ((unsigned char)*next > ' ')
            next++;
        source->next = start;
        if (next < source->end || !source_refill(source)) {
            size_t length = (size_t)(next - start);
            token_t token = {source->next, length};
            source->next += length;
            return token;
        }
    }
}

token_t vcd_token(source_t *source) {
    return next_token(source);
}

typedef struct {
    const vcd_t *vcd;
    uint32_t by_letter[256]; /* the signals on each one-letter identifier */
    uint32_t with_longer_ids, levels;
    uint64_t ticks, ns;
} reader_t;

static inline uint32_t signals_on(const reader_t *reader, token_t id) {
    if (id.length == 1)
        return reader->by_letter[(unsigned char)id.text[0]];
    uint32_t signals = 0;
    for (uint32_t left = id.length <= MAX_ID ? reader->with_longer_ids : 0; left; left &= left - 1) {
        const char *known = reader->vcd->probes[__builtin_ctz(left)].channel->id;
        if (known[0] == id.text[0] && !known[id.length] && memcmp(known, id.text, id.length) == 0)
            signals |= left & -left;
    }
    return signals;
}

static inline bool set_signals(reader_t *reader, uint32_t signals, char value) {
    switch (value) {
    case '0':
    case 'l':
    case 'L': reader->levels &= ~signals; return true;
    case '1':
    case 'h':
    case 'H': reader->levels |= signals; return true;
    case 'z':
    case 'Z': reader->levels |= signals & PULLED_UP; return true;
    default: return value && strchr("xXuUwW-", value);
    }
}

/* Leading bits that are left out are zero, unless the first one given is x or z. */
static bool read_vector(reader_t *reader, token_t token) {
    char digits[64];
    size_t count = smaller(token.length - 1, sizeof digits);
    memcpy(digits, token.text + token.length - count, count);
    bool is_real = (token.text[0] | 0x20) != 'b';
    token_t id = next_token(reader->vcd->source);
    if (!id.length || !count)
        return false;
    for (uint32_t left = is_real ? 0 : signals_on(reader, id); left; left &= left - 1) {
        uint32_t bit = reader->vcd->probes[__builtin_ctz(left)].bit;
        if (!set_signals(reader, left & -left,
                         (char)(bit < count        ? digits[count - 1 - bit]
                                : digits[0] == '1' ? '0'
                                                   : digits[0])))
            return false;
    }
    return true;
}

static inline const char *read_time(reader_t *reader, token_t token) {
    uint64_t ticks = 0;
    size_t index = 1;
    for (; index < token.length && (unsigned)(token.text[index] - '0') < 10; index++)
        ticks = ticks * 10 + (unsigned)(token.text[index] - '0');
    if (index == 1 || (index < token.length && token.text[index] != '.'))
        return "is not a time";
    if (ticks < reader->ticks && index <= 20)
        return "is earlier than the time before it";
    uint64_t tick_fs = reader->vcd->tick_fs;
    uint64_t ns = 0;
    if (index > 20 || __builtin_mul_overflow(ticks / NANOSECOND_FS, tick_fs, &ns) || ns > LATEST_NS)
        return "is too late: a capture may last up to 18 years";
    uint64_t rest = ticks % NANOSECOND_FS;
    reader->ticks = ticks;
    reader->ns = ns + rest * (tick_fs / NANOSECOND_FS) + rest * (tick_fs % NANOSECOND_FS) / NANOSECOND_FS;
    return NULL;
}

static inline const char *read_change(reader_t *reader, token_t token) {
    source_t *source = reader->vcd->source;
    switch (token.text[0]) {
    case 'b':
    case 'B':
    case 'r':
    case 'R':
    case 's':
    case 'S':
        return read_vector(reader, token) ? NULL
                                          : "is not a vector of 0, 1, x and z with an identifier after it";
    case '$':
        if (token_is(token, "$comment"))
            while (token.length && !token_is(token, "$end"))
                token = next_token(source);
        return NULL;
    default:
        return token.length > 1 &&
                       set_signals(reader, signals_on(reader, (token_t){token.text + 1, token.length - 1}),
                                   token.text[0])
                   ? NULL
                   : "is neither a time nor a value with an identifier";
    }
}

/* What is wrong in the very last word is where the file was cut. */
static bool stop_at(source_t *source, const char *word, const char *problem) {
    source->cut_off = source->next == source->end && !source_refill(source);
    return source->cut_off || source_fail(source, "'%s' %s", word, problem);
}

bool vcd_read_body(const vcd_t *vcd, bool (*take)(void *context, uint64_t ns, uint32_t levels),
                   void *context) {
    reader_t reader = {.vcd = vcd,
                       .levels = AT_FIRST & ~((uint32_t)vcd->is_always_selected << SIGNAL_SELECT)};
    for (signal_t signal = 0; signal < SIGNAL_COUNT; signal++) {
        const channel_t *channel = vcd->probes[signal].channel;
        if (channel)
            *(channel->id[1] ? &reader.with_longer_ids : &reader.by_letter[(unsigned char)channel->id[0]]) |=
                1U << signal;
    }
    uint32_t given = UINT32_MAX;
    bool has_values = false;
    for (token_t token = next_token(vcd->source); token.length; token = next_token(vcd->source)) {
        uint64_t ns = reader.ns;
        uint64_t ticks = reader.ticks;
        char first = token.text[0];
        const char *problem = first == '#' ? read_time(&reader, token) : read_change(&reader, token);
        if (problem) {
            char word[32] = "";
            if (strchr("bBrRsS", first)) /* reading its identifier may have moved the text */
                append(word, sizeof word, "%c...", first);
            else
                append(word, sizeof word, "%.*s", (int)sooner(token.length, sizeof word), token.text);
            if (!stop_at(vcd->source, word, problem))
                return false;
        }
        has_values |= first != '#' && first != '$';
        if (reader.ticks != ticks && has_values && reader.levels != given) {
            given = reader.levels;
            if (!take(context, ns, given))
                return true;
        }
    }
    (void)take(context, reader.ns, reader.levels);
    return !*vcd->source->error;
}
