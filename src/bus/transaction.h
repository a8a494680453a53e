/* The loop that fills one transaction with operations, for the buses that differ only in how they spell them.
 */
#ifndef DOTCELL_BUS_TRANSACTION_H
#define DOTCELL_BUS_TRANSACTION_H

#include "transfer.h"

typedef struct {
    uint8_t *start, *next, *end;
    uint8_t bridge;
    uint8_t chores[2]; /* how many transfers of the bus's own PORT_CHECK and PORT_START ask for */
} transaction_t;

/* How many writes are sure to fit, which at the start is at least one. */
typedef uint8_t transaction_room_t(const transaction_t *transaction);
/* Spells an operation, which may be none, and the run after it. */
typedef void transaction_add_t(dotcell_t *lcd, transaction_t *transaction, uint16_t op,
                               const dotcell_run_t *run);

static inline uint8_t dotcell_at_most_255(dotcell_transfer_size_t count) {
    return count < UINT8_MAX ? (uint8_t)count : UINT8_MAX;
}

static inline uint16_t dotcell_pause_after(const dotcell_t *lcd, uint16_t op) {
    uint16_t lead = dotcell_lead_ticks(lcd);
    uint16_t busy = dotcell_op_ticks(lcd, op);
    return busy > lead ? (uint16_t)(busy - lead) : 0;
}

/* Returns whether there is anything to send. Inline, so that the two functions are called directly. */
ALWAYS_INLINE bool dotcell_fill(dotcell_t *lcd, dotcell_feed_t *feed, transaction_t *transaction,
                                transaction_room_t *room_left, transaction_add_t *add) {
    const uint8_t *empty = transaction->next;
    uint16_t last = 0;
    for (uint8_t room; (room = room_left(transaction)) != 0;) {
        uint16_t op = dotcell_pull(lcd, feed, room, transaction->bridge);
        add(lcd, transaction, (op & OP_WRITES) ? op : 0, &feed->run);
        if (feed->run.count)
            last = OP_DATA;
        else if (op & (OP_WRITES | OP_WAIT))
            last = op;
        if (op & OP_PORT)
            lcd->bus.port.bytes.chores = transaction->chores[op & PORT_START];
        if (!dotcell_screen_work(&lcd->screen) || lcd->bus.port.bytes.chores || dotcell_op_is_slow(op))
            break;
    }
    lcd->bus.pause_ticks = dotcell_pause_after(lcd, last);
    return transaction->next != empty;
}

ALWAYS_INLINE int dotcell_transact(dotcell_t *lcd, dotcell_feed_t *feed, transaction_t *transaction,
                                   transaction_room_t *room_left, transaction_add_t *add) {
    if (!dotcell_fill(lcd, feed, transaction, room_left, add))
        return BUS_SENT;
    return dotcell_transfer(lcd, transaction->start, (size_t)(transaction->next - transaction->start));
}

#endif
