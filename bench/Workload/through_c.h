// The workload's calls, made with the C API and a port of the kind that a firmware would have.
#include <dotcell.h>

static uint32_t nowUs(void *) {
    return micros();
}

static void delayUs(void *, uint32_t us) {
    for (; us; us--)
        __builtin_avr_delay_cycles(F_CPU / 1000000);
}

// RS on PB4, E on PB3, DB4-DB7 on PD5-PD2.
static int setPins(void *, uint16_t levels) {
    bitWrite(PORTD, 5, levels & 0x10);
    bitWrite(PORTD, 4, levels & 0x20);
    bitWrite(PORTD, 3, levels & 0x40);
    bitWrite(PORTD, 2, levels & 0x80);
    bitWrite(PORTB, 4, levels & DOTCELL_PIN_RS);
    bitWrite(PORTB, 3, levels & DOTCELL_PIN_E);
    return DOTCELL_OK;
}

class ThroughC {
public:
    void begin(uint8_t, uint8_t) {
        DDRD |= 0x3C;
        DDRB |= 0x18;
        dotcell_config_t config = {};
        config.module = &dotcell_nhd_0216k1z;
        config.bus = &dotcell_parallel4;
        config.port.now_us = nowUs;
        config.port.delay_us = delayUs;
        config.port.set_pins = setPins;
        config.buffer = buffer;
        config.buffer_size = sizeof buffer;
        dotcell_init(&lcd, &config);
    }

    void setCursor(uint8_t col, uint8_t row) { dotcell_move(&lcd, col, row); }

    // Polling, so that healing is linked and counted.
    void print(const char *text) {
#ifdef UTF8
        dotcell_print(&lcd, text);
#else
        dotcell_write(&lcd, text, strlen(text));
#endif
        while (dotcell_pending(&lcd))
            dotcell_poll(&lcd);
    }

private:
    dotcell_t lcd;
    uint8_t buffer[DOTCELL_BUFFER_SIZE(16, 2)];
};
