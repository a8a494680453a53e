/* cmocka, with the headers that it needs before it, and the checks that many tests make. */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include "rig.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))
#define assert_row(emu, row, text) assert_string_equal(row_of(emu, row), text)
#define assert_rules(emu, names) assert_string_equal(rules_broken(emu), names)
#define assert_flushes(rig) assert_int_equal(dotcell_flush(&(rig)->lcd), DOTCELL_OK)

static inline uint64_t bytes_to_flush(rig_t *rig) {
    uint64_t before = view_of(&rig->emu).bus_bytes;
    assert_flushes(rig);
    return view_of(&rig->emu).bus_bytes - before;
}

static inline bool is_oled(const dotcell_emu_t *emu) {
    return dotcell_emu_config(emu)->chip == DOTCELL_EMU_WS0010 ||
           dotcell_emu_config(emu)->chip == DOTCELL_EMU_US2066;
}

static inline void wait_ns(dotcell_emu_t *emu, uint64_t ns) {
    dotcell_emu_advance(emu, dotcell_emu_now(emu) + ns);
}

static inline void open_emulator(dotcell_emu_t *emu, dotcell_emu_config_t config) {
    assert_int_equal(dotcell_emu_init(emu, &config), DOTCELL_OK);
}

#endif
