#include "commands.h"
#include "target/emulation.h"

#ifdef HAVE_SIMAVR
#include "sim/board.h"

#define UNWATCHED_NS (5 * NS_PER_S)
#define SLICE_NS NS_PER_MS

static bool report_silence(const emulation_t *emulation, const board_t *board) {
    dotcell_emu_bus_t bus = emulation->config.bus;
    if (!emulation_report_silence(emulation, "the firmware"))
        return false;
    if (board->called_address && !is_i2c(bus))
        say("it does call 0x%02x on I2C; try %s --address 0x%02x", board->called_address,
            board->called_address == 0x3E   ? "-m c162n or -m aip31068-16x2"
            : board->called_address == 0x3C ? "-m us2066-16x2"
                                            : "--bus pcf8574",
            board->called_address);
    else if (board->used_uart && bus != DOTCELL_EMU_SERIAL)
        say("it does write to its serial port; if that is the display, try -m cfa634");
    return true;
}

static board_state_t run_board(emulation_t *emulation, board_t *board, uint64_t limit) {
    board_state_t state = BOARD_RUNNING;
    uint64_t started_at = real_ns();
    for (uint64_t now = 0; state == BOARD_RUNNING && now < limit && !stop_requested();) {
        now = sooner(now + SLICE_NS, limit);
        state = board_run(board, now);
        dotcell_emu_advance(&emulation->emu, board_ns(board));
        emulation_refresh(emulation);
        if (emulation->is_live)
            sleep_until(started_at + now);
    }
    return state;
}

int command_sim(const options_t *options) {
    static emulation_t emulation;
    static board_t board;
    hardware_t hardware = read_hardware(options, NULL, NULL);
    uint64_t limit = read_seconds(options);
    emulation_open(&emulation, options, &hardware);
    emulation_start(&emulation, DOTCELL_EMU_POWER_ON);
    board_open(&board, &emulation.emu, options->input, options->values[OPTION_MCU],
               option_number(options, OPTION_MCU_HZ, 32768, 32000000, 16000000));
    board_wire(&board, options);
    if (is_i2c(hardware.bus->emulated))
        board.bit_ns = &emulation.vcd_writer.bit_ns;
    catch_stop_signals();
    if (limit == FOREVER && emulation.is_live)
        say("Ctrl-C stops the simulation");

    board_state_t state =
        run_board(&emulation, &board,
                  limit != FOREVER || emulation.is_live ? limit : emulation.last_fault_ns + UNWATCHED_NS);
    if (state == BOARD_HALTED)
        dotcell_emu_advance(&emulation.emu, limit == FOREVER ? emulation.last_fault_ns : limit);
    int status = emulation_finish(&emulation);
    if (state == BOARD_CRASHED)
        say("the firmware crashed or restarted after %.3f ms, at 0x%04x; `avr-addr2line -e %s 0x%04x` gives "
            "the line",
            (double)board_ns(&board) / 1e6, board.crash_address, options->input, board.crash_address);
    return state == BOARD_CRASHED || report_silence(&emulation, &board) ? STATUS_IO : status;
}
#else
int command_sim(const options_t *options) {
    (void)options;
    fail_without("AVR simulator", "libsimavr-dev and libelf-dev");
}
#endif
