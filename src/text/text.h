/* From UTF-8 to the code of a cell: what printing and the widgets share. */
#ifndef DOTCELL_TEXT_TEXT_H
#define DOTCELL_TEXT_TEXT_H

#include "../core/core.h"
#include "tables.h"

#define END_OF_TEXT 0U
#define BAD_CHARACTER 0xFFFDU
#define FULL_BLOCK 0x2588U
enum { NO_CODE = -1 };

/* reader.c: gives one character for each cell, or '\n' or '\r'. */
typedef struct {
    const char *next, *end;
    uint32_t state; /* carries a split character over to the next text */
    uint16_t voiced_mark;
} reader_t;

reader_t dotcell_reader(const char *text);
uint16_t dotcell_read(reader_t *reader);
size_t dotcell_cells_in_line(reader_t reader, size_t limit);

/* characters.c */
int dotcell_rom_code(const dotcell_t *lcd, uint16_t character);
int dotcell_look_alike_code(const dotcell_t *lcd, uint16_t character);
/* Returns whether the character had to be shown as something else. */
bool dotcell_put_character(dotcell_t *lcd, uint16_t character);

/* slots.c */
int dotcell_slot_for(dotcell_t *lcd, const uint8_t rows[GLYPH_ROWS]);
void dotcell_put_picture(dotcell_t *lcd, const uint8_t rows[GLYPH_ROWS], uint8_t fallback);
void dotcell_vacate(dotcell_t *lcd, size_t cells);

static inline uint8_t dotcell_cell_width(const dotcell_t *lcd) {
    return dotcell_controller(lcd) == DOTCELL_CFA634 ? 6 : 5;
}

#endif
