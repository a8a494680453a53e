"""What was written or stored with a release still works. The files in tests/promises are never edited."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest
from tool import LIBRARY_FLAGS, ROOT, dotcell, need, state

from build_sketch import build_sketch, size_of  # isort: skip

FIRST = ROOT / "tests/promises/0.1.0"
UNO_FLASH = 32256  # The bootloader has the other 512 bytes.


def test_the_c_program():
    subprocess.run(["cc", "-std=c11", "-Wall", "-Werror", FIRST / "program.c", *LIBRARY_FLAGS], check=True)
    assert subprocess.call("./a.out") == 0


@pytest.mark.parametrize("define,module", [("PINS", []), ("BACKPACK", ["--bus", "mcp23008"]), ("ST7032I", ["-m", "c162n"]),
                                           ("SERIAL_PORT", ["-m", "cfa634"])])
def test_the_sketch(define, module):
    need("arduino-builder")
    firmware = build_sketch(FIRST / "Sketch/Sketch.ino", Path(), [define])
    assert size_of(firmware)[0] <= UNO_FLASH
    shown = state("sim", *module, "--strict", "--seconds", "2", firmware)
    assert shown["text"][:2] == ["ab12 7de>", "kept"] and shown["backlight"] == 100


@pytest.mark.parametrize("release", sorted(FIRST.parent.glob("[0-9]*")), ids=lambda folder: folder.name)
def test_the_options(release):
    for command, options in json.loads((release / "options.json").read_text()).items():
        assert set(options.split()) <= set(dotcell(command, "--help").stdout.decode().split())
    faults = [f"--fault={kind}@1" for kind in ("stray-strobe", "lost-strobe", "bit-flip", "lost-byte", "power-loss", "unplug")]
    assert state("show", "-m", "C220x04", "-d", "none", *faults, "back")["text"][0] == "back"


def test_the_json_keys_and_exit_codes():
    shown = state("show", "--osc-khz", "100", "--strict", "Hi", status=3)
    kinds = {"module": str, "rows": list, "codes": list, "dots": list, "display_on": bool, "cursor": dict, "backlight": int,
             "time_us": int, "bus_bytes": int, "violations": list}
    assert {key: type(shown[key]) for key in kinds} == kinds
    assert {"col", "row", "underline", "blink"} <= set(shown["cursor"])
    assert {"rule", "count", "first_us", "message"} <= set(shown["violations"][0])
    assert state("show", "-m", "c162n", "Hi")["icons"] == [0] * 16
    dotcell("show", "-d", "./i2c-9", "Hi", status=1)
    dotcell("show", "--no-such-option", status=2)


def test_the_config_file():
    Path(".config/dotcell").mkdir(parents=True)
    shutil.copy(FIRST / "config.ini", ".config/dotcell")
    shown = state("show", "--display", "backpack", "--strict", "é{icon:heart}")
    assert (shown["codes"][0][-2:], shown["backlight"], shown["cursor"]["underline"]) == ([0xE9, 0x9D], 0, True)
    assert state("show", "--display", "pins", "--strict", "x" * 21)["text"] == ["x" * 20, "", "", ""]
    assert state("show", "--display", "small", "--strict", "ąćęłńśźż")["text"][0] == " " * 8 + "ąćęłńśźż"
    assert state("show", "--display", "rack", "--strict", "x")["backlight"] == 60


def test_the_eeprom_image():
    """It was saved after: hide the cursor, glyph 0 = rows 1 to 8, "Saved " and that glyph, backlight 40, boot mode 4."""
    shutil.copy(FIRST / "eeprom.bin", ".")
    shown = state("replay", "--eeprom", "eeprom.bin", "-", stdin="!")
    assert (shown["text"][0], shown["backlight"], shown["cursor"]["underline"]) == ("Saved ▯!", 40, False)
    assert [int(row[36:42].replace(".", "0").replace("#", "1"), 2) for row in shown["dots"][:8]] == list(range(1, 9))


def test_the_services_saved_state():
    """It holds a light of 40, and screens from the boot that it names, which this test makes the present one."""
    saved = (FIRST.parent / "state-1/sock.state").read_bytes()
    Path("sock.state").write_bytes(saved.replace(b"BOOT-ID", Path("/proc/sys/kernel/random/boot_id").read_bytes().strip()))
    shown = state("serve", "-m", "cfa634", "--socket", "sock", "--seconds", "0.5")
    assert (shown["text"], shown["backlight"]) == (["café".rjust(20), "ok".rjust(19), "  put", "AB"], 40)


def test_the_manifests_have_the_librarys_version():
    version = dotcell("--version").stdout.decode().split()[1]
    assert json.loads((ROOT / "library.json").read_text())["version"] == version
    assert f"\nversion={version}\n" in (ROOT / "library.properties").read_text()
