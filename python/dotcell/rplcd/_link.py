"""The connection to a display, which all of a process's CharLCD objects for that display share."""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext, suppress
from typing import NamedTuple
from weakref import WeakValueDictionary

from .. import _lifetime, _native, _settings

_lock = threading.RLock()
_links: WeakValueDictionary[str, Link] = WeakValueDictionary()


def _renew_lock() -> None:
    """A forked child lacks the thread that may have held the lock."""
    global _lock
    _lock = threading.RLock()


os.register_at_fork(after_in_child=_renew_lock)


def locked() -> AbstractContextManager[object]:
    """Keeps other threads' calls out. While Python ends, the other threads are stopped, perhaps with the lock held."""
    if sys.is_finalizing():
        return nullcontext()
    return _lock


class Wiring(NamedTuple):
    """Objects with the same `place` mean the same display. The other fields say how to drive it."""

    place: str
    settings: Mapping[str, object]
    lone_port: int = -1  # It is 0 or 1 for port A or B of an MCP23017.


class Link:
    def __init__(self, wiring: Wiring, function: int, is_lit: bool | None) -> None:
        self._open(wiring, function, is_lit)

    def _open(self, wiring: Wiring, function: int, is_lit: bool | None) -> None:
        given = _settings.from_arguments({"module": "hd44780-40x2", "backlight": is_lit, **wiring.settings})
        self._handle = _native.open(_settings.from_environment() + given, _settings.program_name(), function, wiring.lone_port)
        self._wiring = wiring
        self.is_open = True

    def restart(self, wiring: Wiring, function: int, is_lit: bool | None) -> None:
        """Has the module started again for a new object. Custom characters stay, unless the wiring differs or it was closed."""
        _native.close(self._handle)
        if not self.is_open or wiring != self._wiring:
            self._open(wiring, function, is_lit)
        elif is_lit is not None:
            self.set_light(is_lit)

    def set_light(self, is_on: bool) -> None:
        _native.set(self._handle, _settings.from_arguments({"backlight": is_on}))

    def queue(self, pairs: bytes) -> None:
        """Hands over pairs of bytes, each of which is RS and then an instruction or data."""
        while pairs := pairs[2 * _native.obey(self._handle, pairs):]:
            self.wait()

    def flush(self) -> None:
        """Waits until the module has everything, and raises OSError if it cannot be reached."""
        self.is_open = True
        _native.flush(self._handle)

    def wait(self) -> None:
        """Flushes and ignores OSError, because the screen is sent again when the module is reconnected."""
        with suppress(OSError):
            self.flush()

    def close(self) -> None:
        """Flushes, and lets the device go until the next flush."""
        if self.is_open:
            self.is_open = False
            _lifetime.finish(self._handle)

    def abandon(self) -> None:
        """Lets the device go without a flush."""
        self.is_open = False
        _native.close(self._handle)


def link_to(wiring: Wiring, function: int, is_lit: bool | None) -> Link:
    """Returns the link to a display. `function` holds the options of the controller's function set."""
    with locked():
        link = _links.get(wiring.place)
        if link is None:
            link = _links[wiring.place] = Link(wiring, function, is_lit)
        else:
            link.restart(wiring, function, is_lit)
        return link
