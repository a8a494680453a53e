/* Noise and loss of power, at the times asked for. */
#include "module.h"

#define UNPLUGGED_FOR (500 * MILLISECOND)

int dotcell_emu_fault(dotcell_emu_t *emu, dotcell_emu_fault_t fault, uint64_t ns) {
    struct dotcell_emu_faults *faults = &emu->faults;
    if (faults->count == DOTCELL_EMU_MAX_FAULTS || (unsigned)fault > DOTCELL_EMU_BROWN_OUT ||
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
    dotcell_emu_wake_at(&emu->world, (int64_t)ns);
    return DOTCELL_OK;
}

int64_t dotcell_emu_next_fault(const dotcell_emu_t *emu) {
    const struct dotcell_emu_faults *faults = &emu->faults;
    int64_t next = faults->count ? faults->at[faults->count - 1] : NEVER;
    return emu->damage.unplugged && faults->back_at < next ? faults->back_at : next;
}

static void add(uint8_t *count, unsigned more) {
    *count = (uint8_t)(*count + more < UINT8_MAX ? *count + more : UINT8_MAX);
}

void dotcell_emu_strike(dotcell_emu_t *emu) {
    struct dotcell_emu_faults *faults = &emu->faults;
    damage_t *damage = &emu->damage;
    const wiring_t *wiring = emu->wiring;
    if (damage->unplugged && faults->back_at <= emu->world.now) {
        damage->unplugged = false;
        dotcell_emu_power_up(emu, false);
        return;
    }
    switch ((dotcell_emu_fault_t)faults->kind[--faults->count]) {
    case DOTCELL_EMU_STRAY_STROBE:
        if (!damage->unplugged)
            wiring->noise(emu);
        break;
    case DOTCELL_EMU_LOST_STROBE:
        add(wiring->wires ? &damage->strobes_to_lose : &damage->bytes_to_lose, 1);
        break;
    case DOTCELL_EMU_BIT_FLIP: add(&damage->bits_to_flip, 1); break;
    case DOTCELL_EMU_LOST_BYTE:
        if (wiring->carrier == CARRIES_PINS)
            add(&damage->strobes_to_lose, 8U / wiring->wires);
        else
            add(&damage->bytes_to_lose, 1);
        break;
    case DOTCELL_EMU_UNPLUG:
        damage->unplugged = true;
        faults->back_at = emu->world.now + UNPLUGGED_FOR;
        dotcell_emu_power_up(emu, false);
        break;
    case DOTCELL_EMU_POWER_LOSS: dotcell_emu_power_up(emu, false); break;
    case DOTCELL_EMU_BROWN_OUT: dotcell_emu_power_up(emu, true); break;
    }
}
