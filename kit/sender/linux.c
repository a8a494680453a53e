/* The parts of a sender that need Linux, which are its device and its service. */
#include "client/client.h"
#include "device.h"
#include "sender.h"

static bool find_and_greet(sender_t *sender, const options_t *options) {
    panel_t *panel = sender->panel;
    client_t *service = sender->service;
    if (!client_open(service, panel, options,
                     sender->takes_instructions ? PROTOCOL_WITH_CODES : FIRST_PROTOCOL))
        return false;
    if (sender->on_choice)
        sender->on_choice(options, "service", service->path);
    if (!sender->takes_instructions) {
        panel->config.cols = (uint8_t)service->cols;
        panel->config.rows = (uint8_t)service->rows;
    }
    panel->looks = NO_LOOKS;
    read_looks(options, &panel->looks);
    return true;
}

static void open_device(sender_t *sender, const options_t *options) {
    if (sender->on_choice)
        sender->on_choice(options, "real device", options->values[OPTION_DEVICE]);
    sender->device = panel_use_device(sender->panel, options, sender->on_long_wait);
    if (sender->device)
        sender->device->never_waits = sender->never_waits;
}

const struct system linux_system = {find_and_greet, open_device, dotcell_linux_now_ns};

const char *sender_failure(const sender_t *sender, int status) {
    return sender->device && status != DOTCELL_ERROR_STUCK ? dotcell_linux_error(sender->device)
                                                           : dotcell_strerror(status);
}

bool sender_is_kept_out(const sender_t *sender) {
    return sender->device && sender->device->is_taken;
}
