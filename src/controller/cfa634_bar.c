/* Sends a bar as the CFA634's one command instead of two glyphs and a run of cells.
 *
 * The datasheet does not say what the command puts in which of its two slots, so while a pair is marked as a
 * bar's, nothing else writes those slots or their cells. If the cells stop looking like one bar, the pair
 * becomes ordinary again. */
#include "cfa634.h"

enum { SOLID = 0xFF };

typedef struct {
    uint8_t first, end; /* cells */
    uint8_t dots;
} bar_t;

static bool in_pair(uint8_t code, uint8_t slot) {
    return (code & ~1) == slot;
}

/* Whole cells, then perhaps a part of one, then the blanks where the bar used to be longer. */
static bar_t measure(const dotcell_t *lcd, uint8_t slot) {
    bar_t bar = {0, 0, 0};
    while (bar.first < MAX_CELLS && !in_pair(lcd->cells[bar.first], slot))
        bar.first++;
    uint8_t row_end = bar.first < MAX_CELLS ? (uint8_t)((bar.first / CFA_COLS + 1) * CFA_COLS) : MAX_CELLS;
    for (bar.end = bar.first; bar.end < row_end && lcd->cells[bar.end] == slot; bar.end++)
        bar.dots += CFA_CELL_WIDTH;
    if (bar.end < row_end && lcd->cells[bar.end] == slot + 1) {
        for (uint8_t dots = lcd->glyphs->rows[slot + 1][0]; dots; dots >>= 1)
            bar.dots += dots & 1;
        bar.end++;
    }
    while (bar.end < row_end && lcd->cells[bar.end] == ' ' && in_pair(lcd->shown[bar.end], slot))
        bar.end++;
    return bar;
}

static uint8_t send_pair(dotcell_t *lcd, uint8_t slot, uint8_t *out) {
    dotcell_glyphs_t *glyphs = lcd->glyphs;
    uint8_t pair = dotcell_pair_of(slot);
    bar_t bar = measure(lcd, slot);
    bool due = glyphs->unsent & pair;
    bool alone = true;
    for (uint8_t cell = 0; cell < MAX_CELLS; cell++) {
        if (cell >= bar.first && cell < bar.end)
            due |= lcd->cells[cell] != lcd->shown[cell];
        else
            alone &= !in_pair(lcd->cells[cell], slot) && !in_pair(lcd->shown[cell], slot);
    }
    if (!alone || !bar.dots) {
        dotcell_end_native_bar(lcd, slot);
        return 0;
    }
    if (!due)
        return 0;
    for (uint8_t cell = bar.first; cell < bar.end; cell++) {
        lcd->shown[cell] = lcd->cells[cell];
        *dotcell_changed_bits(lcd, cell) &= (uint8_t)~dotcell_bit(cell);
    }
    glyphs->unsent &= (uint8_t)~pair;
    glyphs->replaced &= (uint8_t)~pair;
    lcd->address = NO_ADDRESS;
    return CFA_COMMAND(out, CFA_BAR, slot / 2, SOLID, bar.first % CFA_COLS, (uint8_t)(bar.end - 1) % CFA_COLS,
                       bar.dots, bar.first / CFA_COLS);
}

uint8_t dotcell_cfa634_next_bar(dotcell_t *lcd, uint8_t *out) {
    if (!lcd->glyphs || lcd->setup_step != SETUP_DONE)
        return 0;
    uint8_t length = 0;
    for (uint8_t slot = 0; slot < GLYPH_SLOTS && !length; slot += 2)
        if (lcd->glyphs->bars & dotcell_bit(slot))
            length = send_pair(lcd, slot, out);
    return length;
}
