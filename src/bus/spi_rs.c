/* This bus is a controller's own serial interface, which is SPI with RS on a wire of its own. Each call of
 * the `write` callback carries one byte. Its address argument, which I2C uses for the device's address,
 * carries RS: 0 for an instruction and 1 for data. */
#include "../controller/hd44780.h"
#include "transfer.h"

static int send(dotcell_t *lcd, dotcell_feed_t *feed) {
    uint16_t op = dotcell_pull_one(lcd, feed);
    uint8_t byte = (uint8_t)op;
    lcd->bus.port.bytes.address = (op & OP_DATA) ? 1 : 0;
    lcd->bus.pause_ticks = dotcell_op_ticks(lcd, op);
    return (op & OP_WRITES) ? dotcell_transfer(lcd, &byte, 1) : BUS_SENT;
}

static int attach(dotcell_t *lcd, const dotcell_config_t *config) {
    lcd->bus.port.bytes.write = config->port.write;
    dotcell_set_8_bit(lcd, true);
    dotcell_set_clear_cost(lcd, CLEAR_COST_ON_PINS);
    return config->port.write ? DOTCELL_OK : DOTCELL_ERROR_CONFIG;
}

const dotcell_bus_t dotcell_spi_rs DOTCELL_FLASH = {
    .interface = INTERFACE_SPI_RS, .port_use = USES_SPI_AND_RS, .attach = attach, .send = send};
