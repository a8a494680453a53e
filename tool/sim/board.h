/* An AVR under simavr, wired to an emulated module. */
#ifndef TOOL_SIM_BOARD_H
#define TOOL_SIM_BOARD_H

#include "settings/hardware.h"
#include "support/support.h"

#include <avr_adc.h>
#include <avr_extint.h>
#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_timer.h>
#include <avr_twi.h>
#include <avr_uart.h>
#include <avr_watchdog.h>
#include <sim_avr.h>

typedef struct {
    uint16_t pin_register; /* PINx; DDRx and PORTx follow it. 0 if not wired. */
    uint8_t mask;
    uint8_t bit;
    avr_ioport_t *port;
} wire_t;

enum { ANALOG_CHANNELS = 16, FULL_SCALE = 1023, FLOATS = -1, SERIAL_LINE_SIZE = 200 };

typedef struct {
    bool is_on;
    unsigned mode;
    avr_cycle_count_t since;
    avr_cycle_timer_slot_t stopped[MAX_CYCLE_TIMERS]; /* of the parts whose clock is off */
    size_t stopped_count;
} sleep_t;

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
    avr_spi_t *spi;      /* This is NULL unless the module is on a bus that the SPI port can drive. */
    unsigned shift_pins; /* These are the last levels of the pins that are wired to its clock and data. */
    avr_twi_t *twi;
    uint8_t twi_status, called_address;
    uint64_t *bit_ns; /* if not NULL, kept at the length of an I2C bit */
    avr_uart_t *uart;
    uint64_t line_free_ns;
    bool used_uart;
    char printed[SERIAL_LINE_SIZE];
    size_t printed_length;
    bool has_keypad;
    avr_adc_t *adc;
    avr_io_read_t read_adc[2];   /* simavr's own, for the low and the high byte */
    int analog[ANALOG_CHANNELS]; /* or FLOATS */
    avr_extint_t *external;
    avr_watchdog_t *watchdog;
    avr_cycle_count_t watchdog_open_until; /* for the changes that need its timed sequence */
    bool must_reset;
    unsigned resets;
    sleep_t sleep;
} board_t;

typedef enum { BOARD_RUNNING, BOARD_HALTED, BOARD_CRASHED } board_state_t;

/* board.c. These fail() on an unknown chip, pin or file. `mcu` is NULL for an Uno's. */
void board_open(board_t *board, dotcell_emu_t *emu, const char *firmware, const char *mcu, uint32_t hz);
board_state_t board_run(board_t *board, uint64_t until_ns);
uint64_t board_ns(const board_t *board);
avr_cycle_count_t board_cycles(const board_t *board, uint64_t ns);
/* The first of simavr's peripherals of that kind, or NULL. */
avr_io_t *board_peripheral(const board_t *board, const char *kind);

/* wires.c */
void board_wire(board_t *board, const options_t *options);
void board_drive_module(board_t *board);
/* By Arduino's name or the chip's. */
wire_t board_find_pin(const board_t *board, const char *name);
__attribute__((noreturn)) void board_refuse_pin(const board_t *board, const char *name, const char *purpose);
/* What is outside holds the pin at 0 or 1, or leaves it to the pull-up with FLOATS. */
void board_hold_pin(const board_t *board, wire_t pin, int level);

/* adc.c: the channel of a pin, or FLOATS; and the pin of a channel, if it has one. */
void board_attach_adc(board_t *board);
int board_find_channel(const board_t *board, const char *name);
wire_t board_pin_of_channel(const board_t *board, int channel);

/* interrupts.c, watchdog.c */
void board_attach_interrupts(board_t *board);
void board_attach_watchdog(board_t *board);
void board_restart_watchdog(board_t *board);
bool board_watchdog_will_reset(const board_t *board);

/* sleep.c: the instruction; a halt, from which only a reset leads on; and the time that follows either. */
void board_sleep(board_t *board);
void board_halt(board_t *board);
void board_doze(board_t *board, avr_cycle_count_t end);

/* twi.c, spi.c, uart.c */
void board_attach_spi(board_t *board);
void board_attach_twi(board_t *board);
void board_reset_twi(board_t *board);
void board_attach_uart(board_t *board);
/* Says what is left of the line that the firmware is printing. */
void board_end_line(board_t *board);

/* firmware.c: returns how much of the flash is used. */
uint32_t load_firmware(const char *path, avr_t *avr, bool mcu_was_named);

#endif
