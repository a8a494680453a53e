import io
import os
import re
import signal
import subprocess
import time
import unicodedata
from pathlib import Path

import pytest
from PIL import Image
from tool import DOTCELL, MODULES, WIRINGS, dotcell, on_terminal, refusal, rows, state

DF = "Filesystem      Size  Used\n/dev/sda1        50G   20G\ntmpfs           1.0G\nnone $@[_]\nfifth\n"


@pytest.mark.parametrize("module,bus", WIRINGS)
def test_first_rows_reach_every_module_on_every_bus(module, bus):
    slow = ["--osc-khz", "190"] if module in MODULES[:2] else []
    shown = state("show", "-m", module, "--bus", bus, "--strict", *slow, stdin=DF)
    width = len(shown["rows"][0])
    assert shown["rows"] == [line.ljust(width)[:width] for line in DF.splitlines()[:len(shown["rows"])]]


def test_json_keeps_the_contract():
    shown = state("show", "-m", "C162NLGFGSW6WT3CXAH", "Hi")
    assert shown["module"] == "c162n" and shown["codes"][0][:3] == [72, 105, 32]
    assert shown["cursor"] == {"col": 2, "row": 0, "underline": False, "blink": False}
    assert shown["display_on"] is True and shown["backlight"] == 100 and shown["violations"] == []
    assert shown["time_us"] > 240000 and shown["bus_bytes"] > 0
    assert len(shown["dots"]) == 16 and shown["dots"][0].startswith("#...#..#..") and len(shown["dots"][0]) == 80
    assert len(state("show", "-m", "cfa634")["dots"][31]) == 120


def test_a_pipe_gets_a_plain_frame():
    assert dotcell("show", "-m", "hd44780-8x2", "a", "-5").stdout == b"+--------+\n|a       |\n|-5      |\n+--------+\n"


@pytest.mark.parametrize("columns", [120, 80, 30])
def test_a_terminal_gets_dots_that_fit(columns):
    drawn = on_terminal("show", "Hi", columns=columns)
    plain = re.sub("\033\\[[0-9;]*m", "", drawn)
    assert max(map(len, plain.splitlines())) <= columns
    assert ("Hi" in plain, "\033[48;" in drawn) == (columns == 30, columns != 30)
    assert "\033" not in on_terminal("show", "Hi", columns=columns, NO_COLOR="1")


def test_live_pictures_are_redrawn_in_place():
    drawn = on_terminal("show", "--marquee", "--seconds", "1.5", "a row that is too long to fit")
    assert re.search("\033\\[\\d+A", drawn)


@pytest.mark.parametrize("module,width,height", [("nhd-0216k1z", 80, 36), ("cfa634", 130, 63)])
def test_png_has_the_modules_proportions_and_its_text(module, width, height):
    blank, solid = (Image.open(io.BytesIO(dotcell("show", "-m", module, "--png", "-", text).stdout))
                    for text in (" ", "█" * 20))
    assert solid.width / solid.height == pytest.approx(width / height, rel=0.01)
    assert sum(solid.convert("L").getdata()) < 0.97 * sum(blank.convert("L").getdata())


def test_layout_options():
    assert rows("show", "--wrap", "0123456789abcdefghij") == ["0123456789abcdef", "ghij"]
    assert rows("show", "--align", "right", "é", "") == [" " * 15 + "é", ""]
    assert rows("show", "--align=center", "", "ガ") == ["", " " * 7 + "カ゛"]
    assert rows("show", "--marquee", "--seconds", "1.7", "0123456789abcdefghij", "still") == ["3456789abcdefghi", "still"]
    shown = state("show", "-m", "cfa634", "--backlight", "30", "--cursor", "underline", "ab")
    assert (shown["backlight"], shown["cursor"]["col"], shown["cursor"]["underline"]) == (30, 2, True)


@pytest.mark.parametrize("module", MODULES)
@pytest.mark.parametrize("line", ["Grüße aus Köln", "Où est le café?", "Zażółć gęsi", "Příliš žluť", "Çağrı İş",
                                  "Καλημέρα", "Привет, мир", "コンニチハ"])
def test_languages_need_no_stand_in(module, line):
    shown = state("show", "-m", module, line)
    same_dots = str.maketrans("ßΚμΠреκ", "βKµПpeĸ")
    assert shown["text"][0].translate(same_dots) == line.translate(same_dots) and shown["said"] == ""


CLEAN = "café “5 €”\nZoë\n"


