/* The parallel bus, edge by edge.
 *
 *   RS, R/W  ──X─────────────────────X──
 *   E        ──────┌───────────┐────────┌──     a write is taken as E falls;
 *   DB0-7    ───────────X─────────X─────        a read is driven while E is high
 *              |set-up|  |set-up|hold|
 *
 * Not emulated: rise and fall times, and two outputs driving against each other. */
#include "../chip/chip.h"
#include "front.h"

enum { ENABLE_CYCLE_NS = 500, ENABLE_WIDTH_NS = 300, HOLD_NS = 10 };
enum { CONTROL = DOTCELL_PIN_RS | DOTCELL_PIN_RW, BUSY_FLAG = 0x80, PULLED_UP = 0xFF };

void dotcell_emu_parallel_init(dotcell_emu_t *emu) {
    struct dotcell_emu_parallel *bus = &emu->parallel;
    bool nt7605 = emu->config.chip == DOTCELL_EMU_NT7605;
    bool eight_wires = emu->config.bus == DOTCELL_EMU_PARALLEL8;
    bus->rose_at = bus->fell_at = bus->control_at = bus->data_at = LONG_AGO;
    bus->address_setup_ns = nt7605 && eight_wires ? 60 : 100;
    bus->data_setup_ns = nt7605 ? 150 : 60;
    bus->read_delay_ns = nt7605 ? 190 : 90;
    bus->data_mask = eight_wires ? 0xFF : 0xF0;
    bus->levels = DOTCELL_PIN_BACKLIGHT;
}

static bool is_driving(const dotcell_emu_t *emu) {
    enum { READING = DOTCELL_PIN_RW | DOTCELL_PIN_E };
    return (emu->parallel.levels & READING) == READING && !emu->faults.unplugged;
}

uint8_t dotcell_emu_parallel_output(const dotcell_emu_t *emu) {
    const controller_t *chip = &emu->controller;
    if (!is_driving(emu))
        return PULLED_UP;
    uint8_t value = (emu->parallel.levels & DOTCELL_PIN_RS)
                        ? chip->data_register
                        : (uint8_t)((emu->now < chip->busy_until ? BUSY_FLAG : 0) | chip->counter);
    if (chip->wide)
        return value;
    return (uint8_t)((emu->parallel.half ? value << 4 : value) | 0x0F);
}

static void finish_read(dotcell_emu_t *emu, uint16_t levels) {
    struct dotcell_emu_parallel *bus = &emu->parallel;
    if (!(levels & DOTCELL_PIN_RS) && !bus->half)
        bus->saw_ready = emu->now >= emu->controller.busy_until;
    bus->half = !emu->controller.wide && !bus->half;
    if (!bus->half && (levels & DOTCELL_PIN_RS) && dotcell_emu_controller_busy(emu))
        dotcell_emu_controller_refuse(emu, emu->controller.data_register);
    else if (!bus->half && (levels & DOTCELL_PIN_RS))
        dotcell_emu_controller_finish_read(emu);
}

static inline void latch(dotcell_emu_t *emu, uint16_t levels, uint8_t byte) {
    struct dotcell_emu_parallel *bus = &emu->parallel;
    if (!emu->controller.wide) {
        bus->half = !bus->half;
        if (bus->half) {
            bus->high_nibble = byte & 0xF0;
            return;
        }
        byte = bus->high_nibble | byte >> 4;
    }
    emu->bus_bytes += emu->config.bus <= DOTCELL_EMU_PARALLEL8;
    dotcell_emu_controller_execute(emu, levels & DOTCELL_PIN_RS, byte);
}

/* Data pins that are not wired are pulled up inside the chip. */
static uint8_t data_of(const dotcell_emu_t *emu, uint16_t levels) {
    return (uint8_t)(levels | ~emu->parallel.data_mask);
}

void dotcell_emu_stray_strobe(dotcell_emu_t *emu) {
    uint16_t levels = emu->parallel.levels;
    if (levels & DOTCELL_PIN_RW)
        emu->parallel.half = !emu->controller.wide && !emu->parallel.half;
    else if (!dotcell_emu_controller_busy(emu))
        latch(emu, levels, data_of(emu, levels));
}

static inline void finish_write(dotcell_emu_t *emu, uint16_t levels) {
    struct dotcell_emu_parallel *bus = &emu->parallel;
    uint8_t byte = data_of(emu, levels);
    dotcell_emu_require(emu, FOUND_DATA_SETUP, bus->data_at, bus->data_setup_ns);
    if (emu->faults.bits_to_flip && emu->config.bus <= DOTCELL_EMU_PARALLEL8)
        byte = dotcell_emu_flip(emu, byte, (uint8_t)bus->data_mask);
    if (!dotcell_emu_controller_accepts(emu, byte))
        return;
    if (bus->saw_ready && emu->config.chip == DOTCELL_EMU_KS0066U)
        dotcell_emu_require(emu, FOUND_BUSY_RELEASE, emu->controller.busy_until,
                            MILLISECOND / 2 / emu->config.osc_khz);
    bus->saw_ready = false;
    latch(emu, levels, byte);
}

