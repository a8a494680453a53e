/* Turns the plan into HD44780 instructions. */
#include "hd44780.h"

#define POWER_ON_US 40100U
enum {
    RESET_US = 4200,
    NIBBLE_US = 150,     /* over the reset's 100 us, and enough for parts far below 190 kHz */
    HOME_EXECUTIONS = 48 /* the datasheets give 36 to 41; some parts in the field are slower */
};

enum { MODE_AFTER_JUMP = MODE_UNKNOWN - 1 };

#define NIBBLE(value) (OP_NIBBLE | ((value) << 4))
#define FUNCTION_SET (OP_INSTRUCTION | HD_FUNCTION)

static const uint16_t setup[] DOTCELL_FLASH = {
    /* Only when the module may just have been powered. The leading 3, 8 make the reset's three 3s arrive in
     * 8-bit mode: as a pair they would put a running display into one-line mode. */
    OP_PORT | PORT_IDLE_LEVELS | OP_WAIT_POWER, OP_PORT | PORT_KEEP_POINTER, OP_PORT | PORT_OUTPUTS,
    NIBBLE(3) | OP_WAIT_RESET, NIBBLE(8), NIBBLE(3) | OP_WAIT_RESET, NIBBLE(3), NIBBLE(3),
    /* Always. In step, 8 3 8 2 is two harmless addresses. Out of step, 3 8 selects 8-bit mode, and from there
     * the 2 selects 4-bit mode in step. */
    OP_PORT | PORT_KEEP_POINTER, OP_PORT | PORT_OUTPUTS, NIBBLE(8), NIBBLE(3), NIBBLE(8), NIBBLE(2),
    FUNCTION_SET, OP_INSTRUCTION | HD_ENTRY_MODE | HD_ENTRY_INCREMENT,
    OP_INSTRUCTION | HD_HOME | OP_WAIT_HOME, /* the only way to undo a display shift without clearing */
};
enum { FIRST_WARM_STEP = 8, FIRST_SYNC_STEP = 10 };

void dotcell_choose_function(dotcell_t *lcd, bool tall, bool linear) {
    uint8_t function = HD_FUNCTION | (lcd->function & HD_FUNCTION_8_BIT);
    if (tall)
        function |= FUNCTION_TALL;
    else if (lcd->rows > 1 || (lcd->cols == 16 && !linear))
        function |= HD_FUNCTION_2_LINES;
    lcd->function = function;
}

int dotcell_hd44780_attach(dotcell_t *lcd, const dotcell_config_t *config) {
    dotcell_choose_function(lcd, config->tall, config->linear);
    return config->tall && lcd->rows > 1 ? DOTCELL_ERROR_CONFIG : DOTCELL_OK;
}

uint16_t dotcell_op_us(const dotcell_t *lcd, uint16_t op) {
    uint8_t execution_us = FLASH_BYTE(lcd->module->execution_us);
    switch (op & OP_WAIT) {
    case OP_WAIT_HOME: return (uint16_t)(execution_us * HOME_EXECUTIONS);
    case OP_WAIT_RESET: return RESET_US;
    case OP_WAIT_POWER: return POWER_ON_US;
    default: return (op & OP_NIBBLE) ? NIBBLE_US : execution_us;
    }
}

/* A single row in two-line mode is two halves. */
static uint8_t piece_width(const dotcell_t *lcd) {
    return lcd->rows == 1 && (lcd->function & HD_FUNCTION_2_LINES) ? lcd->cols >> 1 : lcd->cols;
}

/* Rows 3 and 4 continue rows 1 and 2. */
static uint8_t address_of(const dotcell_t *lcd, uint8_t cell) {
    uint8_t width = piece_width(lcd);
    uint8_t base = HD_SET_DDRAM;
    while (cell >= width) {
        cell = (uint8_t)(cell - width);
        base ^= HD_SECOND_LINE;
        if (!(base & HD_SECOND_LINE))
            base = (uint8_t)(base + width);
    }
    return (uint8_t)(base + cell);
}

