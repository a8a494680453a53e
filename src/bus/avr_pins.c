#include "avr_pins.h"

#ifdef DOTCELL_HAS_AVR_PINS
#include "../controller/hd44780.h"
#include "bus.h"

#include <avr/interrupt.h>
#include <util/delay_basic.h>

typedef dotcell_avr_pin_t pin_t;
typedef struct dotcell_avr_pins pins_t;

enum { PORT = 0, DIRECTION = 1, INPUTS = 2 }; /* how far below PORTx */
enum { BRIDGE_CELLS = 1 };                    /* as dear as a jump, and quicker to plan */

#define CYCLES_PER_US ((F_CPU + 999999UL) / 1000000UL)
#define CYCLES_FOR_NS(ns) ((F_CPU / 1000UL * (ns) + 999999UL) / 1000000UL)
/* The controller works while the next write is prepared, so only the rest of its time is waited for, just
 * before that write. These cycles surely pass between two strobes: a third less than with any compiler tried.
 */
enum {
    CYCLES_WITHIN_A_RUN = 120,
    CYCLES_BETWEEN_SENDS = 240,
    CYCLES_FOR_A_FEED = 280,
    CYCLES_TO_PLAN_A_RUN = 200
};
#define LOOPS(cycles) ((cycles) / 4)  /* of _delay_loop_2() */
#define LOOKS_FOR_LIMIT BUSY_LIMIT_US /* one look at the flag takes a microsecond or more */

/* ---- Pins ---- */

ALWAYS_INLINE volatile uint8_t *register_of(pin_t pin, uint8_t which) {
    return (volatile uint8_t *)(uintptr_t)pin.port - which;
}

/* Interrupts must be off, as a handler may use other pins of the same port. */
ALWAYS_INLINE void put(pin_t pin, uint8_t which, bool high) {
    volatile uint8_t *target = register_of(pin, which);
    uint8_t value = *target | pin.mask;
    if (!high)
        value ^= pin.mask;
    *target = value;
}

/* Writing a one to PINx toggles the pin, and takes two cycles. */
#define PULSE(toggle, mask, ns)                                                        \
    do {                                                                               \
        *(toggle) = (mask);                                                            \
        __builtin_avr_delay_cycles(CYCLES_FOR_NS(ns) > 2 ? CYCLES_FOR_NS(ns) - 2 : 0); \
        *(toggle) = (mask);                                                            \
    } while (0)

ALWAYS_INLINE void put_data(const pins_t *pins, uint8_t which, uint8_t byte) {
    put(pins->data[0], which, byte & 0x10);
    put(pins->data[1], which, byte & 0x20);
    put(pins->data[2], which, byte & 0x40);
    put(pins->data[3], which, byte & 0x80);
}

ALWAYS_INLINE void pulse(const pins_t *pins) {
    volatile uint8_t *toggle = register_of(pins->e, INPUTS);
    uint8_t mask = pins->e.mask;
    PULSE(toggle, mask, 450);
}

static NEVER_INLINE void strobe(const pins_t *pins, uint8_t byte) {
    put_data(pins, PORT, byte);
    pulse(pins);
}

#ifdef PORTH
#define pack(pin) (pin)
#define unpack(pin) (pin)
#else
/* A packed pin is its bit's number, under its port's distance from the first that any chip has. */
enum { FIRST_PORT = 0x22 };

static uint8_t pack(pin_t pin) {
    return (uint8_t)((pin.port - FIRST_PORT) << 3 | (pin.mask ? __builtin_ctz(pin.mask) : 0));
}

ALWAYS_INLINE pin_t unpack(uint8_t packed) {
    return (pin_t){FIRST_PORT + (packed >> 3), dotcell_quick_bit(packed)};
}
#endif

static void put_low_data(const pins_t *pins, uint8_t which, uint8_t bits) {
    for (uint8_t line = 0; line < 4; line++, bits >>= 1)
        put(unpack(pins->low_data[line]), which, bits & 1);
}

static NEVER_INLINE void make_low_output(pin_t pin) {
    uint8_t interrupts = SREG;
    cli();
    put(pin, PORT, false);
    put(pin, DIRECTION, true);
    SREG = interrupts;
}

static void make_outputs(const dotcell_t *lcd, bool simple) {
    const pins_t *pins = &lcd->bus.avr;
    make_low_output(pins->e);
    make_low_output(pins->rs);
    if (!simple && pins->has_rw)
        make_low_output(unpack(pins->rw));
    for (const pin_t *pin = pins->data; pin != pins->data + 4; pin++)
        make_low_output(*pin);
    if (!simple && dotcell_is_8_bit(lcd))
        for (uint8_t line = 0; line < 4; line++)
            make_low_output(unpack(pins->low_data[line]));
}

