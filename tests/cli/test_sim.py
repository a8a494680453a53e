"""The Arduino classes on a simulated AVR, against a host that sends the plain instructions."""

import subprocess
from pathlib import Path

import pytest
from tool import ROOT, dotcell, need, refusal, rows, state

from build_sketch import build_sketch  # isort: skip

# A call, and the instructions (numbers) and data (bytes) that LiquidCrystal sends for it on a 20x4.
STEPS = [
    ('print("Hello")', [b"Hello"]), ("setCursor(17, 0)", [0x91]), ('print(F("onto row 3"))', [b"onto row 3"]),
    ("createChar(2, glyph); lcd.setCursor(1, 3)", [0x50, bytes(range(1, 9)), 0xD5]), ("write(byte(2))", [b"\2"]),
    ("write(10)", [b"\12"]), ("write(0); lcd.command(0x10); lcd.write('0')", [b"0"]),
    ('print("\\xDF")', [b"\xDF"]), ("print(-4.5, 1)", [b"-4.5"]), ("cursor()", [0x0E]),
    None,
    ("scrollDisplayLeft()", [0x18]), ("scrollDisplayLeft()", [0x18]), ("setCursor(0, 1)", [0xC0]),
    ('print("edge")', [b"edge"]), ("scrollDisplayRight()", [0x1C]), ("rightToLeft()", [0x04]), ('print("abc")', [b"abc"]),
    None,
    ("leftToRight()", [0x06]), ("autoscroll()", [0x07]), ("setCursor(9, 2)", [0x9D]), ('print("auto")', [b"auto"]),
    ("noAutoscroll()", [0x06]), ("command(0x10)", [0x10]), ("noCursor()", [0x0C]), ("blink()", [0x0D]),
    ("noBlink()", [0x0C]), ("noDisplay()", [0x08]), ("display()", [0x0C]),
    None,
    ("home()", [0x02]), ("write('h')", [b"h"]), ("command(0x51)", [0x51]), ("write(31)", [b"\x1F"]),
    None,
    ("scrollDisplayLeft()", [0x18]), ("rightToLeft()", [0x04]), ("clear()", [0x01]),
    ("setRowOffsets(0, 0x40, 0x10, 0x50)", []), ("setCursor(0, 7)", [0xD0]), ('print("last")', [b"last"]),
    None,
]
CLASSES = {
    "4-bit": ("DotcellLCD", "(12, 11, 5, 4, 3, 2)", ["--osc-khz", "190"]),
    "4-bit R/W": ("DotcellLCD", "(12, 10, 11, 5, 4, 3, 2)", ["--pins", "rw=10"]),
    "8-bit": ("DotcellLCD", "(12, 11, 6, 7, 8, A0, 5, 4, 3, 2)",
              ["--pins", "d0=6,d1=7,d2=8,d3=A0", "--osc-khz", "190"]),
    "8-bit R/W": ("DotcellLCD", "(12, 10, 11, 6, 7, 8, 9, 5, 4, 3, 2)",
                  ["--bus", "parallel8", "--pins", "rw=10,d0=6,d1=7,d2=8,d3=PB1", "--osc-khz", "190"]),
    "backpack": ("DotcellLCD_I2C", "(0x27, 20, 4)", ["--bus", "pcf8574", "--osc-khz", "190"]),
}


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    need("arduino-builder")
    folder = tmp_path_factory.mktemp("sketches")

    def from_source(kind, arguments, setup, loop="", before="", **options):
        sketch = folder / "Sketch" / "Sketch.ino"
        sketch.parent.mkdir(exist_ok=True)
        sketch.write_text(f"#include <{kind}.h>\n{before}\n{kind} lcd{arguments};\n"
                          f"void setup() {{\n{setup}\n}}\nvoid loop() {{\n{loop}\n}}\n")
        return build_sketch(sketch, folder, **options)
    from_source.folder = folder
    return from_source


