/* What the buses that write bytes have in common: one bounded transfer at a time. */
#ifndef DOTCELL_BUS_TRANSFER_H
#define DOTCELL_BUS_TRANSFER_H

#include "bus.h"

/* A transfer is built on the stack, so its ceiling follows the size of the machine. */
#if defined(__AVR__)
enum { TRANSFER_LIMIT = 32 };
#elif defined(__linux__)
enum { TRANSFER_LIMIT = 1024 };
#else
enum { TRANSFER_LIMIT = 160 };
#endif

enum {
    TRANSFER_MINIMUM = 12, /* the longest piece that cannot be split */
    USUAL_TRANSFER = 32    /* what Arduino's Wire and SMBus can carry */
};

#define I2C_FASTEST_HZ UINT32_C(400000)
#define I2C_BYTE_US_AT_1_HZ UINT32_C(9000000)

int dotcell_attach_bytes(dotcell_t *lcd, const dotcell_config_t *config, uint32_t byte_us);
int dotcell_attach_i2c(dotcell_t *lcd, const dotcell_config_t *config, uint8_t usual_address);
void dotcell_change_i2c_speed(dotcell_t *lcd, uint16_t byte_us);
int dotcell_transfer(const dotcell_t *lcd, const uint8_t *bytes, size_t count);

static inline uint16_t dotcell_byte_us(const dotcell_t *lcd) {
    return lcd->bus.port.bytes.byte_us;
}

/* The address and two more bytes of a transaction pass before it reaches the controller. */
static inline uint16_t dotcell_lead_ticks(const dotcell_t *lcd) {
    return (uint16_t)(dotcell_byte_us(lcd) / TICK_US * 3);
}

typedef int dotcell_writer_t(void *context, uint8_t address, const uint8_t *bytes, size_t count);

static inline dotcell_writer_t *dotcell_writer(const dotcell_t *lcd) {
    return lcd->bus.port.bytes.write;
}

static inline void dotcell_use_writer(dotcell_t *lcd, dotcell_writer_t *write) {
    lcd->bus.port.bytes.write = write;
}

static inline uint8_t dotcell_i2c_address(const dotcell_t *lcd) {
    return lcd->bus.port.bytes.address;
}

static inline const dotcell_backpack_t *dotcell_backpack_of(const dotcell_t *lcd) {
    return lcd->bus.port.bytes.map;
}

static inline void dotcell_use_backpack(dotcell_t *lcd, const dotcell_backpack_t *map) {
    lcd->bus.port.bytes.map = map;
}

static inline bool dotcell_bus_has_chores(const dotcell_t *lcd) {
    return lcd->bus.port.bytes.chores;
}

static inline uint16_t dotcell_max_transfer(const dotcell_t *lcd) {
    return lcd->bus.port.bytes.max_transfer;
}

static inline void dotcell_set_max_transfer(dotcell_t *lcd, uint16_t bytes) {
    if (bytes < TRANSFER_MINIMUM)
        bytes = TRANSFER_MINIMUM;
    if (bytes > TRANSFER_LIMIT)
        bytes = TRANSFER_LIMIT;
    lcd->bus.port.bytes.max_transfer = (dotcell_transfer_size_t)bytes;
}

#endif
