#!/usr/bin/env python3
"""Checks that includes point one way, and that each part of struct dotcell is touched only by its own folder."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# A file may include from its own layer and from those before it. A layer is a folder, or the start of a file's name.
LAYERS = [
    "src/base/", "src/dotcell", "src/screen/", "src/controller/", "src/bus/", "src/canvas/", "src/core/",
    "src/direct/", "src/text/", "src/widget/", "src/sketch/", "src/arduino/", "src/Dotcell",
    "emu/dotcell_emu", "emu/inspect.h", "emu/world/", "emu/chip/", "emu/glass/", "emu/front/", "emu/module/",
    "linux/", "kit/base/", "kit/settings/", "kit/config/", "kit/capture/", "kit/layout/", "kit/picture/",
    "kit/panel/", "kit/client/", "kit/sender/", "tool/", "web/",
]
# The emulator shares no opcode, address or time with the driver, and a sketch sees no name without the prefix.
ONLY_FROM_DRIVER = {
    "emu/": ("src/base/", "src/dotcell.h", "src/text/tables.h", "src/text/generated/"),
    "linux/": ("src/dotcell.h", "src/bus/addresses.h", "src/bus/port_use.h"),
    "src/arduino/": ("src/arduino/", "src/dotcell.h", "src/sketch/sketch.h", "src/sketch/ports.h",
                     "src/sketch/halves.h", "src/sketch/dialects.h", "src/core/clock.h", "src/bus/avr_pins.h",
                     "src/dotcell_lite.h"),
}
OWNERS = {"screen": "src/screen/", "controller": "src/controller/", "bus": "src/bus/", "pace": "src/core/",
          "canvas": "src/canvas/", "text": "src/text/"}
TOPS = ["src", "emu", "linux", "kit", "tool", "web"]


def layer_of(name: str) -> int | None:
    return next((index for index, start in enumerate(LAYERS) if name.startswith(start)), None)


def included_by(root: Path, file: Path, line: str) -> str | None:
    match = re.match(r'\s*#\s*include [<"]([^">]+)', line)
    places = [folder / match[1] for folder in (file.parent, *(root / top for top in TOPS))] if match else []
    return next((place.resolve().relative_to(root).as_posix() for place in places if place.is_file()), None)


def may_include(name: str, included: str) -> bool:
    allowed = next((files for start, files in ONLY_FROM_DRIVER.items() if name.startswith(start)), ("src/",))
    if included.startswith("src/") and not included.startswith(allowed):
        return False
    return (layer_of(included) or 0) <= (layer_of(name) or 0)


def trespasses(name: str, line: str) -> Iterator[str]:
    parts = re.findall(rf"\blcd(?:->|\.)({'|'.join(OWNERS)})\.\w", line)
    for part in parts + (re.findall(r"\b(screen)->", line) if name.startswith("src/") else []):
        if not name.startswith(OWNERS[part]):
            yield f"only {OWNERS[part]} may touch the fields of `{part}`; call one of its functions"


def faults(root: Path) -> Iterator[str]:
    for file in sorted(file for top in TOPS for file in (root / top).rglob("*.[ch]")):
        name = file.relative_to(root).as_posix()
        if layer_of(name) is None:
            yield f"{name}: is in no layer; add its folder to LAYERS in {Path(__file__).name}"
        for number, line in enumerate(file.read_text().splitlines(), 1):
            included = included_by(root, file, line)
            if included and not may_include(name, included):
                yield f"{name}:{number}: may not include {included}"
            yield from (f"{name}:{number}: {fault}" for fault in trespasses(name, line))


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1] if len(sys.argv) > 1 else ".").resolve())) or 0)
