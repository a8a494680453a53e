/* Lays the items out as markup: one to a row, or two on a wide display, on as many pages as that takes. */
#include "status.h"

#include <math.h>
#include <string.h>

#define DEFAULT_ITEMS "host|ip|time|load|memory|disk|temperature"
#define ITEM_NAMES DEFAULT_ITEMS "|uptime|cpu"
enum {
    TWO_COLUMNS_FROM = 36,
    GUTTER = 2,
    ICON_CELLS = 2,
    LABEL_CELLS = 4,
    VALUE_CELLS = 4,
    SHORTEST_BAR = 3
};

typedef struct {
    char markup[400];
    size_t cells;
} piece_t;

items_t read_items(const options_t *options) {
    const char *list = options->values[OPTION_ITEMS] ? options->values[OPTION_ITEMS] : DEFAULT_ITEMS;
    items_t items = {0};
    unsigned seen = 0;
    for (list += strspn(list, "|, "); *list || !items.count; list += strspn(list, "|, ")) {
        size_t length = strcspn(list, "|, ");
        int item = find_choice(ITEM_NAMES, list, length);
        if (item < 0 || (seen >> item & 1)) {
            reject(options, OPTION_ITEMS,
                   "list any of host,ip,time,load,memory,disk,temperature,uptime,cpu, each once");
            break;
        }
        seen |= 1U << item;
        items.items[items.count++] = (item_t)item;
        list += length;
    }
    return items;
}

/* The icon is left out sooner than any of the text. */
static piece_t labelled(const char *icon, const char *text, size_t width) {
    piece_t piece = {.cells = strlen(text)};
    if (piece.cells + ICON_CELLS <= width) {
        append(piece.markup, sizeof piece.markup, "{icon:%s} ", icon);
        piece.cells += ICON_CELLS;
    }
    for (; *text; text++)
        append(piece.markup, sizeof piece.markup, "%c%.*s", *text, *text == '{' || *text == '}', text);
    return piece;
}

static piece_t clock_for(const struct tm *time, size_t width) {
    char text[32] = "";
    if (width >= 19)
        (void)strftime(text, sizeof text, "%H:%M:%S  %e %b", time);
    else
        (void)strftime(text, sizeof text, width >= 8 ? "%H:%M:%S" : "%H:%M", time);
    return labelled("clock", text, width);
}

/* It gives days, hours and minutes from the first that is not zero, for as long as they fit. */
static piece_t uptime_for(double seconds, size_t width) {
    uint64_t minutes = (uint64_t)(seconds / 60);
    const unsigned amounts[] = {(unsigned)(minutes / 60 / 24), (unsigned)(minutes / 60 % 24),
                                (unsigned)(minutes % 60)};
    size_t first = amounts[0] ? 0 : amounts[1] ? 1 : 2;
    piece_t piece = {.markup = "Up"};
    for (size_t index = first; index < COUNT_OF(amounts); index++) {
        char part[16] = "";
        append(part, sizeof part, " %u%c", amounts[index], "dhm"[index]);
        if (index != first && strlen(piece.markup) + strlen(part) > width)
            break;
        append(piece.markup, sizeof piece.markup, "%s", part);
    }
    piece.cells = strlen(piece.markup);
    return piece;
}

static piece_t gauge(const char *label, const char *short_label, const char *value, double percent,
                     size_t width) {
    enum { TEXT_CELLS = LABEL_CELLS + 1 + VALUE_CELLS };
    piece_t piece = {.cells = larger(width, VALUE_CELLS + 2)};
    bool has_bar = width >= TEXT_CELLS + 1 + SHORTEST_BAR;
    if (width >= TEXT_CELLS)
        append(piece.markup, sizeof piece.markup, "%-*s", LABEL_CELLS, label);
    else
        append(piece.markup, sizeof piece.markup, "%s", short_label);
    size_t label_cells = width >= TEXT_CELLS ? LABEL_CELLS : *short_label == '{' ? 1 : strlen(short_label);
    piece.cells = larger(piece.cells, label_cells + VALUE_CELLS);
    append(piece.markup, sizeof piece.markup, "{right:%zu:%s}",
           has_bar ? VALUE_CELLS + 1 : piece.cells - label_cells, value);
    if (has_bar) {
        piece.cells = TEXT_CELLS + 1 + smaller(width - TEXT_CELLS - 1, 40);
        append(piece.markup, sizeof piece.markup, " {bar:%.1f:%zu}", percent, piece.cells - TEXT_CELLS - 1);
    }
    return piece;
}

