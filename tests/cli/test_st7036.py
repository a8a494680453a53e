"""The ST7036 through each command, and its classes on a simulated AVR."""

import re
import subprocess

import pytest
from tool import DOTCELL, ROOT, dotcell, refusal, rows, state

TEXT = ["21°C ż", "two", "three"]


@pytest.mark.parametrize("size", ["8x1", "16x2", "20x2", "16x3"])
@pytest.mark.parametrize("bus", ["i2c", "spi", "parallel4", "parallel8"])
def test_each_size_on_each_bus_at_each_supply(size, bus):
    text = TEXT[:int(size[-1])]
    for supply in ("3300", "5000"):
        assert rows("show", "-m", f"st7036-{size}", "--bus", bus, "--supply-mv", supply, "--strict", *text) == text


@pytest.mark.parametrize("wiring", [
    "--address 0x3f", "--bus spi", "--bus spi --pins rs=/dev/gpiochip0:7 --bus-hz 3000000", "--bus spi --pins clk=2,mosi=3",
    "--bus parallel4 --supply-mv 5000", "--bus parallel8"])
def test_run_and_replay(wiring):
    hardware = ["-m", "st7036-16x3", *wiring.split()]
    assert rows("run", "--strict", "--vcd", "wire.vcd", *hardware, "--", DOTCELL, "show", *hardware, *TEXT) == TEXT
    assert rows("replay", "--strict", "wire.vcd") == TEXT


@pytest.mark.parametrize("names", [{}, {" mosi ": " SI ", " cs ": " CSB "}, {" cs ": " unused "}])
def test_a_capture_with_rs_beside_spi_is_recognised(names):
    capture = dotcell("show", "-m", "st7036", "--bus", "spi", "--vcd", "-", *TEXT[:2]).stdout.decode()
    capture = re.sub(r"\$comment.*\n", "", capture)
    for usual, other in names.items():
        capture = capture.replace(usual, other)
    shown = state("replay", "--strict", "-", stdin=capture)
    assert (shown["module"], shown["text"]) == ("st7036-16x2", TEXT[:2])


@pytest.mark.parametrize("made_with, options", [
    ("-m cfa634 --bus spi", ""), ("--bus 74hc595", "-m 16x2"), ("-m st7036", "-m st7036")])
def test_a_spare_channel_that_could_be_rs_misleads_no_capture(made_with, options):
    capture = re.sub(r"\$comment.*\n", "", dotcell("show", *made_with.split(), "--vcd", "-", "hi").stdout.decode())
    capture = capture.replace(" latch ", " cs ").replace("$upscope", "$var wire 1 ~ A0 $end $upscope")
    assert rows("replay", "--strict", *options.split(), "-", stdin=capture)[0] == "hi"


@pytest.mark.parametrize("pins, words", [("cs=7", "-d gpio"), ("rs=/dev/gpiochip0:", "CHIP:LINE"), ("rst=5", "tie that pin")])
def test_pins_that_would_not_be_driven_are_refused(pins, words):
    assert words in refusal("show", "-m", "st7036", "-d", "/no/spidev0.0", "--pins", pins, "x")


def test_an_undriven_reset_line_is_high():
    assert rows("run", "-m", "st7036", "--bus", "spi", "--pins", "rst=5", "--", DOTCELL, "show", "x")[0] == "x"


def test_a_missing_chip_for_rs_is_named():
    said = dotcell("run", "-m", "st7036", "--bus", "spi", "--", DOTCELL, "show", "--pins", "rs=/no/chip:3", "x", status=1).said
    assert "cannot drive RS: /no/chip does not exist" in said


def test_double_height():
    assert rows("show", "-m", "st7036-16x3", "--tall", "--strict", "big", "small") == ["big", "", "small"]
    assert rows("show", "-m", "st7036-20x2", "--tall", "--strict", "big") == ["big", ""]
    assert "only one" in refusal("show", "-m", "st7036-8x1", "--tall", "x")


