/* The ways in which a part can be wired to its host. */
#include "module.h"

extern const i2c_target_t dotcell_emu_pcf8574, dotcell_emu_mcp23008, dotcell_emu_mcp23017;

#define I2C(target, usual_address) \
    .carrier = CARRIES_I2C, .i2c = &(target), .edges = dotcell_emu_i2c_edges, .address = (usual_address)
#define STROBES(count, way) .wires = (count), .interface = (way), .noise = dotcell_emu_stray_strobe

/* The shield's port B. Its lamps are not switched as a backpack's light is. */
static const dotcell_backpack_t shield = {
    .rs = 7, .rw = 6, .e = 5, .data = {4, 3, 2, 1}, .backlight = DOTCELL_NO_PIN};

static const wiring_t wirings[] = {
    [DOTCELL_EMU_PARALLEL4] = {.carrier = CARRIES_PINS, STROBES(4, BY_PINS)},
    [DOTCELL_EMU_PARALLEL8] = {.carrier = CARRIES_PINS, STROBES(8, BY_PINS)},
    [DOTCELL_EMU_PCF8574] = {I2C(dotcell_emu_pcf8574, 0x27), STROBES(4, BY_EXPANDER),
                             .backpack = &dotcell_backpack_common},
    [DOTCELL_EMU_MCP23008] = {I2C(dotcell_emu_mcp23008, 0x20), STROBES(4, BY_EXPANDER),
                              .backpack = &dotcell_backpack_adafruit},
    [DOTCELL_EMU_I2C] = {.carrier = CARRIES_I2C,
                         .edges = dotcell_emu_i2c_edges,
                         .noise = dotcell_emu_stray_access,
                         .interface = BY_OWN_I2C},
    [DOTCELL_EMU_SERIAL] = {.carrier = CARRIES_SERIAL,
                            .interface = BY_STREAM,
                            .edges = dotcell_emu_uart_edges,
                            .byte = dotcell_emu_serial_byte,
                            .noise = dotcell_emu_stray_byte,
                            .bus_hz = 19200},
    [DOTCELL_EMU_SPI] = {.carrier = CARRIES_SPI,
                         .interface = BY_STREAM,
                         .edges = dotcell_emu_spi_edges,
                         .byte = dotcell_emu_serial_byte,
                         .noise = dotcell_emu_stray_byte,
                         .bus_hz = 18000},
    [DOTCELL_EMU_PARALLEL4_E2] = {.carrier = CARRIES_PINS, STROBES(4, BY_TWO_ENABLES)},
    [DOTCELL_EMU_PARALLEL8_E2] = {.carrier = CARRIES_PINS, STROBES(8, BY_TWO_ENABLES)},
    [DOTCELL_EMU_PCF8574_E2] = {I2C(dotcell_emu_pcf8574, 0x27), STROBES(4, BY_TWO_ENABLES),
                                .backpack = &dotcell_backpack_common},
    [DOTCELL_EMU_MCP23017] = {I2C(dotcell_emu_mcp23017, 0x20), STROBES(4, BY_EXPANDER),
                              .color = dotcell_emu_shield_color, .backpack = &shield},
    [DOTCELL_EMU_74HC595] = {.carrier = CARRIES_SHIFTS,
                             STROBES(4, BY_EXPANDER),
                             .edges = dotcell_emu_shift_edges,
                             .byte = dotcell_emu_shift_byte,
                             .backpack = &dotcell_backpack_adafruit_spi,
                             .bus_hz = 1000000},
    [DOTCELL_EMU_SPI_RS] = {.carrier = CARRIES_SPI_RS,
                            .interface = BY_SPI_RS,
                            .edges = dotcell_emu_spi_rs_edges,
                            .byte = dotcell_emu_spi_rs_byte,
                            .noise = dotcell_emu_stray_access,
                            .bus_hz = 1000000},
};

const wiring_t *dotcell_emu_wiring(dotcell_emu_bus_t bus) {
    return bus != DOTCELL_EMU_OWN_BUS && (size_t)bus < COUNT_OF(wirings) ? &wirings[bus] : NULL;
}
