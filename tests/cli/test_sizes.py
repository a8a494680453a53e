"""The bench's sketches are no larger than the manual says. A compiler gives the same sizes on every machine."""

import re
import subprocess
from pathlib import Path

import pytest
from tool import ROOT, need

from build_sketch import build_sketch, size_of  # isort: skip

DEFINES = {"DotcellLite": ["LITE"], "DotcellLite_I2C": ["LITE", "BUS_PCF8574"],
           "DotcellLCD": [], "DotcellLCD_I2C": ["BUS_PCF8574"]}


@pytest.mark.parametrize("name", DEFINES)
def test_no_sketch_grows_past_its_recorded_size(name):
    need("arduino-builder")
    if subprocess.check_output(["avr-gcc", "-dumpversion"], text=True).strip() != "5.4.0":
        pytest.skip("the sizes are recorded for avr-gcc 5.4.0")
    row = re.search(rf"^\| `{name}` ((?:\| [\d,]+ ){{4}})\|$", (ROOT / "docs/performance.md").read_text(), re.M)
    recorded = [int(figure) for figure in re.findall(r"\d+", row[1].replace(",", ""))]
    measured = [size for sketch in ("Hello", "Habits")
                for size in size_of(build_sketch(ROOT / f"bench/{sketch}/{sketch}.ino", Path(sketch), DEFINES[name]))]
    assert all(now <= limit for now, limit in zip(measured, recorded)), \
        f"{name} takes {measured}, and docs/performance.md records {recorded}. Make it smaller, or record the growth."
