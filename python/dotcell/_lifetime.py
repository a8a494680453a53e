"""Sees to it that what was shown arrives, however a display goes."""

from __future__ import annotations

import os
import sys
import weakref

from . import _native


def finish(handle: _native.Handle) -> None:
    try:
        _native.flush(handle)
    finally:
        _native.close(handle)


def _finish_unasked(handle: _native.Handle, owner: int) -> None:
    try:
        if owner == os.getpid():
            finish(handle)
    except OSError as error:
        print(f"dotcell: {error}", file=sys.stderr)


def watch(display: object, handle: _native.Handle) -> weakref.finalize:
    """Finishes when `display` is collected or the program ends, unless the result is detached first."""
    return weakref.finalize(display, _finish_unasked, handle, os.getpid())
