"""Other people's programs, and dotcell's own device code, through real system calls."""

import os
import re
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest
from tool import BUILD, DOTCELL, MODULES, ROOT, WIRINGS, dotcell, need, refusal, rows, state

BACKPACK = ["--bus", "pcf8574"]


def python(code):
    return ["--", sys.executable, "-c", code]


def shell(script):
    return ["--", "sh", "-c", script.replace("dotcell ", DOTCELL + " ")]


@pytest.mark.parametrize("module,bus,outer,inner", [(*wiring, [], []) for wiring in WIRINGS] + [
    ("nhd-0216k1z", "parallel4", ["--pins", "rw=4"], ["--pins", "rw=4", "--busy-flag"]),
    ("nhd-0216k1z", "pcf8574", ["--smbus-only", "--bus-hz", "400000", "--osc-khz", "190"], []),
    ("nhd-0216k1z", "mcp23008", ["--smbus-only"], []), ("c162n", "i2c", ["--smbus-only", "--bus-hz", "400000"], []),
    ("c162n", "i2c", ["--smbus-only"], ["--bus-hz", "100000"])])
def test_show_drives_each_kind_of_device(module, bus, outer, inner):
    shown = rows("run", "-m", module, "--bus", bus, "--strict", *outer, "--", DOTCELL, "show", "--bus", bus, *inner,
                 "żółć 0123456789a", "$@[_]")
    assert shown[:2] == ["żółć 0123456789a", "$@[_]"]


def sizes_of_writes(*options):
    need("strace")
    dotcell("run", *BACKPACK, "--", "env", "ASAN_OPTIONS=detect_leaks=0", "strace", "-o", "calls", "-e", "write,ioctl",
            DOTCELL, "show", *options, "a" * 16, "b" * 16)
    return [int(size) for size in re.findall(r"write\(.* = (\d+)", Path("calls").read_text())]


def test_a_write_fits_a_usb_adapter_unless_more_is_allowed():
    assert 40 < max(sizes_of_writes()) <= 48
    assert max(sizes_of_writes("--max-transfer", "1000")) >= 34 * 4


def test_the_header_is_found_by_its_label():
    assert rows("run", "--strict", "--", DOTCELL, "show", "-d", "gpio", "by label")[0] == "by label"


def test_show_says_what_it_waits_for():
    shown = state("run", *BACKPACK, *shell("(echo first; sleep 3) | dotcell follow & sleep 1; dotcell show second"))
    assert shown["text"][0] == "second" and shown["said"].count("waiting for another program") == 1


@pytest.mark.parametrize("unit", ["dotcell-status.service", "dotcell.service"])
def test_the_units_commands_leave_a_dark_blank_glass(unit):
    command = re.search("ExecStart=(.*)", (ROOT / "packaging" / unit).read_text())[1]
    shown = state("run", *BACKPACK, *shell(f"RUNTIME_DIRECTORY=. {command} & sleep 1; kill $!; wait $!"))
    assert (shown["text"], shown["backlight"]) == (["", ""], 0)


@pytest.mark.parametrize("module", MODULES)
def test_runs_take_turns_and_never_blank_the_display(module):
    result = dotcell("run", "-m", module, "--strict", "--log",
                     *shell("for n in 1 2 3 4; do dotcell show $n$n$n$n $n$n$n$n & done; wait"))
    log = result.stdout.decode()
    assert re.fullmatch(r"(?:(\d)\1{7}){4}", "".join(re.findall(r"write '(\d)'", log)))
    assert not re.search("clear|display off|hide display", log)


@pytest.mark.parametrize("hardware", [BACKPACK, [], ["-m", "cfa634"]])
@pytest.mark.parametrize("watching", [["--expect", "Hi"], ["--frames", "frames"], ["--gif", "run.gif"]])
def test_a_farewell_after_the_time_limit_is_not_recorded(hardware, watching):
    Path("input").write_text("Hi\n")
    program = shell("tail -f input | dotcell follow --goodbye Bye")
    assert rows("run", *hardware, *watching, "--seconds", "1", *program)[0] == "Hi"
    assert "--frames" not in watching or "Bye" not in Path("frames").read_text()


def test_follow_outlasts_being_unplugged():
    shown = state("run", *BACKPACK, "--fault", "unplug@0",
                  *shell("(echo back; sleep 2) | dotcell follow"))
    assert shown["text"][0] == "back" and shown["said"].count("nothing answers") <= 1


