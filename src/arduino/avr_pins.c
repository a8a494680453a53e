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

#define CYCLES_FOR_NS(ns) ((F_CPU / 1000UL * (ns) + 999999UL) / 1000000UL)
/* Timer 0's ticks are coarse, so the first may pass at once. The call and the pulse that end the wait take
 * the rest of the slowest write's 61.1 us. */
#define CYCLES_TO_FIRST_FALL 20
#define WRITE_TICKS \
    ((CYCLES_FOR_NS(61200) - CYCLES_TO_FIRST_FALL + CYCLES_PER_TICK - 1) / CYCLES_PER_TICK + 1)
#define LOOP_CYCLES 4                 /* a 16-bit decrement and a branch */
#define LOOKS_FOR_LIMIT BUSY_LIMIT_US /* one look at the flag takes about 1 us */

ALWAYS_INLINE volatile uint8_t *register_of(const dotcell_pin_t *pin, uint8_t which) {
    return (volatile uint8_t *)(uintptr_t)pin->port - which;
}

/* Interrupts must be off, as a handler may use other pins of the same port. */
ALWAYS_INLINE void put(const dotcell_pin_t *pin, uint8_t which, bool high) {
    volatile uint8_t *target = register_of(pin, which);
    uint8_t mask = pin->mask;
    uint8_t value = *target | mask;
    if (!high)
        value ^= mask;
    *target = value;
}

ALWAYS_INLINE dotcell_pin_t pin_numbered(uint8_t number) {
    dotcell_pin_t pin = {_SFR_MEM_ADDR(PORTB), 0};
    if (number < NUM_DIGITAL_PINS) {
        pin.port = FLASH_WORD(port_to_output_PGM[FLASH_BYTE(digital_pin_to_port_PGM[number])]);
        pin.mask = FLASH_BYTE(digital_pin_to_bit_mask_PGM[number]);
    }
    return pin;
}

ALWAYS_INLINE void put_nibble(const dotcell_t *lcd, uint8_t byte) {
    put(&lcd->link.avr.data[0], PORT, byte & 0x10);
    put(&lcd->link.avr.data[1], PORT, byte & 0x20);
    put(&lcd->link.avr.data[2], PORT, byte & 0x40);
    put(&lcd->link.avr.data[3], PORT, byte & 0x80);
}

static NEVER_INLINE void put_first_nibble(const dotcell_t *lcd, uint8_t byte) {
    put_nibble(lcd, byte);
}

/* Writing a one to PINx toggles the pin, and takes two cycles. */
#define PULSE(toggle, mask, ns)                                                        \
    do {                                                                               \
        *(toggle) = (mask);                                                            \
        __builtin_avr_delay_cycles(CYCLES_FOR_NS(ns) > 2 ? CYCLES_FOR_NS(ns) - 2 : 0); \
        *(toggle) = (mask);                                                            \
    } while (0)

static NEVER_INLINE void strobe_out(const dotcell_t *lcd, uint8_t byte, bool low_nibble_too) {
    volatile uint8_t *toggle = register_of(&lcd->link.avr.e, INPUTS);
    uint8_t mask = lcd->link.avr.e.mask;
    PULSE(toggle, mask, 450);
    if (low_nibble_too) {
        put_nibble(lcd, (uint8_t)(byte << 4));
        PULSE(toggle, mask, 450);
    }
}

static bool is_wide(const dotcell_t *lcd) {
    return lcd->function & HD_FUNCTION_8_BIT;
}

/* DB0-DB3 get a byte each, as RAM is short: the bit's number, under the port's distance from PORTA. The
 * ports from H on, which only the largest chips have, are far from the others. */
enum { FIRST_PORT = 0x22, FAR_PORTS = 0x102, FAR_DISTANCE = 20 };

static uint8_t pack(dotcell_pin_t pin) {
    unsigned port = pin.port;
    unsigned distance = port >= FAR_PORTS ? port - FAR_PORTS + FAR_DISTANCE : port - FIRST_PORT;
    return (uint8_t)(distance << 3 | (pin.mask ? (unsigned)__builtin_ctz(pin.mask) : 0));
}

static void put_low_data(const dotcell_pins_t *pins, uint8_t which, uint8_t bits) {
    for (uint8_t line = 0; line < 4; line++, bits >>= 1) {
        uint8_t distance = pins->low_data[line] >> 3;
        dotcell_pin_t pin = {FIRST_PORT + distance, dotcell_bit(pins->low_data[line])};
        if (sizeof pin.port > 1 && distance >= FAR_DISTANCE)
            pin.port += FAR_PORTS - FIRST_PORT - FAR_DISTANCE;
        put(&pin, which, bits & 1);
    }
}