uint8_t dotcell_run_end(const dotcell_t *lcd, uint16_t op) {
    if (!(op & OP_DATA) || lcd->forced || lcd->scan >= PHASE_GLYPHS || lcd->setup_step != SETUP_DONE)
        return 0;
    uint8_t end = 0;
    while (end < lcd->scan)
        end = (uint8_t)(end + piece_width(lcd));
    return lcd->scan && lcd->address == address_of(lcd, lcd->scan) ? end : 0;
}

static uint16_t jump_to(dotcell_t *lcd, uint8_t address) {
    lcd->address = address;
    return OP_INSTRUCTION | address;
}

/* A hidden cursor is put in its place only when the mode changes, which saves a write in most frames. */
static uint16_t next_mode(dotcell_t *lcd) {
    uint8_t mode = dotcell_visible_mode(lcd);
    uint8_t sent_mode = lcd->sent_mode;
    if ((mode != sent_mode || (mode & MODE_CURSOR)) && dotcell_cursor_inside(lcd)) {
        uint8_t address = address_of(lcd, dotcell_cursor_cell(lcd));
        if (address != lcd->address && sent_mode != MODE_AFTER_JUMP) {
            /* One jump in each cycle, or a cursor that keeps moving would keep the cells waiting. */
            if (mode == sent_mode)
                lcd->scan++;
            else
                lcd->sent_mode = MODE_AFTER_JUMP;
            return jump_to(lcd, address);
        }
    }
    lcd->scan++;
    lcd->sent_mode = mode;
    return mode != sent_mode ? OP_INSTRUCTION | HD_DISPLAY_CONTROL | mode : OP_AGAIN;
}

uint16_t dotcell_next_update(dotcell_t *lcd, uint8_t bridge) {
    int byte = dotcell_plan(lcd);
    if (byte == PLAN_MODES)
        return next_mode(lcd);
    if (byte < 0)
        return byte == PLAN_AGAIN ? OP_AGAIN : 0;

    uint8_t cell = lcd->scan;
    uint8_t address = cell == PHASE_GLYPHS ? HD_SET_CGRAM | lcd->glyphs->next_row : address_of(lcd, cell);
    uint8_t gap = (uint8_t)(address - lcd->address);
    if (!gap) {
        /* The end of CGRAM is not the start of DDRAM, though their instructions are neighbours. */
        lcd->address = address == HD_SET_DDRAM - 1 ? NO_ADDRESS : (uint8_t)(address + 1);
        dotcell_sent(lcd, (uint8_t)byte);
        return OP_DATA | (uint8_t)byte;
    }
    if (gap > bridge || gap > cell || lcd->forced || address_of(lcd, (uint8_t)(cell - gap)) != lcd->address ||
        !dotcell_back_up(lcd, gap))
        return jump_to(lcd, address);
    return OP_AGAIN;
}

void dotcell_end_setup(dotcell_t *lcd) {
    lcd->setup_step = SETUP_DONE;
    lcd->address = HD_SET_DDRAM;
    lcd->sent_mode = MODE_UNKNOWN;
    lcd->flags &= (uint8_t)~FLAG_COLD;
}

static uint16_t next_setup(dotcell_t *lcd) {
    uint8_t step = lcd->setup_step;
    if (step < FIRST_WARM_STEP && !(lcd->flags & FLAG_COLD))
        step = FIRST_WARM_STEP;
    uint16_t op = FLASH_WORD(setup[step]);
    /* On eight wires each strobe is a whole instruction, and one address first is enough to get in step. */
    if (op == FUNCTION_SET ||
        ((op & OP_NIBBLE) && (lcd->function & HD_FUNCTION_8_BIT) && step != FIRST_SYNC_STEP))
        op = (op & 0xFF00) | lcd->function;
    lcd->setup_step = ++step;
    if (step == COUNT_OF(setup))
        dotcell_end_setup(lcd);
    return op;
}

uint16_t dotcell_hd44780_step(dotcell_t *lcd, uint8_t bridge) {
    return lcd->setup_step == SETUP_DONE ? dotcell_next_update(lcd, bridge) : next_setup(lcd);
}

uint16_t dotcell_hd44780_peek(dotcell_t *lcd, uint8_t bridge) {
    uint16_t op = lcd->op ? lcd->op : OP_AGAIN;
    while (op == OP_AGAIN)
        op = dotcell_hd44780_step(lcd, bridge);
    return lcd->op = op;
}
