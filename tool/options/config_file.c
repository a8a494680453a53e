/* The config files. Format version 1: INI, whose keys are long options. Keys outside any section or in
 * [default] hold for every display, and any other section is a display for --display to name. */
#include "input/input.h"
#include "options.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SYSTEM_FILE "/etc/dotcell.ini"

#ifdef HAVE_INIH
#include <ini.h>

enum { FORMAT_VERSION = 1, LARGEST_FILE = 65536, LONGEST_LINE = 190 };

typedef struct {
    const char *path;
    const char *display;
    char *values[2][OPTION_COUNT]; /* the named display's, then the defaults */
    char sections[256];
    bool found_display;
    char text[LARGEST_FILE];
    size_t length, line_length;
    unsigned line;
} config_t;

/* Web pages and word processors put these into what people paste. */
static const char *const blanks[] = {" ", "\t", "\u00A0", "\u202F", "\u2007"};
static const char *const quotes[][2] = {{"\"", "\""}, {"'", "'"}, {"\u201C", "\u201D"}, {"\u2018", "\u2019"}};

typedef struct {
    const char *start, *end;
} span_t;

static size_t starts_with(span_t span, const char *text) {
    size_t length = strlen(text);
    return length <= (size_t)(span.end - span.start) && memcmp(span.start, text, length) == 0 ? length : 0;
}

static size_t ends_with(span_t span, const char *text) {
    size_t length = strlen(text);
    return length <= (size_t)(span.end - span.start) && memcmp(span.end - length, text, length) == 0 ? length
                                                                                                     : 0;
}

static span_t trimmed(span_t span) {
    for (size_t cut = 1; cut;) {
        cut = 0;
        for (size_t index = 0; index < COUNT_OF(blanks); index++) {
            size_t before = starts_with(span, blanks[index]);
            span.start += before;
            size_t after = ends_with(span, blanks[index]);
            span.end -= after;
            cut += before + after;
        }
    }
    return span;
}

/* Without the blanks and then the quotes around it. */
static const char *bare(const char *text, char copy[LONGEST_LINE + 1]) {
    span_t span = trimmed((span_t){text, text + strlen(text)});
    for (size_t index = 0; index < COUNT_OF(quotes); index++) {
        span_t inside = {span.start + starts_with(span, quotes[index][0]), span.end};
        inside.end -= ends_with(inside, quotes[index][1]);
        if (inside.start != span.start && inside.end != span.end) {
            span = inside;
            break;
        }
    }
    *copy = '\0';
    append(copy, LONGEST_LINE + 1, "%.*s", (int)(span.end - span.start), span.start);
    return copy;
}

/* inih takes an indented line for more of the one before, and splits a long one, so both are seen to here. */
static void take_character(void *context, uint32_t character) {
    config_t *config = context;
    bool after_return = config->length && config->text[config->length - 1] == '\r';
    if (after_return) {
        config->text[config->length - 1] = '\n';
        if (character == '\n')
            return;
    }
    if (config->length + 5 > sizeof config->text || character == 0)
        fail(STATUS_USAGE, "%s is not a config file: those are text, and under %d bytes", config->path,
             LARGEST_FILE);
    if (character == '\n' || character == '\r') {
        config->line++;
        config->line_length = 0;
        config->text[config->length++] = (char)character;
        return;
    }
    if (config->line_length && strchr("#;", config->text[config->length - config->line_length]))
        return;
    char *next = config->text + config->length;
    const char *line = next - config->line_length;
    if (character == ';' && trimmed((span_t){line, next}).end != next)
        *next++ = ' '; /* only a plain blank lets a comment start */
    next += encode_utf8(character, next);
    if (trimmed((span_t){line, next}).start == next)
        return;
    size_t added = (size_t)(next - config->text) - config->length;
    config->length += added;
    config->line_length += added;
    if (config->line_length > LONGEST_LINE)
        fail(STATUS_USAGE, "%s:%u: the line is too long; keep it to %d bytes", config->path, config->line + 1,
             LONGEST_LINE);
}

