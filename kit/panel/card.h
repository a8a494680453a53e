/* A card is one screenful as a program gave it: small enough to keep many of, and to send to a service. */
#ifndef KIT_PANEL_CARD_H
#define KIT_PANEL_CARD_H

#include "layout/layout.h"
#include "settings/options.h"

enum { UNSET = -1, LONGEST_PUT = 2048, MOST_COLS = 80, FIRST_ROM_CODE = 0x10 };

/* Each may be UNSET. */
typedef struct {
    int backlight, contrast, cursor;
    int32_t color;
} looks_t;

#define NO_LOOKS ((looks_t){UNSET, UNSET, UNSET, UNSET})
#define USUAL_LOOKS \
    ((looks_t){.backlight = 100, .contrast = 50, .cursor = DOTCELL_CURSOR_OFF, .color = 0xFFFFFF})

/* A line of markup at a position, over the text and over the puts before it. */
typedef struct put {
    struct put *next;
    uint8_t col, row, width, height;
    bool has_codes; /* In place of markup it holds codes of the module's ROM, one for each cell. */
    char markup[];
} put_t;

typedef struct {
    char *text;        /* as page_text() gives it; may be NULL */
    bool from_the_end; /* if there is too much, its last rows show */
    style_t style;
    looks_t looks;
    put_t *puts, *last_put;
    int cursor_col, cursor_row; /* UNSET to follow the text */
} card_t;

#define EMPTY_CARD ((card_t){.looks = NO_LOOKS, .cursor_col = UNSET, .cursor_row = UNSET})

/* looks.c: each returns what the options name, or nothing of it if they have a problem. */
looks_t read_looks(const options_t *options);
style_t read_style(const options_t *options);
/* Those of `over` that are set, and else those of `under`. */
looks_t looks_over(looks_t over, looks_t under);

/* card.c. It takes `text` over, and drops the puts. */
void card_set_text(card_t *card, char *text);
/* Puts that this one hides are dropped, so a card stays small. It changes nothing if it complains. */
void card_put(card_t *card, unsigned col, unsigned row, const char *markup, problem_t *problem);
/* Does the same for codes of the module's ROM, which are from FIRST_ROM_CODE on. Returns false if memory ran
 * out. */
bool card_put_codes(card_t *card, unsigned col, unsigned row, const uint8_t *codes, size_t count);
/* Complains of the first fault in a page's markup. */
void check_markup(const page_t *page, problem_t *problem);

static inline void card_free(card_t *card) {
    card_set_text(card, NULL);
}

#endif
