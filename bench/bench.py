#!/usr/bin/env python3
"""Measures the figures in docs/performance.md and prints them beside their limits: bench.py BUILD_FOLDER"""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

import service_load
from build_sketch import build_sketch, size_of

BUILD = Path(sys.argv[1]).resolve()
WORKLOAD = Path(__file__).resolve().parent / "Workload" / "Workload.ino"
HABITS = WORKLOAD.parent.parent / "Habits" / "Habits.ino"
HELLO = WORKLOAD.parent.parent / "Hello" / "Hello.ino"
SINGLE_CALLS = WORKLOAD.parent.parent / "SingleCalls" / "SingleCalls.ino"
REPAINT, UPDATE, ONE_POLL = 2, 4, 6
ONE_CALL = 2
LAST_FRAME = ["|Temp 21.6C  48% |", "|12:34:57  fan on|"]
LAST_RUN = ["|Dist: 13 m      |", "|Duration: 49s   |"]
EIGHT_WIRES = ["--pins", "rw=10,d0=6,d1=7,d2=8,d3=9"]
LARGEST = ["-m", "hd44780-20x4"]
RW = ["--pins", "rw=10"]

# Name, defines, the module's options, then for repaint and for update: target, best peer, the bus's own limit.
Limits = tuple[int, int | None, int]
BUSES: list[tuple[str, list[str], list[str], Limits, Limits]] = [
    ("4-bit, timed", ["BUS_4BIT"], [], (2531, 3235, 2066), (435, 3236, 233)),
    ("4-bit, R/W wired", ["BUS_RW"], RW, (2054, None, 1454), (453, None, 164)),
    ("PCF8574, 100 kHz", ["BUS_PCF8574"], ["--bus", "pcf8574"], (15624, 18124, 12710), (2873, 18109, 1910)),
    ("ST7032i, 100 kHz", ["BUS_ST7032"], ["-m", "c162n"], (4495, 11765, 3640), (1548, 11782, 830)),
    ("ST7032i, 400 kHz", ["BUS_ST7032", "I2C_HZ=400000"], ["-m", "c162n"], (2788, 4371, 1558), (785, 4358, 208)),
]

# These are the habits from phase 2 on.
HABIT_NAMES = ["in pieces, one digit new", "clear, then the same", "one cell", "two rows of a glyph", "single writes",
               "a step of scrolling", "clear, and one word", "slowest steady frame"]
# The targets were set with the probe that timed the peers, which counts an I2C byte up to 7% shorter than the
# stopwatch does.
I2C_ALLOWANCE = 1.07


class Targets(NamedTuple):
    """The goals of one Arduino class. Times are in microseconds, and sizes are bytes of flash and of RAM."""
    name: str
    defines: list[str]
    habits: list[int]
    longest_call: int | None
    hello_size: tuple[int, int]
    habits_size: tuple[int, int]


CLASSES = [
    Targets("DotcellLCD", ["BUS_4BIT"], [900, 4600, 200, 450, 3400, 150, 3400, 5000], 650, (5200, 293), (6950, 305)),
    Targets("DotcellLCD_I2C", ["BUS_PCF8574"], [2000, 15500, 1170, 2700, 19500, 800, 5600, 14000], 3100,
            (8500, 492), (11000, 502)),
    Targets("DotcellLite", ["LITE"], [2755, 4813, 188, 940, 3218, 92, 2800, 2767], None, (1600, 51), (2400, 71)),
    Targets("DotcellLite_I2C", ["LITE", "BUS_PCF8574"], [14549, 16755, 1090, 4746, 18450, 540, 4400, 14573], None,
            (1800, 45), (2600, 65)),
]


def report(name: str, figure: float, unit: str, target: float | None, more: str = "", least: bool = False) -> None:
    missed = target is not None and (figure < target if least else figure > target)
    goal = "" if target is None else f"target {target:>6}"
    print(f"  {name:<34} {figure:>8.1f} {unit:<4} {goal}{more}{'  MISSED' if missed else ''}", flush=True)


def build(defines: list[str], sketch: Path = WORKLOAD) -> Path:
    return build_sketch(sketch, BUILD / "sketches" / "-".join([sketch.stem, *defines]).replace("=", ""), defines)


def run_workload(firmware: Path, options: list[str]) -> tuple[list[float], list[str]]:
    """Fails on a violation, also with the slowest oscillator."""
    command = [str(BUILD / "bench" / "stopwatch"), str(firmware), *options]
    if "c162n" not in options:
        subprocess.run([*command, "--osc-khz", "190"], check=True, stdout=subprocess.DEVNULL)
    phases, _, *screen = subprocess.check_output(command, text=True).splitlines()
    return [float(word) for word in phases.split()], screen[:2]


def measure_speed() -> None:
    print("ATmega328P at 16 MHz, 16x2")
    for name, defines, options, repaint, update in BUSES:
        phases, screen = run_workload(build(defines), options)
        if screen != LAST_FRAME:
            sys.exit(f"{name} shows {screen}")
        for work, phase, (target, peer, limit) in (("repaint", REPAINT, repaint), ("update", UPDATE, update)):
            report(f"{name}: {work}", phases[phase], "µs", target, f"  best peer {peer or '-':>6}  limit {limit:>6}")
    for name, defines, options in [*(bus[:3] for bus in BUSES[:2]), ("8-bit, R/W wired", ["BUS_8BIT_RW"], EIGHT_WIRES)]:
        runs = (run_workload(build([*defines, "BUFFERED", *text]), [*options, *LARGEST]) for text in ((), ("UTF8",)))
        report(f"{name}: longest poll", max(phases[ONE_POLL] for phases, _ in runs), "µs", 100)


