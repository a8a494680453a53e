/* Finds the best that a module can show for a character. */
#include "text.h"

typedef struct {
    uint16_t from, to;
} pair_t;

#include "generated/substitutes.inc.h"

int dotcell_rom_code(const dotcell_t *lcd, uint16_t character) {
    const dotcell_rom_t *rom = FLASH_POINTER(lcd->module->rom);
    if (!rom)
        rom = &dotcell_rom_a00;
    const struct dotcell_rom_run *run = FLASH_POINTER(rom->runs);
    for (uint8_t left = FLASH_BYTE(rom->count); left; left--, run++) {
        uint16_t offset = (uint16_t)(character - FLASH_WORD(run->first));
        if (offset < FLASH_BYTE(run->length))
            return FLASH_BYTE(run->code) + (uint8_t)offset;
    }
    return NO_CODE;
}

static uint16_t partner(const pair_t *pair, uint8_t count, uint16_t character) {
    for (; count; count--, pair++)
        if (FLASH_WORD(pair->from) == character)
            return FLASH_WORD(pair->to);
    return 0;
}

static uint16_t look_alike_of(uint16_t character) {
    return partner(look_alikes, COUNT_OF(look_alikes), character);
}

int dotcell_look_alike_code(const dotcell_t *lcd, uint16_t character) {
    int code = NO_CODE;
    /* Two steps, as from the kana's semi-voiced mark over the degree sign to a raised zero. */
    for (uint8_t step = 0; step <= 2 && character && code == NO_CODE; step++) {
        code = dotcell_rom_code(lcd, character);
        if (code == NO_CODE)
            character = look_alike_of(character);
    }
    return code;
}

static uint16_t stand_in_for(uint16_t character) {
    const uint8_t *plain = dense_stand_ins;
    for (const pair_t *block = dense_blocks; block != dense_blocks + COUNT_OF(dense_blocks); block++) {
        uint16_t first = FLASH_WORD(block->from);
        uint16_t last = FLASH_WORD(block->to);
        if (character >= first && character <= last)
            return FLASH_BYTE(plain[character - first]);
        plain += last - first + 1;
    }
    return partner(stand_ins, COUNT_OF(stand_ins), character);
}

static int font_code(dotcell_t *lcd, uint16_t character) {
    uint8_t rows[FONT_ROWS];
    if (!lcd->glyphs || !(dotcell_font_rows(lcd->glyphs->fonts, character, rows) ||
                          dotcell_font_rows(lcd->glyphs->fonts, look_alike_of(character), rows)))
        return NO_CODE;
    return dotcell_slot_for(lcd, rows);
}

bool dotcell_put_character(dotcell_t *lcd, uint16_t character) {
    dotcell_wrap_cursor(lcd);
    if (!dotcell_cursor_inside(lcd))
        return false;
    int code = dotcell_look_alike_code(lcd, character);
    if (code == NO_CODE)
        code = font_code(lcd, character);
    bool substituted = code == NO_CODE;
    if (code == NO_CODE)
        code = dotcell_rom_code(lcd, stand_in_for(character));
    if (code == NO_CODE)
        code = dotcell_rom_code(lcd, stand_in_for(look_alike_of(character)));
    dotcell_put(lcd, code == NO_CODE ? '?' : (uint8_t)code);
    return substituted;
}
