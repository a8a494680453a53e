/* This writes through a classic AVR's I2C hardware by polling it, and may borrow the hardware from an idle
 * Wire. Polling avoids Wire's buffer and its interrupt for each byte. Unlike most versions of Wire, it times
 * out on a stuck bus. */
#ifndef DOTCELL_ARDUINO_AVR_TWI_H
#define DOTCELL_ARDUINO_AVR_TWI_H

#include "../dotcell.h"
#include "compiler.h"

#if defined(__AVR__) && defined(TWBR) && defined(TWCR) && defined(TWAR)
#define DOTCELL_AVR_TWI
#ifndef TWCR1
#define DOTCELL_ONE_AVR_TWI /* The chip has no second bus, which an ATmega328PB has. */
#endif

struct DotcellAvrTwi {
    /* Returns true if Wire is running, is not in the middle of a repeated start, and is not a slave that
     * another master may address. */
    static bool isIdle() {
        uint8_t ownAddress = TWAR >> 1;
        return (TWCR & (_BV(TWIE) | _BV(TWEN) | _BV(TWSTA))) == (_BV(TWIE) | _BV(TWEN)) &&
               (ownAddress == 0 || ownAddress == 0x7F);
    }

    /* Makes one whole transaction while isIdle(). Returns `count`, or an error. */
    static int write(uint8_t i2cAddress, const uint8_t *bytes, uint8_t count) {
        start();
        put(static_cast<uint8_t>(i2cAddress << 1));
        for (uint8_t sent = 0; sent < count; sent++)
            put(bytes[sent]);
        uint8_t status = awaitStatus();
        if (!finish(idle))
            return DOTCELL_ERROR_IO;
        if (status == dataAccepted || status == addressAccepted)
            return count;
        return status == addressRefused || status == dataRefused ? DOTCELL_ERROR_NO_ACK : DOTCELL_ERROR_IO;
    }

    /* A transaction is start(), put() for the address and for each byte, awaitStatus(), and finish(). start()
     * and put() return before their own step is done, so the caller can prepare the next byte meanwhile. */
    static void start() { TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTA); }

    /* Sends a byte when the step before it is done. After a step has failed, it sends nothing more. */
    static void put(uint8_t byte) {
        uint8_t status = awaitStatus();
        if (status == dataAccepted || (status >= started && status <= addressAccepted)) {
            TWDR = byte;
            TWCR = _BV(TWINT) | _BV(TWEN);
        }
    }

    /* Waits until the last step is done, and returns its status. If the bus is stuck, it switches the
     * hardware off, which lets go of the lines. */
    DOTCELL_INLINE static uint8_t awaitStatus() {
        uint16_t looks = 0; /* At 16 MHz, 65536 looks take about 40 ms. */
        while ((TWCR & (_BV(TWINT) | _BV(TWEN))) == _BV(TWEN))
            if (!--looks)
                TWCR = 0;
        return TWSR & statusBits;
    }

    /* Sends a stop, and leaves `control` in TWCR. Returns false if the bus is stuck. */
    static bool finish(uint8_t control) {
        TWCR = _BV(TWINT) | _BV(TWSTO) | control;
        for (uint16_t looks = 0xFFFF; looks; looks--)
            if (!(TWCR & _BV(TWSTO)))
                return true;
        TWCR = 0;
        TWCR = control;
        return false;
    }

private:
    /* These are the statuses of a master that writes (ATmega328P datasheet, "Master Transmitter Mode"). */
    enum {
        started = 0x08,
        addressAccepted = 0x18,
        addressRefused = 0x20,
        dataAccepted = 0x28,
        dataRefused = 0x30
    };
    static constexpr uint8_t statusBits = 0xF8, idle = _BV(TWEN) | _BV(TWIE) | _BV(TWEA);
};

#endif
#endif
