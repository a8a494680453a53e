/* Any traffic to the chip that VARIANT names, on any of its buses. */
#include "bus/rgb_chips.h"
#include "fuzz.h"
#include "settings/hardware.h"

static dotcell_emu_t emu;

static void act(uint8_t action, uint8_t value) {
    uint64_t ns = dotcell_emu_now(&emu) + (UINT64_C(30) << (action >> 4) * 3 / 2);
    switch (action & 15) {
    case 0: dotcell_emu_lines(&emu, ns, value & 31); break;
    case 1: dotcell_emu_pins(&emu, ns, (uint16_t)(value << 5)); break;
    case 2:
        (void)dotcell_emu_i2c_start(&emu, ns,
                                    (uint8_t)(((value & 2) ? dotcell_emu_config(&emu)->light_address
                                                           : dotcell_emu_config(&emu)->address)
                                                  << 1 |
                                              (value & 1)));
        break;
    case 3: (void)dotcell_emu_i2c_read(&emu, ns); break;
    case 4: (void)dotcell_emu_fault(&emu, (dotcell_emu_fault_t)(value % 7), ns + value * MS); break;
    case 5: look_at(&emu); break;
    default:
        dotcell_emu_serial(&emu, ns, value);
        (void)dotcell_emu_i2c_write(&emu, ns, value);
        dotcell_emu_pins(
            &emu, ns,
            (uint16_t)(((action & 15) == 6 ? DOTCELL_PIN_E2 : DOTCELL_PIN_E) | (action & 3) << 8 | value));
        (void)dotcell_emu_read_pins(&emu, ns);
        dotcell_emu_pins(&emu, ns + 500, (uint16_t)((action & 3) << 8 | value));
        break;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 3)
        return 0;
    size_t light = (size_t)(data[2] >> 4) % (LIGHT_CHIPS + 1);
    dotcell_emu_config_t config = {.chip = VARIANT,
                                   .bus = (data[0] & 7) | (data[2] & 8),
                                   .start = (data[0] >> 3) % 3,
                                   .linear = data[0] >> 7,
                                   .cols = data[1],
                                   .rows = data[2] & 7,
                                   .light_address =
                                       light < LIGHT_CHIPS ? dotcell_light_chips[light].address : 0,
                                   .glass = (dotcell_glass_t)(data[2] >> 6)};
    if (dotcell_emu_init(&emu, &config) < 0)
        return 0;
    for (size_t index = 3; index + 1 < size; index += 2)
        act(data[index], data[index + 1]);
    look_at(&emu);
    uint8_t image[DOTCELL_EMU_EEPROM_SIZE];
    dotcell_emu_eeprom(&emu, image);
    config.eeprom = image;
    require(dotcell_emu_init(&emu, &config) == DOTCELL_OK); /* whatever was saved opens again */
    return 0;
}
