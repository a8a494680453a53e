"""Sketches that work with the libraries that dotcell replaces, on a simulated Uno with the slowest module."""

import re
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest
from tool import ROOT, need, rows, shown

from build_sketch import build_sketch  # isort: skip

PINS = "#include <DotcellLCD.h>\nusing Lcd = DotcellLCD;\n#define WIRING 12, 11, 5, 4, 3, 2\n#define START begin(16, 2)\n"
BACKPACK = "#include <DotcellLCD_I2C.h>\nusing Lcd = DotcellLCD_I2C;\n#define WIRING 0x27, 16, 2\n#define START init()\n"
# A Lite class lacks these two methods, which the tests that all the classes share have to call.
LITE = """template <class Lite> struct Unbuffered : Lite {
    using Lite::Lite;
    void update() {}
    void setBuffered(bool) {}
};
"""
LITE_PINS, LITE_BACKPACK = (LITE + re.sub(r"= (\w+);", r"= Unbuffered<\1>;", full.replace("LCD", "Lite"))
                            for full in (PINS, BACKPACK))
BUSES = {"pins": (PINS, []), "backpack": (BACKPACK, ["--bus", "pcf8574"]),
         "lite-pins": (LITE_PINS, []), "lite-backpack": (LITE_BACKPACK, ["--bus", "pcf8574"])}
TWO_ROWS = 'lcd.clear(); lcd.print("ABCDEFGHIJKLMNOP"); lcd.setCursor(0, 1); lcd.print("abcdefghijklmnop");'
TIMER_HABITS = {
    "64 times too fast": "TCCR0B = 1;",
    "stopped": "TCCR0B = 0;",
    "clear on compare": "TCCR0A = _BV(WGM01); OCR0A = 124; TIMSK0 = 0;",
    "no interrupt": "TIMSK0 = 0;",
    "8 times too fast": "TCCR0B = 2;",
    "reloaded": "OCR2A = 199; TCCR2A = _BV(WGM21); TCCR2B = 3; TIMSK2 = _BV(OCIE2A);",
}


def leave_glyphs(name):
    """After createChar(), Lite needs the cursor moved, as the originals do. The full classes must not need it."""
    return f"#define LEAVE_GLYPHS(lcd) {'lcd.home()' if 'lite' in name.lower() else ''}\n"


@pytest.mark.parametrize("bus", BUSES)
def test_displays_are_values(build, bus):
    header, options = BUSES[bus]
    firmware = build(header + """
        struct Panel { explicit Panel(const Lcd &given) : lcd(given) {} Lcd lcd; };
        Panel panel{Lcd(WIRING)};
        void sign(Lcd copy) { copy.setCursor(0, 1); copy.print("copy"); }
        void setup() {
            panel.lcd.START;
            panel.lcd.print("member");
            sign(panel.lcd);
            Lcd other(WIRING);
            other = panel.lcd;
            other.print(" and");
            for (uint8_t frame = 0; frame < 25; frame++) { panel.lcd.update(); other.update(); delay(100); }
        }""")
    assert shown(firmware, *options, seconds=2.8)["text"] == ["member", "copy and"]


@pytest.mark.parametrize("bus", BUSES)
@pytest.mark.parametrize("habit", TIMER_HABITS)
def test_timer_0_belongs_to_the_sketch(build, bus, habit):
    header, options = BUSES[bus]
    firmware = build(header + f"""
        Lcd lcd(WIRING);
        ISR(TIMER2_COMPA_vect) {{ TCNT0 = 250; }}
        void setup() {{
            {TIMER_HABITS[habit]}
            lcd.START;
            {TWO_ROWS}
            for (uint8_t wait = 0; wait < 40; wait++) {{ delayMicroseconds(10000); lcd.update(); }}
            lcd.setBuffered(true);
            lcd.START;
            lcd.print("buffered");
            for (;;) lcd.update();
        }}""")
    assert shown(firmware, *options, seconds=0.35)["text"] == ["ABCDEFGHIJKLMNOP", "abcdefghijklmnop"]
    assert shown(firmware, *options)["text"] == ["buffered", ""]


