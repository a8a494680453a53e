#include "commands.h"
#include "target/display.h"

#include <stdlib.h>
#include <string.h>

enum { ATTEMPTS = 50 };

static int read_percent(const options_t *options) {
    const char *word = options->arguments[0];
    if (!word || options->arguments[1])
        fail(STATUS_USAGE, "light takes one of on, off and a percentage; for example: dotcell light off");
    int place = find_choice("off|on|auto", word, strlen(word));
    if (place >= 0)
        return place == 2 ? UNSET : 100 * place;
    size_t digits = strspn(word, "0123456789");
    long percent = digits && digits <= 3 && (!word[digits] || strcmp(word + digits, "%") == 0)
                       ? strtol(word, NULL, 10)
                       : -1;
    if (percent < 0 || percent > 100)
        fail(STATUS_USAGE,
             "the light cannot be '%.100s'; give on, off, 0 to 100, or auto to leave it to a service's "
             "screens",
             word);
    return (int)percent;
}

int command_light(const options_t *options) {
    static display_t display;
    int percent = read_percent(options);
    display_open(&display, options, LIGHT);
    if (has_service(&display.service)) {
        char request[32] = "";
        append(request, sizeof request, "light %d\n", percent);
        (void)client_ask(&display.service, request, options->problem);
        return STATUS_OK;
    }
    const module_t *module = &display.panel.hardware.module;
    if (module->entry->no_light)
        say("light does nothing on %s; %s", module->name, module->entry->no_light);
    /* A `show` is soon over, but `status` keeps the display for good, and cron must not pile up behind it. */
    int status = DOTCELL_OK;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        sleep_until(attempt ? real_ns() + RETRY_NS : 0);
        status = panel_send_light(&display.panel, percent == UNSET ? 100 : (uint8_t)percent);
        if (status >= 0 || !sender_is_kept_out(&display.sender))
            break;
    }
    if (status < 0 && sender_is_kept_out(&display.sender))
        fail(STATUS_IO,
             "another dotcell program keeps the display; run `dotcell serve` first, so that both can use it");
    if (status < 0)
        fail(STATUS_IO, "%s", sender_failure(&display.sender, status));
    if (panel_light_doubt(&display.panel))
        fail(STATUS_IO, "%s", panel_light_doubt(&display.panel));
    dotcell_linux_close(display.sender.device);
    return display.sender.device ? STATUS_OK : emulation_finish(&display.emulation);
}
