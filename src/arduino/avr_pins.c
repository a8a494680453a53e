/* The parallel bus straight on a classic AVR's ports. The next byte is worked out and put on the pins while
 * the controller is still busy with the last. */
#include "../dotcell.h"

#ifdef ARDUINO
#include "port.h"

#ifdef DOTCELL_AVR_PINS
#include "../bus/parallel.h"
#include "../controller/hd44780.h"

enum { PORT = 0, DIRECTION = 1, INPUTS = 2 }; /* how far below PORTx */
enum { TIMER0_CLOCK_MASK = 7, TIMER0_AS_ARDUINO_SETS_IT = 3, CYCLES_PER_TICK = 64 };

#define CYCLES_FOR_NS(ns) ((F_CPU / 1000000UL * (ns) + 999) / 1000)
/* Timer 0's ticks are coarse, so the first may pass at once. The wait need only cover 59.8 of the slowest
 * write's 61.1 us, as the pulse that ends it takes the rest. */
#define WRITE_TICKS ((CYCLES_FOR_NS(59800) + CYCLES_PER_TICK - 1) / CYCLES_PER_TICK + 1)
#define LOOKS_FOR_LIMIT (BUSY_LIMIT_US / 2) /* one look at the flag takes over 2 us */

#define ALWAYS_INLINE static inline __attribute__((always_inline))

ALWAYS_INLINE volatile uint8_t *register_of(const dotcell_pin_t *pin, uint8_t which) {
    return (volatile uint8_t *)(uintptr_t)pin->port - which;
}

/* Interrupts must be off, as a handler may use other pins of the same port. */
ALWAYS_INLINE void put(const dotcell_pin_t *pin, uint8_t which, bool high) {
    volatile uint8_t *target = register_of(pin, which);
    uint8_t value = *target | pin->mask;
    *target = high ? value : value ^ pin->mask;
}

static __attribute__((noinline)) void put_nibble(const dotcell_pins_t *pins, uint8_t byte) {
    put(&pins->data[0], PORT, byte & 0x10);
    put(&pins->data[1], PORT, byte & 0x20);
    put(&pins->data[2], PORT, byte & 0x40);
    put(&pins->data[3], PORT, byte & 0x80);
}

/* Returns DB7's port as it was just before E fell. */
static __attribute__((noinline)) uint8_t strobe(const dotcell_pins_t *pins) {
    volatile uint8_t *enable = register_of(&pins->e, PORT);
    uint8_t low = *enable;
    *enable = low | pins->e.mask;
    __builtin_avr_delay_cycles(CYCLES_FOR_NS(250));
    uint8_t inputs = *register_of(&pins->data[3], INPUTS);
    *enable = low;
    return inputs;
}

static bool has_8_wires(const dotcell_pins_t *pins) {
    return pins->low_data[0] != DOTCELL_UNWIRED;
}

static void put_low_data(const dotcell_pins_t *pins, uint8_t which, uint8_t bits) {
    for (uint8_t line = 0; line < 4; line++, bits >>= 1) {
        dotcell_pin_t pin = dotcell_arduino_pin(pins->low_data[line]);
        put(&pin, which, bits & 1);
    }
}

static __attribute__((noinline)) void drive_data(const dotcell_pins_t *pins, bool outputs) {
    for (const dotcell_pin_t *pin = pins->data; pin != pins->data + 4; pin++)
        put(pin, DIRECTION, outputs);
    if (has_8_wires(pins))
        put_low_data(pins, DIRECTION, outputs ? 0x0F : 0);
}

/* Returns whether the flag fell within that many looks. */
static bool wait_for_flag(const dotcell_pins_t *pins, uint16_t looks, uint8_t interrupts) {
    uint8_t busy;
    drive_data(pins, false);
    put(&pins->rs, PORT, false);
    put(&pins->rw, PORT, true);
    do {
        SREG = interrupts;
        __asm__ volatile("nop");
        cli();
        busy = strobe(pins) & pins->data[3].mask;
        if (!has_8_wires(pins))
            (void)strobe(pins);
    } while (busy && --looks);
    put(&pins->rw, PORT, false);
    drive_data(pins, true);
    return !busy;
}

static bool timer_is_usable(void) {
    return (TCCR0B & TIMER0_CLOCK_MASK) == TIMER0_AS_ARDUINO_SETS_IT;
}

static bool write_time_has_passed(const dotcell_pins_t *pins) {
    return (uint8_t)(TCNT0 - pins->memo) >= WRITE_TICKS;
}

