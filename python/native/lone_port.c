/* RPLCD's MCP23017: the pins of Adafruit's backpack, on one port. To the driver that is a shift register. */
#include "worker.h"

enum { IODIR = 0x00, GPIO = 0x12 };

static int write_register(const lone_port_t *lone, uint8_t target, uint8_t value) {
    return lone->i2c.write(lone->i2c.context, lone->address, (const uint8_t[]){target + lone->port, value},
                           2);
}

/* The pins are made outputs again every so often, as a loss of power undoes that. */
static int write_levels(void *context, uint8_t address, const uint8_t *bytes, size_t count) {
    enum { BETWEEN_SET_UPS = 64 };
    lone_port_t *lone = context;
    (void)address;
    int status = write_register(lone, GPIO, *bytes);
    if (status >= 0 && !lone->writes)
        status = write_register(lone, IODIR, 0);
    lone->writes = (uint8_t)(status < 0 ? 0 : (lone->writes + 1) % BETWEEN_SET_UPS);
    return status < 0 ? status : (int)count;
}

void use_lone_port(lone_port_t *lone, dotcell_config_t *config, uint8_t port) {
    *lone = (lone_port_t){.i2c = config->port, .address = config->address, .port = port};
    config->bus = &dotcell_74hc595;
    config->backpack = &dotcell_backpack_adafruit;
    config->port.context = lone; /* which Linux's clock and delay do not look at */
    config->port.write = write_levels;
}
