/* What a 40x4 has on either bus. */
#ifndef DOTCELL_ARDUINO_DOTCELL_HALVES_H
#define DOTCELL_ARDUINO_DOTCELL_HALVES_H

#include "../sketch/halves.h"
#include "DotcellBase.h"

template <class State> struct DotcellHalvesState : State {
    void rebind() {
        State::rebind();
        dotcell_sketch_rebind_halves(this, &halves);
    }

    dotcell_sketch_halves_t halves;
};

template <class Base> class DotcellHalves : public Base {
public:
    void setCursor(uint8_t col, uint8_t row) {
        dotcell_sketch_move_in_halves(this->sketch, col, row);
        this->showQuickly();
    }

protected:
    static dotcell_config_t configFor(const dotcell_bus_t &bus) {
        dotcell_config_t config = {};
        config.module = &dotcell_hd44780;
        config.bus = &bus;
        config.cols = 40;
        config.rows = 4;
        return config;
    }

    void declareHalves() {
        this->declareSize(40, 4, LCD_5x8DOTS);
        dotcell_sketch_declare_halves(this->sketch);
    }
};

#endif
