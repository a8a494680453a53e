"""What an emulated module shows."""

from __future__ import annotations

import os
import shutil
import struct
import sys
import zlib
from pathlib import Path
from typing import NamedTuple

from . import _native


class Violation(NamedTuple):
    """A datasheet rule that was broken."""

    rule: str
    times: int
    first_us: float
    message: str


class Cursor(NamedTuple):
    col: int
    row: int
    underline: bool
    blink: bool


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


class Glass:
    """The glass at one moment. The attributes are those of the command's JSON."""

    def __init__(self, handle: _native.Handle) -> None:
        self._snapshot, description = _native.look(handle)
        self.rows, self.dots, violations, codes, self.display_on, self.backlight, color, cursor, self.bus_bytes = description
        cols = len(codes) // len(self.rows)
        self.codes = [list(codes[start:start + cols]) for start in range(0, len(codes), cols)]
        self.violations = [Violation(*found) for found in violations]
        self.color = color.hex() if color else None
        self.cursor = Cursor(*cursor)

    def __str__(self) -> str:
        return _native.draw(self._snapshot, 0, 0).rstrip("\n")

    __repr__ = __str__

    def print(self) -> None:
        """Dot by dot and in colour on a terminal, and elsewhere as framed text."""
        columns = shutil.get_terminal_size().columns if sys.stdout.isatty() else 0
        has_true_color = os.environ.get("COLORTERM") in ("truecolor", "24bit")
        sys.stdout.write(_native.draw(self._snapshot, columns, 0 if os.environ.get("NO_COLOR") else 1 + has_true_color))

    def png(self) -> bytes:
        width, height, pixels = _native.paint(self._snapshot)
        lines = b"".join(b"\0" + pixels[start:start + 4 * width] for start in range(0, len(pixels), 4 * width))
        return (b"\x89PNG\r\n\x1a\n" + _chunk(b"IHDR", struct.pack(">2I5B", width, height, 8, 6, 0, 0, 0)) +
                _chunk(b"IDAT", zlib.compress(lines)) + _chunk(b"IEND", b""))

    _repr_png_ = png

    def save(self, path: str | os.PathLike[str]) -> None:
        """As a PNG."""
        Path(path).write_bytes(self.png())
