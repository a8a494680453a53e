#include "emulation.h"
#include "device.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

static void on_event(void *context, const dotcell_emu_event_t *event) {
    emulation_t *emulation = context;
    if ((event->kind == DOTCELL_EMU_EVENT_I2C_START || event->kind == DOTCELL_EMU_EVENT_I2C_ADDRESSED) &&
        !event->acknowledged && !dotcell_is_backpack_address(emulation->other_address))
        emulation->other_address = (uint8_t)(event->value >> 1);
    if (emulation->vcd)
        vcd_event(&emulation->vcd_writer, event);
    char line[EVENT_LINE_SIZE];
    if (emulation->log && describe_event(&emulation->emu, event, line))
        (void)fprintf(emulation->log, "%s\n", line);
}

static uint64_t on_alarm(void *context) {
    return watch_glass(&((emulation_t *)context)->watch);
}

static void load_eeprom(emulation_t *emulation, const char *path) {
    if (!emulation->hardware.module.entry->has_eeprom)
        reject(emulation->options, OPTION_EEPROM, "only the CFA634 has an EEPROM; add -m cfa634");
    FILE *file = fopen(path, "rbe");
    if (!file && errno == ENOENT)
        return;
    size_t size = file ? fread(emulation->eeprom, 1, sizeof emulation->eeprom, file) : 0;
    if (!file || ferror(file))
        fail(STATUS_IO, "cannot read %s: %s", path, strerror(errno));
    if (size && (size != sizeof emulation->eeprom || fgetc(file) != EOF))
        emulation->eeprom[0] = '\0'; /* so that the emulator refuses it */
    emulation->config.eeprom = size ? emulation->eeprom : NULL;
    (void)fclose(file);
}

static bool same_file(const char *one, const char *other) {
    struct stat first;
    struct stat second;
    return strcmp(one, other) == 0 ||
           (stat(one, &first) == 0 && stat(other, &second) == 0 && S_ISREG(first.st_mode) &&
            first.st_dev == second.st_dev && first.st_ino == second.st_ino);
}

static void check_files_differ(const options_t *options) {
    static const option_t written[] = {OPTION_PNG,    OPTION_VCD, OPTION_JSON,
                                       OPTION_FRAMES, OPTION_GIF, OPTION_EEPROM};
    for (size_t index = 0; index < COUNT_OF(written); index++) {
        const char *name = options->values[written[index]];
        for (size_t other = 0; name && other < index; other++)
            if (options->values[written[other]] && same_file(name, options->values[written[other]]))
                reject(options, written[index], "--%s goes there already; give each its own file",
                       option_specs[written[other]].name);
        if (name && options->input && strcmp(name, "-") != 0 && same_file(name, options->input))
            reject(options, written[index], "that is the input, which would be lost; give another file");
    }
}

static output_file_t *open_output(emulation_t *emulation, option_t option) {
    output_file_t *file = output_open(emulation->options->values[option]);
    emulation->stdout_is_taken |= file && file->stream == stdout;
    return file;
}

void emulation_open(emulation_t *emulation, const options_t *options, const hardware_t *hardware) {
    emulation->options = options;
    emulation->hardware = *hardware;
    emulation->config = read_emulator_config(options, &emulation->hardware);
    check_files_differ(options);
    if (options->values[OPTION_EEPROM])
        load_eeprom(emulation, options->values[OPTION_EEPROM]);
    if (options->values[OPTION_PNG])
        require_png();
    if (options->values[OPTION_JSON] || options->values[OPTION_FRAMES])
        require_json();
    if (options->values[OPTION_GIF])
        require_gif();
    emulation->png = open_output(emulation, OPTION_PNG);
    emulation->vcd = open_output(emulation, OPTION_VCD);
    emulation->json = open_output(emulation, OPTION_JSON);
    emulation->frames = open_output(emulation, OPTION_FRAMES);
    emulation->gif = open_output(emulation, OPTION_GIF);
    if (option_flag(options, OPTION_LOG))
        emulation->log = emulation->stdout_is_taken ? stderr : stdout;
    emulation->is_live = !emulation->stdout_is_taken && !emulation->log && is_live_terminal();
}

static void begin_vcd(emulation_t *emulation) {
    FILE *out = emulation->vcd->stream;
    for (option_t option = 0; option < OPTION_COUNT; option++) {
        const char *value = option == OPTION_MODULE ? emulation->hardware.module.name
                            : option == OPTION_BUS  ? emulation->hardware.bus->name
                                                    : emulation->options->values[option];
        if (value && option != OPTION_START &&
            !(option == OPTION_BACKPACK && emulation->hardware.finds_backpack) &&
            is_noted_in_captures(option))
            vcd_note_option(out, option_specs[option].name, value);
    }
    vcd_begin(&emulation->vcd_writer, out, dotcell_emu_config(&emulation->emu));
}

void emulation_note_time(emulation_t *emulation, const repeat_t *repeat, uint64_t ns) {
    if (ns > read_seconds(emulation->options))
        fail(STATUS_USAGE,
             "--%s %.100s is after the end of the run; give an earlier time, or --seconds %g or more",
             option_specs[repeat->option].name, repeat->value, (double)ns / 1e9);
    emulation->last_named_ns = later(emulation->last_named_ns, ns);
}

static void press_key(emulation_t *emulation, const repeat_t *repeat) {
    key_press_t press = read_key(repeat->value, emulation->options->problem);
    int status = dotcell_emu_press(&emulation->emu, press.button, press.from_ns, press.until_ns);
    if (status == DOTCELL_ERROR_UNSUPPORTED)
        fail(STATUS_USAGE, "--key needs buttons; add --bus mcp23017, or in sim --keypad");
    if (status < 0)
        fail(STATUS_USAGE, "too many keys; give at most %d", DOTCELL_EMU_MAX_PRESSES);
    emulation_note_time(emulation, repeat, press.from_ns);
}

