#include "transfer.h"
#include "../controller/hd44780.h"

enum { BYTES_PER_EXPANDER_WRITE = 4 };

int dotcell_attach_bytes(dotcell_t *lcd, const dotcell_config_t *config, uint32_t byte_us) {
    uint16_t size = config->max_transfer ? config->max_transfer : USUAL_TRANSFER;
    lcd->bus.port.bytes.write = config->port.write;
    lcd->bus.port.bytes.byte_us = (uint16_t)byte_us;
    dotcell_set_max_transfer(lcd, size);
    return config->port.write && size >= TRANSFER_MINIMUM && byte_us && byte_us <= UINT16_MAX
               ? DOTCELL_OK
               : DOTCELL_ERROR_CONFIG;
}

/* A clear is worth more cells on a faster bus. */
static void set_i2c_speed(dotcell_t *lcd, uint16_t byte_us) {
    uint16_t clear_us = (uint16_t)(dotcell_execution_us(lcd) * CLEAR_EXECUTIONS);
    uint16_t cells = clear_us / byte_us;
    if (!dotcell_is_8_bit(lcd)) /* behind an expander */
        cells /= BYTES_PER_EXPANDER_WRITE;
    lcd->bus.port.bytes.byte_us = byte_us;
    dotcell_set_clear_cost(lcd, cells < CLEAR_COST_ON_PINS ? (uint8_t)cells : CLEAR_COST_ON_PINS);
}

void dotcell_change_i2c_speed(dotcell_t *lcd, uint16_t byte_us) {
    lcd->bus.pause_ticks =
        (uint16_t)(lcd->bus.pause_ticks + dotcell_lead_ticks(lcd)); /* which it counted on */
    set_i2c_speed(lcd, byte_us ? byte_us : 1);
}

int dotcell_attach_i2c(dotcell_t *lcd, const dotcell_config_t *config, uint8_t usual_address) {
    uint32_t byte_us = I2C_BYTE_US_AT_1_HZ / (config->bus_hz ? config->bus_hz : I2C_FASTEST_HZ);
    lcd->bus.port.bytes.address = config->address ? config->address : usual_address;
    if (dotcell_attach_bytes(lcd, config, byte_us) < 0)
        return DOTCELL_ERROR_CONFIG;
    set_i2c_speed(lcd, (uint16_t)byte_us);
    return config->address > 0x7F ? DOTCELL_ERROR_CONFIG : DOTCELL_OK;
}

int dotcell_transfer(const dotcell_t *lcd, const uint8_t *bytes, size_t count) {
    const struct dotcell_port_bytes *port = &lcd->bus.port.bytes;
    int written = port->write(lcd->bus.port.context, port->address, bytes, count);
    return written < 0 ? written : (size_t)written == count ? BUS_SENT : DOTCELL_ERROR_IO;
}
