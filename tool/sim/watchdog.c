/* The watchdog. It replaces simavr's, which interrupts only once and cannot reset a chip that sleeps. */
#include "board.h"

#define SHORTEST_NS (16 * NS_PER_MS)
enum { LONGEST_PRESCALER = 9, OPEN_CYCLES = 5 };

static avr_cycle_count_t period_of(const board_t *board) {
    unsigned prescaler = avr_regbit_get_array(board->avr, board->watchdog->wdp, 4);
    return board_cycles(board, SHORTEST_NS << sooner(prescaler, LONGEST_PRESCALER));
}

bool board_watchdog_will_reset(const board_t *board) {
    return board->watchdog && avr_regbit_get(board->avr, board->watchdog->wde);
}

static bool is_running(const board_t *board) {
    return board_watchdog_will_reset(board) || avr_regbit_get(board->avr, board->watchdog->watchdog.enable);
}

/* With both modes on, a second time-out resets if the first has not been served. */
static avr_cycle_count_t on_time_out(avr_t *avr, avr_cycle_count_t when, void *context) {
    board_t *board = context;
    avr_int_vector_t *vector = &board->watchdog->watchdog;
    board->must_reset = board_watchdog_will_reset(board) &&
                        (!avr_regbit_get(avr, vector->enable) || avr_regbit_get(avr, vector->raised));
    if (!board->must_reset)
        (void)avr_raise_interrupt(avr, vector);
    return when + period_of(board);
}

static void start_counting(board_t *board) {
    avr_cycle_timer_cancel(board->avr, on_time_out, board);
    if (is_running(board))
        avr_cycle_timer_register(board->avr, period_of(board), on_time_out, board);
}

static void on_served(avr_irq_t *irq, uint32_t is_entered, void *context) {
    const board_t *board = context;
    (void)irq;
    if (is_entered)
        avr_regbit_clear(board->avr, board->watchdog->watchdog.raised);
    if (is_entered && board_watchdog_will_reset(board))
        avr_regbit_clear(board->avr, board->watchdog->watchdog.enable);
}

static void on_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    board_t *board = context;
    avr_watchdog_t *dog = board->watchdog;
    bool was_running = is_running(board);
    bool is_open = avr->cycle < board->watchdog_open_until;
    bool resets = avr_regbit_from_value(avr, dog->wde, value);
    avr_cycle_count_t period = period_of(board);
    (void)address;
    if (avr_regbit_from_value(avr, dog->watchdog.raised, value)) {
        avr_regbit_clear(avr, dog->watchdog.raised);
        avr_clear_interrupt(avr, &dog->watchdog);
    }
    avr_regbit_setto_raw(avr, dog->watchdog.enable, value);
    if (resets || (is_open && !avr_regbit_get(avr, dog->wdrf)))
        avr_regbit_setto(avr, dog->wde, resets);
    for (size_t bit = 0; is_open && bit < COUNT_OF(dog->wdp); bit++)
        avr_regbit_setto_raw(avr, dog->wdp[bit], value);
    board->watchdog_open_until =
        resets && avr_regbit_from_value(avr, dog->wdce, value) ? avr->cycle + OPEN_CYCLES + 1 : 0;
    if (was_running != is_running(board) || period != period_of(board))
        start_counting(board);
}

static int on_instruction(avr_io_t *io, uint32_t request, void *parameter) {
    (void)parameter;
    if (request != AVR_IOCTL_WATCHDOG_RESET)
        return -1;
    start_counting(io->avr->custom.data);
    return 0;
}

/* It stays on after a reset of its own, at its shortest time. */
void board_restart_watchdog(board_t *board) {
    avr_regbit_set(board->avr, board->watchdog->wdrf);
    avr_regbit_set(board->avr, board->watchdog->wde);
    start_counting(board);
}

void board_attach_watchdog(board_t *board) {
    board->watchdog = (avr_watchdog_t *)board_peripheral(board, "watchdog");
    if (!board->watchdog)
        return;
    size_t control = AVR_DATA_TO_IO((size_t)board->watchdog->wdce.reg);
    board->avr->io[control].w.c = on_write;
    board->avr->io[control].w.param = board->avr->custom.data = board;
    board->watchdog->io.reset = NULL;
    board->watchdog->io.ioctl = on_instruction;
    if (board->watchdog->watchdog.vector)
        avr_irq_register_notify(board->watchdog->watchdog.irq + AVR_INT_IRQ_RUNNING, on_served, board);
}
