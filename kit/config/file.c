/* Parses one config file. Format version 1 is INI, whose keys are long options. Keys outside any section or
 * in [default] hold for every display, and any other section is a display for --display to name. */
#include "base/decoder.h"
#include "config.h"

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>
#include <wctype.h>

/* gcc's analyser loses track of values stored under a computed index, which config_free() frees. */
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wanalyzer-malloc-leak"
#endif

enum { FORMAT_VERSION = 1, LARGEST_FILE = 65536 };

/* Web pages and word processors put Unicode's blanks and curly quotes into what people paste. */
static const wchar_t blanks[] = L" \t\v\f\x1C\x1D\x1E\x1F\x85\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005"
                                L"\u2006\u2007\u2008\u2009\u200A\u2028\u2029\u202F\u205F\u3000";
static const wchar_t opening_quotes[] = L"\"'\u201C\u2018", closing_quotes[] = L"\"'\u201D\u2019";

typedef struct {
    config_file_t *file;
    const char *display;
    problem_t problem;
    decoder_t decoder;
    char **values;                   /* The section's values go here. It is NULL for another display's. */
    wchar_t line[LARGEST_FILE + 1];  /* The indent and the comment are left out of it. */
    char word[4 * LARGEST_FILE + 1]; /* bare() writes its result here. */
    size_t length, size;             /* These count the characters kept of the line, and of the whole file. */
    unsigned line_number;
    bool in_comment, after_return;
} parser_t;

/* Returns a part of the line as UTF-8, without the blanks and then the quotes around it. */
static const char *bare(parser_t *parser, const wchar_t *start, const wchar_t *end) {
    start += wcsspn(start, blanks);
    while (end > start && wcschr(blanks, end[-1]))
        end--;
    const wchar_t *quote = end - start >= 2 ? wcschr(opening_quotes, *start) : NULL;
    bool is_quoted = quote && end[-1] == closing_quotes[quote - opening_quotes];
    char *out = parser->word;
    for (const wchar_t *next = start + is_quoted; next < end - is_quoted; next++)
        out += encode_utf8((uint32_t)*next, out);
    *out = '\0';
    return parser->word;
}

static bool is_same_name(const char *one, const char *other) {
    locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    if (!unicode)
        return strcasecmp(one, other) == 0;
    bool is_same = true;
    while (is_same && *one && *other)
        is_same = towupper_l(towlower_l(next_utf8(&one), unicode), unicode) ==
                  towupper_l(towlower_l(next_utf8(&other), unicode), unicode);
    freelocale(unicode);
    return is_same && !*one && !*other;
}

static void take_section(parser_t *parser, const char *name) {
    config_file_t *file = parser->file;
    bool is_default = !*name || strcasecmp(name, "default") == 0;
    bool is_named = !is_default && parser->display && is_same_name(name, parser->display);
    parser->values = is_default ? file->defaults : is_named ? file->named : NULL;
    file->has_display |= is_named;
    char listed[64] = "";
    append(listed, sizeof listed, " [%s]", name);
    if (*name && !strstr(file->sections, listed))
        append(file->sections, sizeof file->sections, "%s", listed);
}

/* The version's error replaces any other, since a newer format may have other keys and other syntax. */
static void check_version(parser_t *parser, const char *version) {
    if (strtol(version, NULL, 10) == FORMAT_VERSION)
        return;
    parser->problem = (problem_t){0};
    complain(&parser->problem,
             "%s is in format version %.100s, and this dotcell reads version %d; upgrade dotcell",
             parser->file->path, version, FORMAT_VERSION);
}

static option_t option_for_key(parser_t *parser, const char *key) {
    char choices[512] = "";
    for (option_t option = 0; option < OPTION_COUNT; option++) {
        if (!(option_specs[option].uses & STORABLE))
            continue;
        if (strcasecmp(key, option_specs[option].name) == 0)
            return option;
        append(choices, sizeof choices, " %s", option_specs[option].name);
    }
    complain(&parser->problem, "%s: unknown key '%.100s'; choose from version%s", parser->file->path, key,
             choices);
    return OPTION_COUNT;
}

