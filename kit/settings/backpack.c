/* A backpack's pins: by name, as a list, or found by a probe. */
#include "bus/addresses.h"
#include "hardware.h"

#include <string.h>

#define MAP_NAMES "common|lcm1602|mjkdz|adafruit"
static const dotcell_backpack_t *const named_maps[] = {&dotcell_backpack_common, &dotcell_backpack_lcm1602,
                                                       &dotcell_backpack_mjkdz, &dotcell_backpack_adafruit};

static dotcell_backpack_t read_list(const options_t *options, bool has_halves) {
    pin_names_t pins = read_pins(options, OPTION_BACKPACK, "");
    bool active_low = take_minus(pins.names[SIGNAL_BACKLIGHT]);
    int numbers[SIGNAL_COUNT];
    uint8_t pin[SIGNAL_COUNT];
    number_pins(options, OPTION_BACKPACK, &pins, DOTCELL_NO_PIN, numbers);
    for (signal_t signal = 0; signal < SIGNAL_COUNT; signal++) {
        if (numbers[signal] == NOT_WIRED &&
            bus_needs(has_halves ? DOTCELL_EMU_PARALLEL4_E2 : DOTCELL_EMU_PARALLEL4, signal))
            reject(options, OPTION_BACKPACK,
                   "give rs, e%s and d4 to d7; also rw and bl, as bl=-3 if low lights it",
                   has_halves ? ", e2" : "");
        pin[signal] = numbers[signal] == NOT_WIRED ? DOTCELL_NO_PIN : (uint8_t)numbers[signal];
    }
    if (!has_halves && numbers[SIGNAL_E2] != NOT_WIRED)
        reject(options, OPTION_BACKPACK, "only a module with two controllers has e2; add -m 40x4");
    return (dotcell_backpack_t){pin[SIGNAL_RS],        pin[has_halves ? SIGNAL_E2 : SIGNAL_RW],
                                pin[SIGNAL_E],         {pin[4], pin[5], pin[6], pin[7]},
                                pin[SIGNAL_BACKLIGHT], active_low};
}

dotcell_backpack_t read_backpack(const options_t *options, const bus_entry_t *bus) {
    const char *text = options->values[OPTION_BACKPACK];
    const dotcell_backpack_t *usual = bus->backpack ? bus->backpack : &dotcell_backpack_common;
    if (text && strchr(text, '='))
        return read_list(options, bus->has_halves);
    size_t place = (size_t)option_choice(options, OPTION_BACKPACK, MAP_NAMES "|auto", COUNT_OF(named_maps));
    const dotcell_backpack_t *map = place < COUNT_OF(named_maps) ? named_maps[place] : usual;
    if (bus->has_halves && map->rw == DOTCELL_NO_PIN)
        reject(options, OPTION_BACKPACK,
               "it has no pin for e2; give a list, as in rs=0,e2=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7");
    return map == &dotcell_backpack_adafruit && bus->link == LINK_SPI ? *usual : *map;
}

static void describe_map(const dotcell_backpack_t *map, char *text, size_t size) {
    const char *name = MAP_NAMES;
    for (size_t index = 0; index < COUNT_OF(named_maps); index++) {
        size_t length = strcspn(name, "|");
        if (memcmp(map, named_maps[index], sizeof *map) == 0) {
            append(text, size, "%.*s", (int)length, name);
            return;
        }
        name += length + (name[length] == '|');
    }
    append(text, size, "rs=%u,rw=%u,e=%u,d4=%u,d5=%u,d6=%u,d7=%u,bl=%s%u", map->rs, map->rw, map->e,
           map->data[0], map->data[1], map->data[2], map->data[3], map->backlight_active_low ? "-" : "",
           map->backlight);
}

static void explain_doubt(const dotcell_config_t *config, problem_t *problem) {
    if (!config->address)
        complain_of_device(problem, "unsure of the backpack: several chips answer, and none was written to; "
                                    "`dotcell detect` lists them, so add the right --address");
    else if (!config->bus)
        complain_of_device(problem,
                           "unsure of the backpack: 0x%02x reads like neither a PCF8574 nor an MCP23008; for "
                           "Adafruit's shield with buttons give --bus mcp23017, and for other modules -m",
                           config->address);
    else
        complain_of_device(
            problem,
            "unsure of the backpack's pins; check that the module is seated and R/W is wired, or give them: "
            "--bus %s --address 0x%02x --backpack rs=N,e=N,d4=N,d5=N,d6=N,d7=N,bl=N",
            config->bus == &dotcell_pcf8574 ? "pcf8574" : "mcp23008", config->address);
}

int find_backpack(dotcell_config_t *config, dotcell_backpack_t *map, char found[FOUND_SIZE],
                  problem_t *problem) {
    int status = dotcell_find_backpack(config, map);
    *found = '\0';
    if (status == DOTCELL_ERROR_UNSURE)
        explain_doubt(config, problem);
    else if (status == DOTCELL_ERROR_NO_ACK && !config->address)
        complain_of_device(problem,
                           "no backpack answers at " BACKPACK_ADDRESSES_TEXT "; check power, SDA and SCL");
    if (status < 0)
        return status;
    append(found, FOUND_SIZE, "--bus %s --address 0x%02x --backpack ",
           config->bus == &dotcell_pcf8574 ? "pcf8574" : "mcp23008", config->address);
    describe_map(map, found, FOUND_SIZE);
    return status;
}
