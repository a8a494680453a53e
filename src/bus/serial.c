/* The CFA634 on a serial line or SPI. It has no handshake, so bytes are paced by the clock. */
#include "../controller/cfa634.h"
#include "../dotcell_chips.h"
#include "transfer.h"

#define USUAL_BAUD UINT32_C(19200)
#define USUAL_SPI_HZ UINT32_C(18000)
#define FASTEST_SPI_HZ UINT32_C(18182)
#define PAUSE_US UINT32_C(10000)
enum { BOOT_MODE_PAUSES = 1, SAVE_PAUSES = 85, RECALL_PAUSES = 10 }; /* for 5.1, 800 and 91 ms */
enum { SPI_SELECT_GAP_US = 55, SAVE_STATE = 5, RECALL_STATE = 6, LAST_BOOT_MODE = 4 };

/* The hold starts first: it is right whether the port queues the bytes or waits for them. */
static int send(dotcell_t *lcd, const uint8_t *bytes, size_t count) {
    dotcell_hold(lcd, TICKS_FOR_US((uint32_t)count * lcd->link.bytes.byte_us));
    return dotcell_transfer(lcd, bytes, count);
}

static int pump(dotcell_t *lcd) {
    if (dotcell_hold_left(lcd))
        return dotcell_pending(lcd) || (lcd->flags & FLAG_HEAL_DUE) ? PUMP_WAITING : PUMP_DONE;
    uint8_t bytes[TRANSFER_LIMIT];
    size_t count = 0;
    for (uint8_t length = 1; length && count + CFA_LONGEST_COMMAND <= lcd->link.bytes.max_transfer;
         count += length)
        length = dotcell_cfa634_next(lcd, bytes + count);
    return count ? send(lcd, bytes, count) : PUMP_DONE;
}

static int attach(dotcell_t *lcd, const dotcell_config_t *config, uint32_t byte_us) {
    if (lcd->cols != CFA_COLS || lcd->rows != CFA_ROWS)
        return DOTCELL_ERROR_CONFIG;
    if (byte_us > LONGEST_HOLD_US / TRANSFER_MINIMUM || dotcell_attach_bytes(lcd, config, byte_us) < 0)
        return DOTCELL_ERROR_CONFIG;
    if (lcd->link.bytes.max_transfer > LONGEST_HOLD_US / byte_us)
        lcd->link.bytes.max_transfer = (dotcell_transfer_size_t)(LONGEST_HOLD_US / byte_us);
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

const dotcell_bus_t dotcell_serial DOTCELL_FLASH = {DOTCELL_CFA634, attach_serial, pump};
const dotcell_bus_t dotcell_spi DOTCELL_FLASH = {DOTCELL_CFA634, attach_spi, pump};

int dotcell_cfa634_send(dotcell_t *lcd, const void *bytes, size_t count) {
    if (lcd->pump && dotcell_controller(lcd) != DOTCELL_CFA634)
        return DOTCELL_ERROR_UNSUPPORTED;
    int status = dotcell_begin_direct(lcd);
    for (const uint8_t *next = bytes; status == DOTCELL_OK && count;) {
        size_t piece = count < lcd->link.bytes.max_transfer ? count : lcd->link.bytes.max_transfer;
        dotcell_wait_out_hold(lcd);
        status = send(lcd, next, piece);
        if (status < 0)
            return dotcell_fail(lcd, status);
        next += piece;
        count -= piece;
    }
    return status;
}

/* The module reads nothing while it works on its EEPROM, and its buffer holds only 64 bytes. */
static int send_slow(dotcell_t *lcd, uint8_t command, uint8_t parameter, uint8_t pauses) {
    int status = dotcell_cfa634_send(lcd, (const uint8_t[]){command, parameter}, 2);
    for (dotcell_wait_out_hold(lcd); status == DOTCELL_OK && pauses; pauses--) {
        dotcell_hold(lcd, TICKS_FOR_US(PAUSE_US));
        dotcell_wait_out_hold(lcd);
    }
    return status;
}

int dotcell_cfa634_set_boot_mode(dotcell_t *lcd, uint8_t mode) {
    return mode > LAST_BOOT_MODE ? DOTCELL_ERROR_ARGUMENT
                                 : send_slow(lcd, CFA_BOOT_SCREEN, mode, BOOT_MODE_PAUSES);
}

int dotcell_cfa634_save(dotcell_t *lcd) {
    return send_slow(lcd, CFA_BOOT_SCREEN, SAVE_STATE, SAVE_PAUSES);
}

int dotcell_cfa634_recall(dotcell_t *lcd) {
    return send_slow(lcd, CFA_BOOT_SCREEN, RECALL_STATE, RECALL_PAUSES);
}

int dotcell_cfa634_reboot(dotcell_t *lcd) {
    return send_slow(lcd, CFA_REBOOT, CFA_REBOOT, RECALL_PAUSES);
}
