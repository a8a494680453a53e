/* These functions let the programs that use the emulator look up facts about parts and wirings, so that they
 * need no copies of the tables. */
#include "module.h"

int dotcell_emu_bus_rank(dotcell_emu_chip_t chip, dotcell_emu_bus_t bus) {
    const part_t *part = dotcell_emu_part(chip);
    if (!(part->interfaces & dotcell_emu_wiring(bus)->interface))
        return -1;
    int rank = 0;
    while (rank < DOTCELL_EMU_LAST_RANK && part->first_buses[rank] != bus)
        rank++;
    return rank;
}

uint8_t dotcell_emu_usual_address(dotcell_emu_chip_t chip, dotcell_emu_bus_t bus) {
    const wiring_t *wiring = dotcell_emu_wiring(bus);
    return wiring->interface == BY_OWN_I2C ? dotcell_emu_part(chip)->addresses[0] : wiring->address;
}

bool dotcell_emu_can_be_at(dotcell_emu_chip_t chip, uint8_t address) {
    const part_t *part = dotcell_emu_part(chip);
    for (size_t index = 0; address && index < COUNT_OF(part->addresses); index++)
        if (part->addresses[index] == address)
            return true;
    return false;
}

bool dotcell_emu_answers_reads(dotcell_emu_chip_t chip) {
    const part_t *part = dotcell_emu_part(chip);
    return part->i2c && part->i2c->read;
}

static const char *find_meaning(const meaning_t *row, uint8_t table, uint16_t instruction) {
    for (; row && row->text; row++)
        if (row->table == table && (instruction & row->mask) == row->value)
            return row->text;
    return NULL;
}

const char *dotcell_emu_meaning(const dotcell_emu_t *emu, const dotcell_emu_event_t *event) {
    const part_t *part = emu->part;
    /* A chip with only one extended table leaves the event's address at 0. */
    uint8_t table = event->kind != DOTCELL_EMU_EVENT_EXTENDED ? 0 : event->address ? event->address : 1;
    const char *text = part->model ? find_meaning(part->model->meanings, table, event->value) : NULL;
    if (!text)
        text = find_meaning(part->family->meanings, table, event->value);
    return text ? text : "not in the datasheet";
}
