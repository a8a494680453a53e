/* These are the ways in which a bus can use its port. Each dotcell_bus_t names one, so that a port which
 * serves many buses, as the one for Linux does, need not know the buses themselves. */
#ifndef DOTCELL_BUS_PORT_USE_H
#define DOTCELL_BUS_PORT_USE_H

typedef enum {
    /* These buses call set_pins, for four or eight data lines. The last two also use E2. */
    USES_4_PINS,
    USES_8_PINS,
    USES_4_PINS_AND_E2,
    USES_8_PINS_AND_E2,
    /* Each write of these buses is an I2C transaction. They differ in what its bytes mean. */
    USES_I2C_LEVELS,        /* Every byte gives the levels of an expander's pins. */
    USES_I2C_REGISTER,      /* The first byte names a register, and the others all go to that register. */
    USES_I2C_REGISTER_PAIR, /* The others go to the named register and to its neighbour by turns. */
    USES_I2C_CONTROL_BYTES, /* A control byte says what follows it. */
    /* These buses write plain bytes. */
    USES_SERIAL,
    USES_SLOW_SPI,       /* The CFA634 needs SPI mode 3, and a pause after each byte. */
    USES_SHIFT_REGISTER, /* The byte is shifted out, and then the latch rises. */
    USES_SPI_AND_RS      /* The address argument of `write` carries the level of RS. */
} port_use_t;

#endif
