/* Valid as C and as C++. Exits with 0 if a character goes from the driver to the emulator's glass. */
#include <dotcell_chips.h>
#include <dotcell_emu.h>

int main(void) {
    static dotcell_emu_t emu;
    static dotcell_emu_config_t module;
    static dotcell_emu_view_t view;
    static dotcell_t lcd;
    static dotcell_config_t config;
    static uint8_t buffer[DOTCELL_BUFFER_SIZE(16, 2)];
    dotcell_emu_init(&emu, &module);
    config.module = &dotcell_nhd_0216k1z;
    config.bus = &dotcell_parallel4;
    config.port = dotcell_emu_port(&emu);
    config.buffer = buffer;
    config.buffer_size = sizeof buffer;
    dotcell_init(&lcd, &config);
    dotcell_print(&lcd, "°");
    dotcell_flush(&lcd);
    dotcell_emu_view(&emu, &view);
    return view.codes[0] != 0xDF;
}
