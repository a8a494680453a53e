/* Starts newlib on QEMU's MPS2 board. Its Cortex-M3 is told to fault on unaligned access, as an M0 does. */
#include <stdint.h>
#include <stdlib.h>

#define CONFIGURATION_CONTROL (*(volatile uint32_t *)0xE000ED14)
#define TRAP_UNALIGNED 8U
#define STACK_TOP 0x20010000

void start_newlib(void) __asm__("_start");

static void reset(void) {
    CONFIGURATION_CONTROL |= TRAP_UNALIGNED;
    start_newlib();
}

static const struct {
    uint32_t stack;
    void (*handlers[3])(void);
} vectors __attribute__((section(".vectors"), used)) = {STACK_TOP, {reset, abort, abort}};
