"""Inputs, sleep and the watchdog in `sim`. What the firmware sees is what the ATmega328P's datasheet says."""

import os
import pty
import re
import subprocess
import termios
import time
from pathlib import Path

import pytest
from tool import BUILD, DOTCELL, ROOT, dotcell, need, refusal, state

from build_sketch import build_sketch  # isort: skip

PRELUDE = """#include <DotcellLCD.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
DotcellLCD lcd(8, 9, 4, 5, 6, 7);
volatile int count;
void tick() { count++; }
void show(long value) { lcd.setCursor(0, 0); lcd.print(value); lcd.print("   "); }
void nap(int mode) { set_sleep_mode(mode); sleep_mode(); }
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    need("arduino-builder")
    return tmp_path_factory.mktemp("inputs")


@pytest.fixture
def sketch(folder):
    def build(setup, loop="", before="", first=""):
        path = folder / "Sketch" / "Sketch.ino"
        path.parent.mkdir(exist_ok=True)
        path.write_text(f"{PRELUDE}{before}\nvoid setup() {{ {first} lcd.begin(16, 2); {setup} }}\nvoid loop() {{ {loop} }}\n")
        return build_sketch(path, folder)
    return build


def check(firmware, inputs, *expectations):
    """Each expectation is VALUE@TIME, for the number that the sketch shows."""
    return dotcell("sim", firmware, "--keypad", "--strict", *inputs.split(), "--seconds", expectations[-1].split("@")[1],
                   *(f"--expect={each.replace('@', ' @')}" for each in expectations)).said


def test_the_example_menu(folder):
    firmware = build_sketch(ROOT / "examples/KeypadMenu/KeypadMenu.ino", folder)
    subprocess.run(["sh", ROOT / "examples/KeypadMenu/test.sh", firmware, "--frames", "frames"], check=True,
                   env={**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"})
    assert len(Path("frames").read_text().splitlines()) == 9  # blank, the first screen, and one for each key


def test_readings(sketch):
    firmware = sketch("", "show(analogRead(A0) * 10000L + analogRead(A3));")
    keys = " ".join(f"--key {key}@{index + 1}" for index, key in enumerate(["up", "down", "left", "select", "right"]))
    check(firmware, keys + " --analog A3=1@0 --analog PC3=1022@3.5 --set 17=1@4.5", "10230001@0.5", "1440001@1.09",
          "10230001@1.2", "3290001@2.09", "5040001@3.09", "7411022@4.09", "1023@5.09")


def test_levels_and_pull_ups(sketch):
    firmware = sketch("pinMode(2, INPUT_PULLUP);", "show(100 + digitalRead(2) * 10 + digitalRead(12));")
    said = check(firmware, "--press 2@0.3+300ms --press PD2@0.4 --press 12@0.7 --set PB4=1@1 --press D12@1.1 --set 2=0@1.4",
                 "110@0.2", "100@0.55", "110@0.9", "111@1.05", "110@1.15", "111@1.3", "101@1.5")
    assert said.count("INPUT_PULLUP") == 1


@pytest.mark.parametrize("mode, counts", [("FALLING", (1, 1)), ("RISING", (0, 1)), ("CHANGE", (1, 2))])
def test_external_interrupts(sketch, mode, counts):
    firmware = sketch(f"pinMode(3, INPUT_PULLUP); EIFR = 3; attachInterrupt(1, tick, {mode});", "show(count);")
    check(firmware, "--press 3@0.3", "0@0.2", f"{counts[0]}@0.35", f"{counts[1]}@0.5")


def test_a_flag_waits_until_it_is_enabled_or_cleared(sketch):
    firmware = sketch("pinMode(2, INPUT_PULLUP); pinMode(3, INPUT_PULLUP); EICRA = 0x0A; delay(400); EIFR = 1;"
                      "attachInterrupt(0, [] { count += 10; }, FALLING); attachInterrupt(1, tick, FALLING);",
                      "show(100 + count);")
    check(firmware, "--press 2@0.2 --press 3@0.2", "101@0.7")


def test_an_encoder_by_pin_changes(sketch):
    firmware = sketch("PCMSK0 = _BV(3); PCICR = 1;", "show(100 + count);",
                      "ISR(PCINT0_vect) { count += digitalRead(11) != digitalRead(12) ? 1 : -1; }")
    check(firmware, "--encoder 11,12=3@0.2 --encoder 11,12=-20@0.5+100ms", "100@0.15", "106@0.4", "66@0.7")


def test_serial_both_ways(sketch):
    firmware = sketch("Serial.begin(9600);", "if (Serial.available()) { Serial.write(Serial.read()); show(++count); }")
    said = check(firmware, r"--serial a@b\x1b[2J\r\n@0.2 --serial " + "é" * 150 + "@0.3", "9@0.25", "309@0.8")
    assert "serial: a@b?[2J\n" in said and said.count("é") == 150


@pytest.mark.parametrize("mode, shown", [("IDLE", "2"), ("PWR_SAVE", "1"), ("PWR_DOWN", "1"), ("STANDBY", "1")])
def test_timer_0_wakes_only_from_idle(sketch, mode, shown):
    check(sketch(f"show(1); nap(SLEEP_MODE_{mode}); show(2);"), "", f"{shown}@1")


def test_sleep_needs_enabling_and_some_parts_run_on(sketch):
    firmware = sketch("set_sleep_mode(SLEEP_MODE_PWR_DOWN); sleep_cpu(); ADCSRA |= _BV(ADIE); nap(SLEEP_MODE_ADC);"
                      "ASSR = _BV(AS2); TCCR2A = 0; TCCR2B = 5; TIMSK2 = 1;", "show(count); nap(SLEEP_MODE_PWR_SAVE);",
                      "ISR(ADC_vect) { count += 100; } ISR(TIMER2_OVF_vect) { count++; }")
    check(firmware, "", "100@0.5", "160@60.5")


@pytest.mark.parametrize("setup, before", [
    ("", "void arm() { attachInterrupt(0, [] { detachInterrupt(0); }, LOW); }"),
    ("PCMSK2 = 4; PCICR = 4;", "void arm() {} EMPTY_INTERRUPT(PCINT2_vect)")])
def test_a_pin_wakes_and_millis_stood_still(sketch, setup, before):
    firmware = sketch("pinMode(2, INPUT_PULLUP);" + setup, "show(100 + millis() / 1000 * 10 + count++); arm(); "
                      "nap(SLEEP_MODE_PWR_DOWN); delay(200);", before)
    check(firmware, "--press 2@600 --press 2@3000", "100@599", "101@601", "102@3600")


def test_the_watchdog_wakes_again_and_again(sketch):
    firmware = sketch("cli(); WDTCSR = _BV(WDCE) | _BV(WDE); WDTCSR = _BV(WDIE) | _BV(WDP3) | _BV(WDP0); sei();",
                      "show(count); nap(SLEEP_MODE_PWR_DOWN);", "ISR(WDT_vect) { count++; }")
    check(firmware, "", "0@8", "1@8.5", "439@3600")  # 1024K cycles of 128 kHz


@pytest.mark.parametrize("wait", ["", "cli(); for (;;);", "nap(SLEEP_MODE_PWR_DOWN);"])
def test_the_watchdog_resets_and_the_module_keeps_its_text(sketch, wait):
    firmware = sketch("pinMode(2, INPUT); show(100 + count * 10 + digitalRead(2)); if (!count) wdt_enable(WDTO_250MS);"
                      f"for (int n = 0; n < 5; n++) {{ wdt_reset(); delay(100); }} {wait}",
                      first="count = MCUSR >> WDRF; MCUSR = 0; wdt_disable(); if (count) delay(500);")
    assert "reset the chip 1 time" in check(firmware, "--set 2=1@0", "101@0.6", "101@1.1", "111@1.6")


def test_the_shields_light(sketch):
    firmware = sketch("delay(200); pinMode(10, OUTPUT); delay(200); analogWrite(10, 128);")
    assert [state("sim", firmware, "--keypad", "--seconds", end)["backlight"] for end in ("0.2", "0.4", "0.6")] == [100, 0, 100]


def test_arrow_keys_on_a_terminal(sketch):
    firmware = sketch("Serial.begin(9600); Serial.println(\"ready\");",
                      "int now = analogRead(A0); if (now != count && now < 1000) Serial.println(now); count = now;")
    ours, theirs = pty.openpty()
    before = termios.tcgetattr(theirs)
    started = time.monotonic()
    with subprocess.Popen([DOTCELL, "sim", firmware, "--keypad"], stdin=theirs, stdout=theirs, stderr=subprocess.PIPE,
                          env={**os.environ, "TERM": "xterm", "NO_COLOR": "1"}, text=True) as process:
        with subprocess.Popen(["cat"], stdin=ours, stdout=subprocess.DEVNULL) as reader:
            assert "arrow keys" in process.stderr.readline() and "ready" in process.stderr.readline()
            os.write(ours, b"\033[B\033OA\r")
            readings = [re.search(r"\d+", process.stderr.readline())[0] for _ in range(3)]
            process.terminate()
            process.wait()
            reader.terminate()
    assert readings == ["329", "144", "741"] and time.monotonic() - started > 0.3 and termios.tcgetattr(theirs) == before


def test_mistakes_are_refused_before_the_run(sketch):
    firmware = sketch("")
    for options, words in (("--press 22@1", "0 to 13"), ("--press 2", "PIN@TIME"), ("--set 2=2@1", "PIN=0"),
                           ("--analog 2=5@1", "A0, A1"), ("--analog A1=1024@1", "0 to 1023"), ("--encoder 2=1@1", "two pins"),
                           ("--key ok@1", "select"), ("--serial \\q@1", "backslash"), ("--ignore bussy", "busy|"),
                           ("--key up@3 --seconds 2", "after the end"), ("--press 2@3 --seconds 2", "after the end")):
        assert words in refusal("sim", firmware, "--keypad", *options.split())
    assert "--keypad" in refusal("sim", firmware, "--key", "up@1")


def test_another_chip_leaves_the_json_whole():
    need("avr-gcc")
    Path("main.c").write_text("int main(void) {}")
    subprocess.run(["avr-gcc", "-mmcu=atmega8", "main.c"], check=True)
    assert state("sim", "a.out", "--mcu", "atmega8", status=1)["bus_bytes"] == 0
