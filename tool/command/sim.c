#include "commands.h"
#include "target/emulation.h"

#ifdef HAVE_SIMAVR
#include "input/input.h"
#include "sim/inputs.h"

#define UNWATCHED_NS (5 * NS_PER_S)
#define AFTERMATH_NS NS_PER_S /* of the last time that an option names */
#define SLICE_NS (10 * NS_PER_MS)
#define KEY_DOWN_NS (100 * NS_PER_MS)
#define KEY_UP_NS (60 * NS_PER_MS)

static void suggest_i2c_options(uint8_t address) {
    char modules[160] = "";
    for (const module_entry_t *entry = module_entries; entry->name; entry++)
        if (dotcell_emu_usual_address(entry->chip, DOTCELL_EMU_I2C) == address)
            append(modules, sizeof modules, "%s-m %s", *modules ? " or " : "", usual_module(entry).name);
    say("it does call 0x%02x on I2C; try %s --address 0x%02x", address, *modules ? modules : "--bus pcf8574",
        address);
}

static bool report_silence(const emulation_t *emulation, const board_t *board) {
    dotcell_emu_bus_t bus = emulation->config.bus;
    if (!emulation_report_silence(emulation, "the firmware"))
        return false;
    if (board->called_address && !is_i2c(bus))
        suggest_i2c_options(board->called_address);
    else if (board->used_uart && bus != DOTCELL_EMU_SERIAL)
        say("it does write to its serial port; if that is the display, try -m cfa634");
    return true;
}

/* Returns when the next key may be pressed. */
static uint64_t press_live_key(inputs_t *inputs, uint64_t now) {
    key_press_t press = {next_key(), now, now + KEY_DOWN_NS};
    if (press.button && inputs->board->has_keypad)
        add_key_press(inputs, press);
    else if (press.button)
        (void)dotcell_emu_press(inputs->board->emu, press.button, press.from_ns, press.until_ns);
    return press.button ? press.until_ns + KEY_UP_NS : now;
}

static board_state_t run_board(emulation_t *emulation, inputs_t *inputs, uint64_t limit) {
    board_t *board = inputs->board;
    board_state_t state = BOARD_RUNNING;
    bool has_buttons = board->has_keypad || emulation->config.bus == DOTCELL_EMU_MCP23017;
    uint64_t key_at = emulation->is_live && has_buttons && listen_to_keys() ? 0 : FOREVER;
    if (limit == FOREVER)
        say("%sCtrl-C stops the simulation",
            key_at == FOREVER ? "" : "the arrow keys and Enter press the buttons, and ");
    uint64_t started_at = real_ns();
    for (uint64_t now = 0; state == BOARD_RUNNING && now < limit && !stop_requested();) {
        if (now >= key_at)
            key_at = press_live_key(inputs, now);
        now = sooner(sooner(now + SLICE_NS, limit), apply_inputs(inputs, now));
        state = board_run(board, now);
        dotcell_emu_advance(&emulation->emu, board_ns(board));
        emulation_refresh(emulation);
        if (emulation->is_live)
            sleep_until(started_at + now);
    }
    board_end_line(board);
    return state;
}

/* A test ends by itself, also on a terminal. */
static uint64_t end_of_run(const emulation_t *emulation, uint64_t limit) {
    if (limit != FOREVER || (emulation->is_live && !emulation->watch.expectations.count))
        return limit;
    return later(emulation->last_fault_ns + UNWATCHED_NS, emulation->last_named_ns + AFTERMATH_NS);
}

static void report_resets(const board_t *board) {
    if (board->resets)
        say("the watchdog reset the chip %u time%s%s", board->resets, board->resets == 1 ? "" : "s",
            board->resets > 1 && avr_regbit_get(board->avr, board->watchdog->wdrf)
                ? "; with no bootloader it then stays on at 16 ms, until `MCUSR = 0; wdt_disable();`"
                : "");
}

int command_sim(const options_t *options) {
    static emulation_t emulation;
    static board_t board;
    static inputs_t inputs;
    hardware_t hardware = read_hardware(options, NULL, NULL);
    uint64_t limit = read_seconds(options);
    emulation_open(&emulation, options, &hardware);
    emulation_start(&emulation, DOTCELL_EMU_POWER_ON);
    board_open(&board, &emulation.emu, options->input, options->values[OPTION_MCU],
               option_number(options, OPTION_MCU_HZ, 32768, 32000000, 16000000));
    board_wire(&board, options);
    read_inputs(&inputs, &board, &emulation);
    if (is_i2c(hardware.bus->emulated))
        board.bit_ns = &emulation.vcd_writer.bit_ns;
    catch_stop_signals();

    board_state_t state = run_board(&emulation, &inputs, end_of_run(&emulation, limit));
    if (state == BOARD_HALTED)
        dotcell_emu_advance(&emulation.emu, limit == FOREVER ? emulation.last_fault_ns : limit);
    int status = emulation_finish(&emulation);
    report_resets(&board);
    if (state == BOARD_CRASHED)
        say("the firmware crashed or restarted after %.3f ms, at 0x%04x; `avr-addr2line -e %s 0x%04x` gives "
            "the line",
            (double)board_ns(&board) / 1e6, board.crash_address, options->input, board.crash_address);
    return state == BOARD_CRASHED || (report_silence(&emulation, &board) && status != STATUS_MISSED)
               ? STATUS_IO
               : status;
}
#else
int command_sim(const options_t *options) {
    (void)options;
    fail_without("AVR simulator", "libsimavr-dev and libelf-dev");
}
#endif
