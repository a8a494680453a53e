/* What LiquidCrystal's calls mean: the datasheet's plain instructions, sent to an emulator of their own.
 * It has the two corrections that dotcell's manual lists, of which the Lite classes make only one. */
#ifndef TESTS_ARDUINO_PLAIN_LCD_H
#define TESTS_ARDUINO_PLAIN_LCD_H

#include "emulated_board.h"

struct PlainModule {
    dotcell_emu_t emu;
    uint8_t entryMode;
    bool inCgram;

    uint8_t strobe(unsigned levels) {
        dotcell_emu_pins(&emu, dotcell_emu_now(&emu) + 3 * MS, static_cast<uint16_t>(levels));
        dotcell_emu_pins(&emu, dotcell_emu_now(&emu) + US, static_cast<uint16_t>(levels | DOTCELL_PIN_E));
        uint8_t read = dotcell_emu_read_pins(&emu, dotcell_emu_now(&emu) + US);
        dotcell_emu_pins(&emu, dotcell_emu_now(&emu), static_cast<uint16_t>(levels));
        return read;
    }

    void instruct(unsigned instruction) {
        if (instruction >= 0x40 || instruction < 0x04)
            inCgram = (instruction & 0xC0) == 0x40;
        entryMode = static_cast<uint8_t>((instruction & 0xFC) == 0x04 ? instruction
                                         : instruction == 0x01        ? entryMode | 0x02
                                                                      : entryMode);
        strobe((instruction & 0xE0) == 0x20 ? instruction | 0x10 : instruction);
    }
};

class PlainLcd {
public:
    PlainLcd(PlainModule &target, bool onI2c, bool asLite) : module(&target), i2c(onI2c), lite(asLite) {}

    void begin(uint8_t cols, uint8_t rows, uint8_t font = 0) {
        bool asOn20x4 = i2c && !(cols == 16 && rows == 4);
        function |= rows > 1 ? 0x08U : font ? 0x04U : 0U;
        lines = rows;
        setRowOffsets(0x00, 0x40, asOn20x4 ? 0x14 : cols, 0x40 + (asOn20x4 ? 0x14 : cols));
        module->instruct(0x20 | function);
        module->instruct(control = 0x0C);
        clear();
        module->instruct(entry = 0x06);
    }

    void setRowOffsets(int row0, int row1, int row2, int row3) {
        offsets[0] = row0;
        offsets[1] = row1;
        offsets[2] = row2;
        offsets[3] = row3;
    }

    void setCursor(uint8_t col, uint8_t row) {
        if (row >= lines + i2c)
            row = static_cast<uint8_t>(lines - 1);
        module->instruct(0x80 | ((col + offsets[row < 4 ? row : 3]) & 0x7F));
    }

    void createChar(uint8_t slot, const uint8_t *rows) {
        if (lite) { /* The address counter stays in CGRAM, as it does with LiquidCrystal. */
            module->instruct(0x40 | (slot & 7U) << 3);
            write(rows, 8);
            return;
        }
        unsigned back = (module->inCgram ? 0x40U : 0x80U) | module->strobe(DOTCELL_PIN_RW);
        uint8_t mode = module->entryMode;
        module->instruct(0x06);
        module->instruct(0x40 | (slot & 7U) << 3);
        write(rows, 8);
        module->instruct(mode);
        module->instruct(back);
    }

    void write(const uint8_t *codes, size_t count) {
        while (count--)
            write(*codes++);
    }

    void write(uint8_t code) { module->strobe(DOTCELL_PIN_RS | code); }
    void command(uint8_t instruction) { module->instruct(instruction); }
    void clear() { command(0x01); }
    void home() { command(0x02); }
    void scrollDisplayLeft() { command(0x18); }
    void scrollDisplayRight() { command(0x1C); }
    void display() { module->instruct(control |= 0x04); }
    void noDisplay() { module->instruct(control &= ~0x04U); }
    void cursor() { module->instruct(control |= 0x02); }
    void noCursor() { module->instruct(control &= ~0x02U); }
    void blink() { module->instruct(control |= 0x01); }
    void noBlink() { module->instruct(control &= ~0x01U); }
    void leftToRight() { module->instruct(entry |= 0x02); }
    void rightToLeft() { module->instruct(entry &= ~0x02U); }
    void autoscroll() { module->instruct(entry |= 0x01); }
    void noAutoscroll() { module->instruct(entry &= ~0x01U); }

private:
    PlainModule *module;
    bool i2c, lite;
    unsigned function = 0, control = 0, entry = 0;
    uint8_t lines = 1;
    int offsets[4] = {};
};

#endif
