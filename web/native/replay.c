#include "capture/player.h"
#include "web.h"

static void start(void *context, dotcell_emu_start_t state) {
    dotcell_emu_config_t *config = context;
    config->start = state;
    start_emulator(*config);
}

/* After a problem the page has to open the bench again. */
EXPORT(replay) const char *web_replay(void *bytes, size_t size) {
    static source_t source;
    static capture_t capture;
    static player_t player;
    static dotcell_emu_config_t config;
    bench.problem = (problem_t){0};
    bench.options.input = "the file";
    FILE *file = size ? fmemopen(bytes, size, "r") : NULL;
    if (!file)
        return "the file is empty; export it again, as Value Change Dump";
    source_open(&source, file);
    if (open_capture(&capture, &source, &bench.options)) {
        bench.is_replay = true;
        bench.notice = NULL;
        take_module(&capture.hardware.module);
        config = read_emulator_config(&capture.options, &capture.hardware);
        config.resolution_ns = capture.resolution_ns;
        player.emu = &bench.emu;
        player.start = start;
        player.context = &config;
        play_capture(&player, &capture, &config);
        finish_backlog(&bench.emu);
    }
    if (*source.error)
        complain(&bench.problem, "%s", source.error);
    (void)fclose(file);
    return bench.problem.text;
}
