/* Buses carry a controller's operations to a port. Each is a dotcell_bus_t.
 *
 * One call of its `send` makes one write, or one transaction, and says for how long the module must then be
 * left alone. A bus never looks at the clock, and never waits for longer than a strobe unless its feed allows
 * it. */
#ifndef DOTCELL_BUS_BUS_H
#define DOTCELL_BUS_BUS_H

#include "../controller/controller.h"
#include "port_use.h"

/* What `send` returns, besides errors. The pause after QUEUED is the time that the bytes themselves take. */
enum { BUS_SENT, BUS_QUEUED };

enum {
    BUSY_FLAG = 0x80,
    AFTER_BUSY_US = 3,    /* half an oscillator period, which the KS0066U wants after the flag falls */
    BUSY_LIMIT_US = 10000 /* several times the slowest clear */
};

static inline int dotcell_bus_attach(dotcell_t *lcd, const dotcell_config_t *config) {
    lcd->bus.port.context = config->port.context;
    lcd->bus.port.now_us = config->port.now_us;
    lcd->bus.port.delay_us = config->port.delay_us;
    lcd->bus.send = FLASH_POINTER(config->bus->send);
    return FLASH_POINTER(config->bus->attach)(lcd, config);
}

static inline bool dotcell_bus_is_attached(const dotcell_t *lcd) {
    return lcd->bus.send;
}

static inline int dotcell_bus_send(dotcell_t *lcd, dotcell_feed_t *feed) {
    return lcd->bus.send(lcd, feed);
}

static inline void dotcell_bus_send_through(dotcell_t *lcd, int (*send)(dotcell_t *, dotcell_feed_t *)) {
    lcd->bus.send = send;
}

static inline bool dotcell_bus_sends_through(const dotcell_t *lcd,
                                             int (*send)(dotcell_t *, dotcell_feed_t *)) {
    return lcd->bus.send == send;
}

static inline uint16_t dotcell_bus_pause(const dotcell_t *lcd) {
    return lcd->bus.pause_ticks;
}

static inline void dotcell_bus_set_pause(dotcell_t *lcd, uint16_t ticks) {
    lcd->bus.pause_ticks = ticks;
}

/* ---- For the buses that have a dotcell_port_t ---- */

static inline uint32_t dotcell_bus_now_us(const dotcell_t *lcd) {
    return lcd->bus.port.now_us(lcd->bus.port.context);
}

static inline void dotcell_bus_delay_us(const dotcell_t *lcd, uint32_t us) {
    if (lcd->bus.port.delay_us)
        lcd->bus.port.delay_us(lcd->bus.port.context, us);
}

static inline void *dotcell_bus_context(const dotcell_t *lcd) {
    return lcd->bus.port.context;
}

static inline void dotcell_bus_set_context(dotcell_t *lcd, void *context) {
    lcd->bus.port.context = context;
}

/* ---- parallel.c: reading, on an _rw bus ---- */

bool dotcell_bus_can_read(const dotcell_t *lcd);
/* 1 if the controller is ready, 0 with a pause if it is not, or an error. */
int dotcell_bus_look_at_flag(dotcell_t *lcd);
int dotcell_bus_read(const dotcell_t *lcd, bool data);
/* This notes that data has been read, and returns whether that was the first read since a write. */
bool dotcell_bus_note_data_read(dotcell_t *lcd);

#endif
