/* A bare nRF51, the Cortex-M0 in the first micro:bit: DB4-DB7 on P0.20-P0.23, RS on P0.1, E on P0.2. */
#include <dotcell.h>

#define GPIO_OUT (*(volatile uint32_t *)0x50000504)
#define GPIO_DIRSET (*(volatile uint32_t *)0x50000518)
#define TIMER_START (*(volatile uint32_t *)0x40008000)
#define TIMER_CAPTURE (*(volatile uint32_t *)0x40008040)
#define TIMER_BITMODE (*(volatile uint32_t *)0x40008508)
#define TIMER_PRESCALER (*(volatile uint32_t *)0x40008510)
#define TIMER_CAPTURED (*(volatile uint32_t *)0x40008540)
enum { RS = 1 << 1, E = 1 << 2, DATA = 0xF << 20, BITS_32 = 3, ONE_MHZ = 4 };

static uint32_t now_us(void *context) {
    (void)context;
    TIMER_CAPTURE = 1;
    return TIMER_CAPTURED;
}

static void delay_us(void *context, uint32_t us) {
    for (uint32_t start = now_us(context); now_us(context) - start <= us;)
        continue;
}

static int set_pins(void *context, uint16_t levels) {
    (void)context;
    GPIO_OUT = (GPIO_OUT & ~(uint32_t)(RS | E | DATA)) | (levels & 0xF0U) << 16 |
               ((levels & DOTCELL_PIN_RS) ? RS : 0U) | ((levels & DOTCELL_PIN_E) ? E : 0U);
    return DOTCELL_OK;
}

/* The library has no globals and neither has this, so there is no RAM to initialise first. */
static void reset(void) {
    dotcell_t lcd;
    uint8_t buffer[DOTCELL_BUFFER_SIZE(16, 2)];
    GPIO_DIRSET = RS | E | DATA;
    TIMER_BITMODE = BITS_32;
    TIMER_PRESCALER = ONE_MHZ;
    TIMER_START = 1;
    dotcell_init(&lcd,
                 &(dotcell_config_t){.module = &dotcell_nhd_0216k1z,
                                     .bus = &dotcell_parallel4,
                                     .port = {.now_us = now_us, .delay_us = delay_us, .set_pins = set_pins},
                                     .buffer = buffer,
                                     .buffer_size = sizeof buffer});
    for (;;) {
        dotcell_move(&lcd, 0, 0);
        dotcell_marquee(&lcd, "A Cortex-M0 that never waits for its display", 16, now_us(NULL) / 300000);
        dotcell_poll(&lcd);
    }
}

static const struct {
    uint32_t stack;
    void (*reset)(void);
} vectors __attribute__((section(".vectors"), used)) = {0x20004000, reset};