static void take_entry(parser_t *parser, const wchar_t *sign, const wchar_t *end) {
    const char *key = bare(parser, parser->line, sign);
    if (strcasecmp(key, "version") == 0) {
        check_version(parser, bare(parser, sign + 1, end));
        return;
    }
    option_t option = option_for_key(parser, key);
    if (option != OPTION_COUNT && parser->values) {
        free(parser->values[option]);
        parser->values[option] = strdup(bare(parser, sign + 1, end));
    }
}

static void end_line(parser_t *parser) {
    const wchar_t *line = parser->line;
    parser->line[parser->length] = L'\0';
    parser->line_number++;
    const wchar_t *sign = wcspbrk(line, *line == L'[' ? L"]" : L"=:");
    if (sign && *line == L'[') { /* A name may hold brackets of its own, as in [lcd[1]]. */
        bool is_nested = wmemchr(line + 1, L'[', (size_t)(sign - line));
        take_section(parser, bare(parser, line + 1, is_nested ? wcsrchr(line, L']') : sign));
    } else if (sign) {
        take_entry(parser, sign, line + parser->length);
    } else if (*line) {
        complain(&parser->problem, "%s:%u: expected `key = value` or `[section]`", parser->file->path,
                 parser->line_number);
    }
    parser->length = 0;
    parser->in_comment = false;
}

/* A comment starts with # or ; at the start of a line, or with ; after a blank. */
static void take_character(void *context, uint32_t character) {
    parser_t *parser = context;
    bool is_line_end = character == '\r' || character == '\n';
    bool is_second_of_pair = parser->after_return && character == '\n';
    bool is_indent = !parser->length && wcschr(blanks, (wchar_t)character);
    parser->after_return = character == '\r';
    parser->in_comment |= parser->length
                              ? character == ';' && wcschr(blanks, parser->line[parser->length - 1])
                              : character == ';' || character == '#';
    if (!character) /* Text has no zeros, so this file is refused as one that is too large is. */
        parser->size = LARGEST_FILE + 1;
    bool counts = is_line_end ? !is_second_of_pair : !is_indent && !parser->in_comment;
    if (!counts || ++parser->size > LARGEST_FILE)
        return;
    if (is_line_end)
        end_line(parser);
    else
        parser->line[parser->length++] = (wchar_t)character;
}

/* Returns 0, or the errno of a read that failed. */
static int parse(parser_t *parser, int fd) {
    /* A config file starts with an ASCII character, so a zero beside that is UTF-16 with no byte-order mark.
     */
    uint8_t start[2] = {0};
    bool is_utf16 = pread(fd, start, 2, 0) == 2 && (!start[0] || !start[1]);
    (void)decoder_open(&parser->decoder,
                       !is_utf16  ? NULL
                       : start[0] ? "UTF-16LE"
                                  : "UTF-16BE",
                       take_character, parser);
    int more = 1;
    while (more > 0 && parser->size <= LARGEST_FILE)
        more = decoder_read(&parser->decoder, fd);
    int error = more < 0 ? errno : 0;
    decoder_close(&parser->decoder);
    end_line(parser);
    return error;
}

void read_config_file(config_file_t *file, const char *display, problem_t *problem) {
    int fd = open(file->path, O_RDONLY | O_CLOEXEC);
    if (fd < 0 && (errno == ENOENT || errno == ENOTDIR || (errno == EACCES && access(file->path, F_OK) < 0)))
        return;
    parser_t *parser = fd < 0 ? NULL : calloc(1, sizeof *parser);
    int error = errno;
    if (parser) {
        parser->file = file;
        parser->display = display;
        parser->values = file->defaults;
        error = parse(parser, fd);
    }
    if (!parser || error) {
        problem->error_number = has_problem(problem) ? problem->error_number : error;
        complain_of_device(problem, "cannot read %s: %s", file->path, strerror(error));
    } else if (parser->size > LARGEST_FILE) {
        complain(problem, "%s is not a config file: those are text, and under %d bytes", file->path,
                 LARGEST_FILE);
    } else if (has_problem(&parser->problem)) {
        complain(problem, "%s", parser->problem.text);
    }
    free(parser);
    if (fd >= 0)
        close(fd);
}
