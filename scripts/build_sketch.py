#!/usr/bin/env python3
"""Builds an Arduino sketch against this tree with Debian's arduino-builder: build_sketch.py SKETCH.ino FOLDER"""

import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
UNO = "arduino:avr:uno"


def build_sketch(sketch: Path, folder: Path, defines: Sequence[str] = (), board: str = UNO,
                 optimisation: str = "-Os") -> Path:
    """Returns the .elf. A warning in the library or the sketch is an error."""
    libraries = folder.resolve() / "libraries"
    output = folder.resolve() / "output"
    (libraries / "dotcell").mkdir(parents=True, exist_ok=True)
    output.mkdir(exist_ok=True)
    for name in ("src", "library.properties"):  # unless the caller has installed the library there
        if not (libraries / "dotcell" / name).exists():
            (libraries / "dotcell" / name).symlink_to(ROOT / name)
    # Debian's core uses DECIMAL_DIG, which its avr-gcc does not define for C++.
    flags = " ".join([optimisation, *(f"-D{define}" for define in defines)])
    result = subprocess.run(
        ["arduino-builder", "-compile", "-hardware", "/usr/share/arduino/hardware",
         "-hardware", "/usr/share/arduino-builder", "-tools", "/usr/bin", "-libraries", str(libraries),
         "-fqbn", board, "-warnings", "all", "-build-path", str(output),
         "-prefs", f"compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__ {flags}",
         "-prefs", f"compiler.c.extra_flags={flags}", "-prefs", f"compiler.c.elf.extra_flags={optimisation}",
         str(sketch.resolve())],
        capture_output=True, text=True, check=False)
    ours = [line for line in result.stderr.splitlines() if not line.startswith(("/usr/", " "))]
    if result.returncode or any("warning:" in line for line in ours):
        raise RuntimeError("\n".join([f"{sketch} did not build cleanly:", *ours]))
    return output / f"{sketch.name}.elf"


def size_of(firmware: Path) -> tuple[int, int]:
    """Returns the bytes of flash and of RAM that an .elf takes, as the Arduino IDE counts them."""
    text, data, zeroed = map(int, subprocess.check_output(["avr-size", firmware]).split()[6:9])
    return text + data, data + zeroed


if __name__ == "__main__":
    print(build_sketch(Path(sys.argv[1]), Path(sys.argv[2])))
