/* Times of the parallel bus, shared with the Arduino class that drives the pins itself. */
#ifndef DOTCELL_BUS_PARALLEL_H
#define DOTCELL_BUS_PARALLEL_H

enum {
    BUSY_FLAG = 0x80,
    AFTER_BUSY_US = 3, /* half an oscillator period, which the KS0066U wants after the flag falls */
    BUSY_POLL_US = 10,
    BUSY_LIMIT_US = 10000 /* several times the slowest clear */
};

#endif
