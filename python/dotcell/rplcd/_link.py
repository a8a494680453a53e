"""The connection to a display, which all of a process's CharLCD objects for that display share."""

from __future__ import annotations

import os
import sys
import threading
import weakref
from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext, suppress
from typing import NamedTuple

from .. import _lifetime, _native, _settings

_lock = threading.RLock()
# A link is kept even after its last object has gone, because a __del__ may still use that object or make another.
_links: dict[str, Link] = {}


def _renew_lock() -> None:
    """A forked child lacks the thread that may have held the lock."""
    global _lock
    _lock = threading.RLock()


os.register_at_fork(after_in_child=_renew_lock)


def locked() -> AbstractContextManager[object]:
    """Returns the lock that keeps other threads' calls out.

    While Python ends it returns a context that does nothing, because a stopped thread may hold the lock for ever.
    """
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
        self._screen = _settings.program_name() + (f" ({wiring.place})" if _links else "")
        self._users: set[int] = set()  # These are the IDs of the objects that have not been collected.
        self._open(wiring, function, is_lit)

    def _open(self, wiring: Wiring, function: int, is_lit: bool | None) -> None:
        given = _settings.from_arguments({"module": "hd44780-40x2", "backlight": is_lit, **wiring.settings})
        self._handle = _native.open(given, self._screen, function, wiring.lone_port)
        self._wiring = wiring

    def restart(self, wiring: Wiring, function: int, is_lit: bool | None) -> None:
        """Initialises the LCD again for a new CharLCD. With the same wiring, custom characters stay and `function` is unused."""
        if wiring != self._wiring:
            self.abandon()
            self._open(wiring, function, is_lit)
            return
        _native.restart(self._handle)
        if is_lit is not None:
            self.set_light(is_lit)

    def add_user(self, user: object) -> None:
        """Keeps the device until `user` and all other users have been collected."""
        self._users.add(id(user))
        if not sys.is_finalizing():
            weakref.finalize(user, self._drop_user, id(user), os.getpid()).atexit = False

    def _drop_user(self, user_id: int, process: int) -> None:
        self._users.discard(user_id)
        if not self._users and process == os.getpid():
            try:
                self.close()
            except OSError as error:
                print(f"dotcell: {error}", file=sys.stderr)

    def set_light(self, is_on: bool) -> None:
        _native.set(self._handle, _settings.from_arguments({"backlight": is_on}))

    def queue(self, pairs: bytes) -> None:
        """Hands over pairs of bytes, each of which is RS and then an instruction or data."""
        while pairs := pairs[2 * _native.obey(self._handle, pairs):]:
            self.wait()

    def flush(self) -> None:
        """Waits until the module has everything, and raises OSError if it cannot be reached."""
        _native.flush(self._handle)

    def wait(self) -> None:
        """Flushes and ignores OSError, because the screen is sent again when the module is reconnected."""
        with suppress(OSError):
            self.flush()
        # With no users left, the caller is a __del__ that runs after the link was closed. The flush has opened
        # the device again, so it has to be released again.
        if not self._users:
            self.abandon()

    def close(self) -> None:
        """Sends what is queued and releases the device. A later flush opens the device again."""
        if not _native.is_closed(self._handle):
            _lifetime.finish(self._handle)

    def abandon(self) -> None:
        """Releases the device as close() does, but sends nothing first."""
        _native.close(self._handle)


def link_to(user: object, wiring: Wiring, function: int, is_lit: bool | None) -> Link:
    """Returns the link to a display for a new CharLCD. `function` holds the options of the controller's function set."""
    with locked():
        link = _links.get(wiring.place)
        if link is None:
            link = _links[wiring.place] = Link(wiring, function, is_lit)
        else:
            link.restart(wiring, function, is_lit)
        link.add_user(user)
        return link