def plain_screen(writes, module):
    lines = ["$timescale 1 ms $end $var wire 1 r rs $end $var wire 1 e e $end $var wire 8 d d $end $enddefinitions $end",
             "#0 0e"]
    accesses = [access for write in writes
                for access in ([(0, write)] if isinstance(write, int) else [(1, byte) for byte in write])]
    for index, (rs, byte) in enumerate(accesses):
        lines.append(f"#{5 * index + 1} {rs}r b{byte:b} d #{5 * index + 2} 1e #{5 * index + 3} 0e")
    return state("replay", "-m", module, "--start", "running", "-", stdin="\n".join(lines) + "\n")


@pytest.mark.parametrize("name,size", [(name, "20x4") for name in CLASSES] + [("4-bit", "16x2")])
def test_every_method_gives_what_the_plain_instructions_give(build, name, size):
    kind, arguments, options = CLASSES[name]
    # On two rows, setCursor() takes any later row for the second.
    changed = {"setCursor(9, 2)": [0xC9], "setCursor(0, 7)": [0xC0],
               "createChar(2, glyph); lcd.setCursor(1, 3)": [0x50, bytes(range(1, 9)), 0xC1]} if size == "16x2" else {}
    calls = "\n".join(f"lcd.{step[0]};" if step else "delay(500 - millis() % 500);" for step in STEPS)
    firmware = build(kind, arguments, f"lcd.begin({size.replace('x', ', ')});\n{calls}",
                     before="byte glyph[8] = {1, 2, 3, 4, 5, 6, 7, 8};")
    for number, end in enumerate(index for index, step in enumerate(STEPS) if not step):
        shown = state("sim", "-m", f"hd44780-{size}", *options, "--strict", "--seconds", str(number / 2 + 0.49), firmware)
        expected = plain_screen([write for step in STEPS[:end] if step for write in changed.get(*step)], f"hd44780-{size}")
        assert shown["dots"] == expected["dots"], (shown["rows"], expected["rows"])


@pytest.mark.parametrize("name", ["4-bit", "4-bit R/W", "backpack"])
def test_a_sketch_that_keeps_printing_recovers(build, name):
    kind, arguments, options = CLASSES[name]
    firmware = build(kind, arguments, 'lcd.begin(16, 2); lcd.print("steady");',
                     "lcd.setCursor(0, 1); lcd.print(millis() / 100); delay(100);")
    for fault in ("stray-strobe", "unplug"):
        arguments = ["sim", *options, "--fault", f"{fault}@1.25", firmware, "--seconds"]
        assert rows(*arguments, "1.59") != ["steady", "15"]
        shown = state(*arguments, "3.25")
        assert shown["text"] in (["steady", "31"], ["steady", "32"]) and shown["display_on"]


def test_st7032_sketches(build):
    firmware = build("DotcellLCD_ST7032", "", "lcd.begin(16, 2); lcd.setContrast(30); Wire.setClock(400000);"
                     'lcd.print("0123456789abcdef"); lcd.setIcon(3, 0x10); lcd.setCursor(0, 1); lcd.print("two");')
    shown = state("sim", "-m", "st7032-16x2", "--strict", "--seconds", "1", "--vcd", "wire.vcd", firmware)
    assert shown["text"] == ["0123456789abcdef", "two"] and shown["icons"][3] == 0x10
    assert rows("replay", "-m", "st7032-16x2", "--strict", "wire.vcd") == shown["text"]
    assert "try -m c162n" in dotcell("sim", "--seconds", "0.2", firmware, status=1).said


def test_a_changed_timer_and_no_begin(build):
    firmware = build(*CLASSES["4-bit"][:2], 'TCCR0B = 1; lcd.print("one row");')
    assert rows("sim", "--osc-khz", "190", "--strict", "--seconds", "0.3", firmware) == ["one row", ""]