def test_the_other_commands_know_it():
    listed = dotcell("modules").stdout
    assert re.search(rb"st7036.*\n.*8x1, 16x2, 20x2 and 16x3\n.*i2c, spi, parallel4, parallel8\n.*0x3c", listed)
    assert "16x3" in refusal("show", "-m", "st7036-20x3", "x")
    assert b"-m st7036-16x2 --address 0x3c" in dotcell("run", "-m", "st7036", "--", DOTCELL, "detect").stdout
    assert b"15  bias 1/5, for 3 lines" in dotcell("show", "-m", "st7036-16x3", "--log", "x").stdout
    assert "\n80 Ç ü é " in dotcell("rom", "-m", "st7036").stdout.decode()  # This is the chart on page 22.


def test_completion_comes_from_the_list_of_modules():
    script = (f". {ROOT}/packaging/dotcell.bash; COMP_WORDS=(dotcell show $1 $2); COMP_CWORD=3; _dotcell {DOTCELL};"
              "echo ${COMPREPLY[*]}")
    for option, start, words in [("-m", "st7036-1", "st7036-16x2 st7036-16x3"), ("--bus", "s", "serial spi"),
                                 ("--rom", "w", "western1 western2")]:
        assert subprocess.check_output(["bash", "-c", script, "bash", option, start], text=True).strip() == words


@pytest.mark.parametrize("name, arguments, options", [
    ("ST7036", "(9, 10)", "--bus spi"), ("ST7036", "(7, 6, 5, 4)", "--bus spi --pins rs=7,cs=6,mosi=5,clk=4"),
    ("ST7036", "(12, 11, 5, 4, 3, 2)", "--bus parallel4"), ("ST7036_I2C", "", "")])
def test_the_classes_on_an_avr(build, name, arguments, options):
    firmware = build(f"""#include <DotcellLCD_{name}.h>
        DotcellLCD_{name} lcd{arguments};
        DotcellUtf8 utf8;
        void setup() {{
            lcd.setSupply(3300);
            lcd.begin(16, 3);
            lcd.useUtf8(utf8);
            lcd.print("{TEXT[0]}\\n{TEXT[1]}\\n{TEXT[2]}");
            for (;;)
                lcd.update();
        }}""")
    command = ["sim", "-m", "st7036-16x3", *options.split(), "--osc-khz", "350", "--strict", "--seconds", "3", firmware]
    assert rows(*command, "--vcd", "wire.vcd") == rows("replay", "--strict", "wire.vcd") == TEXT
    assert state(*command[:-4], "--fault", "power-loss@600ms", *command[-3:])["text"] == TEXT


def test_the_spi_port_of_an_avr_runs_at_its_own_clock(build):
    """Two bytes at 2 MHz are about 4 us apart, so the second is lost. At 8 MHz the clock itself is too fast."""
    for hz, rules in [(2000000, ["busy"]), (8000000, ["busy", "spi-timing"])]:
        firmware = build(f"""#include <SPI.h>
            void setup() {{
                delay(50);
                pinMode(9, OUTPUT);
                SPI.begin();
                SPI.beginTransaction(SPISettings({hz}, MSBFIRST, SPI_MODE0));
                digitalWrite(10, LOW);
                SPI.transfer(0x38);
                SPI.transfer(0x38);
            }}""")
        assert state("sim", "-m", "st7036", "--bus", "spi", "--seconds", "0.1", firmware)["rules"] == rules


@pytest.mark.parametrize("name, arguments, options", [
    ("74HC595", "(4)", "--bus 74hc595"), ("74HC595", "(3, 2, 4)", "--bus 74hc595"), ("ST7036", "(9, 10)", "-m st7036 --bus spi")])
def test_the_spi_port_and_other_pins_do_not_hide_each_other(build, name, arguments, options):
    firmware = build(f"""#include <DotcellLCD_{name}.h>
        DotcellLCD_{name} lcd{arguments};
        void setup() {{ pinMode(2, OUTPUT); SPI.begin(); lcd.begin(16, 2); lcd.print("hello"); }}""")
    assert rows("sim", *options.split(), "--supply-mv", "5000", "--strict", "--seconds", "1", firmware)[0] == "hello"
