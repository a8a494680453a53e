"""What only the Lite classes and dotcell_lite.h do, on simulated AVRs with the slowest module."""

import subprocess

import pytest
from tool import ROOT, need, rows, shown

from build_sketch import size_of  # isort: skip

PINS = "#include <DotcellLite.h>\n"
BACKPACK = "#include <DotcellLite_I2C.h>\nDotcellLite_I2C lcd(0x27, 16, 2);\n"
WITH_WIRE = "#include <Wire.h>\n" + BACKPACK
ON_BACKPACK = ["--bus", "pcf8574"]
FILL = 'lcd.clear(); lcd.print("ABCDEFGHIJKLMNOP"); lcd.setCursor(0, 1); lcd.print(F("abcdefghijklmnop"));'
FILLED = ["ABCDEFGHIJKLMNOP", "abcdefghijklmnop"]
MEGA_PINS = "rs=8,rw=9,e=7,d0=22,d1=41,d2=49,d3=15,d4=42,d5=43,d6=A8,d7=6"
MEGA = ({"board": "arduino:avr:mega:cpu=atmega2560"}, ["--mcu", "atmega2560"])
SLOW_BOARD = ({"board": "arduino:avr:pro:cpu=8MHzatmega328"}, ["--mcu-hz", "8000000"])


def symbols(firmware):
    return subprocess.check_output(["avr-nm", "-C", firmware], text=True)


@pytest.mark.parametrize("wiring,pins,board", [
    ("8, 9, 7, 22, 41, 49, 15, 42, 43, 62, 6", MEGA_PINS, MEGA),
    ("12, 10, 11, 5, 4, 3, 2", "rw=10", SLOW_BOARD),
    ("12, 10, 11, 5, 4, 3, 2", "rw=10", ({"defines": ["DOTCELL_PORTABLE_PINS"]}, []))])
def test_pins_on_other_boards(build, wiring, pins, board):
    firmware = build(PINS + f"DotcellLite lcd({wiring}); void setup() {{ lcd.begin(16, 2); {FILL} }}", **board[0])
    assert shown(firmware, "--pins", pins, *board[1], seconds=0.3)["text"] == FILLED


def test_a_pin_that_the_board_lacks_does_no_harm(build):
    firmware = build(PINS + """
        DotcellLite lost(12, 99, 5, 4, 3, 2), lcd(12, 11, 5, 4, 3, 2);
        void setup() { lost.print("nowhere"); lost.begin(16, 2); lcd.begin(16, 2); lcd.print("alive"); }""")
    assert shown(firmware, seconds=0.3)["text"] == ["alive", ""]


@pytest.mark.parametrize("board", [({}, []), MEGA, SLOW_BOARD])
def test_the_backpack_needs_no_wire_and_gets_pull_ups_and_100_khz(build, board):
    firmware = build(BACKPACK + """
        bool isPulledUp(uint8_t pin) { return *portOutputRegister(digitalPinToPort(pin)) & digitalPinToBitMask(pin); }
        void setup() {
            lcd.init();
            lcd.print(F_CPU / (16 + 2 * TWBR));
            lcd.print(isPulledUp(SDA) && isPulledUp(SCL) ? " Hz, up" : " Hz");
        }""", **board[0])
    assert "TwoWire" not in symbols(firmware) and "twi_" not in symbols(firmware)
    assert shown(firmware, *ON_BACKPACK, *board[1], seconds=0.3)["text"] == ["100000 Hz, up", ""]


@pytest.mark.parametrize("start", [
    "Wire.begin(); lcd.init();", "lcd.init(); Wire.begin();", "Wire.begin(8); lcd.init();",
    "Wire.begin(); Wire.setClock(400000); lcd.init();", "Wire.begin(); lcd.init(); Wire.setClock(150000);"])
def test_wire_works_before_and_after_and_no_speed_makes_a_write_early(build, start):
    """The sketch writes to the backpack as it would to another chip. The byte leaves E low."""
    firmware = build(WITH_WIRE + f"""
        uint8_t ask() {{ Wire.beginTransmission(0x27); Wire.write(0x08); return Wire.endTransmission(); }}
        void setup() {{
            {start}
            uint8_t errors = ask(), control = TWCR, divider = TWBR;
            {FILL}
            if (errors || TWCR != control || TWBR != divider || ask()) lcd.clear();
        }}""")
    assert shown(firmware, *ON_BACKPACK, seconds=0.3)["text"] == FILLED


def test_a_write_between_the_halves_of_a_repeated_start(build):
    firmware = build(WITH_WIRE + """
        void setup() {
            Wire.begin();
            lcd.init();
            Wire.beginTransmission(0x27);
            Wire.write(0x08);
            Wire.endTransmission(false);
            lcd.print("read ");
            lcd.print(Wire.requestFrom(0x27, 1));
        }""")
    assert shown(firmware, *ON_BACKPACK, seconds=0.3)["text"] == ["read 1", ""]