ALWAYS_INLINE void drive_data(const dotcell_t *lcd, bool outputs) {
    put(&lcd->link.avr.data[0], DIRECTION, outputs);
    put(&lcd->link.avr.data[1], DIRECTION, outputs);
    put(&lcd->link.avr.data[2], DIRECTION, outputs);
    put(&lcd->link.avr.data[3], DIRECTION, outputs);
    if (is_wide(lcd))
        put_low_data(lcd->context, DIRECTION, outputs ? 0x0F : 0);
}

/* Leaves RS as `data` says. Returns whether the flag fell within that many looks. Whatever can be is fetched
 * before the wait, as every cycle after it is one in which the controller idles. */
ALWAYS_INLINE bool wait_for_flag(const dotcell_t *lcd, bool data, uint16_t looks, uint8_t interrupts) {
    const dotcell_pins_t *pins = lcd->context;
    drive_data(lcd, false);
    put(&pins->rs, PORT, false);
    put(&pins->rw, PORT, true);
    volatile uint8_t *toggle = register_of(&lcd->link.avr.e, INPUTS);
    volatile uint8_t *flag = register_of(&lcd->link.avr.data[3], INPUTS);
    volatile uint8_t *toggle_rs = register_of(&pins->rs, INPUTS);
    volatile uint8_t *toggle_rw = register_of(&pins->rw, INPUTS);
    uint8_t rs_mask = data ? pins->rs.mask : 0;
    uint8_t rw_mask = pins->rw.mask;
    uint8_t mask = lcd->link.avr.e.mask;
    uint8_t flag_mask = lcd->link.avr.data[3].mask;
    uint8_t second_mask = is_wide(lcd) ? 0 : mask;
    uint8_t inputs;
    SREG = interrupts;
    do {
        *toggle = mask;
        __builtin_avr_delay_cycles(CYCLES_FOR_NS(250) - 1);
        inputs = *flag;
        *toggle = mask;
        PULSE(toggle, second_mask, 310);
    } while ((inputs & flag_mask) && --looks);
    *toggle_rw = rw_mask;
    *toggle_rs = rs_mask;
    cli();
    drive_data(lcd, true);
    return looks;
}

static NEVER_INLINE bool write_when_ready(const dotcell_t *lcd, uint16_t op, uint8_t interrupts) {
    bool low_nibble_too = !(op & OP_NIBBLE) && !is_wide(lcd);
    if (!wait_for_flag(lcd, op & OP_DATA, (lcd->flags & FLAG_FLUSHING) ? LOOKS_FOR_LIMIT : 1, interrupts))
        return false;
    strobe_out(lcd, (uint8_t)op, low_nibble_too);
    return true;
}

static bool timer_is_usable(void) {
    return (TCCR0B & TIMER0_CLOCK_MASK) == TIMER0_AS_ARDUINO_SETS_IT;
}

/* A flush counts cycles instead of asking micros(), which stands still in an interrupt and races when a
 * sketch has changed timer 0. */
static void wait_after(dotcell_t *lcd, uint16_t op) {
    uint16_t ticks = TICKS_FOR_US(dotcell_op_us(lcd, op));
    if (!(lcd->flags & FLAG_FLUSHING)) {
        dotcell_hold(lcd, ticks);
        return;
    }
    for (; ticks; ticks--)
        __builtin_avr_delay_cycles(CYCLES_FOR_NS(TICK_US * 1000UL) - LOOP_CYCLES);
}

/* A flush waits for it, and a poll only looks. */
ALWAYS_INLINE bool write_time_passes(const dotcell_t *lcd) {
    while (timer_is_usable() && (uint8_t)(TCNT0 - lcd->link.avr.memo) < WRITE_TICKS)
        if (!(lcd->flags & FLAG_FLUSHING))
            return false;
    return true;
}

ALWAYS_INLINE void note_write(dotcell_t *lcd, uint16_t op, bool simple, bool polls) {
    bool timed = op & (OP_NIBBLE | OP_PORT);
    if (!simple && (op & OP_PORT) && !(op & OP_WAIT))
        return; /* nothing was written, so the flag is as good as it was */
    if (!simple)
        lcd->flags = (uint8_t)(timed ? lcd->flags | FLAG_TIMED : lcd->flags & ~FLAG_TIMED);
    if (timed || (!polls && ((op & OP_WAIT) || !timer_is_usable())))
        wait_after(lcd, op);
}

/* `simple` is a constant, and leaves out eight wires and the busy flag. The memo is the timer's count at the
 * last write or, with the flag, how many polls have found it set. */
