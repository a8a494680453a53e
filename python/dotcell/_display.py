"""A display, real or emulated."""

from __future__ import annotations

import math
import operator
import os
from collections.abc import Iterable

from . import _lifetime, _native, _settings, _text
from ._glass import Glass

CURSORS = ("off", "blink", "underline", "both")
BUTTONS = ("select", "right", "down", "up", "left")


def _percent(value: float, maximum: float) -> str:
    if not 0 < maximum < math.inf or value != value:
        raise ValueError(f"cannot show {value} out of {maximum}; give a number, and a maximum above 0")
    return f"{100 * min(max(value, 0), maximum) / maximum:.2f}"


class Display:
    """Settings are the command's long options, with _ for -. `display` names a section of the config files.

    With no device it is emulated. Calls return at once, and may come from any thread.
    """

    def __init__(self, module: str | None = None, device: str | os.PathLike[str] | None = None, *,
                 display: str | None = None, **settings: object) -> None:
        given = _settings.from_arguments({"module": module, "device": device, "display": display, **settings})
        self._handle = _native.open(given, _settings.program_name())
        _lifetime.watch_for_end_of_child()
        self._owner: int | None = os.getpid()  # It is None once the display is closed.
        self._last_glass: Glass | None = None
        self.module, self.cols, self.rows, self._markup = _native.size(self._handle)

    def __repr__(self) -> str:
        return f"<dotcell.Display {self.module}>"

    def __enter__(self) -> Display:
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        try:
            self.close()
        except OSError:
            if kind is None:
                raise

    def flush(self) -> None:
        """Waits until the module has everything. Raises OSError if it cannot be reached."""
        _native.flush(self._handle)

    def close(self) -> None:
        """Flushes, and lets the device go. The text stays on the glass."""
        if self._owner != os.getpid():
            return
        self._owner = None
        try:
            self._last_glass = Glass(self._handle)
        except ValueError:
            pass  # a real one has none to keep
        _lifetime.finish(self._handle)

    # ---- Text ----

    def show(self, *rows: object, markup: bool | None = None) -> None:
        """Replaces the whole screen. A row with line ends in it is several."""
        lines = map(_text.plain, rows)
        text = "".join(line if line.endswith("\n") else line + "\r\n" for line in lines)
        is_markup = self._markup if markup is None else markup
        if _text.GLYPH.search(text):
            text, is_markup = _text.as_markup(text, is_markup), True
        _native.show(self._handle, text, is_markup)

    def clear(self) -> None:
        self.show()

    def remove(self) -> None:
        """Takes the screen out of a service until the next change. Elsewhere it is clear()."""
        _native.remove(self._handle)

    def write(self, text: object, col: int = 0, row: int = 0, *, markup: bool | None = None) -> None:
        """Writes over a part of the screen, until the next show(). What does not fit is dropped."""
        is_markup = self._markup if markup is None else markup
        for down, line in enumerate(_text.plain(text).splitlines()[:self.rows]):
            self._put(col, row, _text.as_markup(line if is_markup else line[:self.cols], is_markup), down)

    def _check_position(self, col: int, row: int) -> None:
        if not (0 <= operator.index(col) < self.cols and 0 <= operator.index(row) < self.rows):
            raise ValueError(f"col={col}, row={row} is off the screen; they go from 0 to {self.cols - 1} and {self.rows - 1}")

    def _put(self, col: int, row: int, markup: str, down: int = 0) -> None:
        self._check_position(col, row)
        _native.put(self._handle, col, row + down, markup)

    # ---- Widgets, which go over the screen as write() does ----

    def _width(self, width: int | None, col: int) -> int:
        return self.cols - col if width is None else operator.index(width)

    def bar(self, value: float, maximum: float = 100, *, col: int = 0, row: int = 0, width: int | None = None) -> None:
        """Without a width it runs to the end of the row."""
        self._put(col, row, f"{{bar:{_percent(value, maximum)}:{self._width(width, col)}}}")

    def vertical_bar(self, value: float, maximum: float = 100, *, col: int = 0, row: int = 0, height: int = 1) -> None:
        self._put(col, row, f"{{vbar:{_percent(value, maximum)}:{operator.index(height)}}}")

    def sparkline(self, values: Iterable[float], maximum: float = 100, *, col: int = 0, row: int = 0) -> None:
        """A cell for each value. If there are too many, the last ones show."""
        self._check_position(col, row)
        self._put(col, row, "".join(f"{{vbar:{_percent(value, maximum)}}}" for value in list(values)[col - self.cols:]))

    def big(self, text: object, *, col: int = 0, row: int = 0, height: int = 2) -> None:
        """Digits, spaces, ':', '.' and '-', two or four rows high."""
        if height not in (2, 4):
            raise ValueError(f"big text is 2 or 4 rows high, not {height!r}")
        self._put(col, row, f"{{big{int(height)}:{_text.plain(text).replace('}', '?')}}}")

    def icon(self, name: str, *, col: int = 0, row: int = 0) -> None:
        self._put(col, row, f"{{icon:{_text.plain(name).replace('}', '?')}}}")

    def field(self, text: object, *, col: int = 0, row: int = 0, width: int | None = None, align: str = "left") -> None:
        """Fills exactly that many cells, so that nothing of a longer text is left."""
        cells = self._width(width, col)
        marks = {"left": "<", "center": "^", "right": ">"}
        if align not in marks or not 0 < cells <= 80:
            raise ValueError("a field is 1 to 80 cells wide, and aligned left, center or right")
        line = " ".join(_text.plain(text).splitlines())
        self._put(col, row, _text.as_markup(f"{line:{marks[align]}{cells}.{cells}}", False))

    # ---- Settings that can change ----

    def _set(self, name: str, value: object) -> None:
        _native.set(self._handle, [(name, _settings.as_text(value))])

    @property
    def backlight(self) -> int:
        """0 to 100. It also takes True and False."""
        return _native.looks(self._handle)[0]

    @backlight.setter
    def backlight(self, percent: int) -> None:
        self._set("backlight", percent)

    @property
    def contrast(self) -> int:
        return _native.looks(self._handle)[1]

    @contrast.setter
    def contrast(self, percent: int) -> None:
        self._set("contrast", percent)

    @property
    def cursor(self) -> str:
        """'off', 'blink', 'underline' or 'both'."""
        return CURSORS[_native.looks(self._handle)[2]]

    @cursor.setter
    def cursor(self, style: str) -> None:
        self._set("cursor", style)

    @property
    def color(self) -> str | tuple[int, int, int]:
        """Of an RGB backlight, as 'ff8000'. It also takes a name, or (red, green, blue)."""
        return f"{_native.looks(self._handle)[3]:06x}"

    @color.setter
    def color(self, color: str | tuple[int, int, int]) -> None:
        self._set("color", color)

    def move_cursor(self, col: int, row: int) -> None:
        """Until this is called, the cursor follows the last text."""
        self._check_position(col, row)
        _native.move_cursor(self._handle, col, row)

    @property
    def buttons(self) -> frozenset[str]:
        """Those of Adafruit's shield that are held down: 'up', 'down', 'left', 'right' and 'select'."""
        bits = _native.flush(self._handle, True)
        return frozenset(name for place, name in enumerate(BUTTONS) if bits >> place & 1)

    # ---- The emulator only ----

    @property
    def glass(self) -> Glass:
        """What it shows once everything has been sent."""
        return self._last_glass or Glass(self._handle)

    def inject(self, fault: str) -> None:
        """A fault of the kinds that --fault has, such as 'power-loss', once everything has been sent."""
        _native.inject(self._handle, fault)

    def press(self, button: str, seconds: float = 0.1) -> None:
        _native.press(self._handle, f"{button}@0s+{seconds:f}s")

    def advance(self, seconds: float) -> None:
        """Lets that much time pass at once, for healing and marquees."""
        if not 0 <= seconds < math.inf:
            raise ValueError(f"cannot advance by {seconds}; give a number of seconds")
        for start in range(math.ceil(seconds)):  # in slices, between which Ctrl-C is noticed
            _native.wait(self._handle, round(1e6 * min(1, seconds - start)))
