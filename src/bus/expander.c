#include "expander.h"
#include "transaction.h"

const dotcell_backpack_t dotcell_backpack_common = {
    .rs = 0, .rw = 1, .e = 2, .data = {4, 5, 6, 7}, .backlight = 3};
const dotcell_backpack_t dotcell_backpack_lcm1602 = {
    .rs = 0, .rw = 1, .e = 2, .data = {4, 5, 6, 7}, .backlight = 3, .backlight_active_low = true};
const dotcell_backpack_t dotcell_backpack_mjkdz = {
    .rs = 6, .rw = 5, .e = 4, .data = {0, 1, 2, 3}, .backlight = 7, .backlight_active_low = true};
const dotcell_backpack_t dotcell_backpack_adafruit = {
    .rs = 1, .rw = DOTCELL_NO_PIN, .e = 2, .data = {3, 4, 5, 6}, .backlight = 7};

enum {
    BYTES_PER_STROBE = 2,
    BYTES_PER_WRITE = 2 * BYTES_PER_STROBE,
    BRIDGE_CELLS = 1 /* a jump costs as much as a cell, and two changes of RS */
};

typedef struct {
    transaction_t transaction;
    uint8_t rs, e, light, data[4]; /* masks */
    uint8_t padding;               /* idle bytes that must come before the next write */
    uint8_t usual_padding;
} strobes_t;

static uint8_t light_levels(const dotcell_t *lcd) {
    const dotcell_backpack_t *map = lcd->bus.port.bytes.map;
    bool lit = dotcell_screen_mode(&lcd->screen) & MODE_LIGHT;
    return lit != map->backlight_active_low ? dotcell_pin_mask(map->backlight) : 0;
}

uint8_t dotcell_expander_rest(dotcell_t *lcd) {
    return lcd->bus.port.bytes.levels = light_levels(lcd);
}

/* How many idle bytes must follow an operation for the next strobe to find the controller ready. */
static uint8_t padding_for(const dotcell_t *lcd, uint16_t busy_us) {
    uint16_t byte_us = dotcell_byte_us(lcd);
    uint8_t bytes = 1;
    for (; busy_us > byte_us && bytes < UINT8_MAX - BYTES_PER_WRITE; busy_us = (uint16_t)(busy_us - byte_us))
        bytes++;
    return bytes > BYTES_PER_STROBE ? (uint8_t)(bytes - BYTES_PER_STROBE) : 0;
}

/* RS may change before the first write and again after it, and each time takes a byte of its own. */
static uint8_t room_left(const transaction_t *transaction) {
    const strobes_t *strobes = (const strobes_t *)transaction;
    uint8_t left = dotcell_at_most_255((dotcell_transfer_size_t)(transaction->end - transaction->next));
    uint8_t first = (uint8_t)(BYTES_PER_WRITE + (strobes->padding ? strobes->padding : 1));
    if (left <= first)
        return left == first;
    left = (uint8_t)(left - first - 1);
    if (!strobes->usual_padding)
        return (uint8_t)(1 + left / BYTES_PER_WRITE);
    return (uint8_t)(1 + left / (uint8_t)(BYTES_PER_WRITE + strobes->usual_padding));
}

ALWAYS_INLINE uint8_t *add_strobe(const strobes_t *strobes, uint8_t *next, uint8_t levels, uint8_t byte) {
    if (byte & 0x10)
        levels |= strobes->data[0];
    if (byte & 0x20)
        levels |= strobes->data[1];
    if (byte & 0x40)
        levels |= strobes->data[2];
    if (byte & 0x80)
        levels |= strobes->data[3];
    *next++ = levels | strobes->e;
    *next++ = levels;
    return next;
}

static void add_write(dotcell_t *lcd, strobes_t *strobes, uint16_t op) {
    uint8_t *next = strobes->transaction.next;
    uint8_t control = (op & OP_DATA) ? strobes->light | strobes->rs : strobes->light;
    uint8_t padding = strobes->padding;
    if (!padding && ((lcd->bus.port.bytes.levels ^ control) & strobes->rs))
        padding = 1; /* RS has to settle before E rises */
    for (; padding; padding--)
        *next++ = control;
    lcd->bus.port.bytes.levels = control;
    next = add_strobe(strobes, next, control, (uint8_t)op);
    if (!(op & OP_NIBBLE))
        next = add_strobe(strobes, next, control, (uint8_t)(op << 4));
    strobes->transaction.next = next;
    strobes->padding = strobes->usual_padding;
}

static void add(dotcell_t *lcd, transaction_t *transaction, uint16_t op, const dotcell_run_t *run) {
    strobes_t *strobes = (strobes_t *)transaction;
    if (op)
        add_write(lcd, strobes, op);
    if ((op & OP_WAIT) == OP_WAIT_NIBBLE)
        strobes->padding = padding_for(lcd, (uint16_t)(dotcell_op_ticks(lcd, op) * TICK_US));
    for (uint8_t index = 0; index < run->count; index++)
        add_write(lcd, strobes, OP_DATA | run->data[index]);
}

int dotcell_expander_send(dotcell_t *lcd, dotcell_feed_t *feed, uint8_t target, uint8_t chores_to_check,
                          uint8_t chores_to_start) {
    const dotcell_backpack_t *map = lcd->bus.port.bytes.map;
    uint8_t bytes[TRANSFER_LIMIT];
    strobes_t strobes;
    bytes[0] = target;
    strobes.transaction =
        (transaction_t){.start = bytes,
                        .next = bytes + (target != NO_REGISTER),
                        .end = bytes + lcd->bus.port.bytes.max_transfer,
                        .bridge = BRIDGE_CELLS,
                        .chores = {[PORT_CHECK] = chores_to_check, [PORT_START] = chores_to_start}};
    strobes.rs = dotcell_quick_bit(map->rs);
    strobes.e = dotcell_quick_bit(map->e);
    strobes.light = light_levels(lcd);
    for (uint8_t line = 0; line < 4; line++)
        strobes.data[line] = dotcell_quick_bit(map->data[line]);
    strobes.padding = 0;
    strobes.usual_padding = padding_for(lcd, dotcell_execution_us(lcd));
    return dotcell_transact(lcd, feed, &strobes.transaction, room_left, add);
}

static bool pins_are_distinct(const dotcell_backpack_t *map) {
    uint8_t taken = 0;
    for (uint8_t offset = 0; offset <= offsetof(dotcell_backpack_t, backlight); offset++) {
        uint8_t mask = dotcell_pin_mask(((const uint8_t *)map)[offset]);
        bool optional =
            offset == offsetof(dotcell_backpack_t, rw) || offset == offsetof(dotcell_backpack_t, backlight);
        if ((taken & mask) || (!mask && !optional))
            return false;
        taken |= mask;
    }
    return true;
}

int dotcell_expander_attach(dotcell_t *lcd, const dotcell_config_t *config,
                            const dotcell_backpack_t *usual_map, uint8_t usual_address) {
    lcd->bus.port.bytes.map = config->backpack ? config->backpack : usual_map;
    int status = dotcell_attach_i2c(lcd, config, usual_address);
    return config->backpack && !pins_are_distinct(config->backpack) ? DOTCELL_ERROR_CONFIG : status;
}
