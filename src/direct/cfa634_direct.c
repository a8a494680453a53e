/* The CFA634's commands as the user spells them, and its EEPROM. */
#include "../controller/cfa634.h"
#include "direct.h"

#define PAUSE_US UINT32_C(10000)
enum { BOOT_MODE_PAUSES = 1, SAVE_PAUSES = 85, RECALL_PAUSES = 10 }; /* for 5.1, 800 and 91 ms */
enum { SAVE_STATE = 5, RECALL_STATE = 6, LAST_BOOT_MODE = 4 };

typedef struct {
    dotcell_feed_t feed;
    const uint8_t *next;
    size_t left;
} bytes_t;

static uint16_t take_bytes(dotcell_t *lcd, dotcell_feed_t *feed) {
    bytes_t *bytes = (bytes_t *)feed;
    uint8_t count = bytes->left < LONGEST_COMMAND ? (uint8_t)bytes->left : LONGEST_COMMAND;
    (void)lcd;
    feed->run.count = dotcell_cfa634_copy(feed->command, bytes->next, count);
    bytes->next += count;
    bytes->left -= count;
    return 0;
}

int dotcell_cfa634_send(dotcell_t *lcd, const void *bytes, size_t count) {
    bytes_t unsent = {.feed = {.next = take_bytes, .may_wait = true}, .next = bytes, .left = count};
    int status = dotcell_begin_direct(lcd, INTERFACE_STREAM);
    while (status >= 0 && unsent.left) {
        dotcell_wait_out_pause(lcd);
        status = dotcell_send(lcd, &unsent.feed);
    }
    return status < 0 ? status : DOTCELL_OK;
}

/* The module reads nothing while it works on its EEPROM, and its buffer holds only 64 bytes. */
static int send_slow(dotcell_t *lcd, uint8_t command, uint8_t parameter, uint8_t pauses) {
    int status = dotcell_cfa634_send(lcd, (const uint8_t[]){command, parameter}, 2);
    if (status < 0)
        return status;
    for (dotcell_wait_out_pause(lcd); pauses; pauses--) {
        dotcell_start_pause(lcd, TICKS_FOR_US(PAUSE_US));
        dotcell_wait_out_pause(lcd);
    }
    return DOTCELL_OK;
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
