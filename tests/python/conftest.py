import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

DOTCELL = Path(os.environ.get("DOTCELL_BUILD", "build")).resolve() / "dotcell"


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    for name in ("XDG_CONFIG_HOME", "DOTCELL_SOCKET"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def run():
    """Runs a program against an emulated device, and gives the glass that it leaves."""
    def under_dotcell(options, program):
        result = subprocess.run([DOTCELL, "run", "--json", "-", *options.split(), "--", sys.executable, "-c", program],
                                capture_output=True, text=True, timeout=60)
        assert result.returncode == 0, result.stderr
        state = json.loads(result.stdout)
        return {**state, "text": [row.rstrip() for row in state["rows"]], "said": result.stderr}
    return under_dotcell
