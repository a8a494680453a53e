/* The parts of a sender that need Linux, which are its device and its service. */
#include "client/client.h"
#include "device.h"
#include "sender.h"

static bool find_and_greet(sender_t *sender, const options_t *options) {
    protocol_version_t version = sender->takes_instructions ? PROTOCOL_WITH_CODES : FIRST_PROTOCOL;
    if (!client_open(sender->service, sender->panel, options, version))
        return false;
    if (!sender->takes_instructions) {
        sender->panel->config.cols = (uint8_t)sender->service->cols;
        sender->panel->config.rows = (uint8_t)sender->service->rows;
    }
    return true;
}

const struct system linux_system = {find_and_greet, panel_use_device, dotcell_linux_now_ns};

const char *sender_failure(const sender_t *sender, int status) {
    return sender->device && status != DOTCELL_ERROR_STUCK ? dotcell_linux_error(sender->device)
                                                           : dotcell_strerror(status);
}

bool sender_is_kept_out(const sender_t *sender) {
    return sender->device && sender->device->is_taken;
}
