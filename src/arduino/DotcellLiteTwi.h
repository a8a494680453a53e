/* This is how DotcellLite_I2C reaches the bus on a classic AVR. It drives the I2C hardware itself, so Wire
 * need not be linked. If the sketch does use Wire, each transaction leaves the hardware as Wire had it. */
#ifndef DOTCELL_ARDUINO_DOTCELL_LITE_TWI_H
#define DOTCELL_ARDUINO_DOTCELL_LITE_TWI_H

#include "../dotcell_lite.h"
#include "avr_twi.h"

class TwoWire;

class DotcellLiteTwi {
public:
    using Bus = TwoWire;
    static constexpr bool keepsTransactionsOpen = true;

    /* The chip has only one bus, so `bus` can only be that one. */
    void connect(uint8_t i2cAddress, TwoWire * /*bus*/) {
        backpackAddress = i2cAddress;
        savedControl = 0;
    }

    /* Each transaction enables the hardware if it has to, so there is nothing to do here. */
    void begin() {}

    /* Returns whether close() has left the last transaction open. */
    bool isOpen() const { return savedControl; }

    /* Starts a transaction. */
    void open() {
        if (!(TWCR & _BV(TWEN))) {
            /* Nothing has enabled the hardware, so this does what Wire.begin() would. */
            switchPullUpsOn();
            TWBR = dividerFor100kHz;
        }
        savedControl = (TWCR & (_BV(TWIE) | _BV(TWEA) | _BV(TWSTA))) | _BV(TWEN);
        /* After endTransmission(false), Wire has a start condition pending, which this transaction then uses.
         * close() restores TWSTA, and so makes a new one for Wire. */
        if (!(savedControl & _BV(TWSTA)))
            DotcellAvrTwi::start();
        write(static_cast<uint8_t>(backpackAddress << 1));
    }

    DOTCELL_NOINLINE static void write(uint8_t byte) { DotcellAvrTwi::put(byte); }

    /* Ends the transaction, unless there is `more` to come, and gives the module `waitUs`. */
    void close(bool more, uint16_t waitUs) {
        (void)DotcellAvrTwi::awaitStatus();
        if (!more) {
            (void)DotcellAvrTwi::finish(savedControl);
            savedControl = 0;
        }
        /* At 100 kHz the next byte on the bus takes 90 us, in which the module finishes an ordinary write. */
        if (waitUs > DOTCELL_LITE_WRITE_US || TWBR < dividerFor100kHz)
            delayMicroseconds(waitUs);
    }

private:
    /* SCL is the processor's clock divided by 16 + 2 * TWBR (ATmega328P datasheet, "Bit Rate Generator
     * Unit"). */
    static constexpr uint8_t dividerFor100kHz = F_CPU > 1600000 ? (F_CPU / 100000 - 16) / 2 : 0;

    /* The chips of the Uno's family have SDA and SCL on PC4 and PC5, which saves linking digitalWrite(). */
    static void switchPullUpsOn() {
#if defined(__AVR_ATmega328P__) || defined(__AVR_ATmega168__) || defined(__AVR_ATmega8__)
        PORTC |= _BV(4);
        PORTC |= _BV(5);
#else
        digitalWrite(SDA, HIGH);
        digitalWrite(SCL, HIGH);
#endif
    }

    uint8_t backpackAddress;
    uint8_t savedControl; /* During a transaction this is TWCR as Wire had it. At other times it is 0. */
};

#endif
