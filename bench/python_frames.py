"""Run by bench.py under `dotcell run`: prints the median milliseconds of each kind of frame on a 20x4 backpack."""

import statistics
import time
from collections.abc import Callable

import dotcell
from dotcell.rplcd.i2c import CharLCD

REPAINTS = [[letter * 20] * 4 for letter in "AB"]
UPDATES = [[f"Temp 21.{digit}C".ljust(20), f"12:34:5{digit}".ljust(20), "x" * 20, "y" * 20] for digit in "56"]


def measure(name: str, send: Callable[[list[str]], None]) -> None:
    for work, frames in (("repaint", REPAINTS), ("two cells", UPDATES)):
        times = []
        for count in range(41):
            start = time.perf_counter()
            send(frames[count % 2])
            times.append(time.perf_counter() - start)
            time.sleep(0.01)
        print(f"{name}: {work}", 1000 * statistics.median(times))


def through_display(rows: list[str]) -> None:
    display.show(*rows)
    display.flush()


def through_rplcd(rows: list[str]) -> None:
    old.home()
    old.write_string("".join(rows))


with dotcell.Display("hd44780-20x4", "/dev/i2c-1", bus_hz=100000) as display:
    measure("Display", through_display)
with dotcell.Display("hd44780-20x4", "/dev/i2c-1") as display:
    measure("Display, no bus_hz", through_display)
old = CharLCD("PCF8574", 0x27)
measure("RPLCD's class", through_rplcd)