@pytest.mark.parametrize("saved", [
    CLEAN.encode("utf-8-sig"), CLEAN.encode("utf-16"), CLEAN.encode("utf-16-le"), ("\ufeff" + CLEAN).encode("utf-16-be"),
    CLEAN.encode("cp1252"), CLEAN.rstrip().encode("cp1252"), CLEAN.replace("\n", "\r\n"), CLEAN.replace("\n", "\r"),
    unicodedata.normalize("NFD", CLEAN), "\033[1;31m\033]0;title\007" + CLEAN.replace(" ", "\033(B\033[m \0\a\x7f")])
def test_input_however_it_was_saved(saved):
    assert rows("show", stdin=saved) == rows("follow", stdin=saved) == ['café "5 €"', "Zoë"]


def test_encodings_tabs_and_emoji():
    assert rows("show", "--encoding", "iso-8859-2", stdin="żółć".encode("iso-8859-2"))[0] == "żółć"
    assert rows("show", "a\tb", "c\nd")[:2] == ["a       b", "c"]
    shown = state("show", "👨‍👩‍👧|🇩🇪|👍🏽|中中")
    assert shown["text"][0] == "?|?|?|??" and shown["said"].count("U+4E2D") == 1


def test_control_characters_never_become_commands():
    shown = state("show", "-m", "cfa634", "--strict", stdin=b"a\x0e\x00\x0c\x02\x1a\x1a\x11b")
    assert (shown["text"][0], shown["backlight"], shown["display_on"]) == ("ab", 100, True)


@pytest.mark.parametrize("command", ["show", "follow"])
def test_a_huge_line_costs_no_memory(command):
    def peak_kilobytes(megabytes):
        with subprocess.Popen([DOTCELL, command], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            for _ in range(megabytes):
                process.stdin.write(b"x" * 10**6)
            peak = int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1])
            assert b"|end " in process.communicate(b"\nend")[0]
        return peak
    assert peak_kilobytes(100) < peak_kilobytes(1) + 2000


@pytest.mark.parametrize("module,per_cell", [("nhd-0216k1z", 5), ("c162n", 5), ("cfa634", 6)])
def test_markup(module, per_cell):
    shown = state("show", "-m", module, "--markup", "CPU {bar:40:10}|", "{icon:heart}{{x}}{right:4:é}")
    assert shown["dots"][7].count("#") == 4 * per_cell and shown["rows"][0][14] == "|"
    assert shown["text"][1] == "♥{x}   é"
    assert all("#" in "".join(state("show", "-m", module, "--markup", "{big:12:34}")["dots"][y:y + 8]) for y in (0, 8))
    assert rows("show", "-m", module, "{icon:heart}")[0] == "{icon:heart}"


def test_follow_scrolls_and_starts_new_screens():
    assert rows("follow", stdin="".join(f"{number}\n" for number in range(200000))) == ["199998", "199999"]
    assert rows("follow", stdin="a\nb\n\fc") == ["c", ""]
    assert rows("follow", "--wrap", stdin="a\n" + "x" * 16 * 999 + "end\n") == ["x" * 16, "end"]