def test_a_mega(build):
    firmware = build("DotcellLCD", "(8, 9, 7, 22, 41, 49, 15, 42, 43, 62, 6)", 'lcd.begin(16, 2); lcd.print("Mega");',
                     board="arduino:avr:mega:cpu=atmega2560")
    assert "--mcu" in refusal("sim", firmware)
    assert rows("sim", "--mcu", "atmega2560", "--pins", "rs=8,rw=9,e=7,d0=22,d1=41,d2=49,d3=15,d4=42,d5=43,d6=A8,d7=6",
                "--strict", "--seconds", "0.2", firmware)[0] == "Mega"


def test_the_portable_pins_that_other_boards_use(build):
    firmware = build("DotcellLCD", "(12, 10, 11, 5, 4, 3, 2)", 'lcd.useBusyFlag(true); lcd.begin(16, 2); lcd.print("any");',
                     defines=["DOTCELL_PORTABLE_PINS"])
    assert rows("sim", "--pins", "rw=10", "--strict", "--seconds", "0.5", firmware)[0] == "any"


@pytest.mark.parametrize("name,options,first_row", [
    ("HelloWorld", [], "Hello, dotcell!"), ("Backpack", ["--bus", "pcf8574"], "On a backpack"),
    ("Lite", [], "Hello from Lite"), ("Dashboard", [], "Café 21.5°C ♥"), ("ST7032", ["-m", "c162n"], "ST7032i, 400 kHz"),
    ("ST7036", ["-m", "st7036-16x3", "--bus", "spi", "--supply-mv", "5000"], "ST7036 on SPI"),
    ("CFA634", ["-m", "cfa634"], "me@home: $5 [ok]")])
def test_the_examples(build, name, options, first_row):
    firmware = build_sketch(ROOT / "examples" / name / f"{name}.ino", build.folder)
    for file in (firmware, firmware.with_suffix(".hex")):
        assert rows("sim", *options, "--strict", "--seconds", "1.6", file)[0] == first_row
    assert name != "CFA634" or "serial-framing" in state("sim", *options, "--baud", "9600", "--seconds", "1", firmware)["rules"]


def compile_bare(*sources):
    need("avr-gcc")
    subprocess.run(["avr-gcc", "-mmcu=atmega328p", "-std=c11", "-Os", "-DF_CPU=16000000UL", "-ffunction-sections",
                    "-fdata-sections", "-Wl,--gc-sections", f"-I{ROOT}/src", *sources, "-o", "bare.elf"], check=True)
    return "bare.elf"


def test_the_bare_avr_example():
    firmware = compile_bare(ROOT / "examples/avr/main.c", *ROOT.glob("src/**/*.c"))
    assert rows("sim", "--strict", "--osc-khz", "190", "--seconds", "1.5", firmware)[0] == "Bare AVR, 21.5°C"


@pytest.mark.parametrize("body,message", [("return 0;", "never talks"), ("((void (*)(void))0x3000)();", "crashed"),
                                          ("*(volatile char *)0x9000 = 1;", "crashed")])
def test_silent_and_crashing_firmware(body, message):
    Path("main.c").write_text(f"int main(void) {{ {body} }}")
    assert message in dotcell("sim", compile_bare("main.c"), status=1).said


def test_violations_are_timed_to_the_cycle():
    Path("main.c").write_text("#include <avr/io.h>\nint main(void) { DDRB = 8; PORTB = 8; PORTB = 0; }")
    found = state("sim", compile_bare("main.c"))["violations"]
    assert "E was high for 6" in next(each["message"] for each in found if each["rule"] == "enable-width")


@pytest.mark.parametrize("content,hint", [(b"", "neither"), (b"\x7fELF", "cut off"), (b":0100000000FF\n:01", "line 2")])
def test_bad_firmware(content, hint):
    Path("firmware").write_bytes(content)
    assert hint in refusal("sim", "firmware")
