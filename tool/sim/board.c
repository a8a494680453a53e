#include "board.h"

#include <stdarg.h>
#include <string.h>

static void stay_quiet(avr_t *avr, const int level, const char *format, va_list arguments) {
    (void)avr;
    (void)level;
    (void)format;
    (void)arguments;
}

/* simavr would spend the AVR's sleep in real time. */
static void skip_sleep(avr_t *avr, avr_cycle_count_t cycles) {
    (void)avr;
    (void)cycles;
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

void board_open(board_t *board, dotcell_emu_t *emu, const char *firmware, const char *mcu, uint32_t hz) {
    avr_global_logger_set(stay_quiet);
    *board = (board_t){.emu = emu, .avr = avr_make_mcu_by_name(mcu ? mcu : "atmega328p")};
    if (!board->avr || avr_init(board->avr) != 0)
        fail(STATUS_USAGE,
             "simavr has no chip '%s'; `simavr --list-cores` lists them, such as atmega328p and atmega2560",
             mcu);
    /* simavr calls an access past the end of RAM a crash, but makes it first. */
    static uint8_t whole_address_space[0x10000];
    memcpy(whole_address_space, board->avr->data, board->avr->ramend + 1U);
    board->own_data = board->avr->data;
    board->avr->data = whole_address_space;
    board->avr->frequency = hz;
    board->avr->sleep = skip_sleep;
    board->flash_used = load_firmware(firmware, board->avr, mcu != NULL);
    board_attach_twi(board);
    board_attach_spi(board);
    board_attach_uart(board);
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

board_state_t board_run(board_t *board, uint64_t until_ns) {
    avr_t *avr = board->avr;
    avr_cycle_count_t end =
        until_ns / NS_PER_S * avr->frequency + until_ns % NS_PER_S * avr->frequency / NS_PER_S;
    while (avr->cycle < end) {
        avr_flashaddr_t before = avr->pc;
        int state = avr_run(avr);
        if (ports_changed(board))
            board_drive_module(board);
        if (avr->pc != before && (avr->pc == 0 || avr->pc >= board->flash_used))
            state = cpu_Crashed;
        if (state == cpu_Crashed) {
            board->crash_address = before;
            return BOARD_CRASHED;
        }
        /* A jump to itself with interrupts off is where avr-libc ends up after main(). */
        if (state == cpu_Done ||
            (avr->pc == before && state == cpu_Running && !avr->sreg[S_I] && avr->flash[before + 1] == 0xCF))
            return BOARD_HALTED;
    }
    return BOARD_RUNNING;
}
