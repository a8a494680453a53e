/* One write on a classic AVR's I2C hardware, borrowed from an idle Wire. Polling saves Wire's copy and its
 * interrupt for each byte, and a stuck bus cannot hang it, which few cores' Wire can promise. */
#ifndef DOTCELL_ARDUINO_AVR_TWI_H
#define DOTCELL_ARDUINO_AVR_TWI_H

#include "../dotcell.h"

#include <Arduino.h>

#if defined(__AVR__) && defined(TWBR) && defined(TWCR) && defined(TWAR)
#define DOTCELL_AVR_TWI

struct DotcellAvrTwi {
    /* Not in the middle of a repeated start, and not a slave that another master may address. */
    static bool isIdle() {
        uint8_t ownAddress = TWAR >> 1;
        return (TWCR & (_BV(TWIE) | _BV(TWEN) | _BV(TWSTA))) == (_BV(TWIE) | _BV(TWEN)) &&
               (ownAddress == 0 || ownAddress == 0x7F);
    }

    static int write(uint8_t address, const uint8_t *bytes, uint8_t count) {
        uint8_t status = run(_BV(TWSTA));
        uint8_t next = static_cast<uint8_t>(address << 1);
        for (uint8_t sent = 0; goesOn(status); next = sent < count ? bytes[sent] : 0, sent++) {
            if (sent > count)
                return finish(status) ? count : +DOTCELL_ERROR_IO;
            TWDR = next;
            status = run(0);
        }
        (void)finish(status);
        return status == addressRefused || status == dataRefused ? DOTCELL_ERROR_NO_ACK : DOTCELL_ERROR_IO;
    }

private:
    enum { stuck = 0x00, addressRefused = 0x20, dataRefused = 0x30, outbid = 0x38, statusBits = 0xF8 };
    static constexpr uint8_t idle = _BV(TWEN) | _BV(TWIE) | _BV(TWEA);

    static bool goesOn(uint8_t status) {
        return status != stuck && status != addressRefused && status != dataRefused && status != outbid;
    }

    /* Gives up after 65536 looks, which at 16 MHz are some 25 ms. */
    static bool await(uint8_t bit, uint8_t level) {
        uint16_t looks = 0;
        while ((TWCR & bit) != level)
            if (!--looks)
                return false;
        return true;
    }

    static uint8_t run(uint8_t action) {
        TWCR = _BV(TWINT) | _BV(TWEN) | action;
        return await(_BV(TWINT), _BV(TWINT)) ? TWSR & statusBits : stuck;
    }

    static bool finish(uint8_t status) {
        TWCR = _BV(TWINT) | idle | (status == outbid ? 0 : _BV(TWSTO));
        if (status != stuck && await(_BV(TWSTO), 0))
            return true;
        TWCR = 0; /* which lets go of the lines */
        TWCR = idle;
        return false;
    }
};

#endif
#endif