static int send(dotcell_t *lcd, dotcell_pins_t *pins, uint16_t op) {
    bool blocking = lcd->flags & FLAG_FLUSHING;
    bool asks = pins->polls && !(lcd->flags & (FLAG_TIMED | FLAG_COLD));
    uint8_t interrupts = SREG;
    cli();
    put_nibble(pins, (uint8_t)op);
    if (asks && !wait_for_flag(pins, blocking ? LOOKS_FOR_LIMIT : 1, interrupts)) {
        SREG = interrupts;
        if (!blocking && ++pins->memo)
            return PUMP_WAITING;
        pins->polls = false; /* timed writes still work if R/W is not really wired */
        return DOTCELL_ERROR_STUCK;
    }
    put(&pins->rs, PORT, op & OP_DATA);
    if (has_8_wires(pins))
        put_low_data(pins, PORT, (uint8_t)op);
    SREG = interrupts;
    while (!pins->polls && timer_is_usable() && !write_time_has_passed(pins))
        if (!blocking)
            return PUMP_WAITING;
    cli();
    if (!(op & OP_PORT))
        (void)strobe(pins);
    if (!(op & (OP_NIBBLE | OP_PORT)) && !has_8_wires(pins)) {
        put_nibble(pins, (uint8_t)(op << 4));
        (void)strobe(pins);
    }
    pins->memo = pins->polls ? 0 : TCNT0;
    SREG = interrupts;
    return PUMP_SENT;
}

/* A flush counts cycles instead of asking micros(), which stands still in an interrupt and races when a
 * sketch has changed timer 0. */
static void wait_after(dotcell_t *lcd, const dotcell_pins_t *pins, uint16_t op) {
    bool special = (op & (OP_NIBBLE | OP_PORT)) || (lcd->flags & FLAG_COLD);
    lcd->flags = (uint8_t)(special ? lcd->flags | FLAG_TIMED : lcd->flags & ~FLAG_TIMED);
    if (!special && (pins->polls || (!(op & OP_WAIT) && timer_is_usable())))
        return;
    uint16_t us = dotcell_op_us(lcd, op) + CLOCK_STEP_US;
    if (lcd->flags & FLAG_FLUSHING)
        dotcell_arduino_delay_us(NULL, us);
    else
        dotcell_hold(lcd, us);
}

static int pump(dotcell_t *lcd) {
    dotcell_pins_t *pins = lcd->context;
    if (lcd->hold_us && lcd->op && dotcell_hold_left(lcd))
        return PUMP_WAITING;
    do {
        uint16_t op = lcd->op;
        if (!op) {
            op = lcd->op = dotcell_hd44780_next(lcd, 0);
            if (!op)
                return PUMP_DONE;
            if (lcd->hold_us || !(lcd->flags & FLAG_FLUSHING))
                return PUMP_SENT; /* planning and sending in one poll would hold the CPU for too long */
        }
        lcd->hold_us = 0;
        int status = send(lcd, pins, op);
        if (status != PUMP_SENT)
            return status;
        lcd->op = 0;
        wait_after(lcd, pins, op);
    } while (lcd->flags & FLAG_FLUSHING);
    return PUMP_SENT;
}

static int attach(dotcell_t *lcd, const dotcell_config_t *config) {
    return dotcell_hd44780_attach(lcd, config, has_8_wires(lcd->context) ? HD_FUNCTION_8_BIT : 0);
}

static const dotcell_bus_t bus DOTCELL_FLASH = {DOTCELL_HD44780, attach, pump};

dotcell_pin_t dotcell_arduino_pin(uint8_t number) {
    if (number >= NUM_DIGITAL_PINS)
        return (dotcell_pin_t){_SFR_MEM_ADDR(PORTB), 0};
    return (dotcell_pin_t){(__typeof__((dotcell_pin_t){0}.port))(uintptr_t)portOutputRegister(digitalPinToPort(number)),
                           digitalPinToBitMask(number)};
}

void dotcell_arduino_use_pins(dotcell_pins_t *pins, dotcell_config_t *config) {
    uint8_t interrupts = SREG;
    cli();
    for (const dotcell_pin_t *pin = &pins->e; pin <= &pins->rw; pin++) {
        put(pin, PORT, false);
        put(pin, DIRECTION, true);
    }
    drive_data(pins, true);
    SREG = interrupts;
    config->bus = &bus;
    config->port.context = pins;
}
#endif
#endif
