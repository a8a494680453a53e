#include "capture/player.h"
#include "commands.h"
#include "target/emulation.h"

#include <errno.h>
#include <string.h>

static void check_source(const source_t *source, const char *path) {
    if (*source->error)
        fail(ferror(source->file) ? STATUS_IO : STATUS_USAGE, "%s: %s", path, source->error);
}

static void start(void *emulation, dotcell_emu_start_t state) {
    emulation_start(emulation, state);
}

static void replay_vcd(emulation_t *emulation, const options_t *options, source_t *source) {
    static capture_t capture;
    static player_t player;
    if (!open_capture(&capture, source, options))
        check_source(source, options->input);
    emulation_open(emulation, &capture.options, &capture.hardware);
    emulation->config.resolution_ns = capture.resolution_ns;
    player.emu = &emulation->emu;
    player.start = start;
    player.context = emulation;
    play_capture(&player, &capture, &emulation->config);
}

static void replay_bytes(emulation_t *emulation, const options_t *options, source_t *source) {
    hardware_t hardware = read_hardware(options, "cfa634", NULL);
    bool escaped = option_flag(options, OPTION_ESCAPES);
    if (!is_stream(hardware.bus->emulated))
        fail(STATUS_USAGE,
             "%s is not a VCD file, and only the CFA634 takes serial bytes; export it as VCD, or use -m "
             "cfa634",
             options->input);
    emulation_open(emulation, options, &hardware);
    emulation_start(emulation, DOTCELL_EMU_POWERED);
    if (escaped)
        source_expect_text(source);
    uint64_t limit = read_seconds(options);
    dotcell_emu_t *emu = &emulation->emu;
    dotcell_port_t port = dotcell_emu_port(emu);
    for (int next; dotcell_emu_now(emu) < limit &&
                   (next = escaped ? escaped_byte(source) : source_byte(source)) != EOF;) {
        if (dotcell_emu_config(emu)->bus == DOTCELL_EMU_SPI)
            (void)port.write(emu, 0, &(uint8_t){(uint8_t)next}, 1);
        else
            (void)send_serial(emu, dotcell_emu_now(emu), dotcell_emu_config(emu)->bus_hz, (uint8_t)next);
    }
}

static void refuse_archives(const source_t *source, const char *path) {
    size_t length = strlen(path);
    if (strncmp(source->next, "PK\3\4", 4) == 0 || (length > 3 && strcasecmp(path + length - 3, ".sr") == 0))
        fail(STATUS_USAGE,
             "%s is in sigrok's own format; convert it with: sigrok-cli -i %s -O vcd -o capture.vcd", path,
             path);
    if (strncmp(source->next, "\x1F\x8B\x08", 3) == 0)
        fail(STATUS_USAGE, "%s is compressed; use: zcat %s | dotcell replay -", path, path);
}

int command_replay(const options_t *options) {
    static source_t source;
    static emulation_t emulation;
    const char *path = options->input;
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
    if (!file)
        fail(STATUS_IO, "cannot open %s: %s", path, strerror(errno));
    source_open(&source, file);
    check_source(&source, path);
    refuse_archives(&source, path);
    const char *extension = strrchr(path, '.');
    if (!option_flag(options, OPTION_ESCAPES) &&
        (looks_like_vcd(&source) || (extension && strcasecmp(extension, ".vcd") == 0)))
        replay_vcd(&emulation, options, &source);
    else
        replay_bytes(&emulation, options, &source);
    check_source(&source, path);

    dotcell_emu_t *emu = &emulation.emu;
    uint64_t limit = read_seconds(options);
    bool stopped_early = dotcell_emu_now(emu) >= limit || source.next < source.end;
    if (source.cut_off || (!stopped_early && dotcell_emu_awaits_more(emu)))
        say("warning: %s is cut off in the middle of a transfer; this is the screen so far", path);
    dotcell_emu_advance(emu, limit == FOREVER ? emulation.last_fault_ns : limit);
    (void)emulation_report_silence(&emulation, "the capture");
    (void)fclose(file);
    return emulation_finish(&emulation);
}