static bool is_watched(const emulation_t *emulation) {
    return emulation->frames || emulation->gif || emulation->watch.expectations.count;
}

void emulation_start(emulation_t *emulation, dotcell_emu_start_t start) {
    const options_t *options = emulation->options;
    dotcell_emu_config_t *config = &emulation->config;
    config->start = start;
    config->listener = emulation->vcd || emulation->log || is_i2c(config->bus) ? on_event : NULL;
    config->context = emulation;
    int status = dotcell_emu_init(&emulation->emu, config);
    if (status == DOTCELL_ERROR_ARGUMENT)
        reject(options, OPTION_EEPROM,
               "it is damaged, from a newer dotcell, or no EEPROM image; name a new file");
    if (status < 0)
        fail(STATUS_USAGE, "%s", dotcell_strerror(status));
    for (const repeat_t *repeat = options->repeats; repeat != options->repeats + options->repeat_count;
         repeat++) {
        if (repeat->option == OPTION_FAULT)
            emulation->last_fault_ns = later(
                emulation->last_fault_ns, schedule_fault(&emulation->emu, repeat->value, options->problem));
        if (repeat->option == OPTION_KEY && !options->values[OPTION_KEYPAD])
            press_key(emulation, repeat);
        if (repeat->option == OPTION_IGNORE)
            ignore_rules(&emulation->emu, repeat->value, options->problem);
        if (repeat->option == OPTION_EXPECT)
            emulation_note_time(emulation, repeat, expect(&emulation->watch.expectations, repeat->value));
    }
    if (is_watched(emulation)) {
        watch_begin(&emulation->watch, &emulation->emu, &emulation->hardware.module,
                    emulation->frames ? emulation->frames->stream : NULL,
                    emulation->gif ? emulation->gif->stream : NULL);
        dotcell_emu_watch(&emulation->emu, on_alarm);
    }
    if (emulation->vcd)
        begin_vcd(emulation);
}

static void save_eeprom(emulation_t *emulation, bool even_if_new) {
    const char *path = emulation->options->values[OPTION_EEPROM];
    uint8_t image[DOTCELL_EMU_EEPROM_SIZE];
    if (!path || !(even_if_new || dotcell_emu_eeprom_was_written(&emulation->emu)))
        return;
    dotcell_emu_eeprom(&emulation->emu, image);
    if (memcmp(image, emulation->eeprom, sizeof image) == 0)
        return;
    output_file_t *file = output_open(path);
    (void)fwrite(image, 1, sizeof image, file->stream);
    output_commit(file);
    memcpy(emulation->eeprom, image, sizeof image);
}

void emulation_refresh(emulation_t *emulation) {
    uint64_t now = real_ns();
    if (now - emulation->drawn_at < FRAME_NS)
        return;
    emulation->drawn_at = now;
    save_eeprom(emulation, false);
    if (emulation->is_live)
        live_draw(&emulation->live, &emulation->hardware.module, &emulation->emu);
}

bool emulation_report_silence(const emulation_t *emulation, const char *who) {
    const dotcell_emu_t *emu = &emulation->emu;
    if (dotcell_emu_bus_bytes(emu))
        return false;
    if (emulation->other_address)
        say("%s never talks to the display at 0x%02x, but does call 0x%02x; check --address, --bus and -m",
            who, dotcell_emu_config(emu)->address, emulation->other_address);
    else
        say("%s never talks to the display (%s on %s); check -m, --bus and --pins", who,
            emulation->hardware.module.name, emulation->hardware.bus->name);
    return true;
}

static void write_files(emulation_t *emulation) {
    const module_t *module = &emulation->hardware.module;
    save_eeprom(emulation, true);
    if (is_watched(emulation))
        watch_end(&emulation->watch);
    if (emulation->frames)
        output_commit(emulation->frames);
    if (emulation->gif)
        output_commit(emulation->gif);
    if (emulation->vcd) {
        vcd_end(&emulation->vcd_writer, dotcell_emu_now(&emulation->emu));
        output_commit(emulation->vcd);
    }
    if (emulation->json) {
        write_json(emulation->json->stream, module, &emulation->emu);
        output_commit(emulation->json);
    }
    if (emulation->png) {
        dotcell_emu_view_t view;
        dotcell_emu_view(&emulation->emu, &view);
        picture_t picture = picture_of(module, &view);
        write_png(emulation->png->stream, &picture);
        output_commit(emulation->png);
    }
}

int emulation_finish(emulation_t *emulation) {
    dotcell_emu_t *emu = &emulation->emu;
    finish_backlog(emu);
    if (!stop_requested())
        dotcell_emu_advance(emu, emulation->last_named_ns);
    write_files(emulation);
    if (!emulation->stdout_is_taken)
        live_end(&emulation->live, &emulation->hardware.module, emu);
    dotcell_emu_violation_t found;
    size_t count = 0;
    for (; dotcell_emu_violation(emu, count, &found); count++)
        say("%s (%" PRIu64 " time%s, first at %.3f ms): %s", found.rule, found.count,
            found.count == 1 ? "" : "s", (double)found.first_ns / 1e6, found.message);
    if (report_misses(&emulation->watch.expectations, &emulation->watch.latest))
        return STATUS_MISSED;
    return count && option_flag(emulation->options, OPTION_STRICT) ? STATUS_VIOLATIONS : STATUS_OK;
}
