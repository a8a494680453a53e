#include "transfer.h"

#define I2C_FASTEST_HZ UINT32_C(400000)
#define I2C_BYTE_US_AT_1_HZ UINT32_C(9000000)
enum { USUAL_TRANSFER = 32 }; /* what Arduino's Wire and SMBus can carry */

int dotcell_attach_bytes(dotcell_t *lcd, const dotcell_config_t *config, uint32_t byte_us) {
    uint16_t size = config->max_transfer ? config->max_transfer : USUAL_TRANSFER;
    lcd->link.bytes.write = config->port.write;
    lcd->link.bytes.byte_us = (uint16_t)byte_us;
    lcd->link.bytes.max_transfer = (dotcell_transfer_size_t)(size < TRANSFER_LIMIT ? size : TRANSFER_LIMIT);
    return config->port.write && size >= TRANSFER_MINIMUM && byte_us && byte_us <= UINT16_MAX
               ? DOTCELL_OK
               : DOTCELL_ERROR_CONFIG;
}

int dotcell_attach_i2c(dotcell_t *lcd, const dotcell_config_t *config, uint8_t usual_address) {
    if (config->address > 0x7F)
        return DOTCELL_ERROR_CONFIG;
    lcd->link.bytes.address = config->address ? config->address : usual_address;
    return dotcell_attach_bytes(lcd, config,
                                I2C_BYTE_US_AT_1_HZ / (config->bus_hz ? config->bus_hz : I2C_FASTEST_HZ));
}

int dotcell_transfer(const dotcell_t *lcd, const uint8_t *bytes, size_t count) {
    int written = lcd->link.bytes.write(lcd->context, lcd->link.bytes.address, bytes, count);
    return written < 0 ? written : (size_t)written == count ? PUMP_SENT : DOTCELL_ERROR_IO;
}
