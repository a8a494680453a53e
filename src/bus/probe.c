/* Finds a backpack's address, chip and pins. No pin is pulled low while the module may be driving it high.
 *
 * PCF8574 boards have the data on one half of the port and E on P2, P4 or P6. With those three low the module
 * is silent, whichever it is; with all pins high it is being read, and a high pin is only a weak pull-up. */
#include "expander.h"

enum { ENABLES = 0x54, SILENT = 0xFF ^ ENABLES, READING = 0xFF, LOW_HALF = 0x0F, HIGH_HALF = 0xF0 };
enum { IODIR = 0x00, DEFVAL = 0x03, GPPU = 0x06, INTF = 0x07, GPIO = 0x09 };
enum { PATTERN = 0xA9 }; /* to a PCF8574, this and DEFVAL are levels that keep the module silent */
enum { MOST_TRIES = 40 };

typedef struct {
    const dotcell_port_t *port;
    uint8_t address;
    int error; /* the first, after which nothing more is sent */
} probe_t;

static void send(probe_t *probe, const uint8_t *bytes, size_t count) {
    int status =
        probe->error ? probe->error : probe->port->write(probe->port->context, probe->address, bytes, count);
    probe->error = status < 0 ? status : 0;
}

static void set(probe_t *probe, uint8_t target, uint8_t value) {
    send(probe, (const uint8_t[]){target, value}, 2);
}

/* A register of an MCP23008, or what a PCF8574's pins do at those levels. */
static uint8_t ask(probe_t *probe, uint8_t byte) {
    send(probe, &byte, 1);
    int status =
        probe->error ? probe->error : probe->port->read(probe->port->context, probe->address, &byte, 1);
    probe->error = status < 0 ? status : 0;
    return byte;
}

/* By reading alone. With several, any of them might be switching something else. */
static int find_address(dotcell_config_t *config) {
    enum { FIRST = 0x20, END_OF_FIRST_BLOCK = 0x28, SECOND_BLOCK = 0x38, END = 0x40 };
    uint8_t found = 0;
    for (uint8_t address = FIRST; address < END;
         address = address + 1 == END_OF_FIRST_BLOCK ? SECOND_BLOCK : (uint8_t)(address + 1)) {
        uint8_t byte = 0;
        int status = config->port.read(config->port.context, address, &byte, 1);
        if (status == DOTCELL_ERROR_NO_ACK)
            continue;
        if (status < 0 || found)
            return status < 0 ? status : DOTCELL_ERROR_UNSURE;
        found = address;
    }
    config->address = found;
    return found ? DOTCELL_OK : DOTCELL_ERROR_NO_ACK;
}

static const dotcell_bus_t *find_chip(probe_t *probe) {
    set(probe, DEFVAL, PATTERN);
    uint8_t answer = ask(probe, DEFVAL);
    if (answer != PATTERN)
        return (answer & ~DEFVAL) ? NULL : &dotcell_pcf8574;
    set(probe, DEFVAL, 0);
    set(probe, INTF, PATTERN); /* which only an MCP23017 can keep */
    answer = ask(probe, INTF);
    set(probe, INTF, 0);
    return answer == PATTERN ? NULL : &dotcell_mcp23008;
}

/* Its outputs are strong, so only Adafruit's board is taken: the one that loads no pin but P7. */
static bool find_mcp23008_pins(probe_t *probe, dotcell_backpack_t *map) {
    enum { BELOW_LIGHT = 0x7F, ADAFRUIT_E = 0x04 };
    set(probe, IODIR, 0xFF);
    set(probe, GPPU, BELOW_LIGHT ^ ADAFRUIT_E);
    uint8_t pins = 0;
    for (uint8_t nibble = 0; nibble < 2; nibble++) { /* each look is a strobe */
        set(probe, GPPU, BELOW_LIGHT);
        pins = ask(probe, GPIO);
        set(probe, GPPU, BELOW_LIGHT ^ ADAFRUIT_E);
    }
    set(probe, GPPU, 0);
    *map = dotcell_backpack_adafruit;
    return (pins & BELOW_LIGHT) == BELOW_LIGHT;
}

static bool silences(probe_t *probe, uint8_t pin, uint8_t data) {
    return (ask(probe, READING ^ dotcell_bit(pin)) & data) == data;
}

/* The pins that the module pulls low are data. Lowering the true E lets them go. */
static bool try_pcf8574_pins(probe_t *probe, dotcell_backpack_t *map) {
    uint8_t silent = ask(probe, SILENT);
    uint8_t pulled = (uint8_t)~ask(probe, READING) & (silent | ENABLES);
    if (pulled && !(pulled & LOW_HALF) && silences(probe, 2, HIGH_HALF)) {
        *map = dotcell_backpack_common;
    } else if (pulled && !(pulled & HIGH_HALF)) {
        bool on_p4 = silences(probe, 4, LOW_HALF);
        if (on_p4 == silences(probe, 6, LOW_HALF))
            return false;
        *map = dotcell_backpack_mjkdz;
        map->e = on_p4 ? 4 : 6;
        map->rs = on_p4 ? 6 : 4;
    } else {
        return false;
    }
    map->backlight_active_low = silent & dotcell_bit(map->backlight); /* an NPN's base would drag it down */
    return (silent | dotcell_bit(map->backlight)) == SILENT;
}

/* What the module gives may be all ones, which shows nothing. Each try reads further on. */
static bool find_pcf8574_pins(probe_t *probe, dotcell_backpack_t *map) {
    bool found = false;
    uint8_t tries = 0;
    for (; tries < MOST_TRIES && !found; tries++)
        found = try_pcf8574_pins(probe, map);
    send(probe, (const uint8_t[]){SILENT, READING, SILENT},
         tries % 2 ? 3 : 1); /* it expects nibbles in pairs */
    return found;
}

static void await_power(const dotcell_port_t *port) {
    enum { STEP_US = 10000, STEPS = 5 };
    for (uint8_t step = 0; step < STEPS; step++)
        port->delay_us(port->context, STEP_US);
}

int dotcell_find_backpack(dotcell_config_t *config, dotcell_backpack_t *map) {
    config->bus = NULL;
    if (!config->port.write || !config->port.read || !config->port.delay_us)
        return DOTCELL_ERROR_CONFIG;
    int status = config->address ? DOTCELL_OK : find_address(config);
    if (status < 0)
        return status;
    probe_t probe = {.port = &config->port, .address = config->address};
    const dotcell_bus_t *bus = find_chip(&probe);
    if (probe.error || !bus)
        return probe.error ? probe.error : DOTCELL_ERROR_UNSURE;
    await_power(&config->port);
    bool found = bus == &dotcell_pcf8574 ? find_pcf8574_pins(&probe, map) : find_mcp23008_pins(&probe, map);
    config->bus = bus;
    if (probe.error || !found)
        return probe.error ? probe.error : DOTCELL_ERROR_UNSURE;
    config->backpack = map;
    return DOTCELL_OK;
}
