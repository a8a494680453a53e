/* A value change dump's declarations: its channels, its time scale, and the rate it was sampled at. */
#include "capture.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool looks_like_vcd(const source_t *source) {
    static const char *const keywords[] = {"$timescale", "$var", "$version", "$date", "$comment", "$scope"};
    char start[512];
    size_t length = 0;
    for (const char *next = source->next; next < source->end && length + 1 < sizeof start; next++)
        if (*next > 0 && (length || !isspace(*next))) /* past the marks and zeros of other encodings */
            start[length++] = *next;
    start[length] = '\0';
    for (size_t index = 0; index < COUNT_OF(keywords); index++)
        if (strncmp(start, keywords[index], strlen(keywords[index])) == 0 ||
            (strstr(start, keywords[index]) && strstr(start, "$end")))
            return true;
    return false;
}

bool token_is(token_t token, const char *word) {
    return token.length == strlen(word) && memcmp(token.text, word, token.length) == 0;
}

/* The words up to $end, with one space between them. */
static bool read_section(source_t *source, char *text, size_t size) {
    *text = '\0';
    for (token_t token = vcd_token(source); token.length; token = vcd_token(source)) {
        if (token_is(token, "$end"))
            return true;
        append(text, size, "%s%.*s", *text ? " " : "", (int)token.length, token.text);
    }
    return false;
}

static bool read_timescale(vcd_t *vcd, const char *text) {
    char *unit = NULL;
    double ticks = strtod(text, &unit);
    unit += *unit == ' ';
    int thousands = find_choice("fs|ps|ns|us|ms|s", unit, strlen(unit));
    for (int step = 0; step < thousands; step++)
        ticks *= 1000;
    if (thousands < 0 || !(ticks >= 1 && ticks <= 1e17))
        return source_fail(vcd->source,
                           "the time scale '%.40s' is not a number and one of s, ms, us, ns, ps, fs", text);
    vcd->tick_fs = (uint64_t)(ticks + 0.5);
    return true;
}

static void read_noted_option(vcd_t *vcd, const char *text) {
    for (option_t option = 0; option < OPTION_COUNT; option++) {
        char start[64] = "";
        append(start, sizeof start, VCD_OPTION_COMMENT "%s ", option_specs[option].name);
        if (is_noted_in_captures(option) && strncmp(text, start, strlen(start)) == 0)
            append(vcd->noted[option], sizeof vcd->noted[option], "%s", text + strlen(start));
    }
}

/* sigrok writes "Acquisition with 6/8 channels at 500 kHz". */
static void read_comment(vcd_t *vcd, const char *text) {
    const char *at = strstr(text, " at ");
    char *unit = NULL;
    read_noted_option(vcd, text);
    double rate = at ? strtod(at + 4, &unit) : 0;
    if (!unit)
        return;
    unit += *unit == ' ';
    int thousands = find_choice("Hz|kHz|MHz|GHz", unit, strcspn(unit, " "));
    for (int step = 0; step < thousands; step++)
        rate *= 1000;
    if (thousands >= 0 && rate >= 1 && rate < 1e12)
        vcd->sample_hz = (uint64_t)rate;
}

static char *next_word(char **text) {
    char *word = *text;
    *text += strcspn(word, " ");
    if (**text)
        *(*text)++ = '\0';
    return word;
}

static bool read_variable(vcd_t *vcd, const char *scope, char *text) {
    const char *type = next_word(&text);
    unsigned long width = strtoul(next_word(&text), NULL, 10);
    const char *id = next_word(&text);
    if (find_choice("real|realtime|string|event|parameter", type, strlen(type)) >= 0)
        return true;
    if (!*text || !width || width > UINT16_MAX || strlen(id) > MAX_ID)
        return source_fail(vcd->source, "a $var needs a type, a width, an identifier and a name");
    if (vcd->channel_count == MAX_CHANNELS)
        return source_fail(vcd->source, "there are over %d channels; dump only the display's", MAX_CHANNELS);
    channel_t *channel = &vcd->channels[vcd->channel_count++];
    *channel = (channel_t){.width = (uint32_t)width, .first_index = (long)width - 1, .leaf = strlen(scope)};
    char *range = strrchr(text, '[');
    if (range && range > text && isdigit((unsigned char)range[1])) {
        char *rest = NULL;
        channel->indexed = true;
        channel->first_index = (uint16_t)strtoul(range + 1, &rest, 10);
        channel->last_index = *rest == ':' ? (uint16_t)strtoul(rest + 1, NULL, 10) : channel->first_index;
        range[range[-1] == ' ' ? -1 : 0] = '\0';
    }
    append(channel->id, sizeof channel->id, "%s", id);
    append(channel->name, sizeof channel->name, "%s%s", scope, text);
    return true;
}

typedef struct {
    char path[MAX_NAME / 2];
    size_t lengths[64], depth;
} scopes_t;

static void enter_scope(scopes_t *scopes, const char *text) {
    const char *name = strchr(text, ' ');
    if (scopes->depth++ >= COUNT_OF(scopes->lengths))
        return;
    scopes->lengths[scopes->depth - 1] = strlen(scopes->path);
    append(scopes->path, sizeof scopes->path, "%s.", name ? name + 1 : text);
}

static void leave_scope(scopes_t *scopes) {
    if (scopes->depth && --scopes->depth < COUNT_OF(scopes->lengths))
        scopes->path[scopes->lengths[scopes->depth]] = '\0';
}

bool vcd_read_header(vcd_t *vcd, source_t *source) {
    enum { END, TIMESCALE, COMMENT, VAR, SCOPE, UPSCOPE };
    scopes_t scopes = {0};
    vcd->source = source;
    vcd->channel_count = 0;
    vcd->sample_hz = 0;
    memset(vcd->noted, 0, sizeof vcd->noted);
    vcd->tick_fs = NANOSECOND_FS;
    for (token_t token = vcd_token(source); token.length; token = vcd_token(source)) {
        char text[512];
        if (token.text[0] != '$' && vcd->channel_count)
            return source_fail(source,
                               "'%.*s' stands among the declarations; $enddefinitions has to come first",
                               (int)sooner(token.length, 40), token.text);
        if (token.text[0] != '$')
            continue; /* such as the line that sigrok-cli prints first */
        int keyword =
            find_choice("$enddefinitions|$timescale|$comment|$var|$scope|$upscope", token.text, token.length);
        if (!read_section(source, text, sizeof text))
            break;
        if (keyword == END)
            return true;
        if ((keyword == TIMESCALE && !read_timescale(vcd, text)) ||
            (keyword == VAR && !read_variable(vcd, scopes.path, text)))
            return false;
        if (keyword == COMMENT)
            read_comment(vcd, text);
        if (keyword == SCOPE)
            enter_scope(&scopes, text);
        if (keyword == UPSCOPE)
            leave_scope(&scopes);
    }
    return source_fail(source,
                       "the file ends before $enddefinitions, so it holds no samples; export it again");
}
