/* The bus fronts, which turn edges and bytes into accesses to a chip. Each knows only the next, and is called
 * with the time moved on already:
 *
 *   lines ──> I2C bytes ──> expander ──> parallel pins ──> a controller of the HD44780 family
 *     │           └──> control bytes ─────────────────────────┤
 *     ├──> SPI with RS ───────────────────────────────────────┘
 *     ├──> shift register ──> parallel pins
 *     └──> UART, SPI ──> CFA634 */
#ifndef DOTCELL_EMU_FRONT_FRONT_H
#define DOTCELL_EMU_FRONT_FRONT_H

#include "../world/damage.h"

/* ---- parallel.c ---- */

void dotcell_emu_parallel_init(dotcell_emu_t *emu, uint8_t wires, bool direct, bool unwired_are_low);
void dotcell_emu_parallel_change(dotcell_emu_t *emu, uint16_t levels);
/* Where an expander's pins stand when it gets power. */
void dotcell_emu_parallel_start_at(dotcell_emu_t *emu, uint16_t levels);
bool dotcell_emu_parallel_is_driving(const dotcell_emu_t *emu);
uint8_t dotcell_emu_parallel_output(const dotcell_emu_t *emu);
uint8_t dotcell_emu_parallel_read(dotcell_emu_t *emu);
void dotcell_emu_stray_strobe(dotcell_emu_t *emu);

/* ---- i2c.c, and what answers there: pcf8574.c, mcp230xx.c and control_bytes.c ---- */

typedef struct dotcell_emu_i2c_target {
    int64_t shortest_period;
    bool slow_at_low_supply; /* SDA needs a longer set-up below 4.5 V */
    void (*write)(dotcell_emu_t *emu, uint8_t byte);
    /* These may be NULL. Without `read`, reads get no acknowledge. */
    uint8_t (*read)(dotcell_emu_t *emu);
    void (*power_up)(dotcell_emu_t *emu);
    void (*assume_running)(dotcell_emu_t *emu);
} i2c_target_t;

extern const i2c_target_t dotcell_emu_control_bytes, dotcell_emu_readable_control_bytes;

void dotcell_emu_i2c_power_up(dotcell_emu_t *emu);
bool dotcell_emu_i2c_address(dotcell_emu_t *emu, uint8_t first_byte);
/* The second also judges the time since the last. */
bool dotcell_emu_i2c_byte(dotcell_emu_t *emu, uint8_t byte);
bool dotcell_emu_i2c_whole_byte(dotcell_emu_t *emu, uint8_t byte);
uint8_t dotcell_emu_i2c_answer(dotcell_emu_t *emu);
void dotcell_emu_stray_access(dotcell_emu_t *emu);

/* ---- backpack.c: the traces from eight pins of an expander to the module ---- */

void dotcell_emu_backpack_start_at(dotcell_emu_t *emu, uint8_t port);
void dotcell_emu_backpack_drive(dotcell_emu_t *emu, uint8_t port);
/* What those pins read that the expander leaves to be pulled low. */
uint8_t dotcell_emu_backpack_pins(const dotcell_emu_t *emu, uint8_t weak);

/* ---- Lights with colours: rgb_light.c, at an address of its own, and the shield's in mcp230xx.c ---- */

/* NULL if no board has one there. */
const struct dotcell_emu_light_chip *dotcell_emu_light_chip(uint8_t address);
void dotcell_emu_light_power_up(dotcell_emu_t *emu);
void dotcell_emu_light_assume_running(dotcell_emu_t *emu);
void dotcell_emu_light_write(dotcell_emu_t *emu, uint8_t byte);
uint8_t dotcell_emu_light_read(dotcell_emu_t *emu);
void dotcell_emu_light_color(const dotcell_emu_t *emu, uint8_t color[3]);
void dotcell_emu_shield_color(const dotcell_emu_t *emu, uint8_t color[3]);

/* ---- The decoders of edges, each given the levels before the change: i2c_edges.c, serial.c,
 * shift_register.c and spi_rs.c ---- */

void dotcell_emu_i2c_edges(dotcell_emu_t *emu, uint8_t before);
void dotcell_emu_uart_edges(dotcell_emu_t *emu, uint8_t before);
void dotcell_emu_spi_edges(dotcell_emu_t *emu, uint8_t before);
int64_t dotcell_emu_uart_due(const dotcell_emu_t *emu);
void dotcell_emu_uart_sample(dotcell_emu_t *emu);
void dotcell_emu_serial_byte(dotcell_emu_t *emu, uint8_t byte);
void dotcell_emu_stray_byte(dotcell_emu_t *emu);
void dotcell_emu_shift_edges(dotcell_emu_t *emu, uint8_t before);
void dotcell_emu_shift_byte(dotcell_emu_t *emu, uint8_t byte);
void dotcell_emu_spi_rs_edges(dotcell_emu_t *emu, uint8_t before);
void dotcell_emu_spi_rs_byte(dotcell_emu_t *emu, uint8_t byte);

#endif
