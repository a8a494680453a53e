"""The command and Python read the same config files in the same way."""

import json
import subprocess
from pathlib import Path

import pytest
from tool import DOTCELL, python_with_dotcell, refusal, state

FILE = Path(".config/dotcell/config.ini")
PROGRAM = """import dotcell, sys
try:
    print(dotcell.Display(display=sys.argv[1]).module)
except (ValueError, OSError) as error:
    print(type(error).__name__, error)"""
USUAL, SMALL = "nhd-0216k1z", "c162n"


@pytest.fixture(autouse=True)
def config_folder(own_home):
    FILE.parent.mkdir(parents=True)


def modules(display):
    """Returns the module that the command finds, and the one that Python finds."""
    return state("show", "--display", display, "x")["module"], python_with_dotcell("-c", PROGRAM, display).strip()


ACCEPTED = {
    "an empty section": ("[rack]\n[desk]\nmodule = c162n", "rack", USUAL),
    "an empty section has the defaults": ("module = c162n\n[rack]", "rack", SMALL),
    "default with no such section": ("", "default", USUAL),
    "default by name": ("[Default]\nmodule = c162n", "DEFAULT", SMALL),
    "a section with no name": ("[desk]\n[]\nmodule = c162n\n[rack]", "rack", SMALL),
    "the section beats later defaults": ("[rack]\nmodule = c162n\n[default]\nmodule = cfa634", "rack", SMALL),
    "a section in two parts": ("[rack]\nmodule = cfa634\n[desk]\n[rack]\nmodule = c162n", "rack", SMALL),
    "an empty value": ("module = c162n\n[rack]\nmodule = cfa634\nmodule = ; none", "rack", SMALL),
    "a long line": (f"[rack]\ngoodbye = {'é' * 5000}\nmodule = c162n", "rack", SMALL),
    "long comments": (f"#{'x' * 70000}\n[rack]\nmodule = c162n", "rack", SMALL),
    "a colon and capitals": ("[RACK]\n  MODULE: c162n", "rack", SMALL),
    "comments": ("; a\n[rack] # see [desk]\nmodule = c162n\u00a0; b = c", "rack", SMALL),
    "quotes": ("['rack']\n\"module\" = “c162n”\nalign = ‘left’", "rack", SMALL),
    "blanks": ("\u3000[\u2003rack ]\n\u202fmodule\u00a0=\u2009c162n\u3000", "rack", SMALL),
    "a name that is not ASCII": ("[KÜCHE Οδός]\nmodule = c162n", "küche ΟΔΌΣ", SMALL),
    "brackets in a name": ("[lcd[1]]\nmodule = c162n", "lcd[1]", SMALL),
    "keys for other commands": ("version = 1\n[rack]\nrotate = 2s\nitems = host\ndevice = none", "rack", USUAL),
}


@pytest.mark.parametrize("text, display, module", ACCEPTED.values(), ids=ACCEPTED)
def test_both_accept(text, display, module):
    FILE.write_text(text, encoding="utf-8")
    assert modules(display) == (module, module)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"])
def test_both_decode(encoding):
    FILE.write_bytes(f"# {'дисплей ' * 40}\r\n[rack]\rmodule = c162n\r\n".encode(encoding))
    assert modules("rack") == (SMALL, SMALL)


REFUSED = {
    "a newer version": ("new key = 1\nnew syntax\nversion = 2", "upgrade"),
    "an unknown key": ("[desk]\ncolour = red", "'colour'; choose from version module"),
    "no sign": ("[rack]\r\n\r\nnonsense", "config.ini:3: expected"),
    "no closing bracket": ("[rack", "config.ini:1: expected"),
    "no such section": ("[desk]\n[door]\nwrap = on", "they have [desk] [door]"),
    "a bad value": ("[rack]\nalign = up", "config.ini: align cannot be 'up'"),
    "too large": ("[rack]\n" + "wrap = on\n" * 7000, "under 65536 bytes"),
    "one line that is too large": ("[rack]\ngoodbye = " + "x" * 70000, "under 65536 bytes"),
    "not text": ("[rack]\n# \0", "is not a config file"),
}


@pytest.mark.parametrize("text, hint", REFUSED.values(), ids=REFUSED)
def test_both_refuse_in_the_same_words(text, hint):
    FILE.write_bytes(text.encode())
    said = refusal("show", "--display", "rack", "x")
    assert hint in said
    assert python_with_dotcell("-c", PROGRAM, "rack") == said.replace("dotcell:", "ValueError", 1)


def test_a_file_that_cannot_be_read():
    FILE.mkdir()
    assert "cannot read" in refusal("show", "x", status=1)
    assert python_with_dotcell("-c", PROGRAM, "rack").startswith("IsADirectoryError")


def test_both_follow_xdg_config_home(monkeypatch):
    FILE.write_text("[rack]\nmodule = c162n")
    monkeypatch.setenv("XDG_CONFIG_HOME", str(Path(".config").resolve()))
    monkeypatch.setenv("HOME", str(Path("elsewhere").resolve()))
    assert modules("rack") == (SMALL, SMALL)


def test_python_takes_no_file_and_no_module_unasked(monkeypatch):
    FILE.write_text("nonsense")
    monkeypatch.setenv("DOTCELL_MODULE", SMALL)
    assert python_with_dotcell("-c", "import dotcell; print(dotcell.Display().module)").strip() == USUAL


def test_an_empty_goodbye_is_kept():
    FILE.write_text("goodbye = Bye\n[rack]\ngoodbye =")
    with subprocess.Popen([DOTCELL, "follow", "--display", "rack", "--json", "-", "--log"], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stderr.readline()  # The log's first line shows that the command is ready for a signal.
        process.terminate()
        process.stderr.read()
        left = json.loads(process.stdout.read())
    assert left["backlight"] == 0 and not "".join(left["rows"]).strip()