ALWAYS_INLINE int send(dotcell_t *lcd, uint16_t op, bool simple) {
    dotcell_pins_t *pins = lcd->context;
    bool wide = !simple && is_wide(lcd);
    /* Turning eight pins round twice is too much for one poll, so those writes are timed. */
    bool polls = !simple && pins->polls && (!wide || (lcd->flags & FLAG_FLUSHING));
    uint8_t interrupts = SREG;
    cli();
    put_first_nibble(lcd, (uint8_t)op);
    if (wide) /* the set-up's steps for the port are when these pins become outputs */
        put_low_data(pins, (op & OP_PORT) ? DIRECTION : PORT, (op & OP_PORT) ? 0x0F : (uint8_t)op);
    if (polls && !(lcd->flags & FLAG_TIMED) && !(op & OP_PORT)) {
        if (!write_when_ready(lcd, op, interrupts)) {
            SREG = interrupts;
            if (!(lcd->flags & FLAG_FLUSHING) && ++lcd->link.avr.memo)
                return PUMP_WAITING;
            pins->polls = false; /* timed writes still work if R/W is not really wired */
            return DOTCELL_ERROR_STUCK;
        }
    } else {
        put(&pins->rs, PORT, op & OP_DATA);
        SREG = interrupts;
        if (!polls && !write_time_passes(lcd))
            return PUMP_WAITING;
        cli();
        if (!(op & OP_PORT))
            strobe_out(lcd, (uint8_t)op, !(op & OP_NIBBLE) && !wide);
    }
    lcd->link.avr.memo = polls && !wide ? 0 : TCNT0;
    SREG = interrupts;
    note_write(lcd, op, simple, polls);
    return PUMP_SENT;
}

ALWAYS_INLINE int pump_with(dotcell_t *lcd, bool simple) {
    uint8_t run_end = 0;
    for (;;) {
        uint16_t op = lcd->op;
        if (!op) {
            op = dotcell_hd44780_step(lcd, 0);
            if (!op)
                return PUMP_DONE;
            lcd->op = op == OP_AGAIN ? 0 : op;
            if (!(lcd->flags & FLAG_FLUSHING))
                return PUMP_SENT; /* one step of planning is as much as a poll may take */
            continue;
        }
        if (lcd->hold_ticks && dotcell_hold_left(lcd))
            return PUMP_WAITING;
        int status = send(lcd, op, simple);
        if (status != PUMP_SENT)
            return status;
        lcd->op = 0;
        if (!(lcd->flags & FLAG_FLUSHING))
            return PUMP_SENT;
        if (simple)
            continue; /* a timed write leaves time enough for the long way */
        if (!run_end)
            run_end = dotcell_run_end(lcd, op);
        lcd->op = dotcell_next_in_run(lcd, run_end);
        if (!lcd->op)
            run_end = 0;
    }
}

static int pump_simply(dotcell_t *lcd) {
    return pump_with(lcd, true);
}

static int pump(dotcell_t *lcd) {
    return pump_with(lcd, false);
}

ALWAYS_INLINE void wire(dotcell_t *lcd, dotcell_pins_t *pins, const dotcell_wiring_t *wiring) {
    lcd->module = &dotcell_hd44780;
    lcd->now_us = dotcell_arduino_now_us;
    lcd->context = pins;
    lcd->link.avr.data[0] = pin_numbered(wiring->data[4]);
    lcd->link.avr.data[1] = pin_numbered(wiring->data[5]);
    lcd->link.avr.data[2] = pin_numbered(wiring->data[6]);
    lcd->link.avr.data[3] = pin_numbered(wiring->data[7]);
    lcd->link.avr.e = pin_numbered(wiring->e);
    pins->rs = pin_numbered(wiring->rs);
    pins->rw = pin_numbered(wiring->rw);
}

void dotcell_arduino_wire_simply(dotcell_t *lcd, dotcell_pins_t *pins, const dotcell_wiring_t *wiring) {
    wire(lcd, pins, wiring);
    lcd->pump = pump_simply;
}

void dotcell_arduino_wire(dotcell_t *lcd, dotcell_pins_t *pins, const dotcell_wiring_t *wiring) {
    wire(lcd, pins, wiring);
    lcd->pump = pump;
    lcd->function = wiring->data[0] == DOTCELL_UNWIRED ? 0 : HD_FUNCTION_8_BIT;
    for (uint8_t line = 0; line < 4; line++)
        pins->low_data[line] = pack(pin_numbered(wiring->data[line]));
    pins->polls = wiring->rw != DOTCELL_UNWIRED && F_CPU >= 16000000UL;
}

static NEVER_INLINE void make_low_output(const dotcell_pin_t *pin) {
    uint8_t interrupts = SREG;
    cli();
    put(pin, PORT, false);
    put(pin, DIRECTION, true);
    SREG = interrupts;
}

void dotcell_arduino_start_pins(dotcell_t *lcd, dotcell_pins_t *pins) {
    make_low_output(&lcd->link.avr.e);
    make_low_output(&pins->rw);
    make_low_output(&pins->rs);
    for (const dotcell_pin_t *pin = lcd->link.avr.data; pin != lcd->link.avr.data + 4; pin++)
        make_low_output(pin);
    if (!pins->rw.mask)
        pins->polls = false;
}
#endif
#endif