@pytest.mark.parametrize("start,module,expected", [
    ("lcd.begin(2, 16);", "hd44780-16x2", ["ABCDEFGHIJKLMNOP", "abcdefghijklmnop"]),
    ("lcd.begin(8, 2);", "hd44780-20x2", ["ABCDEFGHIJKLMNOP", "abcdefghijklmnop"]),
    ("", "hd44780-16x1-linear", ["abcdefghijklmnop"]),  # one row, so both go there
])
@pytest.mark.parametrize("bus", ["pins", "lite-pins"])
def test_the_controller_decides_what_shows(build, bus, start, module, expected):
    firmware = build(BUSES[bus][0] + f"Lcd lcd(WIRING); void setup() {{ {start} {TWO_ROWS} }}")
    assert shown(firmware, "-m", module)["text"] == expected


@pytest.mark.parametrize("bus", ["backpack", "lite-backpack"])
def test_a_glyph_from_flash_a_rounded_number_and_a_subclass(build, bus):
    firmware = build(BUSES[bus][0] + leave_glyphs(bus) + """
        struct Shouting : Lcd {
            using Lcd::Lcd;
            size_t write(uint8_t code) override { return Lcd::write(toupper(code)); }
        };
        Shouting loud(WIRING);
        const char tee[8] PROGMEM = {31, 4, 4, 4, 4, 4, 4, 0};
        volatile float reading = 96.7;
        void setup() {
            loud.START;
            loud.createChar(1, tee);
            LEAVE_GLYPHS(loud);
            Lcd plain = loud;
            plain.write(1);
            plain.write(round(reading));
            loud.print("bc");
        }""")
    assert shown(firmware, "--bus", "pcf8574")["text"] == ["TaBC", ""]


@pytest.mark.parametrize("wiring,pins", [("12, 11, 5, 4, 3, 2", []),
                                         ("12, 11, 6, 7, 8, 9, 5, 4, 3, 2", ["--pins", "d0=6,d1=7,d2=8,d3=9"])])
@pytest.mark.parametrize("bus", ["pins", "lite-pins"])
@pytest.mark.parametrize("level", ["-O1", "-O2", "-O3"])  # This varies last, since each change rebuilds the library.
def test_faster_code_makes_no_write_early(build, bus, level, wiring, pins):
    """The waits on an AVR's pins count on the time that the library's own code takes."""
    firmware = build(BUSES[bus][0] + f"""
        Lcd lcd({wiring});
        uint8_t glyph[8] = {{1, 2, 3}};
        void draw() {{
            lcd.createChar(0, glyph); lcd.cursor(); lcd.scrollDisplayLeft(); lcd.scrollDisplayRight(); lcd.home();
            {TWO_ROWS}
            lcd.home();
            for (char code = '0'; code <= '9'; code++) lcd.write(code);
        }}
        void setup() {{
            lcd.START;
            for (draw(); millis() < 1200;) lcd.update();
            lcd.setBuffered(true);
            for (draw();;) lcd.update();
        }}""", optimisation=level)
    assert shown(firmware, *pins, seconds=2.5)["text"] == ["0123456789KLMNOP", "abcdefghijklmnop"]


@pytest.mark.parametrize("bus,limit_us", [("pins", 650), ("backpack", 3100)])
def test_no_short_call_takes_twice_as_long_as_in_the_original(build, bus, limit_us):
    """The chip is simulated, so its times are exact. Eight seconds include the reset by instruction."""
    header, options = BUSES[bus]
    firmware = build(header + """
        Lcd lcd(WIRING);
        void setup() {
            lcd.START;
            unsigned long worst = 0;
            for (unsigned step = 0; millis() < 8500; step++, delay(2)) {
                unsigned long began = micros();
                if (step % 99 == 0) step % 2 ? lcd.cursor() : lcd.noCursor();
                else if (step % 4 == 0) lcd.setCursor(step % 13, step % 3 % 2);
                else step % 2 ? lcd.write('a' + step % 26) : lcd.print(step % 10);
                unsigned long took = micros() - began;
                worst = max(worst, took);
            }
            lcd.clear();
            lcd.print(worst);
        }""")
    assert 100 < int(shown(firmware, *options, seconds=9)["text"][0]) < limit_us


