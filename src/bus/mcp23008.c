/* The MCP23008 of Adafruit's backpack, whose registers a loss of power resets. */
#include "mcp23008.h"
#include "expander.h"

enum { USUAL_ADDRESS = 0x20 };
/* Counted down: the pins become outputs once they have their levels. */
enum { CHORE_OUTPUTS = 1, CHORE_KEEP_POINTER, CHORE_LEVELS, CHORES = CHORE_LEVELS };

static int do_chore(dotcell_t *lcd) {
    uint8_t chore = lcd->bus.port.bytes.chores--;
    uint8_t bytes[] = {IODIR, 0};
    if (chore == CHORE_LEVELS) {
        bytes[0] = GPIO;
        bytes[1] = dotcell_expander_rest(lcd);
    } else if (chore == CHORE_KEEP_POINTER) {
        bytes[0] = IOCON;
        bytes[1] = SEQOP;
    }
    return dotcell_transfer(lcd, bytes, sizeof bytes);
}

static int send(dotcell_t *lcd, dotcell_feed_t *feed) {
    return lcd->bus.port.bytes.chores ? do_chore(lcd)
                                      : dotcell_expander_send(lcd, feed, GPIO, CHORES, CHORES);
}

static int attach(dotcell_t *lcd, const dotcell_config_t *config) {
    return dotcell_expander_attach(lcd, config, &dotcell_backpack_adafruit, USUAL_ADDRESS);
}

const dotcell_bus_t dotcell_mcp23008 DOTCELL_FLASH = {EXPANDER_BUS, .port_use = USES_I2C_REGISTER,
                                                      .attach = attach, .send = send};
