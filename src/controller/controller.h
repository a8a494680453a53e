/* Controllers turn the screen's work into operations for a bus to carry. Each is a dotcell_controller_t. */
#ifndef DOTCELL_CONTROLLER_CONTROLLER_H
#define DOTCELL_CONTROLLER_CONTROLLER_H

#include "../screen/screen.h"

typedef struct dotcell_controller_state dotcell_controller_state_t;

/* A controller that needs a few bytes of state declares a MAY_ALIAS struct for them, and checks that it fits.
 * OWN_STATE gives a pointer to that struct, which starts as zeros. `type` may be const. */
#define OWN_STATE(type, lcd) ((type *)&(lcd)->controller.own)
#define CHECK_OWN_STATE(type) \
    _Static_assert(sizeof(type) <= sizeof(((dotcell_t *)0)->controller.own), #type " must fit in `own`")

/* How a controller is spoken to. */
enum {
    INTERFACE_STROBES = 0x01,       /* RS, E and data lines, whoever drives them */
    INTERFACE_CONTROL_BYTES = 0x02, /* I2C, where a control byte stands for RS */
    INTERFACE_STREAM = 0x04,        /* commands of several bytes, on a serial line or SPI */
    INTERFACE_TWO_ENABLES = 0x08,   /* strobes, with an E for each half */
    INTERFACE_SPI_RS = 0x10         /* SPI, with RS on a wire of its own */
};

enum {
    ABILITY_FOLDED_LINES =
        0x01, /* its memory is the HD44780's 80 cells, in one line or two, which it shifts */
    ABILITY_SETUP_CONTRAST = 0x02, /* its contrast is part of its set-up */
    ABILITY_TALL_GLYPHS =
        0x04,                  /* in the tall font it has other, fewer slots, which 5x8 pictures do not fit */
    ABILITY_BARS = 0x08,       /* it draws a whole bar from one command */
    ABILITY_SLOW_CLEAR = 0x10, /* its clear takes far longer than its return home */
    ABILITY_DUMMY_READ = 0x20, /* it gives a dummy byte before the first byte of data that is read */
    ABILITY_MORE_TABLES = 0x40, /* the function set's two lowest bits select further instruction tables */
    ABILITY_LONG_LINES =
        0x80 /* its shift goes round more than 40 cells, so the driver moves the cells instead */
};

/* An operation is a byte and these bits; 0 is none. */
enum {
    OP_DATA = 0x0100, /* the same bit as DOTCELL_PIN_RS */
    OP_INSTRUCTION = 0x0200,
    OP_NIBBLE = 0x0400, /* one strobe, whatever the bus width, with no busy flag to trust */
    OP_PORT = 0x0800,   /* no strobe: the bus puts its own hardware in order, as far as the byte says */
    OP_WRITES = OP_DATA | OP_INSTRUCTION | OP_NIBBLE,
    /* How long it takes, if that is not the time of an ordinary write. These may also stand alone. */
    OP_WAIT_HOME = 0x1000,
    OP_WAIT_NIBBLE = 0x2000,
    OP_WAIT_RESET = 0x3000,
    OP_WAIT_POWER = 0x4000,
    OP_WAIT_VOLTAGE = 0x5000,
    OP_WAIT = 0x7000
};
enum { PORT_CHECK, PORT_START };

/* Whether it takes milliseconds. */
static inline bool dotcell_op_is_slow(uint16_t op) {
    return (op & OP_WAIT) && (op & OP_WAIT) != OP_WAIT_NIBBLE;
}

/* What a bus draws its operations from. Each call of `next` is one short step, which gives an operation or
 * none, and then a run of data, which may be empty. The bus must send all that it gets. */
typedef struct dotcell_feed {
    uint16_t (*next)(dotcell_t *lcd, struct dotcell_feed *feed);
    dotcell_run_t run; /* the bus sets its room and bridge */
    uint8_t *command;  /* on a stream: where the bytes go, of which the run counts up to LONGEST_COMMAND */
    bool fresh;        /* nothing has been pulled from it yet */
    bool may_wait;     /* the caller is blocking anyway */
    uint8_t skipped;   /* with two enables: the half, if any, that the last step is not for */
} dotcell_feed_t;

enum { LONGEST_COMMAND = 10 };
enum { NO_HALF, UPPER_HALF, LOWER_HALF };

static inline uint16_t dotcell_pull(dotcell_t *lcd, dotcell_feed_t *feed, uint8_t room, uint8_t bridge) {
    USE_AS_BASE(feed);
    feed->run.room = room;
    feed->run.bridge = bridge;
    feed->run.count = 0;
    feed->fresh = false;
    return feed->next(lcd, feed);
}

/* For a bus that makes one write at a time. */
static inline uint16_t dotcell_pull_one(dotcell_t *lcd, dotcell_feed_t *feed) {
    uint16_t op = dotcell_pull(lcd, feed, 1, 0);
    return feed->run.count ? OP_DATA | *feed->run.data : op;
}

/* ---- controller.c ---- */

/* This feed gives a bus one operation, which need not come from the screen. */
typedef struct {
    dotcell_feed_t feed;
    uint16_t op;
    bool is_taken;
} dotcell_single_op_t;

/* This is that feed's `next`. It returns the operation the first time, and 0 after that. */
uint16_t dotcell_take_single_op(dotcell_t *lcd, dotcell_feed_t *feed);

uint16_t dotcell_op_ticks(const dotcell_t *lcd, uint16_t op);
/* The slots that text and widgets can use, of the first `count`; 0 is the module's own count. */
uint8_t dotcell_usable_slots(const dotcell_t *lcd, uint8_t count);

static inline void dotcell_controller_use(dotcell_t *lcd, const dotcell_controller_t *type,
                                          const dotcell_module_t *module) {
    lcd->controller.type = type;
    lcd->controller.module = module;
    lcd->controller.execution_us = FLASH_BYTE(module->execution_us);
}

static inline void dotcell_controller_feed(const dotcell_t *lcd, dotcell_feed_t *feed, bool may_wait) {
    feed->may_wait = may_wait;
    feed->fresh = true;
    feed->next = FLASH_POINTER(lcd->controller.type->next);
}

static inline const dotcell_module_t *dotcell_module_of(const dotcell_t *lcd) {
    return lcd->controller.module;
}

static inline const dotcell_controller_t *dotcell_controller_of(const dotcell_t *lcd) {
    return lcd->controller.type;
}

static inline bool dotcell_controller_is(const dotcell_t *lcd, const dotcell_controller_t *type) {
    return lcd->controller.type == type;
}

static inline bool dotcell_controller_can(const dotcell_t *lcd, uint8_t ability) {
    return lcd->controller.type && (FLASH_BYTE(lcd->controller.type->abilities) & ability);
}

static inline bool dotcell_controller_speaks(const dotcell_t *lcd, uint8_t interfaces) {
    return lcd->controller.type && (FLASH_BYTE(lcd->controller.type->interfaces) & interfaces);
}

static inline uint8_t dotcell_cell_width(const dotcell_t *lcd) {
    return FLASH_BYTE(lcd->controller.type->cell_width);
}

static inline uint16_t dotcell_execution_us(const dotcell_t *lcd) {
    return lcd->controller.execution_us;
}

static inline void dotcell_set_execution_us(dotcell_t *lcd, uint8_t us) {
    lcd->controller.execution_us = us;
}

static inline uint8_t dotcell_usual_address(const dotcell_t *lcd) {
    return FLASH_BYTE(lcd->controller.type->address);
}

/* Which of its font tables or ROMs the module is to use. */
static inline uint8_t dotcell_rom_table(const dotcell_t *lcd) {
    const dotcell_rom_t *rom = FLASH_POINTER(lcd->controller.module->rom);
    return rom ? FLASH_BYTE(rom->table) : 0;
}

/* In the steps from this one on the glass is off, so a poll must not return between them. */
enum { FIRST_DARK_STEP = 0x80 };

static inline bool dotcell_controller_is_dark(const dotcell_t *lcd) {
    return lcd->controller.step >= FIRST_DARK_STEP;
}

/* The datasheets give a clear 36 to 41 times as long as a write; some parts in the field are slower. */
enum { CLEAR_EXECUTIONS = 48 };
enum { CLEAR_COST_ON_PINS = CLEAR_EXECUTIONS - 6 }; /* blanking cell by cell takes some jumps too */

static inline uint8_t dotcell_clear_cost(const dotcell_t *lcd) {
    return lcd->controller.clear_cost;
}

static inline void dotcell_set_clear_cost(dotcell_t *lcd, uint8_t cells) {
    lcd->controller.clear_cost = cells;
}

/* Returns where the controller's next write would land, or NOWHERE if that is not known. */
static inline uint8_t dotcell_controller_place(const dotcell_t *lcd) {
    return lcd->controller.place;
}

static inline void dotcell_controller_note_place(dotcell_t *lcd, uint8_t place) {
    lcd->controller.place = place;
}

/* After something has gone past the screen. */
static inline void dotcell_controller_lose_place(dotcell_t *lcd) {
    lcd->controller.place = NOWHERE;
}

/* Gives up what was under way, and sends everything again after those of WORK_SCRIPTS. */
static inline void dotcell_controller_restart(dotcell_t *lcd, uint8_t scripts) {
    lcd->controller.step = 0;
    dotcell_screen_repair(&lcd->screen, scripts);
}

/* After the function set has changed, no address may be sent before it. */
static inline void dotcell_controller_set_up_again(dotcell_t *lcd) {
    if (!(dotcell_screen_work(&lcd->screen) & (WORK_POWER | WORK_RESET)))
        lcd->controller.step = 0;
    lcd->controller.sent_shift = 0; /* so that it goes home */
    dotcell_screen_ask_first(&lcd->screen, WORK_SETUP);
}

/* Whether nothing has been sent since it last had to start from power. */
static inline bool dotcell_controller_is_cold(const dotcell_t *lcd) {
    return (dotcell_screen_work(&lcd->screen) & WORK_POWER) && !lcd->controller.step;
}

#endif
