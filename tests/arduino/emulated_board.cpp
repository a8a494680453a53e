#include "emulated_board.h"

dotcell_emu_t board;
EmulatedSerial Serial;
TwoWire Wire;
SPIClass SPI;
uint8_t unansweredWrite = 2;

static uint16_t levels;
static bool wireIsBegun, answered;
static uint32_t wireHz;
static uint8_t received;

static uint64_t after(uint64_t ns) {
    return dotcell_emu_now(&board) + ns;
}

void plugIn(dotcell_emu_chip_t chip, dotcell_emu_bus_t bus, uint8_t cols, uint8_t rows) {
    dotcell_emu_config_t config = {};
    config.chip = chip;
    config.bus = bus;
    config.cols = cols;
    config.rows = rows;
    config.osc_khz = chip == DOTCELL_EMU_KS0066U ? 190 : 0;
    config.supply_mv = 3300;
    config.glass_mv = 4500;
    plugIn(config);
}

void plugIn(const dotcell_emu_config_t &config) {
    assert_int_equal(dotcell_emu_init(&board, &config), DOTCELL_OK);
    levels = DOTCELL_PIN_BACKLIGHT;
    wireIsBegun = false;
}

void plugInBackpack(dotcell_emu_bus_t bus, const dotcell_backpack_t *map, uint8_t address) {
    dotcell_emu_config_t config = {};
    config.bus = bus;
    config.backpack = map;
    config.address = address;
    plugIn(config);
}

void letPass(uint64_t ns) {
    dotcell_emu_advance(&board, after(ns));
}

unsigned long millis() {
    return dotcell_emu_now(&board) / MS;
}

unsigned long micros() {
    letPass(100);
    return dotcell_emu_now(&board) / US;
}

void delayMicroseconds(unsigned us) {
    letPass(us * US);
}

void pinMode(uint8_t /*pin*/, uint8_t /*mode*/) {}

void digitalWrite(uint8_t pin, uint8_t level) {
    levels = static_cast<uint16_t>((levels & ~(1U << pin)) | static_cast<unsigned>(level) << pin);
    if (dotcell_emu_config(&board)->bus == DOTCELL_EMU_SPI_RS)
        dotcell_emu_lines(&board, after(20),
                          static_cast<uint8_t>(levels >> CLOCK_PIN | DOTCELL_EMU_LINE_RESET |
                                               ((levels & DOTCELL_PIN_RS) ? DOTCELL_EMU_LINE_RS : 0)));
    else if (pin >= CLOCK_PIN)
        dotcell_emu_lines(&board, after(20), static_cast<uint8_t>(levels >> CLOCK_PIN));
    else
        dotcell_emu_pins(&board, after(20), levels & ((1U << CLOCK_PIN) - 1));
}

int digitalRead(uint8_t pin) {
    return (pin < RS_PIN ? dotcell_emu_read_pins(&board, after(20)) : levels) >> pin & 1;
}

void TwoWire::begin() {
    wireIsBegun = true;
    wireHz = 100000;
}

void TwoWire::setClock(uint32_t hz) {
    wireHz = hz;
}

void TwoWire::beginTransmission(uint8_t address) {
    assert_true(wireIsBegun);
    answered = dotcell_emu_i2c_start(&board, after(dotcell_emu_bits_ns(wireHz, 10)),
                                     static_cast<uint8_t>(address << 1));
}

size_t TwoWire::write(const uint8_t *bytes, size_t count) {
    assert_in_range(count, 1, 32);
    for (size_t index = 0; answered && index < count; index++)
        (void)dotcell_emu_i2c_write(&board, after(dotcell_emu_bits_ns(wireHz, 9)), bytes[index]);
    return count;
}

uint8_t TwoWire::endTransmission() {
    dotcell_emu_i2c_stop(&board, after(dotcell_emu_bits_ns(wireHz, 1)));
    return answered ? 0 : unansweredWrite;
}

size_t EmulatedSerial::write(uint8_t byte) {
    dotcell_emu_serial(&board, after(dotcell_emu_bits_ns(19200, 10)), byte);
    return 1;
}

uint8_t TwoWire::requestFrom(uint8_t address, uint8_t count) {
    assert_true(wireIsBegun && count == 1);
    answered = dotcell_emu_i2c_start(&board, after(dotcell_emu_bits_ns(wireHz, 10)),
                                     static_cast<uint8_t>(address << 1 | 1));
    received = dotcell_emu_i2c_read(&board, after(dotcell_emu_bits_ns(wireHz, 9)));
    return endTransmission() ? 0 : count;
}

int TwoWire::read() {
    return received;
}

uint8_t SPIClass::transfer(uint8_t byte) {
    dotcell_emu_serial(&board, after(2 * US), byte);
    return 0;
}

void delay(unsigned long ms) {
    letPass(ms * MS);
}

void analogWrite(uint8_t pin, int level) {
    digitalWrite(pin, level >= 128);
}
