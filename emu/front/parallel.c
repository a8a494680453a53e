/* The parallel bus, edge by edge.
 *
 *   RS, R/W  ──X─────────────────────X──
 *   E        ──────┌───────────┐────────┌──     a write is taken as E falls;
 *   DB0-7    ───────────X─────────X─────        a read is driven while E is high
 *              |set-up|  |set-up|hold|
 *
 * Not emulated: rise and fall times, and two outputs driving against each other. */
#include "calm.h"

enum { CONTROL = DOTCELL_PIN_RS | DOTCELL_PIN_RW, PULLED_UP = 0xFF };

static side_t side_of(dotcell_emu_t *emu, bool lower) {
    return lower ? (side_t){&emu->lower_parallel, &emu->lower_controller}
                 : (side_t){&emu->parallel, &emu->controller};
}

static uint16_t lower_levels(uint16_t levels) {
    return (levels & (uint16_t)~DOTCELL_PIN_E) | ((levels & DOTCELL_PIN_E2) ? DOTCELL_PIN_E : 0);
}

void dotcell_emu_parallel_init(dotcell_emu_t *emu, uint8_t wires, bool direct, bool unwired_are_low) {
    struct dotcell_emu_parallel *bus = &emu->parallel;
    bus->rose_at = bus->fell_at = bus->control_at = bus->data_at = LONG_AGO;
    bus->data_mask = wires == 8 ? 0xFF : 0xF0;
    bus->unwired = unwired_are_low ? 0 : (uint8_t)~bus->data_mask;
    bus->levels = DOTCELL_PIN_BACKLIGHT;
    bus->direct = direct;
    emu->lower_parallel = *bus;
}

void dotcell_emu_parallel_start_at(dotcell_emu_t *emu, uint16_t levels) {
    emu->parallel.levels = levels;
    emu->lower_parallel.levels = emu->has_halves ? lower_levels(levels) : 0;
    emu->parallel.known = emu->parallel.untouched = true;
    emu->lower_parallel.known = emu->lower_parallel.untouched = true;
}

static bool is_driving(const dotcell_emu_t *emu, const struct dotcell_emu_parallel *bus) {
    enum { READING = DOTCELL_PIN_RW | DOTCELL_PIN_E };
    return (bus->levels & READING) == READING && !emu->damage.unplugged;
}

bool dotcell_emu_parallel_is_driving(const dotcell_emu_t *emu) {
    return is_driving(emu, &emu->parallel) || is_driving(emu, &emu->lower_parallel);
}

static uint8_t output_of(const dotcell_emu_t *emu, const struct dotcell_emu_parallel *bus,
                         const controller_t *chip) {
    if (!is_driving(emu, bus))
        return PULLED_UP;
    uint8_t value = (bus->levels & DOTCELL_PIN_RS) ? chip->data_register
                                                   : dotcell_emu_controller_status(chip, &emu->world);
    if (chip->wide)
        return value;
    return (uint8_t)((bus->half ? value << 4 : value) | 0x0F);
}

uint8_t dotcell_emu_parallel_output(const dotcell_emu_t *emu) {
    return output_of(emu, &emu->parallel, &emu->controller) &
           output_of(emu, &emu->lower_parallel, &emu->lower_controller);
}

uint8_t dotcell_emu_parallel_read(dotcell_emu_t *emu) {
    if (dotcell_emu_parallel_is_driving(emu))
        dotcell_emu_require(&emu->world, FOUND_READ_DELAY,
                            side_of(emu, !is_driving(emu, &emu->parallel)).bus->rose_at,
                            emu->controller.model->pins.read_delay_ns);
    return dotcell_emu_parallel_output(emu);
}

static void finish_read(world_t *world, side_t side, uint16_t levels) {
    struct dotcell_emu_parallel *bus = side.bus;
    if (!(levels & DOTCELL_PIN_RS) && !bus->half)
        bus->saw_ready = world->now >= side.chip->busy_until;
    bus->half = !side.chip->wide && !bus->half;
    if (!bus->half && (levels & DOTCELL_PIN_RS) && dotcell_emu_controller_busy(side.chip, world))
        dotcell_emu_controller_refuse(side.chip, world, side.chip->data_register);
    else if (!bus->half && (levels & DOTCELL_PIN_RS))
        dotcell_emu_controller_finish_read(side.chip, world);
}

/* After five zeros a WS0010 takes the next nibble as after power: as a whole function set. */
static void take(dotcell_emu_t *emu, side_t side, uint16_t levels, uint8_t byte) {
    enum { ZEROS_TO_SYNC = 5 };
    struct dotcell_emu_parallel *bus = side.bus;
    dotcell_emu_latch(emu, side, levels, byte);
    bool counts = side.chip->model->pins.syncs_on_zeros && !byte && !(levels & DOTCELL_PIN_RS);
    bus->zeros = counts ? (uint8_t)(bus->zeros + 1) : 0;
    if (bus->zeros == ZEROS_TO_SYNC) {
        bus->half = false;
        side.chip->wide = true;
    }
}

