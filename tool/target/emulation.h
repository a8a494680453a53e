/* An emulated module with everything that the options ask of it: faults, EEPROM file, pictures and report. */
#ifndef TOOL_TARGET_EMULATION_H
#define TOOL_TARGET_EMULATION_H

#include "capture/wire.h"
#include "options/options.h"
#include "settings/hardware.h"
#include "view/view.h"
#include "watch.h"

#define FRAME_NS (40 * NS_PER_MS)

typedef struct {
    const options_t *options;
    hardware_t hardware;
    dotcell_emu_config_t config;
    dotcell_emu_t emu;
    uint8_t eeprom[DOTCELL_EMU_EEPROM_SIZE];
    uint64_t last_fault_ns;
    uint64_t last_named_ns; /* by an input or an expectation; a run without --seconds goes on that long */
    output_file_t *png, *vcd, *json, *frames, *gif;
    watch_t watch;
    FILE *log;
    vcd_writer_t vcd_writer;
    bool stdout_is_taken, is_live;
    live_t live;
    uint64_t drawn_at;
    uint8_t other_address; /* one called that was not the module's; a display's, if any was */
} emulation_t;

/* Checks the options and opens the files; the caller may then adjust `config` before the start. */
void emulation_open(emulation_t *emulation, const options_t *options, const hardware_t *hardware);
void emulation_start(emulation_t *emulation, dotcell_emu_start_t start);
/* For an option that names a time. It fails if that is after --seconds. */
void emulation_note_time(emulation_t *emulation, const repeat_t *repeat, uint64_t ns);
/* Redraws a live terminal, unless it has just been drawn. */
void emulation_refresh(emulation_t *emulation);
/* If nothing reached the module, says so, with `who` as the subject. */
bool emulation_report_silence(const emulation_t *emulation, const char *who);
/* Shows the screen and the violations, writes the files, and returns the exit status. */
int emulation_finish(emulation_t *emulation);

#endif
