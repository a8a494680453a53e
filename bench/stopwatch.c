/* `dotcell sim` with a stopwatch: prints the longest time, in microseconds, that the firmware spent with each
 * value in GPIOR0, and then the screen. It fails on any violation. */
#include "sim/board.h"
#include "target/emulation.h"

enum { GPIOR0 = 0x3E, PHASES_SHOWN = 10, LAST_PHASE = 255 };

static avr_cycle_count_t longest[LAST_PHASE + 1], since;
static uint8_t phase;

static void on_phase(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    (void)address;
    (void)context;
    longest[phase] = later(longest[phase], avr->cycle - since);
    since = avr->cycle;
    phase = value;
}

int main(int argc, char **argv) {
    static const command_t command = {"stopwatch", SIM, " FIRMWARE", "", "stopwatch Workload.ino.elf", NULL};
    static options_t options;
    static emulation_t emulation;
    static board_t board;
    read_options(&command, argc, argv, &options);
    options.values[OPTION_STRICT] = "yes";
    hardware_t hardware = read_hardware(&options, NULL, NULL);
    emulation_open(&emulation, &options, &hardware);
    emulation_start(&emulation, DOTCELL_EMU_POWER_ON);
    board_open(&board, &emulation.emu, options.input, NULL, 16000000);
    board_wire(&board, &options);
    avr_register_io_write(board.avr, GPIOR0, on_phase, NULL);
    while (phase != LAST_PHASE)
        if (board_run(&board, board_ns(&board) + NS_PER_MS) != BOARD_RUNNING ||
            board_ns(&board) > 10 * NS_PER_S)
            fail(STATUS_IO, "the workload did not finish");
    for (size_t index = 0; index < PHASES_SHOWN; index++)
        printf("%.1f%c", (double)longest[index] / 16, index + 1 < PHASES_SHOWN ? ' ' : '\n');
    return emulation_finish(&emulation);
}