static piece_t piece_for(const health_t *health, item_t item, size_t width) {
    char value[32] = "";
    switch (item) {
    case ITEM_HOST: return labelled("home", health->host, width);
    case ITEM_IP:
        return *health->ip ? labelled(health->is_wireless ? "wifi" : "plug", health->ip, width)
                           : labelled("cross", width < 10 ? "no net" : "no network", width);
    case ITEM_TIME: return clock_for(&health->time, width);
    case ITEM_LOAD:
        append(value, sizeof value, "%.*f",
               health->load < 9.995   ? 2
               : health->load < 99.95 ? 1
                                      : 0,
               health->load);
        return gauge("Load", "Ld", value, 100 * health->load / health->processors, width);
    case ITEM_MEMORY:
        append(value, sizeof value, "%.0f%%", health->memory_percent);
        return gauge("Mem", "Mem", value, health->memory_percent, width);
    case ITEM_DISK:
        append(value, sizeof value, "%.0f%%", ceil(health->disk_percent));
        return gauge("Disk", "Disk", value, health->disk_percent, width);
    case ITEM_UPTIME: return uptime_for(health->uptime_s, width);
    case ITEM_CPU:
        append(value, sizeof value, "%.0f%%", health->cpu_percent);
        return gauge("CPU", "CPU", value, health->cpu_percent, width);
    default:
        append(value, sizeof value, "%.0f°%s", health->celsius,
               health->celsius > -9.5 && health->celsius < 99.5 ? "C" : "");
        return gauge("Temp", "{icon:thermometer}", value, health->celsius, width);
    }
}

static void add_piece(piece_t *row, const piece_t *piece, size_t at) {
    size_t gap = row->cells ? larger(at, row->cells + GUTTER) - row->cells : 0;
    append(row->markup, sizeof row->markup, "%*s%s", (int)gap, "", piece->markup);
    row->cells += gap + piece->cells;
}

/* On one row the name and the address go together, and scroll. */
static size_t gather_rows(const health_t *health, const items_t *items, size_t cols, size_t rows,
                          piece_t lines[ITEM_COUNT]) {
    bool has_two_columns = cols >= TWO_COLUMNS_FROM && items->count > rows;
    size_t width = has_two_columns ? (cols - GUTTER) / 2 : cols;
    size_t count = 0;
    bool has_room = false;
    for (const item_t *item = items->items; item != items->items + items->count; item++) {
        if (!health->has[*item])
            continue;
        piece_t piece = piece_for(health, *item, width);
        count += !has_room;
        add_piece(&lines[count - 1], &piece, has_two_columns ? width + GUTTER : 0);
        has_room =
            !has_room && (has_two_columns || (rows == 1 && *item == ITEM_HOST &&
                                              item + 1 != items->items + items->count && item[1] == ITEM_IP));
    }
    return count;
}

/* The last page is filled up from the one before. */
status_page_t lay_out_status(const health_t *health, const items_t *items, size_t cols, size_t rows,
                             size_t page) {
    piece_t lines[ITEM_COUNT] = {0};
    size_t count = gather_rows(health, items, cols, rows, lines);
    status_page_t result = {.pages = larger(1, (count + rows - 1) / rows)};
    size_t first = smaller(page % result.pages * rows, count - smaller(count, rows));
    for (const piece_t *line = lines + first; line != lines + sooner(first + rows, count); line++) {
        append(result.markup, sizeof result.markup, "%s\r", line->markup);
        result.overflow = larger(result.overflow, line->cells - smaller(line->cells, cols));
    }
    if (!count)
        append(result.markup, sizeof result.markup, "n/a");
    return result;
}
