#include "commands.h"
#include "target/display.h"

#include <string.h>
#include <unistd.h>

static void read_arguments(display_t *display, const options_t *options) {
    decoder_close(&display->decoder);
    for (char **argument = options->arguments; *argument; argument++) {
        size_t lines = display->scene.page.count;
        (void)decoder_open(&display->decoder, options->values[OPTION_ENCODING], page_take,
                           &display->scene.page);
        decoder_feed(&display->decoder, *argument, strlen(*argument));
        decoder_close(&display->decoder);
        page_end_line(&display->scene.page, display->scene.page.count == lines);
        display->scene.page.after_return = false;
    }
}

static void read_input(display_t *display) {
    if (isatty(STDIN_FILENO))
        say("type the text, then Ctrl-D; or give it as arguments");
    while (!display->scene.page.complete && display_read(display))
        continue;
    decoder_close(&display->decoder);
}

int command_show(const options_t *options) {
    static display_t display;
    display_open(&display, options, SHOW);
    if (display_remove(&display))
        return STATUS_OK;
    if (options->arguments[0])
        read_arguments(&display, options);
    else
        read_input(&display);
    if (display.scene.page.overlong && display.scene.layout.style.marquee)
        say("only the first %d characters of a row scroll", LINE_LIMIT);
    display.sender.opened_at = real_ns();
    const char *problem = display_draw(&display);
    if (problem)
        fail(STATUS_USAGE, "%s", problem);
    return display_finish(&display);
}
