#include "card.h"

#include <stdlib.h>
#include <string.h>

void card_set_text(card_t *card, char *text) {
    free(card->text);
    card->text = text;
    for (put_t *put; (put = card->puts) != NULL; free(put))
        card->puts = put->next;
}

/* Returns the row, which the caller frees, or NULL. */
static row_t *checked_row(const line_t *line, problem_t *problem) {
    row_t *row = malloc(sizeof *row);
    if (!row) {
        complain_of_device(problem, "out of memory");
        return NULL;
    }
    cells_from_line(line, true, NULL, row);
    if (!*row->problem)
        return row;
    complain(problem, "%s", row->problem);
    free(row);
    return NULL;
}

void check_markup(const page_t *page, problem_t *problem) {
    for (size_t index = 0; index < page->count; index++)
        free(checked_row(page_line(page, index), problem));
}

static bool is_hidden(const put_t *put) {
    bool covered[MOST_COLS] = {false};
    for (const put_t *over = put->next; over; over = over->next)
        if (over->row == put->row && over->height >= put->height)
            memset(covered + over->col, true, over->width);
    return !memchr(covered + put->col, false, put->width);
}

static void drop_hidden(card_t *card, uint8_t row) {
    for (put_t **link = &card->puts, *put = NULL; (put = *link) != NULL && put->next;) {
        if (put->row == row && is_hidden(put)) {
            *link = put->next;
            free(put);
        } else {
            link = &put->next;
        }
    }
}

static void add(card_t *card, put_t *put) {
    *(card->puts ? &card->last_put->next : &card->puts) = put;
    card->last_put = put;
    drop_hidden(card, put->row);
}

void card_put(card_t *card, unsigned col, unsigned row, const char *markup, problem_t *problem) {
    size_t size = strlen(markup) + 1;
    if (col >= MOST_COLS || row >= PAGE_LINES)
        return;
    if (size > LONGEST_PUT) {
        complain(problem, "that is too long for one row; keep it under %d bytes", LONGEST_PUT);
        return;
    }
    line_t line;
    line_set(&line, markup);
    row_t *cells = checked_row(&line, problem);
    put_t *put = cells ? malloc(sizeof *put + size) : NULL;
    if (put) {
        uint8_t width = (uint8_t)smaller(cells->count, MOST_COLS - col);
        *put = (put_t){.col = (uint8_t)col,
                       .row = (uint8_t)row,
                       .width = width,
                       .height = height_of(cells->cells, width, 2)};
        for (size_t index = 0; index < size; index++) /* a line end would split it on its way to a service */
            put->markup[index] =
                (char)(markup[index] == '\n' || markup[index] == '\r' ? '\x7F' : markup[index]);
        add(card, put);
    } else {
        complain_of_device(problem, "out of memory");
    }
    free(cells);
}

bool card_put_codes(card_t *card, unsigned col, unsigned row, const uint8_t *codes, size_t count) {
    if (col >= MOST_COLS || row >= PAGE_LINES)
        return true;
    size_t width = smaller(count, MOST_COLS - col);
    put_t *put = malloc(sizeof *put + width);
    if (!put)
        return false;
    *put = (put_t){
        .col = (uint8_t)col, .row = (uint8_t)row, .width = (uint8_t)width, .height = 1, .has_codes = true};
    memcpy(put->markup, codes, width);
    add(card, put);
    return true;
}
