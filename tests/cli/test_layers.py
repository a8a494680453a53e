"""The check that keeps the layers apart can fail."""

from pathlib import Path

import pytest
from tool import ROOT

from check_layers import faults  # isort: skip


@pytest.mark.parametrize("name,line,complaint", [
    ("src/screen/new.c", '#include "../bus/bus.h"', "may not include src/bus/bus.h"),
    ("emu/chip/new.c", '#include "bus/bus.h"', "may not include src/bus/bus.h"),
    ("src/core/new.c", "lcd->bus.pause_ticks = 0;", "only src/bus/"),
    ("src/text/new.c", "screen->shift = 0;", "only src/screen/"),
    ("src/other/new.c", "", "is in no layer")])
def test_each_kind_of_fault_is_named(name, line, complaint):
    for path, text in (("src/bus/bus.h", "lcd->bus.send"), (name, line)):
        Path(path).parent.mkdir(parents=True)
        Path(path).write_text(text)
    [fault] = faults(Path.cwd().resolve())
    assert fault.startswith(name) and complaint in fault


def test_the_project_has_none():
    assert list(faults(ROOT)) == []
