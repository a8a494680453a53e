/* This counts seconds on a 16x2 with dotcell Lite, on an ATtiny84 at its factory clock of 1 MHz. DB4 to DB7
 * are on PA0 to PA3, RS is on PA4, E is on PA5, and R/W is grounded. */
#include <avr/io.h>
#include <dotcell_lite.h>
#include <util/delay.h>

enum { DATA_PINS = 0x0F, RS_PIN = 1 << PA4, E_PIN = 1 << PA5 };

/* At this clock, each write to PORTA takes longer than any pulse or gap that the module needs. */
static void pulse_e(void) {
    PORTA |= E_PIN;
    PORTA &= ~E_PIN;
}

/* This is the port, with the five steps that dotcell_lite.h describes. */
static void port(dotcell_lite_t *lcd, uint8_t byte, uint8_t flags, uint16_t wait_us) {
    (void)lcd;
    uint8_t others = PORTA & ~(DATA_PINS | RS_PIN);
    if (flags & DOTCELL_LITE_RS)
        others |= RS_PIN;
    PORTA = others | byte >> 4;
    if (flags & DOTCELL_LITE_STROBE)
        pulse_e();
    if (flags & DOTCELL_LITE_SECOND_STROBE) {
        PORTA = others | (byte & DATA_PINS);
        pulse_e();
    }
    for (uint16_t waited_us = 0; waited_us < wait_us; waited_us += 32)
        _delay_us(32);
}

int main(void) {
    static const uint8_t clock_face[8] = {0x00, 0x0E, 0x15, 0x17, 0x11, 0x0E, 0x00, 0x00};
    dotcell_lite_t lcd;
    DDRA |= DATA_PINS | RS_PIN | E_PIN;
    dotcell_lite_begin(&lcd, port, 16, 2, DOTCELL_LITE_4_BIT);
    dotcell_lite_define_glyph(&lcd, port, 0, clock_face);
    dotcell_lite_move(&lcd, port, 0, 0);
    dotcell_lite_print(&lcd, port, "Hello, ATtiny");
    for (uint8_t seconds = 0;; seconds = seconds < 59 ? seconds + 1 : 0) {
        dotcell_lite_move(&lcd, port, 0, 1);
        dotcell_lite_write(&lcd, port, 0);
        dotcell_lite_write(&lcd, port, '0' + seconds / 10);
        dotcell_lite_write(&lcd, port, '0' + seconds % 10);
        _delay_ms(1000);
    }
}