def test_follow_reopens_a_serial_port():
    with subprocess.Popen([DOTCELL, "follow", "-m", "cfa634", "-d", "port"], stdin=subprocess.PIPE,
                          stderr=subprocess.PIPE) as follower:
        follower.stdin.write(b"still here\n")
        follower.stdin.flush()
        assert b"does not exist" in follower.stderr.readline()
        for _ in range(2):
            assert rows("run", "-m", "cfa634", "--link", "port", "--", "sleep", "2.5")[0] == "still here"
        follower.terminate()
        assert follower.wait() == 0


def test_errors_say_what_to_do():
    assert "at 0x27 on /dev/i2c-1, but something does at 0x3f" in \
        dotcell("run", *BACKPACK, "--address", "0x3f", "--", DOTCELL, "show", "x", status=1).said
    assert "enable I2C" in refusal("show", "-d", "./i2c-9", "x", status=1)
    Path("plain").touch()
    assert "not a serial port" in refusal("show", "-m", "cfa634", "-d", "plain", "x", status=1)
    assert "needs the emulator" in refusal("show", "-d", "./i2c-9", "--png", "x.png")


def test_a_taken_line_is_named():
    need("import gpiod")
    said = dotcell("run", *python(f"""
import gpiod, subprocess, sys
chip = gpiod.Chip("/dev/gpiochip0")
line = chip.get_line(24)
line.request("relay", gpiod.LINE_REQ_DIR_OUT)
sys.exit(subprocess.call([{DOTCELL!r}, "show", "x"]))"""), status=1).said
    assert 'line 24 of /dev/gpiochip0 is taken by "relay"' in said


@pytest.mark.parametrize("module,expected", [
    (["--bus", "pcf8574", "--address", "0x3e"], "--bus pcf8574 --address 0x3e"), (["-m", "c162n"], "-m c162n --address 0x3e"),
    (["--bus", "mcp23008"], "--bus mcp23008 --address 0x20")])
def test_detect_prints_options_and_changes_nothing(module, expected):
    shown = state("run", *module, "--log", "--strict", "--", DOTCELL, "detect")
    assert f"-d /dev/i2c-1 {expected}" in shown["said"] and "µs" not in shown["said"]


def test_exit_status_and_nothing_left_behind():
    dotcell("run", *shell("exit 7"), status=7)
    dotcell("run", "--", "./no-such-program", status=127)
    dotcell("run", "-m", "cfa634", "--strict", *shell(r"printf '\016\377' > {}"), status=3)
    dotcell("run", "--link", "lcd", *shell("test -c lcd && { setsid sleep 600 & echo $! > pid; }"))
    assert os.listdir() == ["pid"] and not Path("/proc", Path("pid").read_text().strip()).exists()


def test_printf_to_the_pseudo_terminal():
    assert rows("run", "-m", "cfa634", *shell(r'printf "\014one\r\n" > {}; printf two > "$DOTCELL_DEVICE"'))[:2] == ["one", "two"]
    assert "serial-framing" in state("run", "-m", "cfa634", "--baud", "19200",
                                     *shell("stty -F {} 4800; printf text > {}"))["rules"]


def test_i2c_tools():
    need("i2cdetect")
    table = dotcell("run", *BACKPACK, "--", "i2cdetect", "-y", "1").stdout.decode()
    assert re.findall(r" ([0-7][0-9a-f])(?= )", table) == ["27"]
    script = ("i2cset -y 1 0x3e 0 0x38 0x39 0x14 0x75 0x56 0x6d 0x38 0x0c i; i2cset -y 1 0x3e 0x40 0x48;"
              "i2ctransfer -y 1 w2@0x3e 0x40 0x69 w2 0x40 0x21; ! i2cset -y 1 0x3d 0 0")
    assert rows("run", "-m", "c162n", "--strict", *shell(script))[0] == "Hi!"


def test_python_with_smbus2():
    need("import smbus2")
    assert rows("run", "-m", "c162n", "--strict", *python("""
from smbus2 import SMBus, i2c_msg
bus = SMBus(1)
bus.write_i2c_block_data(0x3E, 0, [0x39, 0x14, 0x75, 0x56, 0x6D, 0x38, 0x0C])
bus.write_byte_data(0x3E, 0x40, ord("s"))
bus.write_word_data(0x3E, 0x40, ord("m") | ord("b") << 8)
bus.i2c_rdwr(i2c_msg.write(0x3E, b"@us2"))"""))[0] == "smbus2"


def test_python_with_luma():
    need("import luma.lcd")
    shown = state("run", *BACKPACK, *python("""
from luma.core.interface.serial import pcf8574
from luma.lcd.device import hd44780
device = hd44780(pcf8574(port=1, address=0x27), width=16, height=2, backlight=lambda on: None)
device.persist = True
device.text = "luma.lcd\\nworks" """))
    assert shown["text"] == ["luma.lcd", "works"] and "busy" not in shown["rules"]


