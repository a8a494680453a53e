/* The glyph slots that text and widgets share. A slot is in use for as long as a drawn cell names it, so
 * there are no counts to keep. Its tenant is the character that it holds, or NO_TENANT for a widget's
 * picture. */
#ifndef DOTCELL_TEXT_SLOTS_H
#define DOTCELL_TEXT_SLOTS_H

#include "../screen/glyphs.h"
#include "text.h"

enum { NO_TENANT = 0 };

/* ---- slots.c ---- */

/* Lets them have those of the first `count` that are empty; 0 is the module's own count. */
void dotcell_share_slots(dotcell_t *lcd, uint8_t count);
/* Those that no cell will name. */
uint8_t dotcell_free_slots(const dotcell_t *lcd);
/* These give a slot, or NO_CODE. */
int dotcell_find_picture(dotcell_t *lcd, const uint8_t rows[GLYPH_ROWS], uint16_t tenant);
int dotcell_choose_slot(dotcell_t *lcd, uint16_t tenant);
void dotcell_fill_slot(dotcell_t *lcd, uint8_t slot, const uint8_t rows[GLYPH_ROWS], uint16_t tenant);
/* Moves a slot's picture and cells to another. */
void dotcell_move_slot(dotcell_t *lcd, uint8_t slot, uint8_t to);
/* Gives a slot's cells another code. Returns how many they are. */
uint8_t dotcell_relabel(dotcell_t *lcd, uint8_t slot, uint8_t code);
/* With NULL, or with no slot to be had, it puts the fallback. It stays on its row, whether or not text wraps.
 */
void dotcell_put_picture(dotcell_t *lcd, const uint8_t rows[GLYPH_ROWS], uint8_t fallback);

/* ---- tenants.c ---- */

/* A slot for a character, if need be that of one which needs it less. */
int dotcell_house(dotcell_t *lcd, uint16_t character, const uint8_t rows[GLYPH_ROWS], shortfall_t *shortfall);

#endif