@pytest.mark.parametrize("bus", ["pins", "lite-pins"])
def test_attinycores_numbers_for_analog_pins(build, bus):
    """That core has 128 + n or 64 + n for An. Here the Uno's core stands in for it."""
    firmware = build(BUSES[bus][0] + f"Lcd lcd(128, 65, 5, 4, 3, 2); void setup() {{ lcd.START; {TWO_ROWS} }}",
                     defines=["ATTINY_CORE"])
    assert shown(firmware, "--pins", "rs=A0,e=A1", seconds=0.3)["text"] == ["ABCDEFGHIJKLMNOP", "abcdefghijklmnop"]


def test_text_from_flash_heals_as_other_text_does(build):
    firmware = build(PINS + """
        Lcd lcd(WIRING);
        void setup() { lcd.START; for (;; delay(50)) { lcd.setCursor(0, 0); lcd.print(F("from flash")); } }""")
    assert rows("sim", "--fault", "power-loss@500ms", "--seconds", "2.6", firmware) == ["from flash", ""]


@pytest.mark.parametrize("define", ["FULL", "LITE"])
def test_every_name_compiles_with_the_real_core(tmp_path, define):
    need("arduino-builder")
    assert build_sketch(ROOT / "tests/arduino/EveryName/EveryName.ino", tmp_path, [define]).exists()


def install(*zips):
    subprocess.run([sys.executable, ROOT / "scripts" / "make_zips.py", "zips"], check=True, capture_output=True)
    for name in zips:
        with ZipFile(f"zips/{name}.zip") as archive:
            archive.extractall("ide/libraries")


def save_sketch(source):
    sketch = Path("Old/Old.ino")
    sketch.parent.mkdir(exist_ok=True)
    sketch.write_text(source)
    return sketch


def old_sketch(kind, arguments, own_method):
    """As a menu library would have it: the class is declared before it is known. Only the full classes have
    update(), and only Lite has resync(), so `own_method` shows which of them an add-on brings."""
    return save_sketch(f"class {kind};\nvoid greet({kind} &lcd);\n#include <{kind}.h>\n{kind} lcd{arguments};\n"
                       f'void greet({kind} &lcd) {{ lcd.print("no edit"); }}\n'
                       "void setup() { lcd.begin(16, 2); greet(lcd); }\n"
                       f"void loop() {{ lcd.{own_method}(); }}\n")


@pytest.mark.parametrize("add_on,arguments,options", [
    ("dotcell-as-LiquidCrystal", "(12, 11, 5, 4, 3, 2)", []),
    ("dotcell-lite-as-LiquidCrystal", "(12, 11, 5, 4, 3, 2)", []),
    ("dotcell-as-LiquidCrystal_I2C", "(0x27, 16, 2)", ["--bus", "pcf8574"]),
    ("dotcell-lite-as-LiquidCrystal_I2C", "(0x27, 16, 2)", ["--bus", "pcf8574"]),
    ("dotcell-as-ST7032", "", ["-m", "st7032-16x2"])])
def test_an_add_on_switches_a_sketch_with_no_edit(add_on, arguments, options):
    need("arduino-builder")
    install("dotcell", add_on)
    kind = add_on.split("-")[-1]
    firmware = build_sketch(old_sketch(kind, arguments, "resync" if "lite" in add_on else "update"), Path("ide"))
    assert rows("sim", *options, "--strict", "--seconds", "1", firmware) == ["no edit", ""]


OPENINGS = [
    ("#include <LCD.h>\n#include <LiquidCrystal_I2C.h>\nLiquidCrystal_I2C real(PINS);\nLCD &lcd = real;", "lcd"),
    ("#include <LCD.h>\n#include <LiquidCrystal_I2C.h>\nLiquidCrystal_I2C LCD(PINS);", "LCD"),
    ("#define LCD 0x27\n#include <LiquidCrystal_I2C.h>\nLiquidCrystal_I2C lcd(LCD, 16, 2);", "lcd"),
    ("#include <LiquidCrystal_I2C.h>\nstruct LCD { LiquidCrystal_I2C in{PINS}; } lcd;", "lcd.in")]


