/* Turns a line into cells: its text, and with --markup the widgets written in braces. */
#include "layout.h"
#include "widget/widget.h"

#include <stdlib.h>
#include <string.h>

enum { TAB_STOP = 8, LONGEST_TAG = 200, WIDEST = 40, TALLEST = 4, ADVICE_SIZE = 400 };
enum { BAR, VBAR, SPARK, BIG, BIG2, BIG4, ICON, GLYPH, LEFT, CENTER, RIGHT };
#define TAGS "bar|vbar|spark|big|big2|big4|icon|glyph|left|center|right"

static void add(row_t *row, cell_t cell) {
    if (row->count < LINE_LIMIT)
        row->cells[row->count++] = cell;
}

static void pad(row_t *row, size_t count, cell_kind_t kind) {
    for (; count; count--)
        add(row, (cell_t){.kind = kind, .character = ' ', .original = ' '});
}

static void add_widget(row_t *row, cell_t cell) {
    add(row, cell);
    pad(row, cell.width - 1U, CELL_COVERED);
}

static void add_text(row_t *row, const uint32_t *characters, size_t length) {
    reader_t reader = {0};
    for (size_t index = 0; index < length; index++) {
        char utf8[4];
        if (characters[index] == '\t')
            pad(row, TAB_STOP - 1 - row->count % TAB_STOP, CELL_TEXT);
        reader.next = utf8;
        reader.end = utf8 + encode_utf8(characters[index], utf8);
        for (uint16_t character; (character = dotcell_read(&reader)) != END_OF_TEXT;)
            add(row, (cell_t){.kind = CELL_TEXT, .character = character, .original = characters[index]});
    }
}

/* Each of these reads on from *text, and past the separator after its number. */
static bool read_percent(const char **text, char separator, uint16_t *permille) {
    char *end = NULL;
    double value = strtod(*text, &end);
    if (end == *text || value != value)
        return false;
    *permille = (uint16_t)(value < 0 ? 0 : value > 100 ? 1000 : value * 10 + 0.5);
    end += *end == '%';
    *text = end + (*end == separator && end[1]);
    return *end == separator || !*end;
}

static bool read_size(const char **text, long most, uint8_t *size) {
    char *end = NULL;
    long value = strtol(*text, &end, 10);
    *size = (uint8_t)value;
    *text = end + (*end == ':');
    return value >= 1 && value <= most && (*end == ':' || !*end);
}

static const char *add_bar(row_t *row, int tag, const char *text) {
    cell_t cell = {.kind = tag == BAR ? CELL_BAR : CELL_COLUMN, .width = 1, .height = 1};
    if (!read_percent(&text, ':', &cell.permille) ||
        ((tag == BAR || *text) &&
         !read_size(&text, tag == BAR ? WIDEST : TALLEST, tag == BAR ? &cell.width : &cell.height)) ||
        *text)
        return tag == BAR ? "write {bar:PERCENT:CELLS}, with 1 to 40 cells"
                          : "write {vbar:PERCENT:ROWS}, with 1 to 4 rows";
    add_widget(row, cell);
    return NULL;
}

static const char *add_sparkline(row_t *row, const char *text) {
    do {
        cell_t cell = {.kind = CELL_COLUMN, .width = 1, .height = 1};
        if (!read_percent(&text, ',', &cell.permille))
            return "write {spark:PERCENT,PERCENT,...}";
        add_widget(row, cell);
    } while (*text);
    return NULL;
}

static const char *add_big(row_t *row, int tag, const char *text) {
    cell_t cell = {.kind = CELL_BIG, .height = tag == BIG ? 0 : tag == BIG2 ? 2 : 4};
    size_t width = dotcell_big_width(text);
    if (!width || strlen(text) >= sizeof cell.text)
        return "big text is 1 to 15 digits, spaces, colons, points and minus signs";
    cell.width = (uint8_t)width;
    append(cell.text, sizeof cell.text, "%s", text);
    add_widget(row, cell);
    return NULL;
}

static const char *add_icon(row_t *row, const char *name, char choices[ADVICE_SIZE]) {
    cell_t cell = {.kind = CELL_ICON, .width = 1, .height = 1};
    *choices = '\0';
    for (uint8_t index = 0; dotcell_icon_name(index); index++) {
        append(choices, ADVICE_SIZE, "%s %s", index ? "" : "the icons are", dotcell_icon_name(index));
        if (strcmp(name, dotcell_icon_name(index)) == 0) {
            append(cell.text, sizeof cell.text, "%s", name);
            add_widget(row, cell);
            return NULL;
        }
    }
    return choices;
}

