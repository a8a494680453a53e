/* What the I2C classes share. */
#ifndef DOTCELL_ARDUINO_DOTCELL_WIRE_H
#define DOTCELL_ARDUINO_DOTCELL_WIRE_H

#include "DotcellValue.h"
#include "avr_twi.h"

#include <Wire.h>

/* What Wire calls on most AVR cores. Going there directly leaves one of its buffers unlinked. */
#if defined(DOTCELL_AVR_TWI) && defined(__has_include)
#if __has_include(<utility/twi.h>)
#define DOTCELL_TWI_WRITE_TO
extern "C" {
#include <utility/twi.h>
}
#endif
#endif

#ifdef F
#define DOTCELL_TEXT(literal) F(literal)
#else
#define DOTCELL_TEXT(literal) static_cast<const char *>(literal)
#endif

struct DotcellWireState : dotcell_sketch_t {
    /* The bus's speed is settled when the port begins. */
    DOTCELL_INLINE void connect(dotcell_config_t &config, uint8_t address, TwoWire &bus) {
        i2c = &bus;
        config.address = address;
        config.port.write = writerFor(bus);
        dotcell_sketch_connect_i2c(this, &config);
    }

    /* This does the same for a PCF8574, in less code. */
    DOTCELL_INLINE void connectPcf8574(const dotcell_backpack_t *pins, uint8_t address, TwoWire &bus) {
        i2c = &bus;
        dotcell_sketch_connect_pcf8574(this, address, pins, writerFor(bus));
    }

    /* For the libraries that name the bus only in begin(). */
    DOTCELL_INLINE void useWire(TwoWire &bus) {
        if (&bus == &Wire)
            return;
        i2c = &bus;
        dotcell_sketch_use_writer(this, sendThroughWire);
    }

    DOTCELL_NOINLINE void beginPort() {
        dotcell_sketch_note_port_begun(this);
        i2c->begin();
        applyClock();
    }

    void setClock(uint32_t hz) {
        anyClockWasSet() = true;
        kilohertz = static_cast<uint16_t>((hz + 999) / 1000);
        if (dotcell_sketch_port_is_begun(this))
            applyClock();
    }

    void rebind() {
        dotcell_sketch_rebind(this);
        dotcell_sketch_set_context(this, this);
    }

    static int readThroughWire(void *context, uint8_t address, uint8_t *bytes, size_t count) {
        TwoWire &bus = *begun(context).i2c;
        if (bus.requestFrom(address, static_cast<uint8_t>(count)) != count)
            return DOTCELL_ERROR_NO_ACK;
        for (size_t index = 0; index < count; index++)
            bytes[index] = static_cast<uint8_t>(bus.read());
        return static_cast<int>(count);
    }

    static int sendThroughWire(void *context, uint8_t address, const uint8_t *bytes, size_t count) {
        TwoWire &bus = *begun(context).i2c;
        bus.beginTransmission(address);
        bus.write(bytes, count);
        return outcome(bus.endTransmission(), count);
    }

    TwoWire *i2c;

private:
    /* Returns the function that writes to that bus. Only that one is linked. */
    DOTCELL_INLINE static decltype(dotcell_port_t::write) writerFor(const TwoWire &bus) {
#ifdef DOTCELL_AVR_TWI
        if (&bus == &Wire)
            return sendThroughTwi;
#endif
        (void)bus;
        return sendThroughWire;
    }

    /* In a sketch that never calls setClock(), the compiler sees that this stays false, and leaves out the
     * arithmetic for it. */
    static bool &anyClockWasSet() {
        static bool any;
        return any;
    }

    /* Without setClock(), an AVR's speed is read from its registers and any other's taken to be 400 kHz. */
    void applyClock() {
        if (anyClockWasSet() && kilohertz) {
            i2c->setClock(kilohertz * 1000UL);
            dotcell_sketch_set_byte_time(this, static_cast<uint16_t>(9000U / kilohertz));
        }
#ifdef DOTCELL_AVR_TWI
        if (i2c == &Wire)
            adoptDivider();
#endif
    }

    static DotcellWireState &begun(void *context) {
        DotcellWireState &self = *static_cast<DotcellWireState *>(context);
        if (!dotcell_sketch_port_is_begun(&self))
            self.beginPort();
        return self;
    }

