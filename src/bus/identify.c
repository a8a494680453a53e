/* This file finds a backpack's address, and tells whether its chip is a PCF8574 or an MCP23008.
 *
 * The chip may be someone else's, so it is only sent single bytes. A chip with registers takes such a byte
 * for a register's number, and changes nothing. A PCF8574 has no registers, so its pins do change. */
#include "addresses.h"
#include "mcp23008.h"
#include "probe.h"

void dotcell_probe_write(probe_t *probe, const uint8_t *bytes, size_t count) {
    int status =
        probe->error ? probe->error : probe->port->write(probe->port->context, probe->address, bytes, count);
    probe->error = status < 0 ? status : 0;
}

static uint8_t read_byte(probe_t *probe) {
    uint8_t byte = 0;
    int status =
        probe->error ? probe->error : probe->port->read(probe->port->context, probe->address, &byte, 1);
    probe->error = status < 0 ? status : 0;
    return byte;
}

uint8_t dotcell_probe_ask(probe_t *probe, uint8_t byte) {
    dotcell_probe_write(probe, &byte, 1);
    return read_byte(probe);
}

/* This only reads. It fails if several chips answer, because a write to the wrong one could switch a relay.
 */
static int find_address(dotcell_config_t *config) {
    uint8_t found = 0;
    for (uint8_t address = FIRST_LOW_ADDRESS; address <= LAST_HIGH_ADDRESS;
         address = address == LAST_LOW_ADDRESS ? FIRST_HIGH_ADDRESS : (uint8_t)(address + 1)) {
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

/* A backpack's MCP23008 has INTCON at 0, and no bit of IOCON set but perhaps SEQOP. With SEQOP set, its
 * register pointer stays where it is. Without it, the pointer rolls over from OLAT to IODIR, unlike an
 * MCP23017's. A chip that gives only zeros could be anything. */
static bool reads_like_an_mcp23008(probe_t *probe) {
    uint8_t options = dotcell_probe_ask(probe, IOCON);
    if ((options & ~SEQOP) || dotcell_probe_ask(probe, INTCON))
        return false;
    if (options == SEQOP)
        return dotcell_probe_ask(probe, IOCON) == SEQOP && read_byte(probe) == SEQOP;
    uint8_t directions = dotcell_probe_ask(probe, IODIR);
    uint8_t outputs = dotcell_probe_ask(probe, OLAT);
    return read_byte(probe) == directions && (directions || outputs);
}

/* To a PCF8574 the bytes 3, 1 and 2 are levels, which keep E low on every known board. It gives them back,
 * except on a pin that the board holds low. To an MCP23008 they name DEFVAL, IPOL and GPINTEN, which a
 * backpack leaves at 0. */
static const dotcell_bus_t *find_chip(probe_t *probe) {
    uint8_t both = dotcell_probe_ask(probe, 3);
    uint8_t first = dotcell_probe_ask(probe, 1);
    uint8_t second = dotcell_probe_ask(probe, 2);
    if (both || first || second)
        return first == (both & 1) && second == (both & 2) && both <= 3 ? &dotcell_pcf8574 : NULL;
    return probe->address <= LAST_LOW_ADDRESS && reads_like_an_mcp23008(probe) ? &dotcell_mcp23008 : NULL;
}

int dotcell_identify_expander(dotcell_config_t *config) {
    int status = config->address ? DOTCELL_OK : find_address(config);
    if (status < 0)
        return status;
    probe_t probe = {.port = &config->port, .address = config->address};
    const dotcell_bus_t *bus = find_chip(&probe);
    if (probe.error || !bus)
        return probe.error ? probe.error : DOTCELL_ERROR_UNSURE;
    config->bus = bus;
    return DOTCELL_OK;
}
