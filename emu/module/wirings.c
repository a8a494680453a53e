/* The ways in which a part can be wired to its host. */
#include "module.h"

#define I2C(target, usual_address) \
    .carrier = CARRIES_I2C, .i2c = &(target), .edges = dotcell_emu_i2c_edges, .address = (usual_address)
#define STROBES(count) .wires = (count), .noise = dotcell_emu_stray_strobe

static const wiring_t wirings[] = {
    [DOTCELL_EMU_PARALLEL4] = {.carrier = CARRIES_PINS, STROBES(4)},
    [DOTCELL_EMU_PARALLEL8] = {.carrier = CARRIES_PINS, STROBES(8)},
    [DOTCELL_EMU_PCF8574] = {I2C(dotcell_emu_pcf8574, 0x27), STROBES(4),
                             .backpack = &dotcell_backpack_common},
    [DOTCELL_EMU_MCP23008] = {I2C(dotcell_emu_mcp23008, 0x20), STROBES(4),
                              .backpack = &dotcell_backpack_adafruit},
    [DOTCELL_EMU_I2C] = {I2C(dotcell_emu_control_bytes, 0x3E), .noise = dotcell_emu_stray_access,
                         .has_reset_line = true},
    [DOTCELL_EMU_SERIAL] = {.carrier = CARRIES_SERIAL,
                            .edges = dotcell_emu_uart_edges,
                            .noise = dotcell_emu_stray_byte,
                            .bus_hz = 19200},
    [DOTCELL_EMU_SPI] = {.carrier = CARRIES_SPI,
                         .edges = dotcell_emu_spi_edges,
                         .noise = dotcell_emu_stray_byte,
                         .bus_hz = 18000},
};

const wiring_t *dotcell_emu_wiring(dotcell_emu_bus_t bus) {
    return bus != DOTCELL_EMU_OWN_BUS && (size_t)bus < COUNT_OF(wirings) ? &wirings[bus] : NULL;
}