/* Pins that change along with E's fall change after it: the strobe takes their old levels. */
static inline void enable_falls(dotcell_emu_t *emu, uint16_t levels) {
    struct dotcell_emu_parallel *bus = &emu->parallel;
    dotcell_emu_require(emu, FOUND_ENABLE_WIDTH, bus->rose_at, ENABLE_WIDTH_NS);
    bus->fell_at = emu->now;
    bus->wrote = !(levels & DOTCELL_PIN_RW);
    if (emu->faults.unplugged)
        return;
    if (emu->faults.strobes_to_lose)
        emu->faults.strobes_to_lose--;
    else if (bus->wrote)
        finish_write(emu, levels);
    else
        finish_read(emu, levels);
}

void dotcell_emu_parallel_change(dotcell_emu_t *emu, uint16_t levels) {
    struct dotcell_emu_parallel *bus = &emu->parallel;
    uint16_t before = bus->levels;
    uint16_t changed = before ^ levels;
    bus->levels = levels;
    if (!bus->known) { /* the first levels say nothing about when they came */
        bus->known = true;
        bus->rose_at = (levels & DOTCELL_PIN_E) && emu->now ? emu->now : LONG_AGO;
        return;
    }
    if (changed & before & DOTCELL_PIN_E)
        enable_falls(emu, before);
    if (changed & CONTROL) {
        dotcell_emu_require(emu, FOUND_ADDRESS_HOLD,
                            (before & levels & DOTCELL_PIN_E) ? emu->now : bus->fell_at, HOLD_NS);
        bus->control_at = emu->now;
    }
    if (changed & bus->data_mask) {
        if (bus->wrote)
            dotcell_emu_require(emu, FOUND_DATA_HOLD, bus->fell_at, HOLD_NS);
        bus->data_at = emu->now;
    }
    if (changed & levels & DOTCELL_PIN_E) {
        dotcell_emu_require(emu, FOUND_ADDRESS_SETUP, bus->control_at, bus->address_setup_ns);
        dotcell_emu_require(emu, FOUND_ENABLE_CYCLE, bus->rose_at, ENABLE_CYCLE_NS);
        bus->rose_at = emu->now;
    }
}

static NEVER_INLINE void change_with_checks(dotcell_emu_t *emu, uint64_t ns, uint16_t levels) {
    dotcell_emu_move_to(emu, ns);
    if (emu->config.bus > DOTCELL_EMU_PARALLEL8)
        return;
    dotcell_emu_parallel_change(emu, levels);
    EMIT(emu, PINS, .value = is_driving(emu) ? (levels & 0xFF00) | dotcell_emu_parallel_output(emu) : levels);
    const struct dotcell_emu_faults *faults = &emu->faults;
    emu->parallel.calm = !emu->config.listener && !faults->count && !faults->unplugged &&
                         !faults->strobes_to_lose && !faults->bits_to_flip && emu->now >= emu->ready_at &&
                         !(levels & DOTCELL_PIN_RW) && !emu->parallel.saw_ready;
}

/* Most edges are E's, in a plain write, a whole enable cycle after anything else. No pin timing can be broken
 * by such an edge, so one comparison stands for them all. */
void dotcell_emu_pins(dotcell_emu_t *emu, uint64_t ns, uint16_t levels) {
    struct dotcell_emu_parallel *bus = &emu->parallel;
    uint16_t changed = bus->levels ^ levels;
    bool unhurried = bus->calm && ns >= (uint64_t)emu->now + ENABLE_CYCLE_NS && ns < (uint64_t)LATEST;
    if (unhurried && (levels & DOTCELL_PIN_E) && (changed & ~0xFF) == DOTCELL_PIN_E) {
        emu->now = bus->rose_at = (int64_t)ns;
        bus->data_at = (changed & bus->data_mask) ? (int64_t)ns : bus->data_at;
        bus->levels = levels;
    } else if (unhurried && changed == DOTCELL_PIN_E && (int64_t)ns >= emu->controller.busy_until) {
        emu->now = bus->fell_at = (int64_t)ns;
        bus->wrote = true;
        bus->levels = levels;
        latch(emu, levels, data_of(emu, levels));
    } else {
        change_with_checks(emu, ns, levels);
    }
}

uint8_t dotcell_emu_read_pins(dotcell_emu_t *emu, uint64_t ns) {
    dotcell_emu_move_to(emu, ns);
    if (is_driving(emu))
        dotcell_emu_require(emu, FOUND_READ_DELAY, emu->parallel.rose_at, emu->parallel.read_delay_ns);
    return dotcell_emu_parallel_output(emu);
}
