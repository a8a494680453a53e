/* What the ADC reads from its pins. It is given as a reading, so the reference does not matter. */
#include "board.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

wire_t board_pin_of_channel(const board_t *board, int channel) {
    char name[16] = "";
    append(name, sizeof name, "A%d", channel);
    return board_find_pin(board, name);
}

static bool has_channel(const board_t *board, int channel) {
    for (size_t index = 0; board->adc && index < COUNT_OF(board->adc->muxmode); index++)
        if (board->adc->muxmode[index].kind == ADC_MUX_SINGLE && board->adc->muxmode[index].src == channel)
            return true;
    return false;
}

int board_find_channel(const board_t *board, const char *name) {
    wire_t pin = board_find_pin(board, name);
    for (int channel = 0; channel < ANALOG_CHANNELS; channel++) {
        char names[32] = "";
        wire_t own = board_pin_of_channel(board, channel);
        append(names, sizeof names, "A%d|ADC%d", channel, channel);
        if (has_channel(board, channel) && (find_choice(names, name, strlen(name)) >= 0 ||
                                            (pin.port && pin.port == own.port && pin.bit == own.bit)))
            return channel;
    }
    return FLOATS;
}

static uint8_t on_read(avr_t *avr, avr_io_addr_t address, void *context) {
    const board_t *board = context;
    avr_adc_t *adc = board->adc;
    bool is_high = address == adc->r_adch;
    avr_adc_mux_t source = adc->muxmode[avr_regbit_get_array(avr, adc->mux, COUNT_OF(adc->mux))];
    if (source.kind != ADC_MUX_SINGLE || source.src >= ANALOG_CHANNELS)
        return board->read_adc[is_high](avr, address, adc);
    int reading = board->analog[source.src];
    if (reading == FLOATS) {
        wire_t pin = board_pin_of_channel(board, source.src);
        reading = pin.port && (avr->data[pin.pin_register] & pin.mask) ? FULL_SCALE : 0;
    }
    return (uint8_t)(reading << (avr_regbit_get(avr, adc->adlar) ? 6 : 0) >> (is_high ? 8 : 0));
}

void board_attach_adc(board_t *board) {
    avr_t *avr = board->avr;
    avr->vcc = avr->avcc = avr->aref = 5000;
    for (size_t channel = 0; channel < ANALOG_CHANNELS; channel++)
        board->analog[channel] = FLOATS;
    board->adc = (avr_adc_t *)board_peripheral(board, "adc");
    for (size_t is_high = 0; board->adc && is_high < 2; is_high++) {
        size_t io = AVR_DATA_TO_IO((size_t)(is_high ? board->adc->r_adch : board->adc->r_adcl));
        board->read_adc[is_high] = avr->io[io].r.c;
        avr->io[io].r.c = on_read;
        avr->io[io].r.param = board;
    }
}
