/* Spells operations as the levels of an expander's pins, a byte for each update. Inline, so that each kind of
 * expander is a loop of its own, and a firmware links only the one that it has. */
#ifndef DOTCELL_BUS_STROBES_H
#define DOTCELL_BUS_STROBES_H

#include "expander.h"
#include "transaction.h"

enum {
    BYTES_PER_STROBE = 2,
    BYTES_PER_WRITE = 2 * BYTES_PER_STROBE,
    BRIDGE_CELLS = 1 /* a jump costs as much as a cell, and two changes of RS */
};

typedef struct {
    transaction_t transaction;
    uint8_t rs, e, light, data[4]; /* masks */
    uint8_t padding;               /* idle bytes that must come before the next write */
    uint8_t usual_padding;
} strobes_t;

/* How many idle bytes must follow an operation for the next strobe to find the controller ready. */
static inline uint8_t dotcell_padding_for(const dotcell_t *lcd, uint16_t busy_us) {
    uint16_t byte_us = dotcell_byte_us(lcd);
    uint8_t bytes = 1;
    for (; busy_us > byte_us && bytes < UINT8_MAX - BYTES_PER_WRITE; busy_us = (uint16_t)(busy_us - byte_us))
        bytes++;
    return bytes > BYTES_PER_STROBE ? (uint8_t)(bytes - BYTES_PER_STROBE) : 0;
}

/* RS may change before the first write and again after it, and each time takes a byte of its own. */
static inline uint8_t dotcell_room_for_strobes(const transaction_t *transaction) {
    const strobes_t *strobes = (const strobes_t *)transaction;
    uint8_t left = dotcell_at_most_255((dotcell_transfer_size_t)(transaction->end - transaction->next));
    uint8_t first = (uint8_t)(BYTES_PER_WRITE + (strobes->padding ? strobes->padding : 1));
    if (left <= first)
        return left == first;
    left = (uint8_t)(left - first - 1);
    if (!strobes->usual_padding)
        return (uint8_t)(1 + left / BYTES_PER_WRITE);
    return (uint8_t)(1 + left / (uint8_t)(BYTES_PER_WRITE + strobes->usual_padding));
}

ALWAYS_INLINE uint8_t *dotcell_add_strobe(const strobes_t *strobes, uint8_t *next, uint8_t levels,
                                          uint8_t byte) {
    if (byte & 0x10)
        levels |= strobes->data[0];
    if (byte & 0x20)
        levels |= strobes->data[1];
    if (byte & 0x40)
        levels |= strobes->data[2];
    if (byte & 0x80)
        levels |= strobes->data[3];
    *next++ = levels | strobes->e;
    *next++ = levels;
    return next;
}

static inline void dotcell_add_write(dotcell_t *lcd, strobes_t *strobes, uint16_t op) {
    uint8_t *next = strobes->transaction.next;
    uint8_t control = (op & OP_DATA) ? strobes->light | strobes->rs : strobes->light;
    uint8_t padding = strobes->padding;
    if (!padding && ((lcd->bus.port.bytes.levels ^ control) & strobes->rs))
        padding = 1; /* RS has to settle before E rises */
    for (; padding; padding--)
        *next++ = control;
    lcd->bus.port.bytes.levels = control;
    next = dotcell_add_strobe(strobes, next, control, (uint8_t)op);
    if (!(op & OP_NIBBLE))
        next = dotcell_add_strobe(strobes, next, control, (uint8_t)(op << 4));
    strobes->transaction.next = next;
    strobes->padding = strobes->usual_padding;
}

static inline void dotcell_add_strobes(dotcell_t *lcd, transaction_t *transaction, uint16_t op,
                                       const dotcell_run_t *run) {
    strobes_t *strobes = (strobes_t *)transaction;
    if (op)
        dotcell_add_write(lcd, strobes, op);
    if ((op & OP_WAIT) == OP_WAIT_NIBBLE)
        strobes->padding = dotcell_padding_for(lcd, (uint16_t)(dotcell_op_ticks(lcd, op) * TICK_US));
    for (uint8_t index = 0; index < run->count; index++)
        dotcell_add_write(lcd, strobes, OP_DATA | run->data[index]);
}

/* All but the transaction. */
ALWAYS_INLINE void dotcell_open_strobes(const dotcell_t *lcd, strobes_t *strobes,
                                        const dotcell_backpack_t *map, uint8_t light) {
    strobes->rs = dotcell_quick_bit(map->rs);
    strobes->e = dotcell_quick_bit(map->e);
    strobes->light = light;
    for (uint8_t line = 0; line < 4; line++)
        strobes->data[line] = dotcell_quick_bit(map->data[line]);
    strobes->padding = 0;
    strobes->usual_padding = dotcell_padding_for(lcd, dotcell_execution_us(lcd));
}

#endif