def test_libgpiod():
    need("import gpiod")
    shown = rows("run", "--strict", *python("""
import gpiod, time
chip = gpiod.Chip("gpiochip0")
data, enable = chip.get_lines([25, 23, 17, 18, 22]), chip.get_line(24)
data.request("lcd", gpiod.LINE_REQ_DIR_OUT)
enable.request("lcd", gpiod.LINE_REQ_DIR_OUT)
nibbles = [(0, n) for n in (3, 3, 3, 2, 2, 8, 0, 12)] + [(1, n) for c in b"gpiod" for n in (c >> 4, c)]
for rs, nibble in nibbles:
    data.set_values([rs] + [nibble >> bit & 1 for bit in range(4)])
    enable.set_value(1)
    enable.set_value(0)
    time.sleep(0.005)"""))
    assert shown[0] == "gpiod"


def test_a_missing_delay_is_caught():
    shown = state("run", *BACKPACK, *python("""
import fcntl, os
bus = os.open("/dev/i2c-1", os.O_RDWR)
fcntl.ioctl(bus, 0x0703, 0x27)
os.write(bus, bytes([0xFB, 8] + [port for n in (2, 0, 1, 0, 12) for port in (n << 4 | 12, n << 4 | 8)]))"""))
    assert shown["rules"] == ["busy"]


@pytest.mark.parametrize("module,driver,settings", [
    (["-m", "cfa634"], "CFontz", "Speed=19200\nNewFirmware=yes\nReboot=no"),
    (["-m", "hd44780-20x4", *BACKPACK], "hd44780",
     "ConnectionType=i2c\nPort=0x27\nBacklight=yes\nBacklightInvert=yes\ni2c_line_RS=0x01\ni2c_line_RW=0x02\n"
     "i2c_line_EN=0x04\ni2c_line_BL=0x08\ni2c_line_D4=0x10\ni2c_line_D5=0x20\ni2c_line_D6=0x40\ni2c_line_D7=0x80")])
def test_lcdd(module, driver, settings):
    need("LCDd")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    drivers = next(Path("/usr/lib").glob("**/lcdproc/CFontz.so")).parent
    user = subprocess.check_output(["id", "-un"], text=True).strip()
    Path("LCDd.conf").write_text(f"[server]\nDriverPath={drivers}/\nDriver={driver}\nBind=127.0.0.1\nPort={port}\n"
                                 f"User={user}\nServerScreen=no\nHeartbeat=off\n"
                                 f"[{driver}]\nDevice={Path('lcd').absolute()}\nSize=20x4\n{settings}\n")
    shown = state("run", *module, "--link", "lcd", *python(f"""
import socket, subprocess, time
subprocess.Popen(["LCDd", "-f", "-r", "1", "-c", "LCDd.conf"])
for _ in range(300):
    client = socket.socket()
    if client.connect_ex(("127.0.0.1", {port})) == 0:
        break
    time.sleep(0.1)
client.sendall(b'hello\\nscreen_add s\\nwidget_add s w string\\nwidget_set s w 2 3 "me@box $5 [ok]"\\n')
subprocess.Popen(["sleep", "600"], pass_fds=[client.fileno()])
time.sleep(3)"""))
    assert shown["text"] == ["", "", " me@box $5 [ok]", ""] and shown["display_on"] and "busy" not in shown["rules"]


def test_lcd4linux():
    need("lcd4linux")
    Path("conf").write_text(f"""Display d {{\nDriver 'Crystalfontz'\nModel '634'\nPort '{Path("lcd").absolute()}'\nSpeed 19200\n}}
Widget w {{\nclass 'Text'\nexpression 'disk 42% used'\nwidth 20\nupdate 500\n}}
Layout l {{\nRow2 {{\nCol1 'w'\n}}\n}}\nDisplay 'd'\nLayout 'l'\n""")
    Path("conf").chmod(0o600)
    assert rows("run", "-m", "cfa634", "--link", "lcd", "--seconds", "4", "--strict", "--",
                "lcd4linux", "-F", "-q", "-f", "conf") == ["", "disk 42% used", "", ""]


@pytest.mark.parametrize("module", MODULES)
def test_the_examples_run_on_every_module(module):
    def run(name):
        return state("run", "-m", module, "--strict", "--seconds", "2", "--", BUILD / "examples" / "linux" / name)
    assert re.fullmatch(r"Load .* ?\d+%", run("monitor")["text"][0])
    before = time.strftime("%H:%M")
    clock = run("clock")
    candidates = (state("show", "-m", module, "--markup", "--align", "center", f"{{big:{now}}}")["dots"]
                  for now in (before, time.strftime("%H:%M")))
    assert clock["dots"] in candidates
