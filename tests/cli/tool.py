"""Runs the dotcell command as a user would."""

import fcntl
import json
import os
import pty
import shutil
import struct
import subprocess
import sys
import termios
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("DOTCELL_BUILD", ROOT / "build")).resolve()
DOTCELL = str(BUILD / "dotcell")
WIRINGS = [(module, bus) for module in ("nhd-0216k1z", "c220x04")
           for bus in ("parallel4", "parallel8", "pcf8574", "mcp23008")]
WIRINGS += [("c162n", "i2c"), ("cfa634", "serial"), ("cfa634", "spi")]
MODULES = ["nhd-0216k1z", "c220x04", "c162n", "cfa634"]
COMPILER_FLAGS = ["-fsanitize=address,undefined", *(f"-I{ROOT}/{folder}" for folder in ("src", "emu", "linux"))]
LIBRARY_FLAGS = [*COMPILER_FLAGS, *(f"{BUILD}/lib{name}.a" for name in ("dotcell-linux", "dotcell-emu", "dotcell"))]
sys.path.insert(0, str(ROOT / "scripts"))
os.environ["PATH"] += ":/usr/sbin"


def dotcell(*arguments, stdin=b"", status=0):
    result = subprocess.run([DOTCELL, *map(os.fspath, arguments)], capture_output=True, timeout=120,
                            input=stdin.encode() if isinstance(stdin, str) else stdin)
    result.said = result.stderr.decode(errors="replace")
    assert result.returncode == status, result.said
    return result


def state(command, *arguments, **options):
    result = dotcell(command, "--json", "-", *arguments, **options)
    found = json.loads(result.stdout)
    found["text"] = [row.rstrip() for row in found["rows"]]
    found["rules"] = [violation["rule"] for violation in found["violations"]]
    found["said"] = result.said
    return found


def rows(*arguments, **options):
    return state(*arguments, **options)["text"]


def shown(firmware, *options, seconds=1.5):
    """Runs firmware with the slowest module, and fails if it breaks a rule."""
    return state("sim", *options, "--osc-khz", "190", "--strict", "--seconds", str(seconds), firmware)


def refusal(*arguments, status=2, **options):
    result = dotcell(*arguments, status=status, **options)
    assert result.stdout == b"" and result.said.count("\n") == 1 and "\033" not in result.said
    return result.said


def on_terminal(*arguments, columns=120, **variables):
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 40, columns, 0, 0))
    with subprocess.Popen([DOTCELL, *arguments], stdin=subprocess.DEVNULL, stdout=theirs,
                          env={**os.environ, "TERM": "xterm", **variables}) as process:
        os.close(theirs)
        output = b""
        try:
            while chunk := os.read(ours, 65536):
                output += chunk
        except OSError:
            os.close(ours)
    assert process.returncode == 0
    return output.decode()


def need(*programs):
    """Other people's programs are optional, except in CI."""
    for program in programs:
        is_module = program.startswith("import ")
        if subprocess.run([sys.executable, "-c", program], capture_output=True).returncode if is_module \
                else not shutil.which(program):
            (pytest.fail if os.environ.get("DOTCELL_NO_SKIPS") else pytest.skip)(f"needs {program}")


def python_with_dotcell(*arguments):
    """Runs Python with this build's package, whose sanitizers have to be loaded first."""
    needs = subprocess.check_output(["ldd", BUILD / "python/dotcell/_native.abi3.so"], text=True).split()
    runtime = "".join(word for word in needs if "/libasan" in word)
    return subprocess.check_output([sys.executable, *arguments], text=True, env={
        **os.environ, "PYTHONPATH": str(BUILD / "python"), "LD_PRELOAD": runtime, "ASAN_OPTIONS": "detect_leaks=0"})
