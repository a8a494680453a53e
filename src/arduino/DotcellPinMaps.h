/* This stores the backpack pin maps that constructors are given. The maps live apart from the display
 * objects, so that those stay small and can be copied. A sketch has room for four different maps. */
#ifndef DOTCELL_ARDUINO_DOTCELL_PIN_MAPS_H
#define DOTCELL_ARDUINO_DOTCELL_PIN_MAPS_H

#include "../dotcell.h"

#include <string.h>

struct DotcellPinMaps {
    static constexpr uint8_t lastPin = 7; /* A PCF8574 has the pins P0 to P7. */

    /* Returns a lasting copy of `map`. A place is free while it has RS and E on one pin. */
    static const dotcell_backpack_t *keep(const dotcell_backpack_t &map) {
        static dotcell_backpack_t maps[4];
        dotcell_backpack_t *place = maps;
        while (place != maps + 3 && place->rs != place->e && memcmp(place, &map, sizeof map) != 0)
            place++;
        *place = map;
        return place;
    }

    /* This takes the expander's pin for each signal. Other libraries have 255 for one that is not wired. */
    static const dotcell_backpack_t *keep(uint8_t rs, uint8_t rw, uint8_t e, uint8_t d4, uint8_t d5,
                                          uint8_t d6, uint8_t d7, uint8_t light, bool lightIsLow) {
        constexpr uint8_t none = DOTCELL_NO_PIN;
        return keep(
            {rs, rw < none ? rw : none, e, {d4, d5, d6, d7}, light < none ? light : none, lightIsLow});
    }

    /* This takes the module's pin for each of P0 to P7. On the module's connector RS is pin 4, R/W 5, E 6,
     * DB4 to DB7 are 11 to 14, and the light is 16. */
    static const dotcell_backpack_t *keepByModulePins(const uint8_t (&modulePins)[8], bool lightIsLow) {
        uint8_t at[17];
        memset(at, DOTCELL_NO_PIN, sizeof at);
        for (uint8_t pin = 0; pin <= lastPin; pin++)
            if (modulePins[pin] < sizeof at)
                at[modulePins[pin]] = pin;
        return keep(at[4], at[5], at[6], at[11], at[12], at[13], at[14], at[16], lightIsLow);
    }
};

#endif
