/* A panel on a real device. */
#include "device.h"
#include "panel.h"

static dotcell_linux_t *open_device(panel_t *panel, const options_t *options,
                                    void (*on_long_wait)(const char *)) {
    const hardware_t *hardware = &panel->hardware;
    dotcell_linux_pins_t pins =
        hardware->has_lines ? read_linux_pins(options, hardware) : (dotcell_linux_pins_t){0};
    dotcell_linux_t *device = dotcell_linux_open(options->values[OPTION_DEVICE],
                                                 hardware->has_lines ? &pins : NULL, &panel->config);
    if (device)
        device->on_long_wait = on_long_wait;
    else
        complain_of_device(options->problem, "out of memory");
    return device;
}

dotcell_linux_t *panel_use_device(panel_t *panel, const options_t *options,
                                  void (*on_long_wait)(const char *reason)) {
    dotcell_linux_t *device = open_device(panel, options, on_long_wait);
    if (!device || !panel->hardware.finds_backpack)
        return device;
    int status = find_backpack(&panel->config, &panel->hardware.backpack, panel->found, options->problem);
    if (status < 0)
        complain_of_device(options->problem, "%s", dotcell_linux_error(device));
    dotcell_linux_close(device); /* it was opened for a bus that was only a guess */
    return status < 0 ? NULL : open_device(panel, options, on_long_wait);
}
