"""Sees to it that what was shown arrives, however a display goes.

The native module flushes a display when it is freed and when Python ends. This file covers the other ways.
"""

from __future__ import annotations

import os
import sys

from . import _native

_watched_process: int | None = None


def finish(handle: _native.Handle) -> None:
    """Waits until the module has everything, and lets the device go even if that fails."""
    try:
        _native.flush(handle)
    finally:
        _native.close(handle)


def _watch_now(_: object = None) -> None:
    from multiprocessing import util
    util.Finalize(None, _native.begin_ending, exitpriority=0)
    if util.is_exiting():
        _native.begin_ending()


def watch_for_end_of_child() -> None:
    """Has the displays flushed by a finalizer of multiprocessing, whose children skip Python's usual shutdown."""
    global _watched_process
    if "multiprocessing" not in sys.modules or _watched_process == os.getpid() or sys.is_finalizing():
        return
    _watched_process = os.getpid()
    from multiprocessing import util
    _watch_now()
    # A child may open its display while it imports the main module. multiprocessing drops its finalizers
    # after that, so this registers the finalizer again then.
    util.register_after_fork(_watch_now, _watch_now)
