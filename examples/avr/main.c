/* A bare ATmega328P at 16 MHz: RS on PB4, E on PB3, DB4-DB7 on PD5-PD2, R/W to ground. */
#include <avr/io.h>
#include <dotcell.h>
#include <util/delay_basic.h>

/* Timer 1 ticks every 4 us and wraps every 262 ms; polling more often than that keeps the count. */
static uint32_t now_us(void *context) {
    uint32_t *ticks = context;
    *ticks += (uint16_t)(TCNT1 - (uint16_t)*ticks);
    return *ticks * 4;
}

static void delay_us(void *context, uint32_t us) {
    (void)context;
    while (us--)
        _delay_loop_2(F_CPU / 4000000);
}

static int set_pins(void *context, uint16_t levels) {
    (void)context;
    PORTD = (PORTD & 0xC3) | (levels << 1 & 0x20) | (levels >> 1 & 0x10) | (levels >> 3 & 0x08) |
            (levels >> 5 & 0x04);
    PORTB = (PORTB & 0xE7) | ((levels & DOTCELL_PIN_RS) ? 0x10 : 0) | ((levels & DOTCELL_PIN_E) ? 0x08 : 0);
    return DOTCELL_OK;
}

int main(void) {
    static dotcell_t lcd;
    static dotcell_glyphs_t glyphs;
    static uint8_t buffer[DOTCELL_BUFFER_SIZE(16, 2)];
    static uint32_t ticks;
    DDRD |= 0x3C;
    DDRB |= 0x18;
    TCCR1B = 1 << CS11 | 1 << CS10;
    dotcell_init(
        &lcd, &(dotcell_config_t){
                  .module = &dotcell_nhd_0216k1z,
                  .bus = &dotcell_parallel4,
                  .port = {.context = &ticks, .now_us = now_us, .delay_us = delay_us, .set_pins = set_pins},
                  .buffer = buffer,
                  .buffer_size = sizeof buffer});
    dotcell_use_glyphs(&lcd, &glyphs, NULL, 0);
    dotcell_print(&lcd, "Bare AVR, 21.5°C");
    for (;;) {
        dotcell_move(&lcd, 0, 1);
        dotcell_bar(&lcd, 16, now_us(&ticks) >> 16 & 63, 63);
        dotcell_poll(&lcd);
    }
}