    /* An unanswered write gives 2 or 3 on most cores. The RP2040's and the newer ESP32's give 4, which is
     * elsewhere "other error". A timeout gives 5. */
    static int outcome(uint8_t result, size_t count) {
        return result == 0 ? static_cast<int>(count) : result <= 4 ? DOTCELL_ERROR_NO_ACK : DOTCELL_ERROR_IO;
    }

#ifdef DOTCELL_AVR_TWI
    void adoptDivider() {
        constexpr uint16_t megahertz = (F_CPU + 999999UL) / 1000000UL;
        divider = TWBR;
        dotcell_sketch_set_byte_time(this, 9U * (16U + 2U * divider) / megahertz);
    }

    /* After a sketch's own Wire.setClock(), these bytes still go at the speed that they were spaced for. */
    static int sendThroughTwi(void *context, uint8_t address, const uint8_t *bytes, size_t count) {
        DotcellWireState &self = begun(context);
        uint8_t wanted = TWBR;
        if (wanted < self.divider)
            TWBR = self.divider;
        int result;
        if (DotcellAvrTwi::isIdle())
            result = DotcellAvrTwi::write(address, bytes, static_cast<uint8_t>(count));
        else
#ifdef DOTCELL_TWI_WRITE_TO
            result = outcome(
                twi_writeTo(address, const_cast<uint8_t *>(bytes), static_cast<uint8_t>(count), 1, 1), count);
#else
            result = sendThroughWire(context, address, bytes, count);
#endif
        TWBR = wanted;
        if (wanted != self.divider)
            self.adoptDivider();
        return result;
    }

    uint8_t divider;
#endif
    uint16_t kilohertz;
};

template <class State> class DotcellWire : public DotcellValue<State> {
public:
    /* Tells both Wire and the driver, before or after begin(). */
    void setClock(uint32_t hz) { this->sharedState().setClock(hz); }

    /* The most bytes that one update() may send in buffered mode: 12 to 32. */
    void setMaxTransfer(uint8_t bytes) {
        dotcell_sketch_set_max_transfer(this->sketch,
                                        bytes < wireHolds ? bytes : static_cast<uint8_t>(+wireHolds));
    }

protected:
    DotcellWire() {
        dotcell_sketch_open(this->sketch);
        setMaxTransfer(wireHolds);
    }

    DOTCELL_INLINE void connectAndShare(dotcell_config_t &config, uint8_t address, TwoWire &bus) {
        this->sharedState().connect(config, address, bus);
        shareIfOnWire(address, bus);
    }

    /* Only objects on the default bus share a state, since another bus may have a module at the same address.
     */
    DOTCELL_INLINE void shareIfOnWire(uint8_t address, const TwoWire &bus) {
        if (&bus == &Wire)
            this->identifyByAddress(address);
    }

    static void printDigit(Print &out, int digit) {
        out.write(static_cast<uint8_t>(digit < 10 ? '0' + digit : 'A' + digit - 10));
    }

    /* Until it is begun, or written to. */
    void awaitBegin(uint8_t cols, uint8_t rows) {
        declareRows(cols, rows, LCD_5x8DOTS, true);
        this->forgetFunction();
        dotcell_sketch_lie_dormant(this->sketch);
    }

    void startAgain(uint8_t cols, uint8_t rows, uint8_t font, bool afresh) {
        this->sharedState().beginPort();
        declareRows(cols, rows, font, afresh);
        this->startModule();
    }

    DOTCELL_NOINLINE void declareRows(uint8_t cols, uint8_t rows, uint8_t font, bool afresh) {
        this->declareSize(cols, rows, font, afresh);
        this->placeRowsAsOnI2c(cols, rows);
    }

private:
#if defined(USIDR) /* an ATtiny's Wire holds the address as well */
    static constexpr uint8_t wireHolds = 31;
#elif defined(TWI_BUFFER_SIZE)
    static constexpr uint8_t wireHolds = TWI_BUFFER_SIZE > 32 ? 32 : TWI_BUFFER_SIZE;
#else
    static constexpr uint8_t wireHolds = 32;
#endif
};

#endif
