/* The parallel bus, edge by edge.
 *
 *   RS, R/W  ──X─────────────────────X──
 *   E        ──────┌───────────┐────────┌──     a write is taken as E falls;
 *   DB0-7    ───────────X─────────X─────        a read is driven while E is high
 *              |set-up|  |set-up|hold|
 *
 * Not emulated: rise and fall times, and two outputs driving against each other. */
#include "calm.h"

enum { ENABLE_WIDTH_NS = 300, HOLD_NS = 10 };
enum { CONTROL = DOTCELL_PIN_RS | DOTCELL_PIN_RW, PULLED_UP = 0xFF };

static const pin_limits_t *limits_of(const dotcell_emu_t *emu) {
    return &emu->controller.model->pins;
}

void dotcell_emu_parallel_init(dotcell_emu_t *emu, uint8_t wires, bool direct) {
    struct dotcell_emu_parallel *bus = &emu->parallel;
    bus->rose_at = bus->fell_at = bus->control_at = bus->data_at = LONG_AGO;
    bus->data_mask = wires == 8 ? 0xFF : 0xF0;
    bus->levels = DOTCELL_PIN_BACKLIGHT;
    bus->direct = direct;
}

void dotcell_emu_parallel_start_at(dotcell_emu_t *emu, uint16_t levels) {
    emu->parallel.levels = levels;
    emu->parallel.known = emu->parallel.untouched = true;
}

bool dotcell_emu_parallel_is_driving(const dotcell_emu_t *emu) {
    enum { READING = DOTCELL_PIN_RW | DOTCELL_PIN_E };
    return (emu->parallel.levels & READING) == READING && !emu->damage.unplugged;
}

uint8_t dotcell_emu_parallel_output(const dotcell_emu_t *emu) {
    const controller_t *chip = &emu->controller;
    if (!dotcell_emu_parallel_is_driving(emu))
        return PULLED_UP;
    uint8_t value = (emu->parallel.levels & DOTCELL_PIN_RS)
                        ? chip->data_register
                        : dotcell_emu_controller_status(chip, &emu->world);
    if (chip->wide)
        return value;
    return (uint8_t)((emu->parallel.half ? value << 4 : value) | 0x0F);
}

uint8_t dotcell_emu_parallel_read(dotcell_emu_t *emu) {
    if (dotcell_emu_parallel_is_driving(emu))
        dotcell_emu_require(&emu->world, FOUND_READ_DELAY, emu->parallel.rose_at,
                            limits_of(emu)->read_delay_ns);
    return dotcell_emu_parallel_output(emu);
}

static void finish_read(dotcell_emu_t *emu, uint16_t levels) {
    struct dotcell_emu_parallel *bus = &emu->parallel;
    if (!(levels & DOTCELL_PIN_RS) && !bus->half)
        bus->saw_ready = emu->world.now >= emu->controller.busy_until;
    bus->half = !emu->controller.wide && !bus->half;
    if (!bus->half && (levels & DOTCELL_PIN_RS) && dotcell_emu_controller_busy(&emu->controller, &emu->world))
        dotcell_emu_controller_refuse(&emu->controller, &emu->world, emu->controller.data_register);
    else if (!bus->half && (levels & DOTCELL_PIN_RS))
        dotcell_emu_controller_finish_read(&emu->controller, &emu->world);
}

void dotcell_emu_stray_strobe(dotcell_emu_t *emu) {
    uint16_t levels = emu->parallel.levels;
    if (levels & DOTCELL_PIN_RW)
        emu->parallel.half = !emu->controller.wide && !emu->parallel.half;
    else if (!dotcell_emu_controller_busy(&emu->controller, &emu->world))
        dotcell_emu_latch(emu, levels, dotcell_emu_data_of(emu, levels));
}

static inline void finish_write(dotcell_emu_t *emu, uint16_t levels) {
    struct dotcell_emu_parallel *bus = &emu->parallel;
    uint8_t byte = dotcell_emu_data_of(emu, levels);
    dotcell_emu_require(&emu->world, FOUND_DATA_SETUP, bus->data_at, limits_of(emu)->data_setup_ns);
    if (emu->damage.bits_to_flip && bus->direct)
        byte = dotcell_emu_flip(&emu->damage, &emu->world, byte, (uint8_t)bus->data_mask);
    if (!dotcell_emu_controller_accepts(&emu->controller, &emu->world, byte))
        return;
    if (bus->saw_ready && limits_of(emu)->rests_after_busy)
        dotcell_emu_require(&emu->world, FOUND_BUSY_RELEASE, emu->controller.busy_until,
                            MILLISECOND / 2 / emu->world.config.osc_khz);
    bus->saw_ready = false;
    dotcell_emu_latch(emu, levels, byte);
}

/* Pins that change along with E's fall change after it: the strobe takes their old levels. */
static inline void enable_falls(dotcell_emu_t *emu, uint16_t levels) {
    struct dotcell_emu_parallel *bus = &emu->parallel;
    dotcell_emu_require(&emu->world, FOUND_ENABLE_WIDTH, bus->rose_at, ENABLE_WIDTH_NS);
    bus->fell_at = emu->world.now;
    bus->wrote = !(levels & DOTCELL_PIN_RW);
    if (emu->damage.unplugged)
        return;
    if (emu->damage.strobes_to_lose)
        emu->damage.strobes_to_lose--;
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
        bus->rose_at = (levels & DOTCELL_PIN_E) && emu->world.now ? emu->world.now : LONG_AGO;
        return;
    }
    if (changed & before & DOTCELL_PIN_E)
        enable_falls(emu, before);
    /* A PCF8574 starts in what looks like a read. No program began that, so none is blamed for how it ends.
     */
    bool blameless = bus->untouched;
    bus->untouched &= !(changed & (CONTROL | DOTCELL_PIN_E));
    if (changed & CONTROL) {
        if (!blameless)
            dotcell_emu_require(&emu->world, FOUND_ADDRESS_HOLD,
                                (before & levels & DOTCELL_PIN_E) ? emu->world.now : bus->fell_at, HOLD_NS);
        bus->control_at = emu->world.now;
    }
    if (changed & bus->data_mask) {
        if (bus->wrote)
            dotcell_emu_require(&emu->world, FOUND_DATA_HOLD, bus->fell_at, HOLD_NS);
        bus->data_at = emu->world.now;
    }
    if (changed & levels & DOTCELL_PIN_E) {
        dotcell_emu_require(&emu->world, FOUND_ADDRESS_SETUP, bus->control_at,
                            bus->data_mask == 0xFF ? limits_of(emu)->address_setup_on_8_wires_ns
                                                   : limits_of(emu)->address_setup_ns);
        dotcell_emu_require(&emu->world, FOUND_ENABLE_CYCLE, bus->rose_at, ENABLE_CYCLE_NS);
        bus->rose_at = emu->world.now;
    }
}
