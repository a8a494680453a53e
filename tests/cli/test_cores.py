"""The Arduino classes compile and link on each kind of core, here a stand-in that has only that difference."""

import subprocess
from pathlib import Path

import pytest
from tool import ROOT, need

ARDUINO = ROOT / "tests" / "arduino"
ARM = ["arm-none-eabi-gcc", "-mcpu=cortex-m3", "-mthumb", "--specs=nosys.specs", "--specs=nano.specs"]


def avr(chip, megahertz=16):
    return ["avr-gcc", f"-mmcu={chip}", f"-DF_CPU={megahertz}000000UL"]


CORES = {
    "no flush and no pin tables, as a Due": (ARM, []),
    "a second Wire": (ARM, ["CORE_HAS_FLUSH", "SECOND_WIRE=Wire1"]),
    "digitalWrite as a macro, as a Nano ESP32": (ARM, ["CORE_HAS_FLUSH", "CORE_REMAPS_PINS"]),
    "TWBR without a timeout or twi.h, as a Teensy 2": (avr("atmega32u4"), ["CORE_HAS_FLUSH", "CORE_PORT_MACROS"]),
    "TWBR and a second Wire, as an ATmega328PB": (avr("atmega328p"), ["CORE_PORT_MACROS", "SECOND_WIRE=Wire1"]),
    "ports above 0xFF, as an ATmega640": (avr("atmega640"), ["CORE_HAS_FLUSH", "CORE_PORT_MACROS"]),
    "no toggling through PINx, as an ATmega128": (avr("atmega128", 8), ["CORE_HAS_FLUSH", "CORE_PORT_MACROS"]),
    "no TWI and no flush, as an ATtiny": (avr("attiny1634", 8), []),
}


@pytest.mark.parametrize("name", CORES)
def test_every_name_compiles_and_links(name):
    compiler, defines = CORES[name]
    need(compiler[0])
    command = [*compiler, "-Os", "-Wall", "-Wextra", "-Werror", "-ffunction-sections", "-fdata-sections"]
    # Without ARDUINO and without the core's headers, as in an ESP-IDF component.
    subprocess.run([*command, "-std=gnu11", "-r", "-nostdlib", *ROOT.glob("src/**/*.c"), "-o", "library.o"], check=True)
    for sketch, part in [("EveryName", "FULL"), ("EveryName", "LITE"), *(("MoreNames", f"PART={part}") for part in range(1, 6))]:
        subprocess.run([*command, "-std=gnu++11", "-fno-exceptions", "-fno-rtti", "-DARDUINO=10819", f"-D{part}",
                        *(f"-D{define}" for define in defines), f"-I{ROOT}/src", f"-I{ARDUINO}/core", "-Wl,--gc-sections",
                        "library.o", ARDUINO / "empty_board.cpp", "-x", "c++", ARDUINO / sketch / f"{sketch}.ino",
                        "-lm", "-o", "sketch.elf"], check=True)
        assert Path("sketch.elf").stat().st_size
