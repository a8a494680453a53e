/* A serial line or SPI. There is no handshake, so bytes are paced by the time that they take. */
#include "../controller/cfa634.h"
#include "transfer.h"

#define USUAL_BAUD UINT32_C(19200)
#define USUAL_SPI_HZ UINT32_C(18000)
#define FASTEST_SPI_HZ UINT32_C(18182)
enum { SPI_SELECT_GAP_US = 55, CLEAR_COST = 1 };

static int send(dotcell_t *lcd, dotcell_feed_t *feed) {
    uint8_t bytes[TRANSFER_LIMIT];
    size_t count = 0;
    do {
        feed->command = bytes + count;
        (void)dotcell_pull(lcd, feed, LONGEST_COMMAND, 0);
        count += feed->run.count;
    } while (dotcell_screen_work(&lcd->screen) &&
             count + LONGEST_COMMAND <= lcd->bus.port.bytes.max_transfer);
    feed->command = NULL;
    lcd->bus.pause_ticks = TICKS_FOR_US((uint32_t)count * dotcell_byte_us(lcd));
    int status = count ? dotcell_transfer(lcd, bytes, count) : BUS_SENT;
    return status < 0 ? status : BUS_QUEUED;
}

static int attach(dotcell_t *lcd, const dotcell_config_t *config, uint32_t byte_us) {
    if (byte_us > LONGEST_WAIT_US / TRANSFER_MINIMUM || dotcell_attach_bytes(lcd, config, byte_us) < 0)
        return DOTCELL_ERROR_CONFIG;
    if (lcd->bus.port.bytes.max_transfer > LONGEST_WAIT_US / byte_us)
        dotcell_set_max_transfer(lcd, (uint16_t)(LONGEST_WAIT_US / byte_us));
    dotcell_set_clear_cost(lcd, CLEAR_COST);
    return DOTCELL_OK;
}

static int attach_serial(dotcell_t *lcd, const dotcell_config_t *config) {
    return attach(lcd, config, 10 * UINT32_C(1000000) / (config->bus_hz ? config->bus_hz : USUAL_BAUD) + 1);
}

static int attach_spi(dotcell_t *lcd, const dotcell_config_t *config) {
    uint32_t hz = config->bus_hz ? config->bus_hz : USUAL_SPI_HZ;
    return hz > FASTEST_SPI_HZ ? DOTCELL_ERROR_CONFIG
                               : attach(lcd, config, 8 * UINT32_C(1000000) / hz + SPI_SELECT_GAP_US);
}

#define ON_STREAM .usual = &dotcell_cfa634_controller, .interface = INTERFACE_STREAM, .send = send
const dotcell_bus_t dotcell_serial DOTCELL_FLASH = {ON_STREAM, .port_use = USES_SERIAL,
                                                    .attach = attach_serial};
const dotcell_bus_t dotcell_spi DOTCELL_FLASH = {ON_STREAM, .port_use = USES_SLOW_SPI, .attach = attach_spi};
