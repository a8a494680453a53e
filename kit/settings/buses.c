/* This table has a row for each bus that has a name. Rows may share a name if no module can be on both. */
#include "catalog.h"

#define LINE(name) (UINT32_C(1) << SIGNAL_##name)
#define BUS(its_name, in_words, in_driver, in_emulator)                                               \
    .name = (its_name), .description = (in_words), .driver = &(in_driver), .driver_name = #in_driver, \
    .emulated = (in_emulator)
#define ON_I2C .link = LINK_I2C, .needs = LINE(CLOCK) | LINE(DATA)
#define ON_PINS(lines) \
    .link = LINK_PINS, .needs = LINE(RS) | LINE(E) | (lines), .may_have = LINE(RW) | LINE(BACKLIGHT)
enum { FOUR_WIRES = 0xF0, EIGHT_WIRES = 0xFF };

/* Most Raspberry Pi tutorials use this wiring. */
#define PI_FOUR_WIRES "rs=25,e=24,d4=23,d5=17,d6=18,d7=22"
#define PI_EIGHT_WIRES PI_FOUR_WIRES ",d0=5,d1=6,d2=12,d3=13"

const bus_entry_t bus_entries[] = {
    {BUS("parallel4", "four data pins", dotcell_parallel4, DOTCELL_EMU_PARALLEL4),
     .reading_driver = &dotcell_parallel4_rw, ON_PINS(FOUR_WIRES), .pi_lines = PI_FOUR_WIRES,
     .arduino_arguments = "(12, 11, 5, 4, 3, 2); // RS, E, DB4 to DB7"},
    {BUS("parallel8", "eight data pins", dotcell_parallel8, DOTCELL_EMU_PARALLEL8),
     .reading_driver = &dotcell_parallel8_rw, ON_PINS(EIGHT_WIRES), .pi_lines = PI_EIGHT_WIRES,
     .arduino_arguments = "(12, 11, 6, 7, 8, 9, 5, 4, 3, 2); // RS, E, DB0 to DB7"},
    {BUS("pcf8574", "a PCF8574 backpack", dotcell_pcf8574, DOTCELL_EMU_PCF8574), ON_I2C,
     .arduino_class = "DotcellLCD_I2C", .arduino_arguments = "(0x27);"},
    {BUS("mcp23008", "an MCP23008 backpack", dotcell_mcp23008, DOTCELL_EMU_MCP23008), ON_I2C,
     .backpack = &dotcell_backpack_adafruit, .arduino_class = "DotcellLCD_Adafruit",
     .arduino_arguments = "(0x20);"},
    {BUS("i2c", "its own I2C", dotcell_i2c, DOTCELL_EMU_I2C), ON_I2C, .may_have = LINE(RESET),
     .fastest_hz = 400000, .arduino_arguments = ";"},
    {BUS("serial", "a serial port", dotcell_serial, DOTCELL_EMU_SERIAL), .link = LINK_SERIAL,
     .needs = LINE(DATA), .line_names = {NULL, "rx"}, .arduino_arguments = "(Serial);"},
    {BUS("spi", "SPI", dotcell_spi, DOTCELL_EMU_SPI), .link = LINK_SPI, .needs = LINE(CLOCK) | LINE(DATA),
     .may_have = LINE(SELECT), .line_names = {"clk", "mosi"}, .fastest_hz = 18181},
    {BUS("mcp23017", "a shield with an MCP23017", dotcell_mcp23017, DOTCELL_EMU_MCP23017), ON_I2C,
     .has_color = true},
    {BUS("74hc595", "a 74HC595 shift register", dotcell_74hc595, DOTCELL_EMU_74HC595), .link = LINK_SPI,
     .needs = LINE(CLOCK) | LINE(DATA) | LINE(SELECT), .line_names = {"clock", "data", "latch"},
     .pi_lines = "data=10,clock=11,latch=8", /* These are the lines of its SPI port. */
     .uno_pins = "data=3,clock=2,latch=4",   /* Adafruit's example has these. */
     .fastest_hz = 8000000, .backpack = &dotcell_backpack_adafruit_spi, .arduino_class = "DotcellLCD_74HC595",
     .arduino_arguments = "(3, 2, 4); // data, clock, latch"},
    {BUS("spi", "SPI, with RS on a pin", dotcell_spi_rs, DOTCELL_EMU_SPI_RS), .link = LINK_SPI,
     .needs = LINE(RS) | LINE(CLOCK) | LINE(DATA), .may_have = LINE(SELECT) | LINE(RESET),
     .line_names = {"clk", "mosi"}, .pi_lines = "rs=25,mosi=10,clk=11,cs=8",
     .uno_pins = "rs=9,mosi=11,clk=13,cs=10", .fastest_hz = 3000000,
     .arduino_arguments = "(9, 10); // RS, CS; the data and the clock are on the SPI port"},
    {BUS("parallel4", "four data pins", dotcell_parallel4_e2, DOTCELL_EMU_PARALLEL4_E2),
     ON_PINS(FOUR_WIRES | LINE(E2)), .pi_lines = PI_FOUR_WIRES ",e2=27", .has_halves = true,
     .arduino_class = "DotcellLCD_40x4",
     .arduino_arguments = "(12, 11, 10, 5, 4, 3, 2); // RS, E1, E2, DB4 to DB7"},
    {BUS("parallel8", "eight data pins", dotcell_parallel8_e2, DOTCELL_EMU_PARALLEL8_E2),
     ON_PINS(EIGHT_WIRES | LINE(E2)), .pi_lines = PI_EIGHT_WIRES ",e2=27", .has_halves = true},
    {BUS("pcf8574", "a PCF8574 backpack", dotcell_pcf8574_e2, DOTCELL_EMU_PCF8574_E2), ON_I2C,
     .has_halves = true, .arduino_class = "DotcellLCD_40x4_I2C", .arduino_arguments = "(0x27);"},
    {0},
};