def test_a_subclass_may_use_wire_between_bytes(build):
    firmware = build("#include <Wire.h>\n#include <DotcellLite_I2C.h>\n" + """
        struct Selecting : DotcellLite_I2C {
            using DotcellLite_I2C::DotcellLite_I2C;
            size_t write(uint8_t code) override {
                Wire.beginTransmission(0x70);
                Wire.endTransmission();
                return DotcellLite_I2C::write(code);
            }
        } lcd(0x27, 16, 2);
        void setup() { Wire.begin(); lcd.init(); lcd.print("selected"); }""")
    assert shown(firmware, *ON_BACKPACK, seconds=0.3)["text"] == ["selected", ""]


@pytest.mark.parametrize("name,start", [("DotcellLite_I2C", ""), ("DotcellLite_I2C", "Wire.begin();"),
                                        ("DotcellLCD_I2C", "")])
def test_a_stuck_bus_cannot_hang_the_sketch(build, name, start):
    """On a stuck bus no byte ever ends. Here a timer's interrupt cancels each byte that is under way."""
    firmware = build(f"#include <Wire.h>\n#include <{name}.h>\n{name} lcd(0x27, 16, 2);" + """
        ISR(TIMER2_COMPA_vect) {
            uint8_t control = TWCR;
            if (!(control & (_BV(TWINT) | _BV(TWSTA) | _BV(TWSTO)))) { TWCR = 0; TWCR = control; }
        }
        void setup() {
            %s
            lcd.init();
            OCR2A = 99; TCCR2A = _BV(WGM21); TCCR2B = 2; TIMSK2 = _BV(OCIE2A);
            unsigned long began = millis();
            lcd.print("sixteen cells...");
            unsigned long took = millis() - began;
            TIMSK2 = 0;
            lcd.init();
            lcd.print(took);
        }""" % start)
    assert 20 < int(rows("sim", *ON_BACKPACK, "--seconds", "1.5", firmware)[0]) < 100


def test_a_missing_backpack_costs_little_time_and_the_next_one_works(build):
    firmware = build(BACKPACK + """
        DotcellLite_I2C missing(0x26, 16, 2);
        void setup() { missing.init(); size_t count = missing.print("lost"); lcd.init(); lcd.print(count); }""")
    assert shown(firmware, *ON_BACKPACK, seconds=0.2)["text"] == ["4", ""]


def test_one_object_serves_displays_behind_a_multiplexer(build):
    """A second object clears the module, as if the multiplexer had switched to a display that is still blank."""
    firmware = build(BACKPACK + """
        DotcellLite_I2C multiplexer(0x27, 16, 2);
        void setup() {
            lcd.init(); lcd.setCursor(0, 1); lcd.print("21 C");
            multiplexer.clear();
            lcd.setCursor(0, 1); lcd.print("21 C");
        }""")
    assert shown(firmware, *ON_BACKPACK, seconds=0.3)["text"] == ["", "21 C"]


def test_two_objects_drive_a_40x4_whose_second_e_is_on_the_rw_pin(build):
    firmware = build("""#include <DotcellLite_I2C.h>
        DotcellLite_I2C top(0x27, 40, 2), bottom(0x27, 1, 2, 0, 4, 5, 6, 7, 3, POSITIVE);
        void setup() {
            top.init(); bottom.begin(40, 2);
            top.print("top"); top.backlight(); top.resync(); bottom.print("bottom");
        }""")
    assert shown(firmware, "-m", "40x4", *ON_BACKPACK, seconds=0.3)["text"] == ["top", "", "bottom", ""]


@pytest.mark.parametrize("header,options", [(PINS + "DotcellLite lcd(12, 11, 5, 4, 3, 2);", []), (BACKPACK, ON_BACKPACK)])
def test_resync_mends_a_stray_pulse(build, header, options):
    source = header + "void setup() { lcd.begin(16, 2); for (delay(200);; delay(500)) { %s lcd.home(); lcd.print(12345); } }"
    run = ["sim", *options, "--fault", "stray-strobe@150ms", "--seconds", "0.5"]
    assert rows(*run, build(source % ""))[0] != "12345"
    assert rows(*run, build(source % "lcd.resync();"))[0] == "12345"


def test_the_attiny_example_runs_in_700_bytes():
    need("avr-gcc")
    subprocess.run(["avr-gcc", "-mmcu=attiny84", "-DF_CPU=1000000UL", "-std=c11", "-Os", f"-I{ROOT}/src",
                    ROOT / "examples/attiny/main.c", "-o", "tiny.elf"], check=True)
    assert size_of("tiny.elf")[0] <= 700
    glass = shown("tiny.elf", "--mcu", "attiny84", "--mcu-hz", "1000000", "--pins",
                  "rs=PA4,e=PA5,d4=PA0,d5=PA1,d6=PA2,d7=PA3", seconds=2.5)
    assert glass["text"] == ["Hello, ATtiny", "▯02"]
