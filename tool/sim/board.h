/* An AVR under simavr, wired to an emulated module. */
#ifndef TOOL_SIM_BOARD_H
#define TOOL_SIM_BOARD_H

#include "settings/hardware.h"
#include "support/support.h"

#include <avr_twi.h>
#include <avr_uart.h>
#include <sim_avr.h>

typedef struct {
    uint16_t pin_register; /* PINx; DDRx and PORTx follow it. 0 if not wired. */
    uint8_t mask;
} wire_t;

typedef struct {
    avr_t *avr;
    dotcell_emu_t *emu;
    uint8_t *own_data; /* the RAM that simavr allocated, and which is not used */
    uint32_t flash_used, crash_address;
    wire_t wires[SIGNAL_COUNT];
    struct {
        uint16_t pin_register;
        uint16_t seen; /* its DDR and PORT */
        avr_io_read_t read;
        void *read_context;
    } ports[SIGNAL_COUNT];
    size_t port_count;
    avr_twi_t *twi;
    uint8_t twi_status, called_address;
    uint64_t *bit_ns; /* if not NULL, kept at the length of an I2C bit */
    avr_uart_t *uart;
    uint64_t line_free_ns;
    bool used_uart;
} board_t;

typedef enum { BOARD_RUNNING, BOARD_HALTED, BOARD_CRASHED } board_state_t;

/* board.c. These fail() on an unknown chip, pin or file. `mcu` is NULL for an Uno's. */
void board_open(board_t *board, dotcell_emu_t *emu, const char *firmware, const char *mcu, uint32_t hz);
board_state_t board_run(board_t *board, uint64_t until_ns);
uint64_t board_ns(const board_t *board);
/* The first of simavr's peripherals of that kind, or NULL. */
avr_io_t *board_peripheral(const board_t *board, const char *kind);

/* wires.c */
void board_wire(board_t *board, const options_t *options);
void board_drive_module(board_t *board);

/* twi.c, spi.c, uart.c */
void board_attach_spi(board_t *board);
void board_attach_twi(board_t *board);
void board_attach_uart(board_t *board);

/* firmware.c: returns how much of the flash is used. */
uint32_t load_firmware(const char *path, avr_t *avr, bool mcu_was_named);

#endif