/* `simple` is a constant, and leaves out eight wires and R/W. */
ALWAYS_INLINE void write(const dotcell_t *lcd, uint16_t op, bool simple) {
    const pins_t *pins = &lcd->bus.avr;
    bool wide = !simple && dotcell_is_8_bit(lcd);
    uint8_t interrupts = SREG;
    cli();
    put(pins->rs, PORT, op & OP_DATA);
    if (wide)
        put_low_data(pins, PORT, (uint8_t)op);
    strobe(pins, (uint8_t)op);
    if (!wide && !(op & OP_NIBBLE))
        strobe(pins, (uint8_t)(op << 4));
    SREG = interrupts;
}

/* ---- Timed writes ---- */

ALWAYS_INLINE uint16_t pull(dotcell_t *lcd, dotcell_feed_t *feed, bool simple) {
    uint16_t op = dotcell_pull(lcd, feed, feed->may_wait ? UINT8_MAX : 1, BRIDGE_CELLS);
    if (op & OP_PORT)
        make_outputs(lcd, simple);
    return op;
}

/* Waits for the rest of the last write's time, of which that many loops have passed. */
ALWAYS_INLINE void write_in_time(dotcell_t *lcd, uint16_t op, uint8_t passed, bool simple) {
    uint16_t loops = LOOPS(dotcell_execution_us(lcd) * (uint8_t)CYCLES_PER_US + 3U);
    if (lcd->bus.avr.at_work && loops > passed)
        _delay_loop_2(loops - passed);
    write(lcd, op, simple);
    lcd->bus.avr.at_work = true;
}

static NEVER_INLINE void write_simply(dotcell_t *lcd, uint16_t op, uint8_t passed) {
    write_in_time(lcd, op, passed, true);
}

static NEVER_INLINE void write_on_any_pins(dotcell_t *lcd, uint16_t op, uint8_t passed) {
    write_in_time(lcd, op, passed, false);
}

static NEVER_INLINE void pause_after(dotcell_t *lcd, uint16_t op) {
    uint16_t ticks = dotcell_op_ticks(lcd, op);
    USE_AS_BASE(lcd);
    lcd->bus.pause_ticks = ticks;
    lcd->bus.avr.at_work = false;
}

ALWAYS_INLINE int send_timed(dotcell_t *lcd, dotcell_feed_t *feed, bool simple) {
    uint8_t passed = LOOPS(CYCLES_BETWEEN_SENDS) + (feed->fresh ? LOOPS(CYCLES_FOR_A_FEED) : 0);
    if (!feed->may_wait && lcd->bus.avr.at_work) {
        pause_after(lcd, OP_DATA);
        return BUS_SENT;
    }
    uint16_t op = pull(lcd, feed, simple);
    dotcell_run_t run = feed->run;
    if (run.count)
        passed += LOOPS(CYCLES_TO_PLAN_A_RUN);
    if (op & OP_WRITES) {
        (simple ? write_simply : write_on_any_pins)(lcd, op, passed);
        passed = LOOPS(CYCLES_WITHIN_A_RUN);
    }
    for (; run.count; run.count--, passed = LOOPS(CYCLES_WITHIN_A_RUN))
        (simple ? write_simply : write_on_any_pins)(lcd, op = OP_DATA | *run.data++, passed);
    if ((op & OP_WAIT) || !feed->may_wait)
        pause_after(lcd, op);
    return BUS_SENT;
}

static int send_simply(dotcell_t *lcd, dotcell_feed_t *feed) {
    return send_timed(lcd, feed, true);
}

/* ---- The busy flag ---- */

ALWAYS_INLINE void drive_data(const dotcell_t *lcd, bool outputs) {
    put_data(&lcd->bus.avr, DIRECTION, outputs ? 0xFF : 0);
    if (dotcell_is_8_bit(lcd))
        put_low_data(&lcd->bus.avr, DIRECTION, outputs ? 0xFF : 0);
}

/* Writes an operation, if there is one, as soon as the flag falls. Returns whether it did within that many
 * looks. Whatever can be is done before the wait, as every cycle after it is one in which the controller
 * idles. */
