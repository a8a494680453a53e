/* The bus fronts, which turn edges and bytes into accesses to a chip. Each knows only the next:
 *
 *   lines ──> I2C bytes ──> expander ──> parallel pins ──> KS0066U, NT7605
 *     │           └──> ST7032i
 *     └──> UART, SPI ──> CFA634 */
#ifndef DOTCELL_EMU_FRONT_FRONT_H
#define DOTCELL_EMU_FRONT_FRONT_H

#include "../emu.h"

/* parallel.c */
void dotcell_emu_parallel_init(dotcell_emu_t *emu);
void dotcell_emu_parallel_change(dotcell_emu_t *emu, uint16_t levels);
uint8_t dotcell_emu_parallel_output(const dotcell_emu_t *emu);
void dotcell_emu_stray_strobe(dotcell_emu_t *emu);

/* expander.c */
void dotcell_emu_expander_power_up(dotcell_emu_t *emu);
void dotcell_emu_expander_assume_running(dotcell_emu_t *emu);
void dotcell_emu_expander_write(dotcell_emu_t *emu, uint8_t byte);
uint8_t dotcell_emu_expander_read(dotcell_emu_t *emu);

/* i2c.c */
void dotcell_emu_i2c_power_up(dotcell_emu_t *emu);
bool dotcell_emu_i2c_address(dotcell_emu_t *emu, uint8_t first_byte);
bool dotcell_emu_i2c_byte(dotcell_emu_t *emu, uint8_t byte);
int64_t dotcell_emu_i2c_shortest_period(const dotcell_emu_t *emu);

/* lines.c, and the decoders that it calls after a change, with the levels before it */
void dotcell_emu_lines_init(dotcell_emu_t *emu);
void dotcell_emu_i2c_edges(dotcell_emu_t *emu, uint8_t before);
void dotcell_emu_uart_edges(dotcell_emu_t *emu, uint8_t before);
void dotcell_emu_spi_edges(dotcell_emu_t *emu, uint8_t before);
int64_t dotcell_emu_uart_due(const dotcell_emu_t *emu);
void dotcell_emu_uart_sample(dotcell_emu_t *emu);

#endif