static const char *add_glyph(row_t *row, const char *digits) {
    cell_t cell = {.kind = CELL_GLYPH, .width = 1, .height = 1};
    bool is_valid =
        strlen(digits) == (size_t)2 * GLYPH_ROWS && !digits[strspn(digits, "0123456789abcdefABCDEF")];
    for (size_t line = 0; is_valid && line < GLYPH_ROWS; line++) {
        uint8_t dots = hex_byte(digits + 2 * line);
        is_valid = dots < 1 << FONT_COLUMNS;
        cell.text[line] = (char)dots;
    }
    if (!is_valid)
        return "write {glyph:000a1f1f0e040000}: eight rows from the top, each 00 to 1f";
    add_widget(row, cell);
    return NULL;
}

static const char *add_field(row_t *row, int tag, const char *text, const uint32_t *end) {
    uint8_t width = 0;
    if (!read_size(&text, WIDEST, &width))
        return "write {left:CELLS:TEXT}, or center or right, with 1 to 40 cells";
    size_t start = row->count;
    add_text(row, end - strlen(text), strlen(text));
    size_t used = smaller(row->count - start, width);
    size_t before = tag == LEFT ? 0 : tag == CENTER ? (width - used) / 2 : width - used;
    row->count = start + used;
    pad(row, width - used, CELL_TEXT);
    if (row->count == start + width && before) {
        cell_t blank = row->cells[row->count - 1];
        memmove(&row->cells[start + before], &row->cells[start], used * sizeof blank);
        while (before--)
            row->cells[start + before] = blank;
    }
    return NULL;
}

/* `tag` is what stands between the braces, one byte for each character, and `end` is where those end. */
static const char *add_tag(row_t *row, const char *tag, const uint32_t *end, char advice[ADVICE_SIZE]) {
    size_t name_length = strcspn(tag, ":");
    const char *text = tag + name_length + (tag[name_length] == ':');
    int found = find_choice(TAGS, tag, name_length);
    if (found < 0)
        return "the widgets are " TAGS ", and {{ is a plain brace";
    if (found <= VBAR)
        return add_bar(row, found, text);
    if (found == SPARK)
        return add_sparkline(row, text);
    if (found <= BIG4)
        return add_big(row, found, text);
    if (found == GLYPH)
        return add_glyph(row, text);
    return found == ICON ? add_icon(row, text, advice) : add_field(row, found, text, end);
}

/* Returns how many characters the widget took, or 0 if there is none here. */
static size_t read_widget(row_t *row, const uint32_t *characters, size_t length) {
    char tag[LONGEST_TAG + 1] = "";
    char advice[ADVICE_SIZE];
    size_t close = 1;
    for (; close < length && close <= LONGEST_TAG && characters[close] != '}'; close++)
        tag[close - 1] = (char)(characters[close] < 0x80 ? characters[close] : '?');
    size_t before = row->count;
    bool closed = close < length && characters[close] == '}';
    const char *problem = closed ? add_tag(row, tag, characters + close, advice)
                                 : "close it with }, or write {{ for a plain brace";
    if (!problem)
        return close + 1;
    row->count = before;
    if (!*row->problem)
        append(row->problem, sizeof row->problem, "bad markup {%.40s%s; %s", tag, closed ? "}" : "", problem);
    return 0;
}

void cells_from_line(const line_t *line, bool markup, simplify_t *simplify, row_t *row) {
    uint32_t characters[LINE_LIMIT];
    memcpy(characters, line->characters, line->length * sizeof characters[0]);
    size_t length = simplify ? simplify(characters, line->length) : line->length;
    size_t plain = 0; /* where the text not yet added starts */
    row->count = 0;
    *row->problem = '\0';
    for (size_t index = 0; markup && index < length; index++) {
        uint32_t brace = characters[index];
        if (brace != '{' && brace != '}')
            continue;
        add_text(row, characters + plain, index - plain);
        plain = index;
        if (index + 1 < length && characters[index + 1] == brace) {
            plain = ++index;
        } else if (brace == '{') {
            plain += read_widget(row, characters + index, length - index);
            index = plain > index ? plain - 1 : index;
        }
    }
    add_text(row, characters + plain, length - plain);
}
