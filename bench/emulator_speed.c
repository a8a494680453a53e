/* The emulator's speed on this machine, with all checks on: a name and nanoseconds on each line. */
#include "dotcell_emu.h"
#include "support/support.h"

enum { REPEATS = 200000, ROUNDS = 25 };
enum { RS = DOTCELL_PIN_RS, E = DOTCELL_PIN_E };

static dotcell_emu_t emu;
static uint64_t ns;

static void strobe(unsigned levels) {
    dotcell_emu_pins(&emu, ns += 500, (uint16_t)(levels | E));
    dotcell_emu_pins(&emu, ns += 500, (uint16_t)levels);
}

static void over_8_wires(uint8_t code) {
    ns += 50000;
    strobe(RS | code);
}

static void over_4_wires(uint8_t code) {
    over_8_wires(code);
    strobe(RS | (uint8_t)(code << 4));
}

static void over_i2c(uint8_t code) {
    (void)dotcell_emu_i2c_write(&emu, ns += 90000, code);
}

static void over_serial(uint8_t code) {
    dotcell_emu_serial(&emu, ns += 2000000, code);
}

static void look(uint8_t code) {
    dotcell_emu_view_t view;
    dotcell_emu_view(&emu, &view);
    ns += view.codes[code % 80];
}

/* The best round is the one that other programs disturbed least. */
static void measure(const char *name, dotcell_emu_config_t config, void (*step)(uint8_t), int repeats) {
    uint64_t best = UINT64_MAX;
    dotcell_emu_violation_t found;
    config.start = DOTCELL_EMU_RUNNING;
    if (dotcell_emu_init(&emu, &config) < 0)
        fail(STATUS_USAGE, "%s: impossible module", name);
    dotcell_emu_pins(&emu, ns = 0, RS);
    if (dotcell_emu_i2c_start(&emu, ns, 0x3E << 1))
        over_i2c(0x40);
    for (int round = 0; round < ROUNDS; round++) {
        uint64_t start = real_ns();
        for (int index = 0; index < repeats; index++)
            step((uint8_t)('A' + index % 32));
        best = sooner(best, real_ns() - start);
    }
    if (dotcell_emu_violation(&emu, 0, &found))
        fail(STATUS_VIOLATIONS, "%s: %s", name, found.message);
    printf("%s %.1f\n", name, (double)best / repeats);
}

int main(void) {
    measure("byte, 8-bit bus", (dotcell_emu_config_t){.bus = DOTCELL_EMU_PARALLEL8}, over_8_wires, REPEATS);
    measure("byte, 4-bit bus", (dotcell_emu_config_t){.bus = DOTCELL_EMU_PARALLEL4}, over_4_wires, REPEATS);
    measure("byte, ST7032i", (dotcell_emu_config_t){.chip = DOTCELL_EMU_ST7032I}, over_i2c, REPEATS);
    measure("byte, CFA634", (dotcell_emu_config_t){.chip = DOTCELL_EMU_CFA634}, over_serial, REPEATS);
    measure("20x4 frame, HD44780", (dotcell_emu_config_t){.cols = 20, .rows = 4}, look, REPEATS / 100);
    measure("20x4 frame, CFA634", (dotcell_emu_config_t){.chip = DOTCELL_EMU_CFA634}, look, REPEATS / 100);
    return STATUS_OK;
}