static option_t option_for_key(const config_t *config, const char *key) {
    char choices[512] = "";
    for (option_t option = 0; option < OPTION_COUNT; option++) {
        if (!option_specs[option].storable)
            continue;
        if (strcasecmp(key, option_specs[option].name) == 0)
            return option;
        append(choices, sizeof choices, " %s", option_specs[option].name);
    }
    fail(STATUS_USAGE, "%s: unknown key '%s'; choose from version%s", config->path, key, choices);
}

static int take_entry(void *context, const char *section, const char *key, const char *value) {
    config_t *config = context;
    char copies[3][LONGEST_LINE + 1];
    section = bare(section, copies[0]);
    key = bare(key, copies[1]);
    value = bare(value, copies[2]);
    if (strcasecmp(key, "version") == 0) {
        if (strtol(value, NULL, 10) != FORMAT_VERSION)
            fail(STATUS_USAGE,
                 "%s is in format version %s, and this dotcell reads version %d; upgrade dotcell",
                 config->path, value, FORMAT_VERSION);
        return 1;
    }
    option_t option = option_for_key(config, key);
    bool is_default = !*section || strcasecmp(section, "default") == 0;
    bool is_named = config->display && strcasecmp(section, config->display) == 0;
    char listed[64] = "";
    append(listed, sizeof listed, " [%s]", section);
    if (*section && !strstr(config->sections, listed))
        append(config->sections, sizeof config->sections, "%s", listed);
    config->found_display |= is_named;
    if (is_named || is_default) {
        char **stored = &config->values[!is_named][option];
        free(*stored);
        *stored = *value || option == OPTION_GOODBYE ? strdup(value) : NULL;
    }
    return 1;
}

static void read_file(config_t *config) {
    int fd = open(config->path, O_RDONLY | O_CLOEXEC);
    if (fd < 0 &&
        (errno == ENOENT || errno == ENOTDIR || (errno == EACCES && access(config->path, F_OK) < 0)))
        return;
    decoder_t decoder;
    (void)decoder_open(&decoder, NULL, take_character, config);
    int more = fd < 0 ? -1 : 1;
    while (more > 0)
        more = decoder_read(&decoder, fd);
    if (more < 0)
        fail(STATUS_IO, "cannot read %s: %s", config->path, strerror(errno));
    decoder_close(&decoder);
    close(fd);
    config->text[config->length] = '\0';
    int line = ini_parse_string(config->text, take_entry, config);
    if (line != 0)
        fail(STATUS_USAGE, "%s:%d: expected `key = value` or `[section]`", config->path, line);
}

static void read_all(const char *const paths[2], options_t *options) {
    static config_t files[2];
    const char *display = options->values[OPTION_DISPLAY];
    for (size_t file = 0; file < 2; file++) {
        files[file].path = paths[file];
        files[file].display = display;
        read_file(&files[file]);
    }
    if (display && !files[0].found_display && !files[1].found_display)
        fail(STATUS_USAGE, "no section [%s] in %s or %s; they have%s%s%s", display, paths[0], paths[1],
             files[0].sections, files[1].sections, *files[0].sections || *files[1].sections ? "" : " none");
    for (size_t rank = 0; rank < 4; rank++) {
        const config_t *config = &files[rank % 2];
        for (option_t option = 0; option < OPTION_COUNT; option++) {
            if (!options->values[option] && config->values[rank / 2][option]) {
                options->values[option] = config->values[rank / 2][option];
                options->sources[option] = config->path;
            }
        }
    }
}
#else
static void read_all(const char *const paths[2], options_t *options) {
    if (options->values[OPTION_DISPLAY] || access(paths[0], F_OK) == 0 || access(paths[1], F_OK) == 0)
        fail_without("reader for config files", "libinih-dev");
}
#endif

void read_config_files(options_t *options) {
    static char user_file[4096];
    const char *base = getenv("XDG_CONFIG_HOME");
    const char *home = getenv("HOME");
    if (base && *base)
        append(user_file, sizeof user_file, "%s/dotcell/config.ini", base);
    else
        append(user_file, sizeof user_file, "%s/.config/dotcell/config.ini", home ? home : "");
    read_all((const char *const[]){user_file, SYSTEM_FILE}, options);
}
