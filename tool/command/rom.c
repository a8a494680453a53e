#include "commands.h"
#include "settings/hardware.h"
#include "view/view.h"

/* A row of headings, then the codes from 0x10: those below are the custom glyphs. */
enum { CHART_COLS = 18, CHART_ROWS = 16, LABEL_COLS = 2 };
static const char hex[] = "0123456789ABCDEF";

static void print_text(const dotcell_emu_t *emu) {
    printf("   0 1 2 3 4 5 6 7 8 9 A B C D E F\n");
    for (unsigned code = 0x10; code <= 0xFF; code++) {
        char text[5];
        if (code % 16 == 0)
            printf("%02X", code);
        printf(" %s%s", cell_text(emu, (uint8_t)code, true, text), code % 16 == 15 ? "\n" : "");
    }
}

static uint8_t code_at(size_t col, size_t row) {
    if (col >= LABEL_COLS)
        return (uint8_t)(row ? row * 16 + col - LABEL_COLS : (size_t)hex[col - LABEL_COLS]);
    return (uint8_t)(row && col == 0 ? hex[row] : ' ');
}

int command_rom(const options_t *options) {
    static dotcell_emu_t emu;
    static uint8_t dots[CHART_ROWS * CHART_COLS][DOTCELL_EMU_MAX_DOT_ROWS];
    hardware_t hardware = read_hardware(options, NULL, NULL);
    const module_t *module = &hardware.module;
    /* An OLED has its first ROM after power-on, and the configured one only once it is running. */
    dotcell_emu_config_t config = {
        .chip = module->entry->chip, .start = DOTCELL_EMU_RUNNING, .rom = hardware.rom};
    if (dotcell_emu_init(&emu, &config) < 0)
        fail(STATUS_USAGE, "%s cannot be emulated", module->name);
    for (size_t cell = 0; cell < COUNT_OF(dots); cell++)
        dotcell_emu_rom_dots(&emu, code_at(cell % CHART_COLS, cell / CHART_COLS), dots[cell]);
    dotcell_emu_view_t view;
    dotcell_emu_view(&emu, &view);
    picture_t chart = {.glass = module->entry->glass,
                       .colours = module->colours,
                       .cols = CHART_COLS,
                       .rows = CHART_ROWS,
                       .cell_width = view.cell_width,
                       .cell_height = hardware.rom == &dotcell_rom_a00 ? 10 : 8, /* for its descenders */
                       .dots = (const uint8_t *)dots,
                       .backlight = 100,
                       .lit_darkness = 255};

    if (options->values[OPTION_PNG])
        require_png();
    output_file_t *png = output_open(options->values[OPTION_PNG]);
    bool stdout_is_taken = png && png->stream == stdout;
    if (png) {
        write_png(png->stream, &chart);
        output_commit(png);
    }
    if (!stdout_is_taken && !(is_live_terminal() && print_dots(stdout, &chart, this_terminal(), true)))
        print_text(&emu);
    return STATUS_OK;
}