@pytest.mark.parametrize("prefix", ["dotcell", "dotcell-lite"])
def test_the_name_lcd_is_new_liquid_crystals_class_only_after_its_header(prefix):
    need("arduino-builder")
    install("dotcell", f"{prefix}-as-LiquidCrystal_I2C")
    for number, (opening, name) in enumerate(OPENINGS):
        sketch = save_sketch(f"#define PINS 0x27, 2, 1, 0, 4, 5, 6, 7, 3, POSITIVE\n{opening}\n"
                             f'void setup() {{ {name}.begin(16, 2); {name}.print("style {number}"); }}\nvoid loop() {{}}\n')
        assert rows("sim", "--bus", "pcf8574", "--seconds", "1", build_sketch(sketch, Path("ide"))) == [f"style {number}", ""]


@pytest.mark.parametrize("prefix", ["dotcell", "dotcell-lite"])
def test_the_i2c_add_on_starts_wire_for_the_sketchs_other_chips(prefix):
    """The sketch never calls Wire.begin(). The backpack stands in for another chip, and answers with 0."""
    need("arduino-builder")
    install("dotcell", f"{prefix}-as-LiquidCrystal_I2C")
    sketch = save_sketch("""#include <LiquidCrystal_I2C.h>
        LiquidCrystal_I2C lcd(0x27, 16, 2);
        void setup() {
            lcd.init();
            lcd.print(TWCR & _BV(TWIE) ? "begun " : "not begun ");
            Wire.beginTransmission(0x27);
            lcd.print(Wire.endTransmission());
        }
        void loop() {}""")
    assert shown(build_sketch(sketch, Path("ide")), "--bus", "pcf8574")["text"] == ["begun 0", ""]


@pytest.mark.parametrize("name,arguments", [("LCD_I2C", "0x27, 16, 2"), ("LCD_PCF8574", "0x27"), ("LCD_I2Cexp", "0x27"),
                                            ("Lite_I2C", "0x27, 16, 2")])
def test_chars_that_can_change_are_a_glyph_in_ram(build, name, arguments):
    firmware = build(f"#include <Dotcell{name}.h>\nDotcell{name} lcd({arguments});\n" + leave_glyphs(name) + """
        char inRam[8] = {31, 31, 31, 31, 31, 31, 31, 31};
        const char inFlash[8] PROGMEM = {31, 31, 31, 31, 31, 31, 31, 31};
        void setup() {
            lcd.begin(16, 2); lcd.createChar(1, inRam); lcd.createChar(2, inFlash);
            LEAVE_GLYPHS(lcd);
            lcd.print("\\1\\2");
        }""")
    assert shown(firmware, "--bus", "pcf8574")["text"][0] == "██"


def test_dotcell_alone_leaves_the_old_names_alone():
    install("dotcell")
    names = {file.name for file in Path("ide").rglob("*")}
    assert "DotcellLCD.h" in names and not names & {"LiquidCrystal.h", "LiquidCrystal_I2C.h", "ST7032.h"}


MODULES = {
    "40x4": ("(12, 11, 10, 5, 4, 3, 2)", "-m 40x4"), "40x4_I2C": ("", "-m 40x4 --bus pcf8574"),
    "WS0010": ("(12, 11, 5, 4, 3, 2)", "-m ws0010"), "US2066": ("", "-m us2066"), "RGB": ("", "-m aip31068"),
    "RGBShield": ("", "--bus mcp23017"), "74HC595": ("(4)", "--bus 74hc595"), "Adafruit": ("(3, 2, 4)", "--bus 74hc595"),
    "I2C": ("", "--bus pcf8574 --address 0x3f"), "I2Cexp": ("", "--bus mcp23008"),
}


@pytest.mark.parametrize("name", MODULES)
def test_each_modules_class_on_an_avr(build, name):
    arguments, options = MODULES[name]
    firmware = build(f"#include <DotcellLCD_{name}.h>\nDotcellLCD_{name} lcd{arguments};\n"
                     f"void setup() {{ lcd.begin(16, 2); {TWO_ROWS} for (;;) lcd.update(); }}")
    assert shown(firmware, *options.split(), seconds=3)["text"][:2] == ["ABCDEFGHIJKLMNOP", "abcdefghijklmnop"]
