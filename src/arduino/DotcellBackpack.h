/* What the classes for I2C backpacks share: pin maps that a constructor gives, and the probe. */
#ifndef DOTCELL_ARDUINO_DOTCELL_BACKPACK_H
#define DOTCELL_ARDUINO_DOTCELL_BACKPACK_H

#include "DotcellPinMaps.h"
#include "DotcellWire.h"

class DotcellBackpack : public DotcellWire<DotcellWireState> {
public:
    /* Before begin(), for boards other than the common PCF8574 one. */
    void setBackpack(const dotcell_bus_t &chip, const dotcell_backpack_t &pins) {
        dotcell_config_t config = configFor(chip, &pins);
        dotcell_sketch_keep_module(sketch, &config);
        dotcell_sketch_connect_i2c(sketch, &config);
        dotcell_sketch_lie_dormant(sketch);
    }

    /* After begin(): what the probe found, as code to keep, or why it found nothing. */
    void printBackpack(Print &out) const {
        const dotcell_backpack_t &map = backpackMapInUse();
        bool isMcp23008 = dotcell_sketch_is_on(sketch, &dotcell_mcp23008);
        if (!isMcp23008 && !dotcell_sketch_is_on(sketch, &dotcell_pcf8574)) {
            out.print(dotcell_sketch_is_diverted(sketch, refuse)
                          ? DOTCELL_TEXT("Unsure of the backpack: give its address and pins.\r\n")
                          : DOTCELL_TEXT("No backpack answers: check power, SDA and SCL.\r\n"));
            return;
        }
        out.print(DOTCELL_TEXT("DotcellLCD_I2C lcd(0x"));
        printDigit(out, dotcell_sketch_address(sketch) >> 4);
        printDigit(out, dotcell_sketch_address(sketch) & 15);
        if (isMcp23008) {
            out.print(DOTCELL_TEXT("); lcd.setBackpack(dotcell_mcp23008, dotcell_backpack_adafruit);\r\n"));
            return;
        }
        const uint8_t pins[] = {map.e,       map.rw,      map.rs,      map.data[0],
                                map.data[1], map.data[2], map.data[3], map.backlight};
        for (uint8_t pin : pins) {
            out.print(DOTCELL_TEXT(", "));
            printDigit(out, pin);
        }
        out.print(map.backlight_active_low ? DOTCELL_TEXT(", NEGATIVE);\r\n")
                                           : DOTCELL_TEXT(", POSITIVE);\r\n"));
    }

protected:
    using DotcellBus = TwoWire;

    DOTCELL_INLINE DotcellBackpack() {}

    static dotcell_config_t configFor(const dotcell_bus_t &chip, const dotcell_backpack_t *pins) {
        dotcell_config_t config = {};
        config.module = &dotcell_hd44780;
        config.bus = &chip;
        config.backpack = pins;
        return config;
    }

    DOTCELL_INLINE void connectTo(const dotcell_bus_t &chip, const dotcell_backpack_t *pins, uint8_t address,
                                  TwoWire &bus) {
        dotcell_config_t config = configFor(chip, pins);
        connectAndShare(config, address, bus);
    }

    /* The first send finds the backpack instead: all of it, or only its address. */
    void probeFirst() { dotcell_sketch_divert(sketch, probe); }
    void probeFirstAtItsAddress() { dotcell_sketch_divert(sketch, probeAtItsAddress); }
    void searchFirst(bool isMcp23008) {
        dotcell_sketch_divert(sketch, isMcp23008 ? searchForMcp23008 : search);
    }

    /* DotcellI2cMethods uses the protected members from here on. In this one, a null `bus` means Wire, and
     * null `pins` mean the common backpack. */
    DOTCELL_INLINE void openBackpack(uint8_t address, const dotcell_backpack_t *pins, TwoWire *bus,
                                     uint8_t cols, uint8_t rows) {
        sharedState().connectPcf8574(pins, address, bus ? *bus : Wire);
        shareIfOnWire(address, bus ? *bus : Wire);
        awaitBegin(cols, rows);
    }

    void presetLight(bool on) { dotcell_set_backlight(&sketch->lcd, on ? 100 : 0); }
    bool lightIsSwitchedOn() const { return dotcell_sketch_is_lit(sketch); }
    const dotcell_backpack_t &backpackMapInUse() const { return *dotcell_sketch_backpack(sketch); }
    void useBackpackMap(const dotcell_backpack_t *pins) { dotcell_sketch_use_backpack(sketch, pins); }
    static void noteOled() {} /* This driver never relies on where a clear leaves the cursor. */
    TwoWire &wireInUse() const { return *sharedState().i2c; }

private:
    static void reconnect(dotcell_sketch_t *display, dotcell_config_t &config) {
        config.port = dotcell_port_t();
        config.port.write = DotcellWireState::sendThroughWire;
        config.module = &dotcell_hd44780;
        dotcell_sketch_keep_module(display, &config);
        dotcell_sketch_connect_i2c(display, &config);
    }

    static dotcell_port_t portOf(dotcell_sketch_t *display) {
        dotcell_port_t port = {};
        port.context = display;
        port.delay_us = DotcellBoard::delayUs;
        port.write = DotcellWireState::sendThroughWire;
        port.read = DotcellWireState::readThroughWire;
        return port;
    }

    /* A doubt is final, so that a board which is something else is not written to again and again. */
    static int adopt(dotcell_sketch_t *display, dotcell_config_t &config, int status) {
        if (status == DOTCELL_ERROR_UNSURE)
            dotcell_sketch_divert(display, refuse);
        if (status == DOTCELL_OK)
            reconnect(display, config);
        return status;
    }

    static int probeAt(dotcell_t *lcd, uint8_t address) {
        dotcell_sketch_t *display = dotcell_sketch_of(lcd);
        dotcell_config_t config = {};
        dotcell_backpack_t map;
        config.address = address;
        config.port = portOf(display);
        int status = dotcell_find_backpack(&config, &map);
        if (status == DOTCELL_OK)
            config.backpack = DotcellPinMaps::keep(map);
        return adopt(display, config, status);
    }

    static int searchFor(dotcell_t *lcd, const dotcell_bus_t &chip) {
        dotcell_sketch_t *display = dotcell_sketch_of(lcd);
        dotcell_config_t config = configFor(chip, dotcell_sketch_backpack(display));
        config.port = portOf(display);
        return adopt(display, config, dotcell_sketch_find_address(&config));
    }

    static int probe(dotcell_t *lcd, dotcell_feed * /*feed*/) { return probeAt(lcd, 0); }
    static int probeAtItsAddress(dotcell_t *lcd, dotcell_feed * /*feed*/) {
        return probeAt(lcd, dotcell_sketch_address(dotcell_sketch_of(lcd)));
    }
    static int search(dotcell_t *lcd, dotcell_feed * /*feed*/) { return searchFor(lcd, dotcell_pcf8574); }
    static int searchForMcp23008(dotcell_t *lcd, dotcell_feed * /*feed*/) {
        return searchFor(lcd, dotcell_mcp23008);
    }
    static int refuse(dotcell_t * /*lcd*/, dotcell_feed * /*feed*/) { return DOTCELL_ERROR_UNSURE; }
};

#endif
