/* External and pin-change interrupts. In simavr's own a 1 does not clear a flag, a flag that is set does not
 * interrupt when it is enabled, and a pin that is already low does not interrupt at all. */
#include "board.h"

#include <string.h>

enum { LOW_LEVEL, ANY_EDGE, FALLING, RISING, POLL_CYCLES = 8 };

static unsigned sense_of(const board_t *board, size_t index) {
    avr_regbit_t *bits = board->external->eint[index].isc;
    return bits[1].reg ? avr_regbit_get_array(board->avr, bits, 2)
                       : FALLING + avr_regbit_get(board->avr, bits[0]);
}

static avr_irq_t *pin_of(const board_t *board, size_t index) {
    const avr_extint_t *external = board->external;
    return external && external->eint[index].port_ioctl
               ? avr_io_getirq(board->avr, external->eint[index].port_ioctl, external->eint[index].port_pin)
               : NULL;
}

/* A level interrupts for as long as it lasts, and leaves no flag. */
static avr_cycle_count_t poll_levels(avr_t *avr, avr_cycle_count_t when, void *context) {
    const board_t *board = context;
    bool any = false;
    for (size_t index = 0; board->external && index < EXTINT_COUNT; index++) {
        avr_int_vector_t *vector = &board->external->eint[index].vector;
        if (!vector->vector || sense_of(board, index) != LOW_LEVEL)
            continue;
        const avr_irq_t *pin = pin_of(board, index);
        bool is_active = pin && !pin->value && avr_regbit_get(avr, vector->enable);
        if (is_active)
            (void)avr_raise_interrupt(avr, vector);
        else
            avr_clear_interrupt(avr, vector);
        avr_regbit_clear(avr, vector->raised);
        any |= is_active;
    }
    return any ? when + POLL_CYCLES : 0;
}

static void on_pin(avr_irq_t *pin, uint32_t value, void *context) {
    board_t *board = context;
    for (size_t index = 0; index < EXTINT_COUNT; index++) {
        avr_int_vector_t *vector = &board->external->eint[index].vector;
        if (!vector->vector || (pin->value & 1) == (value & 1) || pin_of(board, index) != pin)
            continue;
        unsigned sense = sense_of(board, index);
        if (sense == ANY_EDGE || sense == ((value & 1) ? RISING : FALLING))
            (void)avr_raise_interrupt(board->avr, vector);
        else if (sense == LOW_LEVEL && avr_regbit_get(board->avr, vector->enable))
            avr_cycle_timer_register(board->avr, 1, poll_levels, board);
    }
}

/* Those of the pins. Returns how many. */
static size_t list_vectors(const board_t *board, avr_int_vector_t *vectors[2 * EXTINT_COUNT]) {
    size_t count = 0;
    for (size_t index = 0; board->external && index < EXTINT_COUNT; index++)
        if (board->external->eint[index].vector.vector)
            vectors[count++] = &board->external->eint[index].vector;
    for (avr_io_t *io = board->avr->io_port; io && count < (size_t)2 * EXTINT_COUNT; io = io->next)
        if (strcmp(io->kind, "port") == 0 && ((avr_ioport_t *)io)->pcint.vector)
            vectors[count++] = &((avr_ioport_t *)io)->pcint;
    return count;
}

static void on_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    avr_int_vector_t *vectors[2 * EXTINT_COUNT];
    size_t count = list_vectors(context, vectors);
    bool holds_flags = false;
    for (size_t index = 0; index < count; index++) {
        holds_flags |= vectors[index]->raised.reg == address;
        if (vectors[index]->raised.reg == address && (value >> vectors[index]->raised.bit & 1))
            avr_clear_interrupt(avr, vectors[index]);
    }
    if (!holds_flags)
        avr->data[address] = value;
    for (size_t index = 0; index < count; index++)
        if (avr_regbit_get(avr, vectors[index]->raised) && avr_regbit_get(avr, vectors[index]->enable))
            (void)avr_raise_interrupt(avr, vectors[index]);
    avr_cycle_timer_register(avr, 1, poll_levels, context);
}

static void take_register(board_t *board, avr_regbit_t bit) {
    if (bit.reg && !board->avr->io[AVR_DATA_TO_IO((size_t)bit.reg)].w.c)
        avr_register_io_write(board->avr, bit.reg, on_write, board);
}

void board_attach_interrupts(board_t *board) {
    avr_int_vector_t *vectors[2 * EXTINT_COUNT];
    board->external = (avr_extint_t *)board_peripheral(board, "extint");
    for (size_t index = 0; index < EXTINT_COUNT; index++) {
        if (!pin_of(board, index))
            continue;
        board->external->io.reset = NULL;
        avr_unconnect_irq(pin_of(board, index), board->external->io.irq + index);
        avr_irq_register_notify(pin_of(board, index), on_pin, board);
        take_register(board, board->external->eint[index].isc[0]);
    }
    for (size_t count = list_vectors(board, vectors); count--;) {
        take_register(board, vectors[count]->raised);
        take_register(board, vectors[count]->enable);
    }
}
