/* Sleep modes. simavr knows only idle, so here the parts whose clock stops are taken off its list of timers.
 */
#include "board.h"

#include <string.h>

enum { IDLE, ADC_QUIET, POWER_DOWN, POWER_SAVE, STANDBY = 6, EXTENDED_STANDBY };
enum { SMCR = 0x53, MCUCR = 0x55 };

typedef struct {
    const char *chips;
    uint8_t address, enable, mode[3]; /* masks, with the mode's lowest bit first */
} control_t;

static const control_t *control_of(const avr_t *avr) {
    static const control_t controls[] = {
        {"atmega8|atmega32", MCUCR, .enable = 0x80, .mode = {0x10, 0x20, 0x40}},
        {"atmega16", MCUCR, .enable = 0x40, .mode = {0x10, 0x20, 0x80}},
        {"atmega128", MCUCR, .enable = 0x20, .mode = {0x08, 0x10, 0x04}},
        {"attiny2313|attiny2313a|attiny4313", MCUCR, .enable = 0x20, .mode = {0, 0x50, 0}},
        {"attiny13|attiny24|attiny44|attiny84|attiny25|attiny45|attiny85", MCUCR, .enable = 0x20,
         .mode = {0x08, 0x10, 0}},
        {NULL, SMCR, .enable = 0x01, .mode = {0x02, 0x04, 0x08}}};
    const control_t *control = controls;
    while (control->chips && find_choice(control->chips, avr->mmcu, strlen(avr->mmcu)) < 0)
        control++;
    return control;
}

static bool is_timer(const avr_io_t *io) {
    return strcmp(io->kind, "timer") == 0;
}

/* Of the timers, only the one that can have a crystal of its own runs in some modes. */
static bool is_stopped(const avr_io_t *io, unsigned mode) {
    if (is_timer(io) && ((const avr_timer_t *)io)->as2.reg)
        return mode == POWER_DOWN || mode == STANDBY;
    return mode != IDLE && !(mode == ADC_QUIET && strcmp(io->kind, "adc") == 0);
}

static void stop_clocks(board_t *board, unsigned mode) {
    avr_t *avr = board->avr;
    sleep_t *sleep = &board->sleep;
    sleep->is_on = true;
    sleep->mode = mode;
    sleep->since = avr->cycle;
    sleep->stopped_count = 0;
    for (const avr_cycle_timer_slot_t *slot = avr->cycle_timers.timer; slot && mode != IDLE;
         slot = slot->next)
        for (const avr_io_t *io = avr->io_port; io; io = io->next)
            if (slot->param == io && is_stopped(io, mode))
                sleep->stopped[sleep->stopped_count++] = *slot;
    for (size_t index = 0; index < sleep->stopped_count; index++)
        avr_cycle_timer_cancel(avr, sleep->stopped[index].timer, sleep->stopped[index].param);
}

static void wake(board_t *board) {
    avr_t *avr = board->avr;
    sleep_t *sleep = &board->sleep;
    sleep->is_on = false;
    for (const avr_cycle_timer_slot_t *slot = sleep->stopped; slot != sleep->stopped + sleep->stopped_count;
         slot++)
        avr_cycle_timer_register(avr, slot->when - sooner(slot->when, sleep->since), slot->timer,
                                 slot->param);
    for (avr_io_t *io = avr->io_port; io && sleep->mode != IDLE; io = io->next)
        if (is_timer(io) && is_stopped(io, sleep->mode) && ((avr_timer_t *)io)->tov_cycles)
            ((avr_timer_t *)io)->tov_base += avr->cycle - sleep->since;
    avr->interrupt_state = 1;
    while (avr->interrupt_state > 0)
        avr_service_interrupts(avr);
}

static void start_conversion(const board_t *board) {
    avr_t *avr = board->avr;
    const avr_adc_t *adc = board->adc;
    size_t io = AVR_DATA_TO_IO((size_t)adc->r_adcsra);
    avr->io[io].w.c(avr, adc->r_adcsra, (uint8_t)(avr->data[adc->r_adcsra] | 1U << adc->adsc.bit),
                    avr->io[io].w.param);
}

void board_sleep(board_t *board) {
    avr_t *avr = board->avr;
    const control_t *control = control_of(avr);
    unsigned mode = 0;
    for (unsigned bit = 0; bit < COUNT_OF(control->mode); bit++)
        mode |= (avr->data[control->address] & control->mode[bit]) ? 1U << bit : 0;
    avr->pc += 2;
    avr->cycle++;
    if (!(avr->data[control->address] & control->enable))
        return;
    if (mode == ADC_QUIET && board->adc && avr_regbit_get(avr, board->adc->aden))
        start_conversion(board);
    stop_clocks(board, mode);
}

void board_halt(board_t *board) {
    stop_clocks(board, POWER_DOWN);
}

static bool is_interrupted(avr_t *avr) {
    if (!avr->sreg[S_I] || !avr_has_pending_interrupts(avr))
        return false;
    for (size_t index = 0; index < avr->interrupts.vector_count; index++)
        if (avr->interrupts.vector[index]->pending &&
            avr_regbit_get(avr, avr->interrupts.vector[index]->enable))
            return true;
    return false;
}

void board_doze(board_t *board, avr_cycle_count_t end) {
    avr_t *avr = board->avr;
    if (is_interrupted(avr)) {
        wake(board);
        return;
    }
    avr->cycle =
        later(avr->cycle, sooner(end, avr->cycle_timers.timer ? avr->cycle_timers.timer->when : end));
    (void)avr_cycle_timer_process(avr);
}