static bool write_when_ready(const dotcell_t *lcd, uint16_t op, uint16_t looks) {
    const pins_t *pins = &lcd->bus.avr;
    pin_t rw = unpack(pins->rw);
    bool wide = dotcell_is_8_bit(lcd);
    uint8_t interrupts = SREG;
    cli();
    put_data(pins, PORT, (uint8_t)op);
    if (wide)
        put_low_data(pins, PORT, (uint8_t)op);
    drive_data(lcd, false);
    put(pins->rs, PORT, false);
    put(rw, PORT, true);
    SREG = interrupts;
    volatile uint8_t *toggle = register_of(pins->e, INPUTS);
    volatile uint8_t *flag = register_of(pins->data[3], INPUTS);
    uint8_t mask = pins->e.mask;
    uint8_t flag_mask = pins->data[3].mask;
    uint8_t second_mask = wide ? 0 : mask;
    uint8_t inputs;
    do {
        *toggle = mask;
        __builtin_avr_delay_cycles(CYCLES_FOR_NS(250) - 1);
        inputs = *flag;
        *toggle = mask;
        PULSE(toggle, second_mask, 310);
    } while ((inputs & flag_mask) && --looks);
    *register_of(rw, INPUTS) = rw.mask;
    cli();
    put(pins->rs, PORT, op & OP_DATA);
    drive_data(lcd, true);
    if (looks && (op & OP_WRITES)) {
        pulse(pins);
        if (!wide && !(op & OP_NIBBLE))
            strobe(pins, (uint8_t)(op << 4));
    }
    SREG = interrupts;
    return looks;
}

/* Timed writes still work if R/W is not really wired, but the looks were writes then. */
static void give_up_polling(dotcell_t *lcd) {
    lcd->bus.avr.polls = false;
    dotcell_controller_restart(lcd, WORK_SCRIPTS);
}

/* For a caller that may not wait. The pauses between looks grow, to 10 ms in all. */
static void look_once(dotcell_t *lcd) {
    enum { MOST_LOOKS = 15, TICKS_PER_SQUARE = 2 };
    pins_t *pins = &lcd->bus.avr;
    pins->at_work = !write_when_ready(lcd, 0, 1);
    uint8_t looks = pins->at_work ? pins->looks + 1 : 0;
    pins->looks = looks & MOST_LOOKS;
    lcd->bus.pause_ticks = (uint16_t)(looks * looks * TICKS_PER_SQUARE);
    if (looks > MOST_LOOKS)
        give_up_polling(lcd);
}

static void write_polled(dotcell_t *lcd, uint16_t op) {
    if (!lcd->bus.avr.polls)
        return;
    if (!lcd->bus.avr.at_work) {
        if (op & OP_WRITES)
            write_on_any_pins(lcd, op, 0);
    } else if (!write_when_ready(lcd, op, LOOKS_FOR_LIMIT)) {
        give_up_polling(lcd);
    }
    if (!(op & (OP_DATA | OP_INSTRUCTION)))
        pause_after(lcd, op);
}

/* A flush plans first, while the controller is still at work. */
static int send_polled(dotcell_t *lcd, dotcell_feed_t *feed) {
    if (!feed->may_wait && lcd->bus.avr.at_work) {
        look_once(lcd);
        return BUS_SENT;
    }
    uint16_t op = pull(lcd, feed, false);
    if (op)
        write_polled(lcd, op);
    for (uint8_t index = 0; index < feed->run.count; index++)
        write_polled(lcd, OP_DATA | feed->run.data[index]);
    return BUS_SENT;
}

static int send(dotcell_t *lcd, dotcell_feed_t *feed) {
    return lcd->bus.avr.polls ? send_polled(lcd, feed) : send_timed(lcd, feed, false);
}

/* ---- Setting up ---- */

void dotcell_avr_set_data_pin(dotcell_t *lcd, uint8_t line, pin_t pin) {
    lcd->bus.avr.data[line] = pin;
}

void dotcell_avr_attach(dotcell_t *lcd, pin_t rs, pin_t e) {
    lcd->bus.avr.rs = rs;
    lcd->bus.avr.e = e;
    lcd->bus.send = send_simply;
    dotcell_controller_use(lcd, &dotcell_hd44780_controller, &dotcell_hd44780);
    dotcell_set_clear_cost(lcd, CLEAR_COST_ON_PINS);
}

void dotcell_avr_add_pins(dotcell_t *lcd, pin_t rw, const pin_t low_data[4]) {
    for (uint8_t line = 0; line < 4; line++)
        lcd->bus.avr.low_data[line] = pack(low_data[line]);
    lcd->bus.avr.rw = pack(rw);
    lcd->bus.avr.has_rw = rw.mask;
    lcd->bus.send = send;
    dotcell_set_8_bit(lcd, low_data[0].mask);
}

/* When polling ends, the last write may still be under way. */
void dotcell_avr_use_busy_flag(dotcell_t *lcd, bool use) {
    if (lcd->bus.avr.polls && lcd->bus.avr.at_work)
        pause_after(lcd, OP_INSTRUCTION | OP_WAIT_HOME);
    lcd->bus.avr.polls = use && lcd->bus.avr.has_rw;
}
#endif
