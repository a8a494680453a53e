/* Noise and loss of power, at the times asked for. */
#include "chip/chip.h"
#include "front/front.h"

#define UNPLUGGED_FOR (500 * MILLISECOND)

int dotcell_emu_fault(dotcell_emu_t *emu, dotcell_emu_fault_t fault, uint64_t ns) {
    struct dotcell_emu_faults *faults = &emu->faults;
    if (faults->count == DOTCELL_EMU_MAX_FAULTS || (unsigned)fault > DOTCELL_EMU_UNPLUG ||
        ns >= (uint64_t)LATEST)
        return DOTCELL_ERROR_ARGUMENT;
    uint8_t place = faults->count++; /* the soonest is kept last */
    for (; place && faults->at[place - 1] <= (int64_t)ns; place--) {
        faults->at[place] = faults->at[place - 1];
        faults->kind[place] = faults->kind[place - 1];
    }
    faults->at[place] = (int64_t)ns;
    faults->kind[place] = (uint8_t)fault;
    emu->parallel.calm = false;
    dotcell_emu_wake_at(emu, (int64_t)ns);
    return DOTCELL_OK;
}

int64_t dotcell_emu_next_fault(const dotcell_emu_t *emu) {
    const struct dotcell_emu_faults *faults = &emu->faults;
    int64_t next = faults->count ? faults->at[faults->count - 1] : NEVER;
    return faults->unplugged && faults->back_at < next ? faults->back_at : next;
}

/* Seeded by the time, so that the same run gives the same damage. */
static uint8_t random_byte(dotcell_emu_t *emu) {
    emu->faults.random = (emu->faults.random + (uint32_t)(emu->now / 100) + 1) * UINT32_C(2654435761);
    return (uint8_t)(emu->faults.random >> 24);
}

uint8_t dotcell_emu_flip(dotcell_emu_t *emu, uint8_t value, uint8_t wired) {
    unsigned bit = random_byte(emu) % 8U;
    emu->faults.bits_to_flip--;
    return (uint8_t)(value ^ 1U << (wired == 0xFF ? bit : bit | 4));
}

static void add_noise(dotcell_emu_t *emu) {
    if (emu->config.chip == DOTCELL_EMU_CFA634) {
        dotcell_emu_cfa634_receive(emu, random_byte(emu));
    } else if (emu->config.chip == DOTCELL_EMU_ST7032I) {
        bool data = random_byte(emu) & 1;
        dotcell_emu_controller_execute(emu, data, random_byte(emu));
    } else {
        dotcell_emu_stray_strobe(emu);
    }
}

static void add(uint8_t *count, unsigned more) {
    *count = (uint8_t)(*count + more < UINT8_MAX ? *count + more : UINT8_MAX);
}

void dotcell_emu_strike(dotcell_emu_t *emu) {
    struct dotcell_emu_faults *faults = &emu->faults;
    if (faults->unplugged && faults->back_at <= emu->now) {
        faults->unplugged = false;
        dotcell_emu_power_up(emu);
        return;
    }
    dotcell_emu_bus_t bus = emu->config.bus;
    switch ((dotcell_emu_fault_t)faults->kind[--faults->count]) {
    case DOTCELL_EMU_STRAY_STROBE:
        if (!faults->unplugged)
            add_noise(emu);
        break;
    case DOTCELL_EMU_LOST_STROBE:
        add(bus <= DOTCELL_EMU_MCP23008 ? &faults->strobes_to_lose : &faults->bytes_to_lose, 1);
        break;
    case DOTCELL_EMU_BIT_FLIP: add(&faults->bits_to_flip, 1); break;
    case DOTCELL_EMU_LOST_BYTE:
        add(bus <= DOTCELL_EMU_PARALLEL8 ? &faults->strobes_to_lose : &faults->bytes_to_lose,
            bus == DOTCELL_EMU_PARALLEL4 ? 2 : 1);
        break;
    case DOTCELL_EMU_UNPLUG:
        faults->unplugged = true;
        faults->back_at = emu->now + UNPLUGGED_FOR;
        dotcell_emu_power_up(emu);
        break;
    case DOTCELL_EMU_POWER_LOSS: dotcell_emu_power_up(emu); break;
    }
}
