/* Setting the display up, and letting time pass. What can fail returns its problem, or an empty text. */
#include "web.h"

#include <stdlib.h>
#include <string.h>

bench_t bench = {0};

EXPORT(allocate) void *web_allocate(size_t size) {
    return malloc(size);
}

EXPORT(release) void web_release(void *memory) {
    free(memory);
}

/* An empty value takes the option away. */
EXPORT(set) void web_set(const char *name, const char *value) {
    static char values[OPTION_COUNT][256];
    for (option_t option = 0; option < OPTION_COUNT; option++) {
        if (strcmp(name, option_specs[option].name) != 0)
            continue;
        *values[option] = '\0';
        append(values[option], sizeof values[option], "%s", value);
        bench.options.values[option] = *value ? values[option] : NULL;
    }
    bench.options.problem = &bench.problem;
}

static void on_event(void *context, const dotcell_emu_event_t *event) {
    char line[EVENT_LINE_SIZE];
    (void)context;
    if (describe_event(&bench.emu, event, line))
        memcpy(bench.log[bench.logged++ % LOG_LINES], line, sizeof line);
}

void start_emulator(dotcell_emu_config_t config) {
    config.listener = on_event;
    bench.logged = 0;
    if (dotcell_emu_init(&bench.emu, &config) < 0)
        complain(&bench.problem, "%s", dotcell_strerror(DOTCELL_ERROR_CONFIG));
}

/* Dark colours are sold as negative glass, with light dots. */
void take_module(const module_t *module) {
    looks_t looks = read_looks(&bench.options);
    bench.module = *module;
    if (looks.color == UNSET)
        return;
    uint32_t color = (uint32_t)looks.color;
    bool is_dark = 3 * (color >> 16) + 6 * (color >> 8 & 0xFF) + (color & 0xFF) < 10 * 90;
    if (module->colours.glows)
        bench.module.colours.ink = color;
    else
        bench.module.colours = (colours_t){.lit = color,
                                           .unlit = mix(color, is_dark ? 0 : 0x909090, 0.6),
                                           .ink = is_dark ? 0xECF4FF : mix(color, 0, 0.88),
                                           .negative = is_dark};
}

static void draw(void) {
    bench.scene.layout.missing_count = 0;
    bench.notice = scene_draw(&bench.scene, &bench.panel.lcd, dotcell_emu_now(&bench.emu));
    (void)dotcell_flush(&bench.panel.lcd);
}

static dotcell_emu_t *start_powered(void *context, const options_t *options) {
    (void)context;
    dotcell_emu_config_t config = read_emulator_config(options, &bench.panel.hardware);
    config.start = DOTCELL_EMU_POWERED;
    start_emulator(config);
    return &bench.emu;
}

EXPORT(open) const char *web_open(void) {
    bench.problem = (problem_t){0};
    bench.is_replay = false;
    memset(&bench.scene, 0, sizeof bench.scene);
    bench.sender = (sender_t){.panel = &bench.panel, .scene = &bench.scene, .start_emulator = start_powered};
    (void)sender_choose(&bench.sender, &bench.options, false);
    sender_start(&bench.sender, &bench.options);
    take_module(&bench.panel.hardware.module);
    return bench.problem.text;
}

EXPORT(show) void web_show(const char *text) {
    page_set(&bench.scene.page, text);
    draw();
}

EXPORT(heal) void web_heal(bool is_on) {
    dotcell_set_healing(&bench.panel.lcd, is_on ? 0 : DOTCELL_HEAL_OFF);
}

/* Noise on the wire does harm only to what is sent next, so the text is sent again. */
EXPORT(inject) void web_inject(const char *kind) {
    bool is_noise = find_choice("power-loss|unplug|brown-out", kind, strlen(kind)) < 0;
    if (is_noise) {
        dotcell_clear(&bench.panel.lcd);
        (void)dotcell_flush(&bench.panel.lcd);
    }
    inject_fault(&bench.emu, kind, &(problem_t){0});
    if (is_noise)
        draw();
}

EXPORT(advance) void web_advance(uint32_t milliseconds) {
    if (bench.sender.emu && !bench.is_replay)
        (void)sender_work(&bench.sender, dotcell_emu_now(&bench.emu) + milliseconds * NS_PER_MS);
}

EXPORT(code) const char *web_code(const char *language) {
    static void (*const writers[])(FILE *) = {write_arduino, write_c, write_python, write_shell};
    int place = find_choice("arduino|c|python|shell", language, strlen(language));
    FILE *out = begin_answer();
    if (place >= 0 && !bench.is_replay)
        writers[place](out);
    return end_answer();
}