void dotcell_emu_stray_strobe(dotcell_emu_t *emu) {
    side_t side = side_of(emu, emu->has_halves && (dotcell_emu_random_byte(&emu->damage, &emu->world) & 1));
    uint16_t levels = side.bus->levels;
    if (levels & DOTCELL_PIN_RW)
        side.bus->half = !side.chip->wide && !side.bus->half;
    else if (!dotcell_emu_controller_busy(side.chip, &emu->world))
        take(emu, side, levels, dotcell_emu_data_of(side.bus, levels));
}

static inline void finish_write(dotcell_emu_t *emu, side_t side, uint16_t levels) {
    struct dotcell_emu_parallel *bus = side.bus;
    const pin_limits_t *limits = &side.chip->model->pins;
    uint8_t byte = dotcell_emu_data_of(bus, levels);
    if (bus->untouched && emu->world.now < emu->world.ready_at)
        return; /* an expander's E, which was high from power, falls during the chip's own reset */
    dotcell_emu_require(&emu->world, FOUND_DATA_SETUP, bus->data_at, limits->data_setup_ns);
    if (emu->damage.bits_to_flip && bus->direct)
        byte = dotcell_emu_flip(&emu->damage, &emu->world, byte, (uint8_t)bus->data_mask);
    if (!dotcell_emu_controller_accepts(side.chip, &emu->world, byte))
        return;
    if (bus->saw_ready && limits->rests_after_busy)
        dotcell_emu_require(&emu->world, FOUND_BUSY_RELEASE, side.chip->busy_until,
                            MILLISECOND / 2 / emu->world.config.osc_khz);
    bus->saw_ready = false;
    take(emu, side, levels, byte);
}

/* Pins that change along with E's fall change after it: the strobe takes their old levels. */
static inline void enable_falls(dotcell_emu_t *emu, side_t side, uint16_t levels) {
    struct dotcell_emu_parallel *bus = side.bus;
    dotcell_emu_require(&emu->world, FOUND_ENABLE_WIDTH, bus->rose_at,
                        side.chip->model->pins.enable_width_ns);
    bus->fell_at = emu->world.now;
    bus->wrote = !(levels & DOTCELL_PIN_RW) && !bus->untouched;
    if (emu->damage.unplugged)
        return;
    if (emu->damage.strobes_to_lose)
        emu->damage.strobes_to_lose--;
    else if (!(levels & DOTCELL_PIN_RW))
        finish_write(emu, side, levels);
    else
        finish_read(&emu->world, side, levels);
}

static void change(dotcell_emu_t *emu, side_t side, uint16_t levels) {
    struct dotcell_emu_parallel *bus = side.bus;
    const pin_limits_t *limits = &side.chip->model->pins;
    uint16_t before = bus->levels;
    uint16_t changed = before ^ levels;
    bus->levels = levels;
    if (!bus->known) { /* the first levels say nothing about when they came */
        bus->known = true;
        bus->rose_at = (levels & DOTCELL_PIN_E) && emu->world.now ? emu->world.now : LONG_AGO;
        return;
    }
    if (changed & before & DOTCELL_PIN_E)
        enable_falls(emu, side, before);
    /* A PCF8574 starts in what looks like an access. No program began that, so none is blamed for its end. */
    bool blameless = bus->untouched;
    bus->untouched &= !(changed & (CONTROL | DOTCELL_PIN_E));
    if (changed & CONTROL) {
        if (!blameless)
            dotcell_emu_require(&emu->world, FOUND_ADDRESS_HOLD,
                                (before & levels & DOTCELL_PIN_E) ? emu->world.now : bus->fell_at,
                                limits->address_hold_ns);
        bus->control_at = emu->world.now;
    }
    if (changed & bus->data_mask) {
        if (bus->wrote)
            dotcell_emu_require(&emu->world, FOUND_DATA_HOLD, bus->fell_at, limits->data_hold_ns);
        bus->data_at = emu->world.now;
    }
    if (changed & levels & DOTCELL_PIN_E) {
        dotcell_emu_require(&emu->world, FOUND_ADDRESS_SETUP, bus->control_at,
                            bus->data_mask == 0xFF ? limits->address_setup_on_8_wires_ns
                                                   : limits->address_setup_ns);
        dotcell_emu_require(&emu->world, FOUND_ENABLE_CYCLE, bus->rose_at, limits->enable_cycle_ns);
        dotcell_emu_require(&emu->world, FOUND_ENABLE_LOW, bus->fell_at, limits->enable_low_ns);
        bus->rose_at = emu->world.now;
    }
}

void dotcell_emu_parallel_change(dotcell_emu_t *emu, uint16_t levels) {
    uint64_t bytes = emu->bus_bytes;
    for (uint8_t side = 0; side <= emu->has_halves; side++) {
        emu->world.half = emu->has_halves ? side + 1 : 0;
        change(emu, side_of(emu, side), side ? lower_levels(levels) : levels);
    }
    emu->world.half = 0;
    emu->bus_bytes = bytes + (emu->bus_bytes != bytes); /* a byte for both halves crosses the bus once */
}
