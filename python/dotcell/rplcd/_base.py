"""What both of RPLCD's classes have. Calls become instructions to a copy of the controller, which dotcell keeps the
module equal to. Each call waits until the module has its result, as RPLCD's do."""

from __future__ import annotations

import operator
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from ._charmaps import ROMS, code_of
from ._link import Wiring, link_to, locked

CLEAR, HOME, ENTRY_MODE, CONTROL, SHIFT_DISPLAY, SET_CGRAM, SET_DDRAM = 0x01, 0x02, 0x04, 0x08, 0x18, 0x40, 0x80
FUNCTION_SET, TWO_LINES, TALL_FONT = 0x20, 0x08, 0x04
CURSOR_MODES = {"hide": 0, "line": 2, "blink": 1}
PIECES = re.compile(r"(?s)\r\n|\n\r|.")


class LCDConfig(NamedTuple):
    rows: int
    cols: int
    dotsize: int


def _choice(what: str, value: str, choices: Sequence[str]) -> str:
    if value not in choices:
        raise ValueError(f"{what} cannot be {value!r}; choose from {', '.join(choices)}")
    return value


class BaseCharLCD:
    def __init__(self, wiring: Wiring, is_lit: bool | None, size: LCDConfig, charmap: str, auto_linebreaks: bool) -> None:
        if size.dotsize not in (8, 10):
            raise AssertionError("dotsize is 8 or 10")
        self.lcd = size
        self.auto_linebreaks = auto_linebreaks
        self.recent_auto_linebreak = False
        self._charmap = _choice("charmap", charmap, list(ROMS))
        self._position = (0, 0)
        self._written: dict[tuple[int, int], int] = {}
        self._align, self._shift_mode, self._cursor_mode, self._is_enabled = "left", "cursor", "hide", True
        self._batch = bytearray()
        function = (TWO_LINES if size.rows in (2, 4) else 0) | (TALL_FONT if size.dotsize == 10 else 0)
        self._link = link_to(self, wiring, function, is_lit)
        for instruction in (FUNCTION_SET | function, self._control(), CLEAR, self._entry_mode()):
            self._link.queue(bytes((False, instruction)))
        try:
            self.flush()
        except BaseException:
            self._link.abandon()
            raise

    def flush(self) -> None:
        """Not in RPLCD: raises OSError if the module cannot be reached, which the other calls do not."""
        self._link.flush()

    def close(self, clear: bool = False) -> None:
        """Lets other programs have the display. The next call takes it again."""
        if clear:
            self.clear()
        self._link.close()

    @contextmanager
    def _sending(self) -> Iterator[None]:
        try:
            with locked():
                try:
                    yield
                finally:
                    pairs, self._batch = bytes(self._batch), bytearray()
                    self._link.queue(pairs)
        finally:
            self._link.wait()

    def _queue(self, value: int, is_data: bool = False) -> None:
        self._batch += bytes((is_data, value & 0xFF))

    def _set_light(self, is_on: bool) -> None:
        with self._sending():
            self._link.set_light(bool(is_on))

    # ---- The cursor ----

    def _move(self, row: int, col: int) -> None:
        self._queue(SET_DDRAM | (0, 0x40, self.lcd.cols, 0x40 + self.lcd.cols)[row] + col)
        self._position = (row, col)

    @property
    def cursor_pos(self) -> tuple[int, int]:
        """(row, col)"""
        return self._position

    @cursor_pos.setter
    def cursor_pos(self, value: tuple[int, int]) -> None:
        if not hasattr(value, "__getitem__") or len(value) != 2:
            raise ValueError("cursor_pos is a pair: (row, col)")
        row, col = value
        if self.auto_linebreaks and (row not in range(self.lcd.rows) or col not in range(self.lcd.cols)):
            raise ValueError(f"cursor_pos {value!r} is off a screen of {self.lcd.rows} rows and {self.lcd.cols} columns")
        with self._sending():
            self._move(row, col)

    # ---- Modes ----

    def _entry_mode(self) -> int:
        return ENTRY_MODE | (self._align == "left") << 1 | (self._shift_mode == "display")

    def _control(self) -> int:
        return CONTROL | self._is_enabled << 2 | CURSOR_MODES[self._cursor_mode]

    @property
    def text_align_mode(self) -> str:
        return self._align

    @text_align_mode.setter
    def text_align_mode(self, value: str) -> None:
        self._align = _choice("text_align_mode", value, ("left", "right"))
        self.command(self._entry_mode())

    @property
    def write_shift_mode(self) -> str:
        return self._shift_mode

    @write_shift_mode.setter
    def write_shift_mode(self, value: str) -> None:
        self._shift_mode = _choice("write_shift_mode", value, ("cursor", "display"))
        self.command(self._entry_mode())

    @property
    def display_enabled(self) -> bool:
        return self._is_enabled

    @display_enabled.setter
    def display_enabled(self, value: bool) -> None:
        self._is_enabled = bool(value)
        self.command(self._control())

    @property
    def cursor_mode(self) -> str:
        return self._cursor_mode

    @cursor_mode.setter
    def cursor_mode(self, value: str) -> None:
        self._cursor_mode = _choice("cursor_mode", value, list(CURSOR_MODES))
        self.command(self._control())

    # ---- Text ----

    def _put(self, code: int) -> None:
        """A cell that holds the code already is stepped over, so it does not shift the display."""
        row, col = self._position
        is_inside = row < self.lcd.rows and -self.lcd.cols <= col < self.lcd.cols
        cell = (row, col % self.lcd.cols)
        is_new = not is_inside or self._written.get(cell, ord(" ")) != code
        if is_new:
            self._queue(code, is_data=True)
        if is_inside:
            self._written[cell] = code
        following = col + (1 if self._align == "left" else -1)
        self.recent_auto_linebreak = bool(self.auto_linebreaks) and following not in range(self.lcd.cols)
        if self.recent_auto_linebreak:
            self._move(self._next_row(), self._first_col())
        elif is_new:
            self._position = (row, following)
        else:
            self._move(row, following)

    def _next_row(self) -> int:
        return self._position[0] + 1 if self._position[0] + 1 < self.lcd.rows else 0

    def _first_col(self) -> int:
        return 0 if self._align == "left" else self.lcd.cols - 1

    def _break_line(self, mark: str) -> None:
        if mark == "\n":
            self._move(self._next_row(), self._position[1])
        else:
            self._move(self._position[0], self._first_col())

    def write_string(self, value: str) -> None:
        """'\\n' goes down a row and '\\r' to its start. The two together are ignored just after a row has run over."""
        with self._sending():
            for piece in PIECES.findall(value):
                if piece[0] not in "\r\n":
                    self._put(code_of(self._charmap, piece))
                elif len(piece) == 1 or not self.recent_auto_linebreak:
                    for mark in piece:
                        self._break_line(mark)

    def write(self, value: int) -> None:
        with self._sending():
            self._put(operator.index(value))

    def cr(self) -> None:
        self.write_string("\r")

    def lf(self) -> None:
        self.write_string("\n")

    def crlf(self) -> None:
        self.write_string("\r\n")

    # ---- Instructions ----

    def command(self, value: int) -> None:
        with self._sending():
            self._queue(value)

    def clear(self) -> None:
        with self._sending():
            self._queue(CLEAR)
            self._position = (0, 0)
            self._written.clear()

    def home(self) -> None:
        with self._sending():
            self._queue(HOME)
            self._position = (0, 0)

    def shift_display(self, amount: int) -> None:
        """To the right if positive."""
        with self._sending():
            for _ in range(abs(amount) % 80):
                self._queue(SHIFT_DISPLAY | (amount > 0) << 2)

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        if not 0 <= location <= 7 or len(bitmap) != 8:
            raise AssertionError("a character has a location from 0 to 7, and eight rows")
        with self._sending():
            for line, dots in enumerate(bitmap):
                self._queue(SET_CGRAM | location << 3 | line)
                self._queue(dots, is_data=True)
            self._move(*self._position)
