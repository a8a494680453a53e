#include "board.h"

#include <sim_core.h>
#include <stdarg.h>
#include <string.h>

static void stay_quiet(avr_t *avr, const int level, const char *format, va_list arguments) {
    (void)avr;
    (void)level;
    (void)format;
    (void)arguments;
}

avr_cycle_count_t board_cycles(const board_t *board, uint64_t ns) {
    return ns / NS_PER_S * board->avr->frequency + ns % NS_PER_S * board->avr->frequency / NS_PER_S;
}

uint64_t board_ns(const board_t *board) {
    uint64_t hz = board->avr->frequency;
    return board->avr->cycle / hz * NS_PER_S + board->avr->cycle % hz * NS_PER_S / hz;
}

avr_io_t *board_peripheral(const board_t *board, const char *kind) {
    avr_io_t *first = NULL;
    for (avr_io_t *io = board->avr->io_port; io; io = io->next) /* the list runs from the last to the first */
        if (strcmp(io->kind, kind) == 0)
            first = io;
    return first;
}

/* simavr lacks the 8-bit timers' phase-correct mode, which Arduino uses, and lets them overflow at every
 * count. */
static void add_phase_correct_mode(const board_t *board) {
    for (avr_io_t *io = board->avr->io_port; io; io = io->next)
        if (strcmp(io->kind, "timer") == 0 && ((avr_timer_t *)io)->wgm_op[1].kind == avr_timer_wgm_none)
            ((avr_timer_t *)io)->wgm_op[1] = (avr_timer_wgm_t){.kind = avr_timer_wgm_fc_pwm, .size = 9};
}

/* For some chips simavr prints a remark, which must not end up in the user's JSON. */
static bool start_quietly(avr_t *avr) {
    FILE *usual = stdout;
    FILE *nowhere = fopen("/dev/null", "we");
    stdout = nowhere ? nowhere : usual;
    bool has_started = avr_init(avr) == 0;
    stdout = usual;
    if (nowhere)
        (void)fclose(nowhere);
    return has_started;
}

void board_open(board_t *board, dotcell_emu_t *emu, const char *firmware, const char *mcu, uint32_t hz) {
    avr_global_logger_set(stay_quiet);
    *board = (board_t){.emu = emu, .avr = avr_make_mcu_by_name(mcu ? mcu : "atmega328p")};
    if (!board->avr || !start_quietly(board->avr))
        fail(STATUS_USAGE,
             "simavr has no chip '%s'; `simavr --list-cores` lists them, such as atmega328p and atmega2560",
             mcu);
    /* simavr calls an access past the end of RAM a crash, but makes it first. */
    static uint8_t whole_address_space[0x10000];
    memcpy(whole_address_space, board->avr->data, board->avr->ramend + 1U);
    board->own_data = board->avr->data;
    board->avr->data = whole_address_space;
    board->avr->frequency = hz;
    board->flash_used = load_firmware(firmware, board->avr, mcu != NULL);
    board_attach_twi(board);
    board_attach_spi(board);
    board_attach_uart(board);
    board_attach_adc(board);
    board_attach_interrupts(board);
    board_attach_watchdog(board);
    add_phase_correct_mode(board);
}

static bool ports_changed(board_t *board) {
    bool changed = false;
    for (size_t index = 0; index < board->port_count; index++) {
        const uint8_t *registers = &board->avr->data[board->ports[index].pin_register];
        uint16_t now = (uint16_t)(registers[1] << 8 | registers[2]);
        changed |= now != board->ports[index].seen;
        board->ports[index].seen = now;
    }
    return changed;
}

/* The module keeps its power, and so does whatever holds the pins. */
static void reset(board_t *board) {
    avr_t *avr = board->avr;
    uint8_t causes = avr->data[board->watchdog->wdrf.reg];
    avr_reset(avr);
    avr->data[board->watchdog->wdrf.reg] = causes;
    for (avr_io_t *io = avr->io_port; io; io = io->next) {
        if (strcmp(io->kind, "timer") == 0)
            ((avr_timer_t *)io)->tov_cycles = 0;
        if (strcmp(io->kind, "port") != 0)
            continue;
        const avr_ioport_t *port = (const avr_ioport_t *)io;
        avr->data[port->r_pin] = port->external.pull_value;
        for (unsigned bit = 0; bit < 8; bit++)
            io->irq[bit].value = port->external.pull_value >> bit & 1;
    }
    board->must_reset = board->sleep.is_on = false;
    board->resets++;
    board_reset_twi(board);
    board_restart_watchdog(board);
}

static unsigned opcode_at(const avr_t *avr) {
    return (unsigned)avr->flash[avr->pc + 1] << 8 | avr->flash[avr->pc];
}

/* avr_run(), but for its two calls that mostly find nothing to do. Returns false on a crash. */
static bool execute(avr_t *avr) {
    avr_flashaddr_t next = avr_run_one(avr);
    if (avr->cycle_timers.timer && avr->cycle_timers.timer->when <= avr->cycle)
        (void)avr_cycle_timer_process(avr);
    avr->pc = next;
    if (avr->interrupt_state)
        avr_service_interrupts(avr);
    return avr->state == cpu_Running;
}

board_state_t board_run(board_t *board, uint64_t until_ns) {
    enum { SLEEP = 0x9588, JUMP_TO_ITSELF = 0xCFFF };
    avr_t *avr = board->avr;
    avr_cycle_count_t end = board_cycles(board, until_ns);
    while (avr->cycle < end) {
        avr_flashaddr_t before = avr->pc;
        if (board->must_reset) {
            reset(board);
        } else if (board->sleep.is_on) {
            board_doze(board, end);
        } else if (opcode_at(avr) == SLEEP) {
            board_sleep(board);
        } else if (opcode_at(avr) == JUMP_TO_ITSELF &&
                   !avr->sreg[S_I]) { /* where avr-libc ends up after main() */
            if (!board_watchdog_will_reset(board))
                return BOARD_HALTED;
            board_halt(board);
        } else if (!execute(avr) || (avr->pc != before && (avr->pc == 0 || avr->pc >= board->flash_used))) {
            board->crash_address = before;
            return BOARD_CRASHED;
        }
        if (ports_changed(board))
            board_drive_module(board);
    }
    if (board->wires[SIGNAL_BACKLIGHT].pin_register)
        board_drive_module(board); /* which a timer may have taken over */
    return BOARD_RUNNING;
}