def measure_habits() -> None:
    for targets in CLASSES:
        on_i2c = "BUS_PCF8574" in targets.defines
        options = ["--bus", "pcf8574" if on_i2c else "parallel4"]
        print(f"Habits with {targets.name}{' at 100 kHz' if on_i2c else ''}")
        habits = build(targets.defines, HABITS)
        phases, screen = run_workload(habits, options)
        if screen != LAST_RUN:
            sys.exit(f"the habits with {targets.name} show {screen}")
        for habit, target, figure in zip(HABIT_NAMES, targets.habits, phases[2:]):
            report(habit, figure, "µs", round(target * (I2C_ALLOWANCE if on_i2c else 1)))
        if targets.longest_call:
            phases, _ = run_workload(build(targets.defines, SINGLE_CALLS), options)
            report("worst single write or setCursor", phases[ONE_CALL], "µs", targets.longest_call)
        for sketch, firmware, sizes in (("Habits", habits, targets.habits_size),
                                        ("Hello", build(targets.defines, HELLO), targets.hello_size)):
            for memory, size, target in zip(("flash", "RAM"), size_of(firmware), sizes):
                report(f"the whole of {sketch}: {memory}", size, "B", target)


def measure_size() -> None:
    print("Over the empty sketch, 4-bit (LiquidCrystal: 1246 B and 36 B; hd44780: 2824 B and 85 B)")
    empty = size_of(build(["EMPTY"]))
    for name, defines in (("C API", ["C_API"]), ("C API with dotcell_print", ["C_API", "UTF8"]),
                          ("DotcellLCD", ["BUS_4BIT"])):
        for memory, size, baseline in zip(("flash", "RAM"), size_of(build(defines)), empty):
            report(f"{name}: {memory}", size - baseline, "B", None)


def measure_emulator() -> None:
    print("The emulator on this machine")
    for line in subprocess.check_output([BUILD / "bench" / "emulator_speed"], text=True).splitlines():
        name, figure = line.rsplit(" ", 1)
        report(name, float(figure), "ns", 15 if name.startswith("byte") else 2000)


def measure_sim() -> None:
    menu = build([], WORKLOAD.parents[2] / "examples" / "KeypadMenu" / "KeypadMenu.ino")
    runs: dict[str, list[str]] = {"sim": [], "sim, with --frames and --gif": ["--frames", os.devnull, "--gif", "-"]}
    for name, options in runs.items():
        start = time.monotonic()
        subprocess.run([BUILD / "dotcell", "sim", menu, "--keypad", "--key", "down@1s", "--seconds", "30", *options],
                       check=True, stdout=subprocess.DEVNULL)
        report(name, 30 / (time.monotonic() - start), "s/s", None)


def measure_python() -> None:
    print("Python under dotcell run, on a 20x4 backpack at 100 kHz (RPLCD itself: 210 ms for either)")
    targets = {"Display: repaint": 40, "Display: two cells": 4}
    output = subprocess.check_output(
        [BUILD / "dotcell", "run", "-m", "20x4", "--bus", "pcf8574", "--strict", "--", sys.executable,
         Path(__file__).with_name("python_frames.py")], text=True, env={**os.environ, "PYTHONPATH": str(BUILD / "python")})
    for name, figure in (line.rsplit(" ", 1) for line in output.splitlines() if line[0] not in "+|"):
        report(name, float(figure), "ms", targets.get(name))


def measure_service() -> None:
    print("The service, on an emulated 20x4 backpack at 100 kHz")
    for figure in service_load.measure(BUILD / "dotcell"):
        report(*figure)


def write_capture(path: Path, size: int) -> None:
    """Text on a 4-bit bus, in sigrok's style. Each block's times differ only in their leading digits."""
    block = "".join(f"#@{step * 50:06d} 1e {step & 1}a {step >> 1 & 1}b\n#@{step * 50 + 2:06d} 0e\n"
                    for step in range(20000))
    with path.open("w") as capture:
        capture.write("$timescale 1 us $end\n")
        for letter, name in zip("reabcd", ("RS", "E", "D4", "D5", "D6", "D7")):
            capture.write(f"$var wire 1 {letter} {name} $end\n")
        capture.write("$enddefinitions $end\n#0 1r 0e 0a 0b 1c 0d\n")
        for second in range(1, size // len(block) + 1):
            capture.write(block.replace("@", str(second)))


def peak_megabytes(pid: int) -> float:
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return max((int(line.split()[1]) / 1024 for line in lines if line.startswith("VmHWM")), default=0)


def measure_replay() -> None:
    capture = BUILD / "capture.vcd"
    for name, size in (("100 MB", 10**8), ("1 GB", 10**9)):
        write_capture(capture, size)
        os.sync()
        start = time.monotonic()
        peak = 0.0
        with subprocess.Popen([BUILD / "dotcell", "replay", "--strict", capture], stdout=subprocess.DEVNULL) as replay:
            while replay.poll() is None:
                time.sleep(0.01)
                peak = max(peak, peak_megabytes(replay.pid))
        if replay.returncode:
            sys.exit("the capture did not replay cleanly")
        report(f"replay of {name}", capture.stat().st_size / 1e6 / (time.monotonic() - start), "MB/s", 50, least=True)
        report(f"replay of {name}: memory", peak, "MB", 16)
        capture.unlink()


if __name__ == "__main__":
    measure_habits()
    measure_speed()
    measure_size()
    measure_emulator()
    measure_sim()
    measure_replay()
    measure_python()
    measure_service()