@pytest.mark.parametrize("signal_number", [signal.SIGINT, signal.SIGTERM])
def test_follow_ends_cleanly_on_a_signal(signal_number):
    with subprocess.Popen([DOTCELL, "follow", "--log"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(b"so far\n")
        process.stdin.flush()
        os.read(process.stdout.fileno(), 1)
        process.send_signal(signal_number)
        assert b"|so far " in process.stdout.read() and process.wait() == 0


@pytest.mark.parametrize("module,bus", WIRINGS)
def test_faults_heal_unless_healing_is_off(module, bus):
    options = ["show", "-m", module, "--bus", bus, "café", "--fault", "power-loss@500ms", "--seconds", "2.5"]
    assert rows(*options, "--fault", "stray-strobe@0.6")[0] == "café"
    assert rows(*options, "--heal", "off")[0] == ""


@pytest.mark.parametrize("bus", ["parallel4", "parallel8", "pcf8574"])
def test_a_brown_out_takes_the_reset_by_instruction(bus):
    arguments = ["show", "--bus", bus, "--fault", "brown-out@1s", "--seconds", "11", "back"]
    assert "#" not in "".join(state(*arguments, "--heal", "off")["dots"])
    assert state(*arguments)["dots"] == state("show", "back")["dots"]


def test_strict_fails_on_a_violation():
    shown = state("show", "--osc-khz", "100", "--strict", "text", status=3)
    assert shown["rules"][0] == "busy" and "busy (" in shown["said"]


@pytest.mark.parametrize("arguments,hint", [
    (["shw"], "show, follow"), (["show", "-m", "x\033[2J"], "cfa634"), (["show", "-m", "hd44780-40x3"], "20x4"),
    (["show", "-m", "c162n", "--bus", "serial"], "i2c"), (["show", "--wrp"], "--wrap"), (["show", "--mod", "x"], "--module"),
    (["show", "--align", "up"], "center"), (["show", "--align"], "value"), (["show", "--backlight", "101"], "0 to 100"),
    (["show", "--fault", "fire@1s"], "stray-strobe"), (["show", "--seconds", "nan"], "number"),
    (["show", "--encoding", "x"], "iconv -l"), (["show", "--markup", "{bar:x}"], "PERCENT"),
    (["show", "--markup", "{icon:x}"], "heart"), (["show", "--png", "-", "--json", "-"], "own file"),
    (["show", "-m", "cfa634", "-d", "./i2c-1"], "serial, spi"), (["show", "--backpack", "rs=0,e=0"], "share"),
    (["replay"], "one file"), (["run"], "program"), (["modules", "x"], "only options")])
def test_mistakes_get_one_line_with_the_choices(arguments, hint):
    assert hint in refusal(*arguments)


def test_a_failure_leaves_old_files_alone():
    Path("old.json").write_text("old")
    assert "cannot write" in refusal("show", "--json", "old.json", "--png", "no/such.png", "x", status=1)
    assert [path.read_text() for path in Path().iterdir()] == ["old"]


def test_an_interrupted_run_leaves_no_file():
    with subprocess.Popen([DOTCELL, "show", "--png", "x.png"], stdin=subprocess.PIPE) as process:
        while not os.listdir():
            time.sleep(0.01)
        time.sleep(0.1)
        process.terminate()
        assert process.wait() == -signal.SIGTERM and os.listdir() == []


def test_help_version_modules_and_rom():
    assert re.fullmatch(rb"dotcell \d+\.\d+\.\d+\n", dotcell("--version").stdout)
    for command in ("show", "follow", "replay", "run", "sim", "detect", "modules", "rom"):
        assert f"Usage: dotcell {command}".encode() in dotcell(command, "--help").stdout
    assert all(module.encode() in dotcell("modules").stdout for module in MODULES)
    assert "F0 Č Ě Ř Š Ž č ě ř š ž [ \\ ] { | }" in dotcell("rom", "-m", "cfa634").stdout.decode()
    assert Image.open(io.BytesIO(dotcell("rom", "--rom", "a02", "--png", "-").stdout)).height > 1000


@pytest.mark.parametrize("encoding,newline", [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")])
def test_version_1_config_files(encoding, newline, monkeypatch):
    Path(".config/dotcell").mkdir(parents=True)
    text = "version = 1\n# café\nalign = right\n[default]\nmodule = c220x04\n[desk]\n  module = c162n ; small\n  wrap = yes"
    Path(".config/dotcell/config.ini").write_bytes(text.replace("\n", newline).encode(encoding))
    assert rows("show", "a")[0] == " " * 19 + "a"
    assert state("show", "--display", "desk")["module"] == "c162n"
    assert "[desk]" in refusal("show", "--display", "door")
    monkeypatch.setenv("DOTCELL_MODULE", "cfa634")
    assert state("show", "--display", "desk")["module"] == "cfa634"
    assert state("show", "-m", "st7032-8x2")["module"] == "st7032-8x2"


@pytest.mark.parametrize("value", ['"c162n"', "'c162n'", "\xa0c162n\xa0", '\xa0"c162n"\xa0 ; small'])
def test_config_values_as_they_are_pasted(value):
    Path(".config/dotcell").mkdir(parents=True)
    Path(".config/dotcell/config.ini").write_text(f"[default]\nmodule\xa0={value}\n", encoding="utf-8")
    assert state("show", "x")["module"] == "c162n"


@pytest.mark.parametrize("text,hint", [("version = 2", "upgrade"), ("colour = red", "module"), ("\nnonsense", "ini:2"),
                                       ("align = up", "config.ini: align")])
def test_bad_config_files(text, hint):
    Path(".config/dotcell").mkdir(parents=True)
    Path(".config/dotcell/config.ini").write_text(text)
    assert hint in refusal("show", "x")


def test_show_reads_no_more_than_it_needs():
    with subprocess.Popen([DOTCELL, "show"], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
        process.stdin.write(b"one\ntwo\n")
        process.stdin.flush()
        time.sleep(0.1)
        assert process.wait(timeout=60) == 0
