/* The settings of an emulated module. */
#include "hardware.h"
#include "inspect.h"

#include <string.h>

#define FAULT_KINDS "stray-strobe|lost-strobe|bit-flip|lost-byte|power-loss|unplug|brown-out"
#define KEYS "select|right|down|up|left" /* in the order of their bits */

dotcell_emu_config_t read_emulator_config(const options_t *options, const hardware_t *hardware) {
    const module_t *module = &hardware->module;
    return (dotcell_emu_config_t){.chip = module->entry->chip,
                                  .bus = hardware->bus->emulated,
                                  .cols = module->cols,
                                  .rows = module->rows,
                                  .linear = module->linear,
                                  .rom = hardware->rom,
                                  .backpack = hardware->has_own_map ? &hardware->backpack : NULL,
                                  .address = hardware->address,
                                  .bus_hz = hardware->bus_hz,
                                  .osc_khz = (uint16_t)option_number(options, OPTION_OSC_KHZ, 10, 2000, 0),
                                  .supply_mv = hardware->supply_mv,
                                  .glass_mv = module->entry->driver->glass_mv,
                                  .glyph_slots = hardware->glyph_slots,
                                  .light_address = hardware->light_address,
                                  .glass = hardware->glass,
                                  .jpk_closed = option_flag(options, OPTION_JPK)};
}

uint64_t schedule_fault(dotcell_emu_t *emu, const char *text, problem_t *problem) {
    size_t length = strcspn(text, "@");
    int kind = find_choice(FAULT_KINDS, text, length);
    uint64_t ns = 0;
    if (kind < 0 || !text[length] || !parse_time(text + length + 1, &ns))
        complain(
            problem,
            "--fault cannot be '%.100s'; write KIND@TIME, with a time such as 500ms or 2s and a kind from %s",
            text, FAULT_KINDS);
    else if (dotcell_emu_fault(emu, (dotcell_emu_fault_t)kind, ns) < 0)
        complain(problem, "too many faults; at most %d can be waiting", DOTCELL_EMU_MAX_FAULTS);
    return ns;
}

void inject_fault(dotcell_emu_t *emu, const char *kind, problem_t *problem) {
    int place = find_choice(FAULT_KINDS, kind, strlen(kind));
    if (place < 0 || dotcell_emu_fault(emu, (dotcell_emu_fault_t)place, dotcell_emu_now(emu)) < 0)
        complain(problem, "there is no fault '%.100s'; choose from %s", kind, FAULT_KINDS);
    dotcell_emu_advance(emu, dotcell_emu_now(emu));
}

void ignore_rules(dotcell_emu_t *emu, const char *list, problem_t *problem) {
    char names[512] = "";
    for (size_t rule = 0; dotcell_emu_rule_name(rule); rule++)
        append(names, sizeof names, "%s%s", rule ? "|" : "", dotcell_emu_rule_name(rule));
    for (size_t length = 0; *(list += strspn(list, ", ")); list += length) {
        length = strcspn(list, ", ");
        int rule = find_choice(names, list, length);
        if (rule < 0)
            complain(problem, "there is no rule '%.*s' to --ignore; choose from %s", (int)sooner(length, 100),
                     list, names);
        else
            dotcell_emu_ignore(emu, (size_t)rule);
    }
}

bool parse_span(const char *text, uint64_t *from_ns, uint64_t *until_ns) {
    char start[64] = "";
    size_t length = strcspn(text, "+");
    uint64_t held_ns = 100 * NS_PER_MS;
    append(start, sizeof start, "%.*s", (int)sooner(length, sizeof start), text);
    bool is_valid = parse_time(start, from_ns) && (!text[length] || parse_time(text + length + 1, &held_ns));
    *until_ns = is_valid ? *from_ns + held_ns : 0;
    return is_valid && held_ns;
}

key_press_t read_key(const char *text, problem_t *problem) {
    key_press_t press = {0};
    size_t length = strcspn(text, "@");
    int place = find_choice(KEYS, text, length);
    if (place < 0 || !text[length] || !parse_span(text + length + 1, &press.from_ns, &press.until_ns))
        complain(problem,
                 "--key cannot be '%.100s'; write KEY@TIME, as in down@1s or, held for longer, down@1s+2s, "
                 "with a key from %s",
                 text, KEYS);
    else
        press.button = (uint8_t)(1U << place);
    return press;
}
